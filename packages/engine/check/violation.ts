import { compareText } from '../collections.js';
import type { Severity } from '../config/schema-parts.js';
import type { Project } from '../model.js';
import type { Remedy, ViolationInput } from './violation-input.js';

/** A violation with its rule, before positions and remedies are worked out. */
export interface Violation extends ViolationInput {
  rule: string;
  severity: Severity;
  file: string;
  why: string;
  /** The snapshot that it was found in. */
  project: Project;
  /** For one that comes from the cache: its working remedies, in place of `remedies` and `direction`. */
  storedRemedies?: (() => Remedy[]) | undefined;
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
