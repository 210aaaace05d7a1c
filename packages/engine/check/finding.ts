import { once } from '../collections.js';
import { placeOf } from '../config/mistakes.js';
import type { Severity } from '../config/schema-parts.js';
import type { Project } from '../model.js';
import type { Edit, TextEdit } from '../project/edits.js';
import { isMend, workingRemedies } from './remedies.js';
import type { Remedy } from './violation-input.js';
import type { Violation } from './violation.js';

/** Lines and columns start at 1, columns count UTF-16 units, and the end is exclusive. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export type FixEdit = (TextEdit & Range) | Exclude<Edit, TextEdit>;

export interface Fix {
  /** A mend keeps behaviour, and has edits or a command. A direction leaves a decision to the reader. */
  kind: 'mend' | 'direction';
  description: string;
  /** Whether the edits can be applied without review. */
  safe: boolean;
  edits: FixEdit[];
  /** For a mend without edits: the command that makes it, run at the project's root. */
  command: string | null;
}

/** One result, as every front end shows it and as JSON holds it. */
export interface Finding extends Range {
  rule: string;
  severity: Severity;
  file: string;
  message: string;
  why: string;
  /** Where the config sets the constraint, as "file:line". */
  source: string | null;
  target: string | null;
  /** The files of an import chain or cycle, and the line on which each but the last imports the next. */
  chain: string[];
  readonly chainLines: number[];
  /** At most three, best first. Computed when first read. */
  readonly fixes: Fix[];
}

function rangeOf(project: Project, file: string, start: number, end: number): Range {
  if (end === 0) return { line: 1, column: 1, endLine: 1, endColumn: 1 };
  const lines = project.lines(file);
  const { line: endLine, column: endColumn } = lines.positionAt(end);
  return { ...lines.positionAt(start), endLine, endColumn };
}

function toFix(project: Project, remedy: Remedy): Fix {
  const { description, safe = false, edits = [], command = null } = remedy;
  return {
    kind: isMend(remedy) ? 'mend' : 'direction',
    description,
    safe: safe && edits.length > 0,
    edits: edits.map((edit) =>
      edit.kind === 'replace' ? { ...edit, ...rangeOf(project, edit.file, edit.start, edit.end) } : edit,
    ),
    command: isMend(remedy) ? command : null,
  };
}

/** Finding a hop's line reads its file, and a cycle may have thousands. */
const lineFinders = new WeakMap<readonly string[], (count: number) => number[]>();

/** The first of a finding's `chainLines`, without the cost of the others. */
export function firstChainLines(finding: Finding, count: number): number[] {
  return lineFinders.get(finding.chain)?.(count) ?? finding.chainLines.slice(0, count);
}

export function toFinding(violation: Violation): Finding {
  const { project, rule, severity, file, start = 0, end = start, message, why, origin, target, chain = [] } = violation;
  const fixes = once(() => workingRemedies(violation).map((remedy) => toFix(project, remedy)));
  const files = chain.map((hop) => hop.file);
  const linesOf = (count: number): number[] =>
    chain
      .slice(0, Math.min(count, chain.length - 1))
      .map(({ file: hopFile, start: at = 0 }) => rangeOf(project, hopFile, at, at).line);
  if (chain.length > 0) lineFinders.set(files, linesOf);
  return {
    rule,
    severity,
    file,
    ...rangeOf(project, file, start, end),
    message,
    why,
    source: origin ? placeOf(origin) : null,
    target: target ?? null,
    chain: files,
    get chainLines() {
      return linesOf(Infinity);
    },
    get fixes() {
      return fixes();
    },
  };
}
