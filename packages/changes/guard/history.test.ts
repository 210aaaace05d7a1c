import { describe, expect, test } from 'vitest';
import { git, makeRepository, runCli, writeFiles, type Files } from '../../../test/support/project.js';
import { below, commit, CONFIG_FILE, TWO_FLOORS, UPWARD } from '../../../test/support/repository.js';
import { openProject, openStagedProject } from '../../catalog/index.js';
import {
  BASELINE_FILE,
  checkChanged,
  checkProject,
  formatBaseline,
  gitStates,
  type GitScope,
} from '../../engine/index.js';
import { withMergedBaseline } from '../baseline/merged.js';
import { updateBaseline } from '../baseline/update.js';
import { guardChanged } from './guard.js';

const CONFIG = TWO_FLOORS[CONFIG_FILE] as object;
const entry = (name: string) => ({ rule: 'layer-imports', file: `low/${name}.ts`, key: 'high/page.ts' });
const offender = (name: string) => `${UPWARD}export const ${name} = 1;\n`;
const baselined = (...names: string[]): Files => ({
  ...Object.fromEntries(names.map((name) => [`low/${name}.ts`, offender(name)])),
  [BASELINE_FILE]: formatBaseline(names.map(entry)),
  '.harness-verify/.gitattributes': 'baseline.json merge=union\n',
});

function found(root: string, scope?: GitScope) {
  const project = scope?.staged ? openStagedProject({ root }) : openProject({ root });
  const states = scope && gitStates(project, scope);
  const { violations } = states ? checkChanged(states) : checkProject(project);
  project.saveCache();
  return [...violations, ...(states ? guardChanged(states) : [])].map(({ rule, file }) => `${rule} ${file}`);
}

function merge(root: string, ours: Files, theirs: Files, ...flags: string[]) {
  git(root, 'switch', '-c', 'topic');
  commit(root, ours);
  git(root, 'switch', 'main');
  commit(root, theirs);
  git(root, 'switch', 'topic');
  git(root, 'merge', 'main', '-m', 'Merge', ...flags);
}

describe('baseline entries follow', () => {
  test('a short file that is moved and not staged, through two commits, and the file that it imports', () => {
    const root = makeRepository({ ...TWO_FLOORS, ...baselined('a') });
    git(root, 'switch', '-c', 'topic');
    writeFiles(root, { 'low/a.ts': null, 'low/deep/b.ts': offender('a').replace('../', '../../') });
    expect([found(root), found(root, {})]).toEqual([[], []]);
    commit(root);
    git(root, 'mv', 'low/deep/b.ts', 'low/deep/c.ts');
    git(root, 'mv', 'high/page.ts', 'high/screen.ts');
    commit(root, { 'low/deep/c.ts': offender('a').replace('../high/page', '../../high/screen') });
    expect(found(root)).toEqual([]);
    const { entries } = updateBaseline(openProject({ root }));
    expect(entries).toMatchObject([{ file: 'low/deep/c.ts', key: 'high/screen.ts' }]);
    writeFiles(root, { [BASELINE_FILE]: formatBaseline(entries) });
    expect(found(root, { ref: 'main' })).toEqual([]);
  });

  test('no copy, and no other file that takes the place of a deleted one', () => {
    const root = makeRepository({ ...TWO_FLOORS, ...baselined('a', 'b') });
    const other = `${UPWARD}export const x = 2;\nexport const y = 3;\n`;
    writeFiles(root, { 'low/copy.ts': offender('a'), 'low/b.ts': null, 'low/other.ts': other });
    expect(found(root)).toEqual(['layer-imports low/copy.ts', 'layer-imports low/other.ts']);
  });
});

