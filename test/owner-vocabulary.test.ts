import { describe, expect, test } from 'vitest';
import { verifyAction } from '../packages/api/actions.js';
import { check } from '../packages/api/check.js';
import { openProject } from '../packages/catalog/index.js';
import { guardPlanned } from '../packages/changes/index.js';
import { makeProject, type Files } from './support/project.js';

const CONFIG = 'harness-verify.config.json';
const empty = (paths: string) => Object.fromEntries(paths.split(/\s+/).map((path) => [path, '']));

/** Holds imports, each written "importer > target", against whether they are allowed. */
function expectVerdicts(config: object, files: Files, allowed: Record<string, boolean>) {
  const paths = empty(Object.keys(allowed).join(' ').replaceAll('> ', ''));
  const root = makeProject({
    [CONFIG]: { rules: { 'no-unlayered': 'off' }, trace: false, ...config },
    ...paths,
    ...files,
  });
  const verdicts = Object.keys(allowed).map((pair) => [pair, verifyAction(pair.replace('>', 'imports'), { root }).ok]);
  expect(Object.fromEntries(verdicts)).toEqual(allowed);
  expect(check({ root }).findings).toEqual([]);
}

const NESTED = [
  { folders: 'src/<domain>', mayImport: { '*': ['shared*'], shell: ['*'] } },
  { folders: 'src/*/feature-<domain>', mayImport: { '*': [], edit: ['list'] } },
];
const SEALED = { folders: 'src/**/<domain>', public: 'index.*', sealed: true };
const APART = { from: 'src/modules/<m>', to: ['src/modules/*/**', '!src/modules/<m>', '!**/*.events.ts'] };
const TAGGED = {
  layers: [
    { name: 'util', files: 'tag:type:util' },
    { name: 'feature', files: ['tag:type:feat*'] },
  ],
  forbid: [{ from: 'tag:scope:a', to: ['tag:scope:*', '!tag:scope:a'] }],
};
const PROJECTS = {
  'libs/one/project.json': { tags: ['type:feature', 'scope:a'] },
  'libs/one/inner/project.json': { tags: ['type:util', 'scope:a'] },
  'libs/two/package.json': { nx: { tags: ['type:util', 'scope:b'] } },
  ...empty('libs/one/a.ts libs/one/inner/a.ts libs/two/a.ts'),
};

test('blocks of domains nest, take their name from inside a segment, and have a default', () => {
  expectVerdicts(
    { domains: NESTED },
    {},
    {
      'src/cars/feature-edit/a.ts > src/cars/feature-list/a.ts': true,
      'src/cars/feature-list/a.ts > src/cars/feature-edit/b.ts': false,
      'src/cars/feature-list/a.ts > src/cars/data/a.ts': true,
      'src/cars/data/a.ts > src/shared-ui/a.ts': true,
      'src/cars/data/a.ts > src/trains/a.ts': false,
      'src/shell/a.ts > src/trains/a.ts': true,
    },
  );
});

test('a sealed folder is entered only through its index, at any depth', () => {
  expectVerdicts(
    { domains: SEALED },
    {},
    {
      'main.ts > src/a/index.ts': true,
      'main.ts > src/a/x.ts': false,
      'main.ts > src/a/b/index.ts': false,
      'main.ts > src/open/x.ts': true,
      'src/a/x.ts > src/a/b/index.ts': true,
      'src/a/x.ts > src/a/b/y.ts': false,
      'src/a/b/y.ts > src/a/x.ts': true,
    },
  );
});

test('a new index is refused while others reach past it', () => {
  const root = makeProject({ [CONFIG]: { domains: SEALED }, 'main.ts': "import './src/a/x';", 'src/a/x.ts': '' });
  expect(verifyAction('create file src/a/index.ts', { root }).ok).toBe(false);
});

