import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { configJsonSchema } from '../../../scripts/json-schema.js';
import { flagged } from '../../../test/support/golden.js';
import { findingsOf, makeProject, runCli, writeFiles, type Files } from '../../../test/support/project.js';
import { check } from '../../api/check.js';
import { defineRule } from '../../engine/index.js';
import { qualifiedName, treeFact } from '../../languages/index.js';

const layers = [
  { name: 'repo', files: 'src/repo' },
  { name: 'service', files: 'src/service' },
];
const base = { id: 'ours', why: 'Because.' };
const sources = { 'src/service/a.ts': 'Date.now();', 'src/repo/a.ts': 'Date.now();' };

function run(principle: object, files: Files = sources) {
  return findingsOf({ 'harness-verify.config.json': { layers, principles: [principle] }, ...files }, 'ours');
}

function banned(ban: object, snippets: string[], files: Files = {}) {
  return flagged('ours', snippets, { files, config: { principles: [{ ...base, ban }] } });
}

test('five lines make a rule with a place, a reason and a remedy', () => {
  expect(run({ ...base, where: 'service', ban: { call: 'Date.now' }, fix: 'Take a clock.' })).toMatchObject([
    {
      file: 'src/service/a.ts',
      column: 1,
      endColumn: 9,
      message: 'calling Date.now is banned in service',
      why: 'Because.',
      source: expect.stringMatching(/^harness-verify\.config\.json:\d+$/),
      fixes: [{ description: 'Take a clock.' }],
    },
  ]);
});

test('other spellings mean the same, and the JSON Schema accepts them', () => {
  const validate = new Ajv({ strict: false }).compile(configJsonSchema());
  for (const spelling of [
    { in: ['src/**', '!repo'], call: 'Date.now()' },
    { where: { layers: ['service'] }, banned: { calls: ['Date.now'] }, examples: { bad: 'Date.now()' } },
    { files: 'src\\service\\', forbid: { ast: 'CallExpression' }, severity: 'warn' },
  ]) {
    expect(run({ ...base, ...spelling }).map(({ file }) => file)).toEqual(['src/service/a.ts']);
    expect(validate({ principles: [{ ...base, ...spelling }] })).toBe(true);
  }
  expect(validate({ principles: [{ ...base, ban: { cal: 'a' } }] })).toBe(false);
});

test('a call is known by what it stands for', () => {
  const bad = [
    'window.fetch(url)',
    'const get = fetch; get(url)',
    'fetch.call(null, url)',
    'import { readFileSync as read } from "node:fs"; read(a)',
    'const { readFileSync } = require("fs"); readFileSync(a)',
    'import * as files from "fs"; files.readFileSync(a)',
    'class A { a() { this.db.query(a) } }',
    'function a(db) { db?.query(a) }',
    'connect().raw`a`',
    'new Date()',
  ];
  const good = [
    'function a(fetch) { fetch(url) }',
    'api.fetch(url)',
    '// fetch(url)',
    'use(db.query)',
    'Date()',
    'readFileSync(a)',
  ];
  expect(banned({ call: ['fetch', 'fs.readFileSync', 'db.query', '*.raw', 'new Date'] }, [...bad, ...good])).toEqual(
    bad,
  );
});

test('an import is banned by package or by glob, and syntax by selector', () => {
  const imports = ['import a from "axios/lib"', 'require("child_process")', 'import("./legacy/old")'];
  const ban = { import: ['axios', 'node:child_process', 'src/legacy/**'] };
  expect(banned(ban, [...imports, 'import a from "axios-retry"'], { 'src/legacy/old.ts': '' })).toEqual(imports);
  const syntax = ['enum A {}', 'throw "a"'];
  expect(
    banned({ selector: ['TSEnumDeclaration', 'ThrowStatement > Literal'] }, [...syntax, 'throw new Error("a")']),
  ).toEqual(syntax);
});

test.each([
  [{ ban: { call: 'fetch' }, bad: 'get(url)' }, 'the bad example of ours, "get(url)", is not refused'],
  [{ ban: { import: 'axios' }, good: ['run()', 'import "axios"'] }, 'is refused: importing axios is banned'],
  [{ ban: { call: 'fetch' }, bad: 'fetch(' }, 'cannot be checked: it has a syntax error'],
  [{ ban: { selector: 'CallExpresion' } }, 'there is no node type CallExpresion. Did you mean CallExpression?'],
  [{ ban: { selector: 'Call[' } }, 'principles[0].ban.selector: is not a valid AST selector: it ends too early'],
  [{ ban: { selector: ':functon' } }, 'has no class :functon'],
  [{ ban: { call: 'fetch(url)' } }, 'is not the name of a call'],
  [{ ban: { cal: 'fetch' } }, 'principles[0].ban.cal: unknown key. Did you mean "call"?'],
  [{ ban: 'fetch' }, 'must say what kind of thing is banned'],
  [{}, 'principles[0]: bans nothing'],
  [{ call: 'fetch', why: undefined }, 'needs "why"'],
  [{ call: 'fetch', id: 'no-console' }, 'is already in use'],
])('%j is a mistake in the config', (principle, message) => {
  expect(() => run({ ...base, ...principle })).toThrow(message);
});

test('a place that holds no file is said aloud', () => {
  expect(run({ ...base, where: 'servise', call: 'Date.now' })).toMatchObject([
    {
      file: 'harness-verify.config.json',
      severity: 'warning',
      fixes: [{ description: 'Did you mean the layer service?' }],
    },
  ]);
});

test('a changed principle is not answered from the cache, and it judges a planned import', () => {
  const configWith = (ban: object) => ({ 'harness-verify.config.json': { layers, principles: [{ ...base, ban }] } });
  const root = makeProject({ ...sources, ...configWith({ call: 'fetch' }) });
  expect(check({ root }).findings).toEqual([]);
  writeFiles(root, configWith({ call: 'Date.now', import: 'node:fs' }));
  expect(check({ root }).findings).toHaveLength(2);
  expect(runCli(root, ['--action', 'import node:fs from src/repo/a.ts']).stdout).toContain('[ours]');
});

test('a rule made by defineRule has facts, scopes and tried remedies', () => {
  const calls = treeFact('clock', /Date/, (syntax) =>
    syntax.nodes('CallExpression').filter(({ callee }) => qualifiedName(syntax, callee)?.path === 'Date.now'),
  );
  const rule = defineRule({
    ...base,
    description: 'The clock.',
    checkFile: ({ project }, file) =>
      (project.fact(calls, file) ?? []).map(({ start, end }) => ({
        start,
        end,
        message: 'reads the clock',
        remedies: () =>
          ['Date.now() + 0', 'now'].map((text) => ({
            description: text,
            edits: [{ kind: 'replace' as const, file, start, end, text }],
          })),
      })),
  });
  const { findings } = check({
    root: makeProject({ 'a.ts': 'Date.now()' }),
    settings: { principles: [rule] },
    cache: false,
  });
  expect(findings).toMatchObject([{ rule: 'ours', fixes: [{ description: 'now' }] }]);
});

test('an example may import a file that does not exist', () => {
  const principle = { ...base, where: 'service', ban: { import: 'repo' }, bad: "import '../repo/not-there';" };
  expect(run(principle, { ...sources, 'src/service/b.ts': "import '../repo/a';" })).toHaveLength(1);
});
