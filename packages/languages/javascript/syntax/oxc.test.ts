import { expect, test } from 'vitest';
import { oxc, parseWithOxc } from './oxc.js';

const OPTIONS = { lang: 'tsx', sourceType: 'unambiguous', astType: 'ts', preserveParens: false } as const;
/** Enough to be read by raw transfer. */
const PADDING = ' '.repeat(process.memoryUsage().heapUsed / 16);

test.for([
  ['characters beyond ASCII', '// 😀\nconst größe = `é${"中"}`; /* ü */ import "./ä";'],
  ['an error after wide characters', 'const a = "😀😀"; const = ;'],
  ['an error that the parser reads on from', 'return 1; class A { constructor() {} constructor() {} }'],
])('a long text gives the tree that JSON does: %s', ([, text]) => {
  const [raw, json] = [parseWithOxc, oxc().parseSync].map((parse) => {
    const { program, comments, errors } = parse('a.tsx', text + PADDING, OPTIONS);
    return { program, comments, errors: errors.map(({ message, labels }) => [message, labels[0]?.start]) };
  });
  expect(raw).toEqual(json);
});

test('a tree too deep for raw transfer is read from JSON', () => {
  expect(parseWithOxc('a.tsx', `${PADDING}a${'+a'.repeat(12_000)};`, OPTIONS).program.body).toHaveLength(1);
});