test('a capture is shared by both sides of a ban', () => {
  const sameName = { from: 'ui/<name>.view.ts', to: ['ui/*.store.ts', '!ui/<name>.store.ts'] };
  expectVerdicts(
    { forbid: [APART, sameName] },
    {},
    {
      'src/modules/a/deep/x.ts > src/modules/a/y.ts': true,
      'src/modules/a/deep/x.ts > src/modules/ab/y.ts': false,
      'src/modules/a/y.ts > src/modules/ab/y.events.ts': true,
      'src/modules/all.ts > src/modules/ab/y.ts': true,
      'ui/cart.view.ts > ui/cart.store.ts': true,
      'ui/cart.view.ts > ui/user.store.ts': false,
    },
  );
});

test('tags pick the files of the nearest Nx project', () => {
  expectVerdicts(TAGGED, PROJECTS, {
    'libs/one/a.ts > libs/one/inner/a.ts': true,
    'libs/one/inner/a.ts > libs/one/a.ts': false,
    'libs/one/a.ts > libs/two/a.ts': false,
    'libs/two/a.ts > libs/one/inner/a.ts': true,
  });
});

test.for<[object, string]>([
  [{ forbid: [{ from: 'src/*', to: 'src/<m>' }] }, 'must capture <m>'],
  [{ forbid: [{ from: ['src/<m>', 'lib'], to: 'src/<m>' }] }, 'must capture <m>'],
  [{ domains: [{ folders: 'src/<domain>', sealed: true }] }, 'domains[0].sealed: needs "public"'],
])('%j is a mistake', ([config, message]) => {
  expect(() => check({ root: makeProject({ [CONFIG]: config, 'src/a/b.ts': '' }) })).toThrow(message);
});

describe('the guard', () => {
  const messages = (config: object, file: string, value: object) => {
    const files = { [CONFIG]: config, ...PROJECTS, ...empty('src/a/index.ts src/modules/a/x.ts src/modules/b/x.ts') };
    const before = openProject({ root: makeProject(files), cache: false });
    const writes = [{ path: file, text: JSON.stringify(value) }];
    const after = before.withChange({ files: writes }, { keepConfig: true });
    return guardPlanned(before, after, writes)
      .map(({ message }) => message)
      .join();
  };
  const pair = { from: 'src/modules/a', to: 'src/modules/b/x.ts' };

  test.for<[object, object, RegExp]>([
    [{ domains: NESTED }, { domains: NESTED.toReversed() }, /^$/],
    [{ domains: NESTED }, { domains: NESTED[0] }, /no longer a domain/],
    [
      { domains: NESTED[0] },
      { domains: { ...NESTED[0], mayImport: { shell: ['*'] } } },
      /not listed may now import any/,
    ],
    [{ domains: NESTED[0] }, { domains: { ...NESTED[0], mayImport: { '*': ['*'] } } }, /not listed may now import \*/],
    [
      { domains: NESTED[0] },
      { domains: { ...NESTED[0], mayImport: { '*': ['shared'], a: ['b'] } } },
      /a may now import b/,
    ],
    [{ domains: SEALED }, { domains: { ...SEALED, sealed: false } }, /no longer sealed/],
    [{ forbid: [APART] }, { forbid: [{ ...APART, why: 'Apart.' }] }, /^$/],
    [{ forbid: [APART] }, { forbid: [{ ...APART, to: [...APART.to, '!src/modules/b'] }] }, /lifted or weakened/],
    [{ forbid: [APART] }, { forbid: [pair] }, /lifted or weakened/],
    [{ forbid: [pair] }, { forbid: [APART] }, /^$/],
    [TAGGED, { ...TAGGED, forbid: [] }, /lifted or weakened/],
    [TAGGED, { ...TAGGED, layers: TAGGED.layers.toReversed() }, /util may now import feature/],
  ])('compares %j with %j', ([was, is, expected]) => {
    expect(messages(was, CONFIG, is)).toMatch(expected);
  });

  test('follows the tags that the rules name', () => {
    expect(messages(TAGGED, 'libs/one/project.json', { tags: ['type:feature'] })).toContain('loses the tag "scope:a"');
    expect(messages(TAGGED, 'libs/one/project.json', { tags: ['type:feature', 'scope:a', 'team:x'] })).toBe('');
  });
});
