import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parseThroughJson, parseThroughMemory, parseWithOxc } from './oxc.js';

const OPTIONS = { lang: 'tsx', sourceType: 'unambiguous', astType: 'ts', preserveParens: false } as const;

const ODD_TEXTS = {
  'more text than the memory that is ready at first': `export const a = "${'ä'.repeat(3_000_000)}";`,
  nothing: '',
  'characters beyond ASCII': '// 😀\nconst größe = `é${"中"}`; /* ü */ import "./ä";',
  'a lone surrogate': 'const a = "\udc80"; import "./b";',
  'a hashbang, a big integer and a regular expression': '#!/usr/bin/env node\nlet a = [1n, /a+/gu];',
  'an error after wide characters': 'const a = "😀😀"; const = ;',
  'an error that the parser reads on from': 'return 1; class A { constructor() {} constructor() {} }',
  markup: 'export default () => <a.b c="d" {...e}>f &amp; {g}</a.b>;',
};

const ownSources = ['rules/validate-boundaries/flow.ts', 'packages/engine/project/project.ts'];

test.for([...Object.entries(ODD_TEXTS), ...ownSources.map((file) => [file, fs.readFileSync(file, 'utf8')])])(
  'a tree read from memory equals one read from JSON: %s',
  ([, text]) => {
    const [direct, json] = [parseThroughMemory, parseThroughJson].map((parse) => {
      const { program, comments, errors } = parse('a.tsx', text!, OPTIONS)!;
      return { program, comments, errors: errors.map(({ message, labels }) => [message, labels[0]?.start]) };
    });
    expect(direct).toEqual(json);
  },
);

test('a tree too deep to read from memory is read from JSON', () => {
  const text = `${' '.repeat(50_000)}a${'+a'.repeat(12_000)};`;
  expect(parseThroughMemory('a.tsx', text, OPTIONS)).toBeUndefined();
  expect(parseWithOxc('a.tsx', text, OPTIONS).program.body).toHaveLength(1);
});
