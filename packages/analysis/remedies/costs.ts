import type { Remedy } from '../../engine/index.js';

/** How far each of some statements holds of a move: yes or no, or a count. */
export type Traits<Name extends string> = Record<Name, boolean | number>;

/** Moves that keep behaviour are compared by what speaks against them. Less is better. */
export function costOf<Name extends string>(weights: Readonly<Record<Name, number>>, traits: Traits<Name>): number {
  let cost = 0;
  for (const name in weights) cost += weights[name] * Number(traits[name]);
  return cost;
}

/** A count that matters less with each that is added: 0, 1, 1.6, 2… */
export function damped(count: number): number {
  return Math.log2(1 + count);
}

/** A move, with its remedy if nothing turns out to stand in its way. */
export interface Proposal {
  cost: number;
  /** How many files it takes code from. */
  files: number;
  onlyDescribes?: boolean;
  remedies: () => Iterable<Remedy>;
}

/** The remedy of the cheapest proposal that has one, up to a cost. */
export function cheapest(proposals: readonly Proposal[], most = Infinity): Remedy[] {
  for (const { cost, remedies } of proposals.toSorted((a, b) => a.cost - b.cost)) {
    const [remedy] = cost > most ? [] : remedies();
    if (remedy) return [remedy];
  }
  return [];
}

/** Up to this cost a move is taken without a look at the other side. */
export const SURE_COST = -1;

/** Past this one a move is more likely wrong than right, so a direction is given. */
export const MOST_COST = 7;
