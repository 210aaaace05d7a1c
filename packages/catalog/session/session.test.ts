import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { makeProject, writeFiles, type Files } from '../../../test/support/project.js';
import { checkProject, DiskView, locateProject, type Fact } from '../../engine/index.js';
import { configuredProjectsAround } from './nearby-projects.js';
import { sessionAt } from './session.js';
import { Workspace } from './workspace.js';

const CONFIG = 'harness-verify.config.json';
const BASE = {
  [CONFIG]: { extends: ['six-layers'] },
  'src/repo/a.ts': '',
  'src/types/a.ts': '',
  'src/ui/page.ts': 'import "@/a";',
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/repo/*'] } } },
};

function open(files: Files = BASE) {
  const root = makeProject(files);
  const session = sessionAt(locateProject({ root }));
  const rules = () => checkProject(session.current()).violations.map(({ rule }) => rule);
  return { root, session, rules };
}

function skipAhead(milliseconds: number) {
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + milliseconds);
}

afterEach(() => vi.restoreAllMocks());

describe.each([
  ['just written', 0],
  ['long settled', 60_000],
])('on files that are %s', (_, age) => {
  const baseline = { version: 1, entries: [{ file: 'src/ui/page.ts', rule: 'layer-imports', key: 'src/repo/a.ts' }] };
  // The clock is moved ahead, so a write needs a later time to look like one made now.
  const touch = (root: string, names: string[]) => {
    for (const name of names.flatMap((each) => [each, path.dirname(each), '.']))
      if (fs.existsSync(path.join(root, name))) fs.utimesSync(path.join(root, name), new Date(), Date.now() / 1000);
  };

  test.each<[string, Files, string[]]>([
    ['a source file', { 'src/ui/page.ts': 'import "@/b";' }, ['no-unresolved']],
    ['a deleted file', { 'src/repo/a.ts': null }, ['no-unresolved']],
    ['a new folder', { 'src/new/b.ts': '' }, ['no-unlayered', 'layer-imports']],
    ['the tsconfig', { 'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/types/*'] } } } }, []],
    ['the config', { [CONFIG]: { extends: ['six-layers'], rules: { 'layer-imports': 'off' } } }, []],
    ['a new baseline', { '.harness-verify/baseline.json': baseline }, []],
    ['a new .gitignore', { '.gitignore': 'src/ui' }, []],
  ])('sees a change to %s', (_name, change, expected) => {
    skipAhead(age);
    const { root, session, rules } = open();
    expect(rules()).toEqual(['layer-imports']);
    expect(session.current()).toBe(session.current());
    writeFiles(root, change);
    touch(root, Object.keys(change));
    expect(rules()).toEqual(expected);
  });
});

test('sees an edit that leaves the stat as it is', () => {
  vi.spyOn(DiskView.prototype, 'stat').mockReturnValue({ id: 'one tick', settled: false });
  const { root, rules } = open();
  expect(rules()).toEqual(['layer-imports']);
  writeFiles(root, { 'src/ui/page.ts': 'import "@/b";' });
  expect(rules()).toEqual(['no-unresolved']);
});

test('a new snapshot keeps the config, and computes only the facts of changed files', () => {
  const { root, session } = open();
  const computed: string[] = [];
  const fact: Fact<number> = { id: 'counted', compute: (source) => computed.push(source.path) };
  const ask = () => ['src/repo/a.ts', 'src/ui/page.ts'].map((file) => session.current().fact(fact, file));
  const { config } = session.current();
  ask();
  writeFiles(root, { 'src/ui/page.ts': '' });
  ask();
  expect(computed).toEqual(['src/repo/a.ts', 'src/ui/page.ts', 'src/ui/page.ts']);
  expect(session.current().config).toBe(config);
});

test.each(['ts', 'mjs', 'cjs'])(
  'follows a .%s module that the config imports, also after it was broken',
  (extension) => {
    const level = (text: string) => ({
      [`level.${extension}`]: extension === 'cjs' ? `exports.level = ${text};` : `export const level = ${text};`,
    });
    const { root, rules } = open({
      ...BASE,
      ...level('"error"'),
      [CONFIG]: null,
      'harness-verify.config.ts': `import { level } from './level.${extension}';
      export default { extends: ['six-layers'], ignore: ['level.*'], rules: { 'layer-imports': level } };`,
    });
    expect(rules()).toEqual(['layer-imports']);
    writeFiles(root, level('"loud"'));
    expect(rules).toThrow(/loud/);
    writeFiles(root, level('"off"'));
    expect(rules()).toEqual([]);
  },
);

test('lets an exception expire overnight', () => {
  const expires = new Date().toISOString().slice(0, 10);
  const exceptions = [{ rule: 'layer-imports', files: ['src/ui/**'], why: 'Soon gone.', expires }];
  const { rules } = open({ ...BASE, [CONFIG]: { extends: ['six-layers'], exceptions } });
  expect(rules()).toEqual([]);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000 });
  try {
    expect(rules()).toEqual(['layer-imports']);
  } finally {
    vi.useRealTimers();
  }
});

test('a workspace gives each file its nearest project, also a new one, and follows links', () => {
  const root = makeProject({ ...BASE, 'tools/src/b.ts': '', shortcut: { link: 'src/ui' } });
  const placeOf = (file: string) => {
    const opened = new Workspace().open(path.join(root, file), root);
    return [path.relative(root, opened.project.root), opened.path];
  };
  expect(placeOf('tools/src/b.ts')).toEqual(['', 'tools/src/b.ts']);
  expect(placeOf('shortcut/page.ts')).toEqual(['', 'src/ui/page.ts']);
  writeFiles(root, { 'tools/package.json': { 'harness-verify': {} } });
  expect(placeOf('tools/src/b.ts')).toEqual(['tools', 'src/b.ts']);
});

test('finds the projects of a monorepo in every place that a config can have', () => {
  const root = makeProject({
    '.gitignore': 'build',
    [`a/${CONFIG}`]: {},
    [`a/inner/${CONFIG}`]: {},
    'b/package.json': { 'harness-verify': {} },
    'c/.config/harness-verifyrc.json': {},
    [`broken/${CONFIG}`]: '{',
    [`build/${CONFIG}`]: {},
    'plain/package.json': {},
  });
  const roots = configuredProjectsAround(root).map((project) => path.relative(root, project.root));
  expect(roots.sort()).toEqual(['a', path.join('a', 'inner'), 'b', 'c']);
});
