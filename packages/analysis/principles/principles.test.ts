import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { configJsonSchema } from '../../../scripts/json-schema.js';
import { addedBy, flagged } from '../../../test/support/golden.js';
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
  [{ ban: { text: '/(/' } }, 'is not a valid regular expression'],
  [{ ban: { text: '/a*/' } }, 'matches every file'],
  [{ ban: { call: 'a', names: 'b' } }, 'bans no import'],
  [{ require: 'authorize' }, 'must say what kind of thing is required'],
  [{ require: { export: 'default' }, good: 'export const a = 1' }, 'is refused'],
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

test('a ban may name exports, and let types pass', () => {
  const bad = [
    'import { useEffect as run } from "react"',
    'import React from "react"; React.useEffect(a)',
    'import * as R from "react"; const { useEffect } = R; useEffect(a)',
    'const { useEffect } = require("react")',
    'export { useEffect } from "react"',
  ];
  const good = [
    'import { useState } from "react"',
    'import R from "react"; R.useState()',
    'import { useEffect } from "b"',
  ];
  expect(banned({ import: 'react', names: 'useEffect' }, [...bad, ...good])).toEqual(bad);
  const types = ['import type { A } from "pg"', 'import { type A } from "pg"', 'let a: import("pg").A'];
  const values = ['import { type A, b } from "pg"', 'import "pg"'];
  expect(banned({ import: 'pg', allowTypes: true }, [...types, ...values])).toEqual(values);
  expect(banned({ import: 'pg' }, types)).toEqual(types);
});

test('a banned export of a file is found through a barrel', () => {
  const files = { 'src/db.ts': 'export const raw = 1, safe = 2;', 'lib/index.ts': 'export * from "../src/db";' };
  const snippets = ['import { raw } from "../lib"', 'import { safe } from "../lib"'];
  expect(banned({ import: 'src/db.ts', names: 'raw' }, snippets, files)).toEqual([snippets[0]]);
});

test('text is banned in files of any kind, but not where the ban itself is written', () => {
  const files = {
    ...sources,
    'a.css': 'a {\r\n  color: red !important;\r\n}',
    'b.sql': 'Select  * from a',
    'c.ts': '// !important',
    'd.png': '\0!important',
    'ARCHITECTURE.md': '<!-- harness-verify:begin a -->\n!important\n<!-- harness-verify:end a -->',
  };
  const found = run(
    { ...base, ban: { text: ['!important', '/select\\s+\\*/i'] }, bad: 'b { c: d !important }' },
    files,
  );
  expect(found.map(({ file, line, column }) => `${file}:${line}:${column}`)).toEqual([
    'a.css:2:14',
    'b.sql:1:1',
    'c.ts:1:4',
  ]);
});

test('every matching file must have each required thing, but for tests beside it', () => {
  const require = { call: 'authorize', import: 'server-only', export: '*Route' };
  const files = {
    ...sources,
    'api/a.ts': 'import "server-only"; export const userRoute = () => authorize();',
    'api/b.ts': '// authorize()\nconst userRoute = 1;',
    'api/b.test.ts': '',
    'api/notes.md': '',
  };
  expect(
    run({ ...base, where: 'api', require }, files)
      .map(({ message }) => message)
      .sort(),
  ).toEqual(['api/b.ts must call authorize', 'api/b.ts must export *Route', 'api/b.ts must import server-only']);
  expect(run({ ...base, where: '**/*.test.ts', require: { text: 'Copyright' } }, files)).toHaveLength(1);
});

test('a place may take no new files, while its files are edited, renamed and removed', () => {
  const config = { principles: [{ ...base, where: 'old', ban: { newFiles: true } }] };
  const files = { 'old/a.ts': 'a', 'old/b.ts': 'b' };
  const added = (change: Record<string, string | null>) => addedBy('ours', files, change, { config });
  expect(added({ 'old/c.css': '', 'new/c.ts': '' })).toEqual([
    'old/c.css: old/c.css is new, and old takes no new files',
  ]);
  expect(added({ 'old/a.ts': 'edited', 'old/b.ts': null, 'old/renamed.ts': 'b' })).toEqual([]);
});

test('a principle names the files that it covers and cannot read', () => {
  const files = { ...sources, 'jobs/a.rb': 'puts(1)', 'jobs/b.ts': '', 'jobs/notes.md': '', 'styles/a.css': '' };
  expect(run({ ...base, where: ['jobs', 'styles'], call: 'puts' }, files)).toMatchObject([
    { severity: 'warning', message: 'ours cannot read the calls of 2 files that it covers: jobs/a.rb, styles/a.css' },
  ]);
});
