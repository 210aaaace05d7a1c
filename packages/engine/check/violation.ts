import { compareText } from '../collections.js';
import type { Project } from '../project/project.js';
import type { Problem, Severity } from './rule.js';

/** A problem with its rule, before positions and remedies are worked out. */
export interface Violation extends Problem {
  rule: string;
  severity: Severity;
  file: string;
  why: string;
  /** The snapshot that it was found in. */
  project: Project;
}

export function compareViolations(a: Violation, b: Violation): number {
  return (
    compareText(a.file, b.file) ||
    (a.start ?? 0) - (b.start ?? 0) ||
    compareText(a.rule, b.rule) ||
    compareText(a.target ?? '', b.target ?? '') ||
    compareText(a.message, b.message)
  );
}
