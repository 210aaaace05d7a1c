import { plural, type Finding } from '../../engine/index.js';
import { groupByCause, type Cause } from './causes.js';
import { MOST_IN_FULL } from './text.js';

/** A part of a report: one finding in full, which may stand for a cause whose other findings get a line or a count. */
export interface Entry {
  example: Finding;
  group?: { cause: Cause; listed: Finding[]; leftOut: number };
}

/** Up to this many errors, each is at least named. */
const MOST_ERRORS_LISTED = 100;
const LISTED_FOR_A_CAUSE = { error: 5, warning: 2 };

function inFull(findings: readonly Finding[]): Entry[] {
  return findings.map((example) => ({ example }));
}

function grouped(findings: readonly Finding[]): Entry[] {
  return groupByCause(findings).map((cause) => {
    const [example, ...others] = cause.findings as [Finding, ...Finding[]];
    if (others.length === 0) return { example };
    const listsAll = cause.severity === 'error' && findings.length <= MOST_ERRORS_LISTED;
    const listed = listsAll ? others : others.slice(0, LISTED_FOR_A_CAUSE[cause.severity]);
    return { example, group: { cause, listed, leftOut: others.length - listed.length } };
  });
}

/** What a reader is shown. A handful stays as it is; in a flood the errors come first, and many are grouped by cause. */
export function digest(findings: readonly Finding[], all: boolean): Entry[] {
  if (all || findings.length <= MOST_IN_FULL) return inFull(findings);
  const errors = findings.filter(({ severity }) => severity === 'error');
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  return [...(errors.length <= MOST_IN_FULL ? inFull(errors) : grouped(errors)), ...grouped(warnings)];
}

/** Says what a digest leaves out, and how to see it. */
export function omissionNote(entries: readonly Entry[]): string[] {
  const groups = entries.flatMap(({ group }) => group ?? []);
  if (groups.length === 0) return [];
  const leftOut = groups.reduce((sum, group) => sum + group.leftOut, 0);
  const omitted = leftOut > 0 ? `, and ${plural(leftOut, 'finding is', 'findings are')} only counted` : '';
  return [
    `Grouped by cause: the first of each is shown in full${omitted}. Add \`--all\` to see every one, or narrow the check by a path or \`--rule\`.`,
  ];
}
