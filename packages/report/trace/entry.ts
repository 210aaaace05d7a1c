import { importedNames, originOf, packagePathOf, unique, type Violation } from '../../engine/index.js';
import { errorsFirst } from '../findings/text.js';

export const TRACE_VERSION = 1;

/** Keeps one line small, however large the refused change. */
const MOST_ITEMS = 20;

/** A finding reduced to ids, paths and exported names. It has no message, since a message may quote the file. */
export interface TracedFinding {
  rule: string;
  severity: 'error' | 'warning';
  file: string;
  /** The imported file or package. */
  target?: string | undefined;
  /** The exports of `target` that the import asked for. */
  names?: string[] | undefined;
  /** For a file in no layer: the project files that it imports. */
  uses?: string[] | undefined;
}

/** One line of the trace. */
export interface TraceEntry {
  version: typeof TRACE_VERSION;
  time: string;
  source: string;
  /** The host's id of the tool call. Lines that share one are a single refusal. */
  call?: string | undefined;
  /** The stage of the gate that failed. */
  stage?: string | undefined;
  findings: TracedFinding[];
}

function traceFinding({ project, rule, severity, file, target }: Violation): TracedFinding {
  const imports = project.imports(file);
  if (rule === 'no-unlayered') {
    return { rule, severity, file, uses: unique(imports.flatMap((each) => each.target ?? [])).slice(0, MOST_ITEMS) };
  }
  if (target === undefined) return { rule, severity, file };
  const direct = imports.filter((each) => each.target === target);
  const isModule = direct.length > 0 || project.has(target) || imports.some((each) => packagePathOf(each) === target);
  // A principle may put any text of the file in `target`.
  if (!isModule) return { rule, severity, file };
  const asked = unique(direct.flatMap(importedNames).map(({ imported }) => imported));
  const names = asked.filter((name) => name !== '*' && originOf(project, target, name));
  return { rule, severity, file, target, names: names.length > 0 ? names.slice(0, MOST_ITEMS) : undefined };
}

/** Errors first, so that a cut never drops the cause of a refusal. */
export function traceFindings(violations: readonly Violation[]): TracedFinding[] {
  return errorsFirst(violations).slice(0, MOST_ITEMS).map(traceFinding);
}
