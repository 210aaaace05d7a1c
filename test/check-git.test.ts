import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import type { Report } from '../packages/engine/index.js';
import { git, makeProject, makeRepository, readFile, runCli, writeFiles, type Files } from './support/project.js';
import { below } from './support/repository.js';

const UPWARD = "import '../high/page.js';\n";
const PROJECT: Files = {
  'harness-verify.config.json': {
    layers: [
      { name: 'low', files: ['src/low'] },
      { name: 'high', files: ['src/high'] },
    ],
  },
  'src/high/page.ts': "import '../low/base.js';\n",
  'src/low/base.ts': 'export const base = 1;\n',
  'src/low/old-fault.ts': UPWARD,
};

function found(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = runCli(cwd, ['check', '--json', ...args]);
  expect(stderr).toBe('');
  const { ok, findings } = JSON.parse(stdout) as Report;
  expect(status).toBe(ok ? 0 : 1);
  return findings.map(({ rule, file }) => `${rule} ${file}`);
}

test('with nothing changed, it passes and says so', () => {
  const root = makeRepository(PROJECT);
  expect(found(root, '--staged')).toEqual([]);
  const { status, stdout } = runCli(root, ['--changed']);
  expect([status, stdout]).toEqual([0, '✓ No errors in 0 files and 0 imports\n']);
});

test('before the first commit, everything is changed and only what was added is staged', () => {
  const root = makeProject({ ...PROJECT, 'src/low/other.ts': UPWARD });
  git(root, 'init');
  git(root, 'add', 'src/high', 'src/low/base.ts', 'src/low/other.ts');
  expect(found(root, '--changed')).toEqual(['layer-imports src/low/old-fault.ts', 'layer-imports src/low/other.ts']);
  expect(found(root, '--staged')).toEqual(['layer-imports src/low/other.ts']);
});

test('--staged judges the index, whatever the working tree holds', () => {
  const root = makeRepository(PROJECT);
  writeFiles(root, { 'src/low/staged.ts': UPWARD, 'src/low/unstaged.ts': '' });
  git(root, 'add', 'src');
  writeFiles(root, { 'src/low/staged.ts': '', 'src/low/unstaged.ts': UPWARD });
  expect(found(root, '--staged')).toEqual(['layer-imports src/low/staged.ts']);
  expect(found(root, '--changed')).toEqual(['layer-imports src/low/unstaged.ts']);
});

test('a rename is judged at its new place, with the imports that it breaks elsewhere', () => {
  const root = makeRepository(PROJECT);
  git(root, 'mv', 'src/low/base.ts', 'src/low/core.ts');
  expect(found(root, '--staged')).toEqual(['no-unresolved src/high/page.ts']);
  expect(found(root, '--changed', 'src/low')).toEqual([]);
});

test('a project below the root of a linked worktree sees its own changes, under odd names', () => {
  const main = makeRepository({ ...below('apps/wéb app', PROJECT), 'other/a.ts': '' });
  const tree = path.join(makeProject(), 'tree');
  git(main, 'worktree', 'add', '-b', 'topic', tree);
  const root = path.join(tree, 'apps/wéb app');
  const names = ['src/low/"a" b.ts', 'src/low/-x*.ts', 'src/low/line\nbreak.ts', 'src/low/日本.ts'];
  writeFiles(root, Object.fromEntries(names.map((name) => [name, UPWARD])));
  writeFiles(tree, { 'other/a.ts': "import './missing.js';" });
  git(tree, 'add', '-A');
  const expected = names.map((name) => `layer-imports ${name}`);
  expect(found(path.join(root, 'src'), '--staged')).toEqual(expected);
  git(tree, 'commit', '-m', 'Change');
  expect(found(root, '--changed=main')).toEqual(expected);
});

test('a shallow clone works from HEAD, and says what it lacks for a ref', () => {
  const origin = makeRepository(PROJECT);
  git(origin, 'commit', '--allow-empty', '-m', 'Second');
  const root = makeProject();
  git(root, 'clone', '--depth=1', pathToFileURL(origin).href, '.');
  writeFiles(root, { 'src/low/new.ts': UPWARD });
  expect(found(root, '--changed')).toEqual(['layer-imports src/low/new.ts']);
  const { status, stderr } = runCli(root, ['--changed=HEAD~1']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('This clone is shallow')]);
});

test('without a repository or without git, it says so and does not pass', () => {
  const root = makeProject(PROJECT);
  expect(runCli(root, ['--changed'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no git repository'),
  });
  expect(runCli(root, ['--staged'], { env: { PATH: '' } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not installed'),
  });
});

test('a ref written after a space is not mistaken for a missing path', () => {
  const { status, stderr } = runCli(makeRepository(PROJECT), ['--changed', 'main']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--changed=main')]);
});

test('a loosened config fails --changed, and is a warning when staged or approved', () => {
  const root = makeRepository(PROJECT);
  const config = PROJECT['harness-verify.config.json'] as object;
  writeFiles(root, { 'harness-verify.config.json': { ...config, rules: { 'layer-imports': 'off' } } });
  git(root, 'add', 'harness-verify.config.json');
  const outcome = (...args: string[]) => {
    const { status, stdout } = runCli(root, args);
    return [status, /(\w+) {2}no-loosening/.exec(stdout)?.[1]];
  };
  expect(outcome('--changed', '--rule=no-loosening')).toEqual([1, 'error']);
  expect(outcome('--changed', '--allow-loosening')).toEqual([0, 'warning']);
  expect(outcome('--staged')).toEqual([0, 'warning']);
  expect(outcome('--changed', '--rule=no-cycles')).toEqual([0, undefined]);
});

test('a changed config is applied to the files that did not change', () => {
  const root = makeRepository(PROJECT);
  writeFiles(root, { 'harness-verify.config.json': `${readFile(root, 'harness-verify.config.json')}\n` });
  expect(found(root, '--changed')).toEqual(['layer-imports src/low/old-fault.ts']);
});
