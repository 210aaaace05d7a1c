import { folderOf, groupBy, isRecord, type Violation } from '../../engine/index.js';

export type Letter = 'A' | 'B' | 'C' | 'D' | 'F';

const POINTS = { error: 4, warning: 1 } as const;

/** So that one runaway file does not decide a grade alone. */
const HEAVIEST = 10;

/** A file six times the limit is six times the debt, and a cycle weighs more with each doubling of its files. */
function weightOf({ project, rule, severity, size, members }: Violation): number {
  const options = project.config.rules.get(rule)?.options;
  const limit = isRecord(options) && typeof options.max === 'number' ? options.max : undefined;
  const extent = members ? Math.log2(members.length) : size !== undefined && limit ? size / limit : 1;
  return POINTS[severity] * Math.min(HEAVIEST, Math.max(1, extent));
}

/** What one edit mends is one cause, as a glob import is with all the files that it matches. */
function causesAmong(violations: readonly Violation[]): number[] {
  const placeOf = ({ start, key, target, members }: Violation): unknown => members ?? (start || `${key} ${target}`);
  return [...groupBy(violations, placeOf).values()].map((same) => Math.max(...same.map(weightOf)));
}

/** Files in no layer are a gap in the config, which one pattern closes for their whole folder. */
function lessonOf({ rule, file }: Violation): string {
  return `${rule} ${rule === 'no-unlayered' ? folderOf(file) : file}`;
}

/**
 * Repeats of one rule in one file are one lesson, so each doubling of them adds only the first one's weight again.
 * A baselined violation weighs what it would weigh unbaselined: accepting debt does not pay it.
 */
export function pointsOf(violations: readonly Violation[]): number {
  return [...groupBy(violations, lessonOf).values()].reduce((sum, same) => {
    const weights = causesAmong(same);
    const mean = weights.reduce((total, weight) => total + weight, 0) / weights.length;
    return sum + mean * (1 + Math.log2(weights.length));
  }, 0);
}

/** Rounded down, so that only a module with no finding has 100. */
export function scoreOf(files: number, points: number): number {
  return points === 0 ? 100 : Math.floor((100 * files) / (files + points));
}

export function letterOf(score: number): Letter {
  return score >= 90 ? 'A' : score >= 80 ? 'B' : score >= 70 ? 'C' : score >= 60 ? 'D' : 'F';
}

/** The logarithms keep one much-imported file with a single warning from outranking real trouble. */
export function priorityOf(points: number, churn: number, fanIn: number): number {
  return Math.round(points * (1 + Math.log2(1 + churn)) * (1 + Math.log2(1 + fanIn)));
}
