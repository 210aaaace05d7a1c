import { expect, test } from 'vitest';
import { fixed, flagged, goldenFindings } from '../../test/support/golden.js';
import { findingsOf } from '../../test/support/project.js';

const RULE = 'prefer-shared-utils';
const files = {
  'src/utils/text.ts': `export function slugify(text: string): string {
    const lower = text.toLowerCase();
    return lower.replace(/\\W+/g, '-');
  }
  export const cents = (amount: number) => Math.round(amount * 100) / 100 + OFFSET;
  export const formatDate = (date: Date) => date.toISOString().slice(0, 10);
  export const add = (a, b) => a + b;
  const hidden = (list) => list.filter((each) => each.ok).map((each) => each.id);`,
  'src/utils/time.ts': 'export const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));',
  'src/utils/index.ts': "export { chunk, debounce, throttle, clamp, capitalize, uniq, groupBy } from 'lodash-es';",
};
const slug = 'const small = title.toLowerCase(); return small.replace(/\\W+/g, "-")';

test('finds a copy whatever its names, types and form', () => {
  const bad = [
    `function toSlug(title) { ${slug} }`,
    `export const toSlug = (title: Title): Slug => { /* tidy */ ${slug.replace('const', 'let')} as Slug }`,
    `export function Page() {\n  const toSlug = (title) => { ${slug} };\n}`,
    `class A { private toSlug(title) { ${slug} } }`,
    `export const posts = { toSlug(title) { ${slug} } }`,
    `export class A { toSlug(title) { ${slug} } }`,
    'function round(n) { return Math.round(n * 100) / 100 + OFFSET }',
    'function day(d) { return d.toISOString().slice(0, 10) }',
  ];
  expect(flagged(RULE, bad, { files })).toEqual(bad);
});

test('tells a different function from a copy', () => {
  const good = [
    `function toSlug(title) { ${slug.replace('"-"', '"_"')} }`,
    `function toSlug(title) { ${slug.replace('Lower', 'Upper')} }`,
    `function toSlug(title) { ${slug.replace('small.', 'title.')} }`,
    'const OFFSET = load(); function round(n) { return Math.round(n * 100) / 100 + OFFSET }',
    'const sum = (a, b) => a + b',
    'const ids = (list) => list.filter((each) => each.ok).map((each) => each.id)',
  ];
  expect(flagged(RULE, good, { files })).toEqual([]);
});

test('finds a hand-made helper only when the project has one', () => {
  const bad = [
    'async function pause(time) { await new Promise((done) => { setTimeout(() => done(), time) }) }',
    'export async function run() { await new Promise((r) => setTimeout(r, 50)) }',
    'function batches(list, n) { const out = []; for (let i = 0; i < list.length; i += n) out.push(list.slice(i, i + n)); return out }',
    'export const pause = (ms) => new Promise((done) => setTimeout(() => done(undefined), ms))',
    'const rows = (a, n) => a.reduce((r, x, i) => { if (i % n === 0) r.push([]); r.at(-1).push(x); return r }, [])',
    'const pages = (a, n) => Array.from({ length: Math.ceil(a.length / n) }, (_, i) => a.slice(i * n, i * n + n))',
    'function later(fn, ms) { let t; return (...args) => { clearTimeout(t); t = setTimeout(() => fn(...args), ms) } }',
    'function limit(fn, ms) { let last = 0; return () => { if (Date.now() - last > ms) { last = Date.now(); fn() } } }',
    'const within = (n, low, high) => Math.max(low, Math.min(high, n))',
    'const title = (s) => s[0].toUpperCase() + s.slice(1)',
    'const distinct = (list) => [...new Set(list)]',
    'function by(list, key) { const out = {}; for (const each of list) (out[key(each)] ??= []).push(each); return out }',
  ];
  const good = [
    'const timeout = (ms) => new Promise((_, reject) => setTimeout(reject, ms))',
    'const later = (value) => new Promise((resolve) => setTimeout(() => resolve(value), 5))',
    'async function send(list, n) { for (let i = 0; i < list.length; i += n) await post(list.slice(i, i + n)) }',
    'const label = (s) => s[0].toUpperCase() + s.slice(1).toLowerCase()',
    'const sorted = (list) => [...new Set(list)].sort()',
  ];
  expect(flagged(RULE, [...bad, ...good], { files })).toEqual(bad);
  expect(flagged(RULE, bad)).toEqual([]);
});

