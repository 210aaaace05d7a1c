import { Components, unique } from '../../../engine/index.js';

/** `weights[a][b]` counts the imports from a to b. */
export type Weights = readonly (readonly number[])[];

/** The largest cycle for which every order is weighed. */
const EXACT_UP_TO = 15;

export function weightOf(weights: Weights, from: number, to: number): number {
  return weights[from]?.[to] ?? 0;
}

/** Sums imports between groups. An end that is in no group is left out. */
export function tally(size: number, pairs: Iterable<readonly [from: number, to: number, count?: number]>): Weights {
  const weights = Array.from({ length: size }, () => new Array<number>(size).fill(0));
  for (const [from, to, count = 1] of pairs) {
    const row = weights[from];
    if (row && to >= 0 && from !== to) row[to] = (row[to] ?? 0) + count;
  }
  return weights;
}

/** Orders nodes, lowest first, so that the fewest imports point upward. `preferred` settles what they leave open. */
export function orderByImports(weights: Weights, preferred: readonly number[]): number[] {
  const place = new Map(preferred.map((node, at) => [node, at]));
  const placeOf = (node: number): number => place.get(node) ?? 0;
  const importsOf = (node: number): number[] => preferred.filter((other) => weightOf(weights, node, other) > 0);
  const components = new Components((node) => importsOf(Number(node)).map(String));
  // All broken preferences together cost less than one import.
  const cost: Cost = (lower, higher) =>
    weightOf(weights, lower, higher) + Number(placeOf(lower) > placeOf(higher)) / preferred.length ** 2;
  const levelInCycle = new Map<number, number>();
  for (const cycle of unique(preferred.map((node) => components.of(String(node))))) {
    const nodes = cycle.map(Number).sort((a, b) => placeOf(a) - placeOf(b));
    const order = nodes.length <= EXACT_UP_TO ? cheapestOrder(nodes, cost) : goodOrder(nodes, cost);
    for (const [level, node] of order.entries()) levelInCycle.set(node, level);
  }
  const liesBelow = (node: number, importer: number): boolean =>
    components.of(String(node)) !== components.of(String(importer)) ||
    (levelInCycle.get(node) ?? 0) < (levelInCycle.get(importer) ?? 0);
  const order = new Set<number>();
  const add = (node: number): void => {
    if (order.has(node)) return;
    for (const other of importsOf(node)) if (liesBelow(other, node)) add(other);
    order.add(node);
  };
  preferred.forEach(add);
  return [...order];
}

/** What it costs to put one node anywhere below another. */
type Cost = (lower: number, higher: number) => number;

/** Finds the cheapest way to build each subset from the bottom up. */
function cheapestOrder(nodes: readonly number[], cost: Cost): number[] {
  const costs = nodes.map((higher) => nodes.map((lower) => cost(lower, higher)));
  const best = new Float64Array(2 ** nodes.length).fill(Infinity, 1);
  const topOf = new Uint8Array(best.length);
  for (let set = 1; set < best.length; set++) {
    for (const [top, row] of costs.entries()) {
      const rest = set & ~(1 << top);
      if (rest === set) continue;
      const total = row.reduce((sum, each, lower) => (rest & (1 << lower) ? sum + each : sum), best[rest] ?? 0);
      if (total < (best[set] ?? 0)) [best[set], topOf[set]] = [total, top];
    }
  }
  const order: number[] = [];
  for (let set = best.length - 1; set > 0; set &= ~(1 << (topOf[set] ?? 0))) order.unshift(nodes[topOf[set] ?? 0] ?? 0);
  return order;
}

/** The better of two searches: from the preferred order, and from one that takes the least importing node first. */
function goodOrder(nodes: readonly number[], cost: Cost): number[] {
  const left = new Set(nodes);
  const greedy: number[] = [];
  while (left.size > 0) {
    const rest = [...left];
    const prices = rest.map((node) => {
      const sum = (each: Cost): number => rest.reduce((total, other) => total + each(node, other), 0);
      return sum(cost) / (1 + sum((lower, higher) => cost(higher, lower)));
    });
    const next = rest[prices.indexOf(Math.min(...prices))] ?? 0;
    greedy.push(next);
    left.delete(next);
  }
  const totalOf = (order: readonly number[]): number =>
    order.reduce(
      (sum, lower, at) => order.slice(at + 1).reduce((inner, higher) => inner + cost(lower, higher), sum),
      0,
    );
  const [first, second] = [siftedOrder(nodes, cost), siftedOrder(greedy, cost)];
  return totalOf(first) <= totalOf(second) ? first : second;
}

/** Moves one node at a time to its best place, until no move helps. */
function siftedOrder(nodes: readonly number[], cost: Cost): number[] {
  const order = [...nodes];
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const node of nodes) {
      const from = order.indexOf(node);
      order.splice(from, 1);
      const totals = [0];
      for (const other of order) totals.push((totals.at(-1) ?? 0) + cost(other, node) - cost(node, other));
      const least = Math.min(...totals);
      const to = least < (totals[from] ?? 0) - 1e-9 ? totals.indexOf(least) : from;
      order.splice(to, 0, node);
      hasMoved ||= to !== from;
    }
  }
  return order;
}
