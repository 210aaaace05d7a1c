import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  makeProject,
  makeRepository,
  readFile,
  runCli,
  writeFiles,
  type Files,
} from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { fixProject } from './fix.js';
import { readMoves, type MoveRequest } from './move-requests.js';

const CONFIG = 'harness-verify.config.json';
const PLAIN = { [CONFIG]: { layers: [{ name: 'all', files: ['**'] }] } };

function fix(root: string, ...requests: MoveRequest[]) {
  const open = () => openProject({ root, cache: false });
  const project = open();
  const moves = readMoves(project, requests, root);
  return fixProject(project, { dryRun: false, unsafe: true, advisedMoves: true, force: false, moves }, open);
}

const exists = (root: string, file: string) => fs.existsSync(path.join(root, file));

describe('a move', () => {
  test.each<[string, Files]>([
    ['by the pattern', { 'src/all.ts': "import.meta.glob('./jobs/*.ts');" }],
    ['from its own place', { 'src/jobs/a.ts': "read(join(__dirname, 'a.sql'));", 'src/jobs/a.sql': '' }],
    ['which is no import', { 'src/main.ts': "fork('./src/jobs/a.ts');" }],
    ['outside the source folder', { 'tsconfig.json': { compilerOptions: { rootDir: 'src/jobs' } } }],
    ['reach into another package', { 'src/jobs/b.ts': "import './a';", 'src/other/package.json': { name: 'other' } }],
  ])('is refused: %s', (reason, files) => {
    const root = makeProject({ ...PLAIN, 'src/jobs/a.ts': 'export {};', ...files });
    expect(fix(root, { from: 'src/jobs/a.ts', to: 'src/other/' })).toMatchObject({
      ok: false,
      files: [],
      skipped: [{ reason: expect.stringContaining(reason) }],
    });
  });

  test('of a whole folder keeps what its files read beside them', () => {
    const root = makeProject({ ...PLAIN, 'src/jobs/a.ts': "read(join(__dirname, 'a.sql'));", 'src/jobs/a.sql': '' });
    expect(fix(root, { from: 'src/jobs', to: 'src/tasks' }).files).toHaveLength(2);
  });

  test('carries platform variants and manual mocks, and leaves the platform open', () => {
    const root = makeProject({
      ...PLAIN,
      'package.json': { dependencies: { 'react-native': '1' } },
      'tabs.ios.ts': '',
      'tabs.web.ts': '',
      '__mocks__/tabs.ts': '',
      'shell.ts': "import './tabs';",
    });
    const moved = fix(root, { from: 'tabs.ios.ts', to: 'nav/' }).files.map(({ file }) => file);
    expect(moved).toEqual(['nav/__mocks__/tabs.ts', 'nav/tabs.ios.ts', 'nav/tabs.web.ts', 'shell.ts']);
    expect(readFile(root, 'shell.ts')).toBe("import './nav/tabs';");
  });

  const table =
    "// Formats.\n'use client';\nexport const formats = new Map();\nformats.set('csv', ',');\nexport const other = 1;\n";
  const lift = (files: Files) => {
    const root = makeProject({ ...PLAIN, 'a.ts': table, ...files });
    fix(root, { from: 'a.ts', to: 'b.ts', names: ['formats'] });
    return readFile(root, 'b.ts');
  };

  test('of names takes the directive, and the statements that fill them', () => {
    expect(lift({})).toBe("'use client';\n\nexport const formats = new Map();\nformats.set('csv', ',');\n");
  });

  test.each<[string, Files]>([
    ['may fill formats', { 'a.ts': `${table}const add = () => formats.set(1, 2);\nadd();\n` }],
    ['a.test.ts mocks a.ts', { 'a.test.ts': "import './a';\nvi.mock('./a', () => { return { formats: 1 }; });" }],
    ['has variants', { 'a.web.ts': table }],
  ])('of names is refused: %s', (reason, files) => {
    expect(() => lift(files)).toThrow(reason);
  });
});

test('deletes only what was dead before the run, and what git can bring back', () => {
  const root = makeRepository({
    [CONFIG]: { rules: { 'no-orphans': 'error' } },
    'src/dead.ts': "import './next';",
    'src/next.ts': '',
    'src/edited.ts': '',
  });
  writeFiles(root, { 'src/edited.ts': '// more', 'src/fresh.ts': '' });
  const { files, skipped } = fix(root);
  expect(files).toEqual([{ file: 'src/dead.ts', change: 'deleted' }]);
  expect(skipped.map(({ file }) => file).sort()).toEqual(['src/edited.ts', 'src/fresh.ts', 'src/next.ts']);
});

const logging = (logger: string): Files => ({
  [CONFIG]: { rules: { 'no-console': 'error' } },
  'package.json': { type: 'module' },
  'logger.ts': logger,
  'a.ts': "console.info('one');\nexport {};\n",
  'b.ts': 'console.info(2);\nexport {};\n',
});

