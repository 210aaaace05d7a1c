import { expect, test } from 'vitest';
import { findingsOf, type Files } from '../../../test/support/project.js';

const layers = ['types', 'utils', 'repo', 'service', 'ui'].map((name) => ({ name, files: [`src/${name}/**`] }));

function first(files: Files) {
  const config = { layers, rules: { 'no-unlayered': 'off' } };
  return findingsOf({ 'harness-verify.config.json': config, ...files }).find(({ rule }) => rule === 'layer-imports')!
    .fixes[0]!;
}

const takes = (name: string) => ({
  'src/repo/store.ts': `import { ${name} } from '../ui/thing';\nexport const all = [${name.split(' ').at(-1)}];\n`,
});
const screen = `export function draw() { return document.title + '${'a long text '.repeat(30)}'; }\n`;
const EACH = 'each entry that starts the program';

test.each([
  [{ scripts: { start: 'tsx src/main.ts', lint: 'tsc -p ./tsconfig.json' } }, 'src/main.ts'],
  [{ bin: 'src/main.ts' }, 'src/main.ts'],
  [{}, EACH],
  [{ main: 'src/main.ts', scripts: { start: 'tsx src/worker.ts' } }, EACH],
  [{ main: 'src/main.ts', scripts: { jobs: 'node out/unknown.js' } }, EACH],
  [{ main: 'src/main.ts', scripts: { dev: 'vite' } }, EACH],
])('with the package %j, wiring goes to %s', (manifest, entry) => {
  const { description } = first({
    'package.json': manifest,
    'src/main.ts': 'start();\n',
    'src/worker.ts': 'work();\n',
    'src/ui/thing.ts': 'register();\n',
    'src/repo/store.ts': "import '../ui/thing';\n",
  });
  expect(description).toContain(`Load it from ${entry} instead`);
});

test.each([
  ['', true],
  ['export function listen() { manager.listen(); }', false],
  ['manager.listen();\nlog(manager);', false],
])('beside %j, moving a value up is offered: %s', (more, isOffered) => {
  const { description } = first({
    'src/service/manager.ts': 'export class Manager { listen() { void fetch("/"); } }\n',
    'src/repo/tenant.ts': `import { Manager } from '../service/manager';\nexport const manager = new Manager();\nexport function find() {}\n${more}`,
    'src/ui/page.ts': "import { manager } from '../repo/tenant';\nmanager.listen();\n",
  });
  expect(description.startsWith('Move manager from')).toBe(isOffered);
});

test('a move names the export, not its alias', () => {
  const { description } = first({
    ...takes('Pack as Builder'),
    'src/ui/thing.ts': 'export const Pack = 1;\n',
    'src/ui/package.json': {},
  });
  expect(description).toMatch(/move Pack from/i);
});

test('a file of constants, types and helpers moves whole', () => {
  const thing =
    "export const HOME = '/';\nexport type Params = { id: string };\nexport const pad = (text: string) => text.padEnd(8);\n";
  expect(first({ ...takes('HOME'), 'src/ui/thing.ts': thing }).command).toContain('--move src/ui/thing.ts --to');
});

test('a constant takes its twins', () => {
  const thing = `export const TABLET_BREAKPOINT = 9;\nexport const MOBILE_BREAKPOINT = 7;\n${screen}`;
  expect(first({ ...takes('MOBILE_BREAKPOINT'), 'src/ui/thing.ts': thing }).command).toContain(
    '--names MOBILE_BREAKPOINT,TABLET_BREAKPOINT',
  );
});

const helpers = `export const trim = (text: string) => text.trim();\nexport const padTitle = (text: string) => trim(text).padEnd(8);\n${screen}`;

test('a move names the exports that go along', () => {
  expect(first({ ...takes('padTitle'), 'src/ui/thing.ts': helpers }).description).toContain('That also moves trim.');
});

test('a new file is named like most of its neighbours', () => {
  const neighbours = Object.fromEntries(
    ['blurHash', 'mimeTypes', 'user-agent', 'RoomView.css', 'RoomList.css', 'RoomTile.css'].map((name) => [
      `src/utils/${name}.ts`,
      'export {};',
    ]),
  );
  expect(first({ ...takes('padTitle'), 'src/ui/thing.ts': helpers, ...neighbours }).command).toContain(
    'src/utils/padTitle.ts',
  );
});

test.each(['ui', 'repo', 'no layer'])(
  'a table goes down before the helper that reads it goes up, for users in %s',
  (layer) => {
    const { command } = first({
      'src/ui/operations.ts': "export const OPERATIONS = { create: 'create' };\n",
      'src/repo/locator.ts':
        "import { OPERATIONS } from '../ui/operations';\nexport function locate() {}\nexport const isCreate = (name: string) => name === OPERATIONS.create;\n",
      ...(layer !== 'no layer' && {
        [`src/${layer}/user.ts`]: "import { isCreate } from '../repo/locator';\nisCreate('');",
      }),
    });
    expect(command).toContain('--move src/ui/operations.ts');
  },
);

test("constants that leave a hook's file are not named like a hook", () => {
  const { command } = first({
    'src/ui/useWidth.ts': `export const TABLET_BREAKPOINT = 9;\nexport const MOBILE_BREAKPOINT = 7;\n${screen}`,
    'src/repo/store.ts':
      "import { MOBILE_BREAKPOINT } from '../ui/useWidth';\nexport const all = [MOBILE_BREAKPOINT];\n",
  });
  expect(command).toContain('src/utils/constants.ts');
});

test('a small file that is mostly the wanted code moves whole, however long its imports are', () => {
  const thing = `import { basename, dirname, extname, normalize, relative } from 'node:path';\nexport const tidy = (path: string) => normalize(path);\nexport class Bad extends Error {}\n`;
  expect(first({ ...takes('tidy'), 'src/ui/thing.ts': thing }).command).toContain('--move src/ui/thing.ts --to');
});
