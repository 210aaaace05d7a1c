import { expect, test } from 'vitest';
import { mayNestDeeply } from './nesting-guard.js';

test.each([
  ['words in a row', 'await '.repeat(1500)],
  ['words between strings that hold a semicolon', 'a as ";" '.repeat(1500)],
  ['words in brackets that hold statements', `(() => { a; ${'typeof '.repeat(100)}`.repeat(15)],
  ['a chain of branches', 'if (a) b; else '.repeat(1500)],
  ['branches and words together', `${'if (a) b; else '.repeat(600)}${'await '.repeat(600)}`],
])('%s may nest deeply', (_, code) => expect(mayNestDeeply(code)).toBe(true));

test('thousands of plain statements do not', () => {
  expect(mayNestDeeply('const user = await load(new Query() as Plain);\n'.repeat(3000))).toBe(false);
});

test('rulers in comments do not, but what only looks like one may', () => {
  expect(mayNestDeeply(`// ${'='.repeat(77)}\ninterface A {}\n`.repeat(40))).toBe(false);
  expect(mayNestDeeply(`/*\n// */ ${'-'.repeat(3000)}a\n`)).toBe(true);
});
