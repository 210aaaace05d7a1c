import { groupBy } from '../../../engine/index.js';
import type { Group } from './groups.js';
import { orderByImports, tally, weightOf, type Weights } from './order.js';
import type { Unit } from './unit.js';

export interface Member extends Unit {
  group: Group;
  /** How many source files it has. */
  size: number;
}

/** A layer to be: the unit that it is named for, and all that it holds. */
export interface Tier {
  head: Member;
  members: Member[];
}

const MOST_LAYERS = { inPackage: 10, ofPackages: 30 };
/** Beside other packages, a package gets a layer for every so many files. */
const FILES_FOR_A_LAYER = 4;
/** In a package of this size, a file or two are not worth a layer. */
const MANY_FILES = 30;
const SETTLING_ROUNDS = 3;

/** Orders the units, picks those that deserve a layer, and puts each other one where it breaks the fewest imports. */
export function tiersOf(units: readonly Member[], weights: Weights): Tier[] {
  const graph = new UnitGraph(units, weights);
  const preferred = graph.preferredOrder();
  const order = orderByImports(weights, preferred);
  const isHead = new Set(graph.heads());
  let heads = order.filter((unit) => isHead.has(unit));
  const headOf = new Map<number, number>();
  for (const [at, unit] of order.entries()) {
    const isOwn = (other: number): boolean => isHead.has(other) && graph.poolOf(other) === graph.poolOf(unit);
    headOf.set(unit, order.slice(at).find(isOwn) ?? order.findLast(isOwn) ?? unit);
  }
  for (let round = 0; round < SETTLING_ROUNDS; round++) {
    for (const unit of order) if (!isHead.has(unit)) headOf.set(unit, graph.bestHead(unit, heads, headOf));
    const between = order.flatMap((from) =>
      order.map((to) => [headOf.get(from) ?? -1, headOf.get(to) ?? -1, weightOf(weights, from, to)] as const),
    );
    heads = orderByImports(
      tally(units.length, between),
      preferred.filter((unit) => isHead.has(unit)),
    );
  }
  return heads.map((head) => ({
    head: units[head] as Member,
    members: units.filter((_, unit) => headOf.get(unit) === head),
  }));
}

class UnitGraph {
  private readonly all: number[];
  private readonly inbound: number[];
  private readonly outbound: number[];

  constructor(
    private readonly units: readonly Member[],
    private readonly weights: Weights,
  ) {
    this.all = units.map((_, unit) => unit);
    this.inbound = this.all.map((unit) => this.sum((other) => weightOf(weights, other, unit)));
    this.outbound = this.all.map((unit) => this.sum((other) => weightOf(weights, unit, other)));
  }

  /** Units share a layer only within their pool: their own package, or else all the undivided packages. */
  poolOf(unit: number): Group | undefined {
    const { group } = this.at(unit);
    return group.isSplit ? group : undefined;
  }

  /** Package by package, with apps last, and within each by convention. */
  preferredOrder(): number[] {
    const byGroup = [...groupBy(this.all, (unit) => this.at(unit).group)];
    const groupOf = (unit: number): number => byGroup.findIndex(([group]) => group === this.at(unit).group);
    const groups = this.all.map(groupOf);
    const between = this.all.flatMap((from) =>
      this.all.map((to) => [groups[from] ?? -1, groups[to] ?? -1, weightOf(this.weights, from, to)] as const),
    );
    const rankOf = ([group, [first = 0]]: [Group, number[]]): number =>
      group.parts.some(({ isApp }) => isApp) ? 2 : group.isSplit ? 1 : this.rankOf(first);
    const ranks = byGroup.map(rankOf);
    const seed = ranks.map((_, at) => at).sort((a, b) => (ranks[a] ?? 0) - (ranks[b] ?? 0));
    return orderByImports(tally(byGroup.length, between), seed).flatMap((at) =>
      (byGroup[at]?.[1] ?? []).sort((a, b) => this.rankOf(a) - this.rankOf(b)),
    );
  }

  heads(): number[] {
    const pools = groupBy(this.all, (unit) => this.poolOf(unit));
    return [...pools].flatMap(([pool, units]) => {
      const files = units.reduce((sum, unit) => sum + this.at(unit).size, 0);
      const room = pools.size > 1 ? Math.max(3, files / FILES_FOR_A_LAYER) : Infinity;
      const most = pool ? Math.min(MOST_LAYERS.inPackage, room) : MOST_LAYERS.ofPackages;
      const heads: number[] = [];
      const ranked = units
        .sort((a, b) => this.importanceOf(b) - this.importanceOf(a))
        .filter((unit, at) => at === 0 || !pool || pools.size === 1 || files < MANY_FILES || !this.isSlight(unit));
      // A small folder with a second name for a role gets a layer only when there is room to spare.
      const canWait = (unit: number): boolean =>
        pool !== undefined &&
        this.at(unit).size <= files / 20 &&
        heads.some((head) => this.at(head).rank === (this.at(unit).rank ?? NaN));
      for (const isLastCall of [false, true]) {
        for (const unit of ranked) {
          const isFree = !heads.includes(unit) && !heads.some((head) => this.areInOneCycle(head, unit));
          if (heads.length + 1 <= most && isFree && (isLastCall || !canWait(unit))) heads.push(unit);
        }
      }
      return heads;
    });
  }

  /** Of the layers where the fewest imports would point upward, the one nearest in role. */
  bestHead(unit: number, heads: readonly number[], headOf: ReadonlyMap<number, number>): number {
    const levels = this.all.map((other) => heads.indexOf(headOf.get(other) ?? -1));
    const upward = (level: number): number =>
      this.sum((other) => {
        const apart = (levels[other] ?? level) - level;
        return apart > 0 ? weightOf(this.weights, unit, other) : apart < 0 ? weightOf(this.weights, other, unit) : 0;
      });
    const costs = heads.map((head, level) =>
      this.poolOf(head) === this.poolOf(unit)
        ? upward(level) + Math.abs(this.rankOf(head) - this.rankOf(unit)) / 2
        : Infinity,
    );
    return heads[costs.indexOf(Math.min(...costs))] ?? unit;
  }

  /** They import each other so evenly that neither is the lower, and their names do not say either. */
  private areInOneCycle(a: number, b: number): boolean {
    const [there, back] = [weightOf(this.weights, a, b), weightOf(this.weights, b, a)];
    const [first, second] = [this.at(a).rank, this.at(b).rank];
    const areKnownApart = first !== undefined && second !== undefined && first !== second;
    return !areKnownApart && Math.min(there, back) >= Math.max(5, 0.35 * (there + back));
  }

  private isSlight(unit: number): boolean {
    return this.at(unit).size < 3 && (this.inbound[unit] ?? 0) < 10;
  }

  private importanceOf(unit: number): number {
    const { name, size, rank } = this.at(unit);
    if (name === 'entry') return Number.MAX_SAFE_INTEGER;
    return (size + ((this.inbound[unit] ?? 0) + (this.outbound[unit] ?? 0)) / 4) * (rank === undefined ? 1 : 3);
  }

  /** Without a name that tells, a unit lies the lower the more it is imported. */
  private rankOf(unit: number): number {
    const [inbound = 0, outbound = 0] = [this.inbound[unit], this.outbound[unit]];
    return this.at(unit).rank ?? (inbound === 0 ? 0.9 : 0.25 + (0.6 * outbound) / (inbound + outbound));
  }

  private at(unit: number): Member {
    return this.units[unit] as Member;
  }

  private sum(valueOf: (unit: number) => number): number {
    return this.all.reduce((total, unit) => total + valueOf(unit), 0);
  }
}
