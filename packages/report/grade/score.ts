import type { Violation } from '../../engine/index.js';

export type Letter = 'A' | 'B' | 'C' | 'D' | 'F';

const POINTS = { error: 4, warning: 1 } as const;

/** A baselined violation weighs what it would weigh unbaselined: accepting debt does not pay it. */
export function pointsOf(violations: readonly Violation[]): number {
  return violations.reduce((sum, { severity }) => sum + POINTS[severity], 0);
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