test('leaves out the one remedy that the compiler refuses', () => {
  const root = makeProject({
    ...logging('export const logger = { info: (text: string) => text };'),
    'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [], module: 'nodenext' } },
  });
  expect(fix(root)).toMatchObject({
    files: [{ file: 'a.ts' }],
    skipped: [{ file: 'b.ts', reason: expect.stringContaining('b.ts:2 TS2345') }],
  });
});

describe('--verify', () => {
  const verify = (build: string) => {
    const gate = [{ name: 'build', run: [process.execPath, '-e', build] }];
    const root = makeProject({ [CONFIG]: { ...PLAIN[CONFIG], gate }, 'a.js': '' });
    const { status, stdout } = runCli(root, ['fix', '--rename', 'a.js', 'b.js', '--verify', '--json']);
    return { status, isKept: exists(root, 'b.js') && !exists(root, 'a.js'), ...JSON.parse(stdout).verification };
  };

  test('takes back a change that breaks the build', () => {
    expect(verify("require('fs').statSync('a.js')")).toMatchObject({
      status: 1,
      isKept: false,
      newFailures: expect.arrayContaining(['the build']),
    });
  });

  test('takes back a change after which an affected test fails', () => {
    const root = makeProject({
      ...PLAIN,
      'package.json': { type: 'module', scripts: { test: 'node --test' } },
      'a.js': 'export const name = new Error().stack;',
      'a.test.js':
        "import { test } from 'node:test';\nimport { match } from 'node:assert';\nimport { name } from './a.js';\ntest('knows its file', () => match(name, /a\\.j[s]/));",
    });
    const { status, stdout } = runCli(root, ['fix', '--rename', 'a.js', 'b.js', '--verify', '--json']);
    expect([status, exists(root, 'a.js'), exists(root, 'b.js')]).toEqual([1, true, false]);
    expect(JSON.parse(stdout).verification).toMatchObject({
      newFailures: ['a.test.js › knows its file'],
      oldFailures: [],
    });
  });

  test('keeps one after which the build fails as it did before', () => {
    expect(verify('process.exit(1)')).toMatchObject({ status: 0, isKept: true, oldFailures: ['the build'] });
  });
});

test('types join the file of their subject', () => {
  const root = makeProject({
    [CONFIG]: { layers: ['types', 'repo', 'ui'].map((name) => ({ name, files: [`src/${name}/**`] })) },
    'src/types/album.ts': 'export type Id = string;\n',
    'src/ui/album.ts':
      "import type { Id } from '../types/album';\n\nexport type Row = { id: Id };\nexport const load = () => fetch('/a/path/that/is/long/enough/to/be/most/of/this/file/by/far');\n",
    'src/repo/a.ts': "import type { Row } from '../ui/album';\nexport type C = Row;\n",
  });
  expect(fix(root).ok).toBe(true);
  expect(readFile(root, 'src/types/album.ts')).toBe('export type Id = string;\n\nexport type Row = { id: Id };\n');
  expect(() => fix(root, { from: 'src/ui/album.ts', names: ['load'], to: 'src/types/album.ts' })).toThrow(
    'cannot take these names',
  );
});

test('names leave their export list, in the brace spacing of each file, and an automatic mock follows them', () => {
  const root = makeProject({
    ...PLAIN,
    'a.ts': 'const one = () => 1\nconst two = () => 2\nexport {one, two}\n',
    'a.test.ts': "import {one, two} from './a'\njest.mock('./a')\n",
  });
  fix(root, { from: 'a.ts', names: ['one'], to: 'b.ts' });
  expect(['a.ts', 'b.ts', 'a.test.ts'].map((file) => readFile(root, file))).toEqual([
    'const two = () => 2\nexport {two}\n',
    'export const one = () => 1\n',
    "import {two} from './a'\nimport {one} from './b'\njest.mock('./b')\njest.mock('./a')\n",
  ]);
});

test('a new import joins the one of its target, or takes its place in a sorted list', () => {
  const root = makeProject({
    ...PLAIN,
    'b.ts': 'export const B = 1;\n',
    'a.ts': 'export const A = 1;\n',
    'z.ts': 'export const Y = 2;\nexport const Z = 3;\n',
    'joins.ts': "import { B } from './b';\nimport { Y } from './z';\n",
    'sorts.ts': "import { A } from './a';\nimport { Y, Z } from './z';\n",
  });
  fix(root, { from: 'z.ts', names: ['Y'], to: 'b.ts' });
  expect(readFile(root, 'joins.ts')).toBe("import { B, Y } from './b';\n");
  expect(readFile(root, 'sorts.ts')).toBe(
    "import { A } from './a';\nimport { Y } from './b';\nimport { Z } from './z';\n",
  );
});