test('the remedy is the import to write', () => {
  const own = {
    'src/a.ts': `/** Slugs. */\nfunction toSlug(title) { ${slug} }\n\nuse(toSlug);\n`,
    'src/b.ts': 'await new Promise((r) => setTimeout(r, 50));',
  };
  const [copy, sleep] = goldenFindings(RULE, own, { files });
  expect(copy!.message).toBe('toSlug repeats slugify of src/utils/text.ts');
  expect(fixed(copy!, own)).toEqual({
    'src/a.ts': 'import { slugify as toSlug } from "./utils/text";\nuse(toSlug);\n',
  });
  expect(fixed(sleep!, own)).toEqual({ 'src/b.ts': "import { sleep } from './utils/time';\nawait sleep(50);" });
});

test('offers only a utility that the file may import, and finds configured ones', () => {
  const copy = `export function toSlug(title) { ${slug} }`;
  const config = {
    layers: [
      { name: 'types', files: 'src/types' },
      { name: 'base', files: 'src/utils' },
    ],
  };
  expect(flagged(RULE, [copy], { files, config, path: 'src/types/a#.ts' })).toEqual([]);
  const toolbox = { 'toolbox/a.ts': copy };
  expect(flagged(RULE, [copy], { files: toolbox })).toEqual([]);
  expect(flagged(RULE, [copy], { files: toolbox, options: { shared: 'toolbox' } })).toEqual([copy]);
  expect(goldenFindings(RULE, { 'utils/a.ts': copy, 'utils/b.ts': copy })).toMatchObject([{ file: 'utils/b.ts' }]);
});

test.each([
  ['number', 'mend'],
  ['Date', 'direction'],
])('the remedy for a copy that takes a %s, where the original takes a number, is a %s', (type, kind) => {
  const start = (parameter: string) =>
    `function dayStart(at: ${parameter}) { const day = new Date(at); day.setHours(0, 0, 0, 0); return day; }`;
  const [finding] = findingsOf({
    'harness-verify.config.json': { rules: { 'prefer-shared-utils': 'error' } },
    'src/utils/day.ts': `export ${start('number')}`,
    'src/week.ts': `${start(type)}\nexport const first = dayStart;`,
  });
  expect(finding?.fixes[0]?.kind).toBe(kind);
});

test.each([
  ['./utils/time', 1],
  ['./all', 1],
  ['./machine', 0],
  ['some-package', 0],
])('beside a sleep from %s, the remedy for a hand-made one makes %i edits', (specifier, edits) => {
  const [finding] = goldenFindings(RULE, {
    ...files,
    'src/all.ts': "export * from './utils/time';",
    'src/machine.ts': 'export const sleep = suspendMachine;',
    'src/a.ts': `import { sleep } from '${specifier}';\nawait new Promise((done) => setTimeout(done, 5));`,
  });
  expect(finding!.fixes[0]!.edits).toHaveLength(edits);
});

test.each(['// @ts-nocheck', "/// <reference types='node' />", '/** @jsxImportSource preact */'])(
  'an added import leaves %s at the top',
  (pragma) => {
    const all = { ...files, 'src/a.ts': `${pragma}\nawait new Promise((done) => setTimeout(done, 5));` };
    expect(fixed(goldenFindings(RULE, all)[0]!, all)).toEqual({
      'src/a.ts': `${pragma}\nimport { sleep } from './utils/time';\nawait sleep(5);`,
    });
  },
);