describe('a merge', () => {
  test('is blamed for what it adds to both branches, and for nothing else', () => {
    const lines = (first: number, last: number) => `select ${first};\n\n\n\nselect ${last};\n`;
    const root = makeRepository({ ...TWO_FLOORS, 'migrations/0.sql': lines(0, 0), 'low/x.ts': '', 'low/y.ts': '' });
    merge(
      root,
      { 'migrations/0.sql': lines(1, 0), 'low/x.ts': "import './y.js';" },
      {
        'migrations/0.sql': lines(0, 1),
        'migrations/1.sql': '',
        'low/theirs.ts': UPWARD,
        'low/y.ts': "import './x.js';",
      },
      '--no-commit',
    );
    writeFiles(root, { 'migrations/2.sql': '' });
    git(root, 'add', '-A');
    expect(found(root, { staged: true })).toEqual(['no-cycles low/y.ts', 'protected-files migrations/2.sql']);
  });

  test('may bring back entries that both branches dropped, but not their violations', () => {
    const root = makeRepository({ ...TWO_FLOORS, ...baselined('a', 'b', 'c', 'd') });
    merge(root, { ...baselined('a', 'c', 'd'), 'low/b.ts': '' }, { ...baselined('a', 'b', 'd'), 'low/c.ts': '' });
    expect(found(root, { ref: 'main' })).toEqual([]);
    writeFiles(root, { 'low/c.ts': UPWARD });
    expect(found(root, { ref: 'main' })).toEqual([`no-loosening ${BASELINE_FILE}`]);
  });

  test('of a baseline that a formatter has laid out is noticed, and mended from both branches', () => {
    const spread = (...names: string[]) => ({
      ...baselined(...names),
      [BASELINE_FILE]: JSON.parse(formatBaseline(names.map(entry))),
    });
    const root = makeRepository({ ...TWO_FLOORS, ...spread('a', 'z') });
    merge(root, spread('a', 'm', 'z'), spread('a', 'n', 'z'));
    expect(() => found(root)).toThrow('has "file" twice');
    const { entries } = updateBaseline(withMergedBaseline(openProject({ root })));
    expect(entries).toMatchObject(['a', 'm', 'n', 'z'].map(entry));
  });
});

test('code in a layer is checked from when git tracks it, whatever .gitignore says', () => {
  const root = makeRepository({ ...TWO_FLOORS, '.gitignore': 'logs\n*.gen.ts\n' });
  writeFiles(root, { 'low/logs/a.ts': "import '../../high/page.js';", 'low/b.gen.ts': UPWARD, 'low/c.gen.ts': UPWARD });
  expect(found(root)).toEqual([]);
  git(root, 'add', '--force', 'low/logs', 'low/b.gen.ts');
  const both = ['layer-imports low/b.gen.ts', 'layer-imports low/logs/a.ts'];
  expect([found(root), found(root, { staged: true })]).toEqual([both, both]);
});

test.for<[string, Files]>([
  ['../rules.json', { 'rules.json': { ...CONFIG, protected: [] } }],
  ['../.gitignore', { '.gitignore': 'base.ts\n' }],
  ['map.json', { 'app/map.json': { surfaces: { all: { files: ['low'] } } } }],
  ['map.json', { 'app/map.json': { surfaces: { all: { files: ['low', 'high'] } }, invariants: [] } }],
])('the guard follows %s (%#)', ([file, change]) => {
  const top = makeRepository({
    'rules.json': CONFIG,
    ...below('app', { ...TWO_FLOORS, [CONFIG_FILE]: { extends: ['../rules.json'], surfaces: 'map.json' } }),
    'app/map.json': { surfaces: { all: { files: ['low', 'high'] } }, invariants: [{ check: 'true' }] },
  });
  writeFiles(top, change);
  expect(found(`${top}/app`, {})).toContain(`no-loosening ${file}`);
});

test('the command covers nested projects, accepts an approved protected change, and can fail on stale entries', () => {
  const root = makeRepository({ ...TWO_FLOORS, ...baselined('a'), ...below('apps/web', TWO_FLOORS) });
  writeFiles(root, { 'apps/web/low/b.ts': UPWARD, 'migrations/1.sql': '', 'low/a.ts': '' });
  const { status, stdout } = runCli(root, ['--changed', '--allow-protected', '--fail-on-stale', '--json']);
  expect([status, JSON.parse(stdout).findings]).toMatchObject([
    1,
    [
      { rule: 'stale-baseline', severity: 'error' },
      { rule: 'protected-files', severity: 'warning' },
      { rule: 'layer-imports', file: 'apps/web/low/b.ts', target: 'apps/web/high/page.ts' },
    ],
  ]);
});