test('later moves of one run still know every importer of a large project', () => {
  const load = "export const load = () => fetch('/a/path/that/is/long/enough/to/be/most/of/this/file');\n";
  const root = makeProject({
    [CONFIG]: { layers: ['types', 'repo', 'ui'].map((name) => ({ name, files: [`src/${name}/**`] })) },
    ...Object.fromEntries(Array.from({ length: 251 }, (_, at) => [`other/file${at}.ts`, ''])),
    'src/ui/first.ts': 'export type First = 1;\n',
    'src/ui/cart.ts': `export type CartRow = 1;\nexport type CartSum = 2;\n${load}`,
    'src/repo/a.ts': "export type { First } from '../ui/first';\n",
    'src/repo/b.ts': "import type { CartRow } from '../ui/cart';\nexport type B = CartRow;\n",
    'src/repo/c.ts': "import type { CartSum } from '../ui/cart';\nexport type C = CartSum;\n",
  });
  expect(fix(root).skipped).toEqual([]);
  expect(readFile(root, 'src/types/cart.ts')).toBe('export type CartRow = 1;\nexport type CartSum = 2;\n');
});

test('a function that moves up imports the exports that it leaves behind', () => {
  const root = makeProject({
    [CONFIG]: { layers: ['model', 'store'].map((name) => ({ name, files: [`${name}/**`] })) },
    'model/card.ts': 'export const make = () => 1;\nexport const load = () => make();\n',
  });
  fix(root, { from: 'model/card.ts', names: ['load'], to: 'store/load.ts' });
  expect(readFile(root, 'model/card.ts')).toBe('export const make = () => 1;\n');
  expect(readFile(root, 'store/load.ts')).toContain("import { make } from '../model/card';");
});

test('a move is refused when a cycle would then be entered from its other end', () => {
  const root = makeProject({
    [CONFIG]: { rules: { 'no-cycles': 'off' } },
    'main.ts': "import { LIMIT } from './child';\nimport { make } from './base';\nmake(LIMIT);\n",
    'child.ts': "import { Base } from './base';\nexport const LIMIT = 1;\nexport class Child extends Base {}\n",
    'base.ts': "import { Child } from './child';\nexport class Base {}\nexport const make = () => new Child();\n",
  });
  expect(JSON.stringify(fix(root, { from: 'child.ts', names: ['LIMIT'], to: 'limit.ts' }))).toContain(
    'child.ts would read base.ts before that has loaded',
  );
  expect(readFile(root, 'child.ts')).toContain('LIMIT');
});

test('a move is not refused for the types of packages that are not installed', () => {
  const root = makeProject({
    ...PLAIN,
    'tsconfig.json': { compilerOptions: { jsx: 'react-jsx', strict: true, lib: ['es5'], types: [] } },
    'a.tsx': 'export const A = () => <p />;\nexport const B = () => <b />;\n',
  });
  expect(fix(root, { from: 'a.tsx', names: ['B'], to: 'b.tsx' })).toMatchObject({ ok: true, skipped: [] });
});

test('names that leave one file go to one new file, under its licence', () => {
  const licence = '// SPDX-License-Identifier: MIT\n';
  const root = makeProject({
    [CONFIG]: { layers: ['types', 'repo', 'ui'].map((name) => ({ name, files: [`src/${name}/**`] })) },
    'src/ui/store.ts': `${licence}export type A = 1;\nexport type B = 2;\nexport const load = () => fetch('/a/path/that/is/long/enough/to/be/most/of/this/file');\n`,
    'src/repo/a.ts': "import type { A } from '../ui/store';\nexport type C = A;\n",
    'src/repo/b.ts': "import type { B } from '../ui/store';\nexport type D = B;\n",
  });
  const created = fix(root).files.filter(({ change }) => change === 'created');
  expect(created.map(({ file }) => file)).toEqual(['src/types/ui.ts']);
  for (const file of ['src/types/ui.ts', 'src/ui/store.ts']) expect(readFile(root, file)).toContain(licence);
});

test("a move is not refused for a rootDir that only our compiler's version assumes", () => {
  const root = makeProject({
    ...PLAIN,
    'tests/tsconfig.json': { compilerOptions: { outDir: 'out', lib: ['es5'], types: [] }, include: ['.', '../src'] },
    'tests/a.ts': "import { pad } from '../src/text';\npad();\n",
    'src/text.ts': 'export const pad = () => 1;\nexport const trim = () => 2;\n',
  });
  expect(fix(root, { from: 'src/text.ts', names: ['pad'], to: 'src/pad.ts' })).toMatchObject({ ok: true, skipped: [] });
});

test('an import that moved code needs stays where the old file also exports it', () => {
  const root = makeProject({
    ...PLAIN,
    'a.ts': "import { PATHS } from './paths';\nexport const Paths = PATHS;\nexport { PATHS };\n",
    'paths.ts': 'export const PATHS = [1];\n',
  });
  fix(root, { from: 'a.ts', names: ['Paths'], to: 'b.ts' });
  expect(readFile(root, 'a.ts')).toBe("import { PATHS } from './paths';\nexport { PATHS };\n");
});
