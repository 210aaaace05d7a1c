import fc from 'fast-check';
import { expect, it } from 'vitest';
import { orderByImports, tally, weightOf, type Weights } from './order.js';

const upward = (weights: Weights, order: number[]) =>
  order.reduce(
    (sum, lower, at) => order.slice(at).reduce((inner, higher) => inner + weightOf(weights, lower, higher), sum),
    0,
  );
const permutations = (nodes: number[]): number[][] =>
  nodes.length === 0
    ? [[]]
    : nodes.flatMap((first) => permutations(nodes.filter((node) => node !== first)).map((rest) => [first, ...rest]));

it('finds an order that no other beats', () => {
  const nodes = [0, 1, 2, 3, 4];
  const edges = fc.array(fc.tuple(fc.nat(4), fc.nat(4), fc.integer({ min: 1, max: 9 })), {
    maxLength: 20,
    size: 'max',
  });
  fc.assert(
    fc.property(edges, (pairs) => {
      const weights = tally(nodes.length, pairs);
      const least = Math.min(...permutations(nodes).map((order) => upward(weights, order)));
      expect(upward(weights, orderByImports(weights, nodes))).toBe(least);
    }),
    { seed: 6 },
  );
});

it('cuts the one light import of a cycle that is too large to try every order', () => {
  const nodes = Array.from({ length: 30 }, (_, node) => node);
  const weights = tally(
    30,
    nodes.map((node) => [node, (node + 1) % 30, node === 29 ? 1 : 5]),
  );
  expect(upward(weights, orderByImports(weights, nodes))).toBe(1);
});
