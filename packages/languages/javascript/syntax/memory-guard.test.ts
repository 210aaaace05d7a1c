import { expect, test } from 'vitest';
import { mayExhaustMemory } from './memory-guard.js';

test('only a large script is kept from the parser, and only under a limit', () => {
  const [large, gigabyte] = ['a;'.repeat(4_500_000), () => 2 ** 30];
  expect(mayExhaustMemory(large, gigabyte)).toBe(true);
  expect(mayExhaustMemory(large.slice(0, 1_000_000), gigabyte)).toBe(false);
  expect(mayExhaustMemory(large, () => Infinity)).toBe(false);
});
