import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { git, makeProject, REPOSITORY, writeFiles } from './support/project.js';
import { TWO_LAYERS } from './support/rule-test.js';

const QUIET = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];

// Settings that npm hands to its scripts would steer the npm that runs here back to this checkout.
const env = Object.fromEntries(
  Object.entries({ ...process.env, NODE_EXTRA_CA_CERTS: process.env.CERTIFICATES_FOR_NPM }).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_local_prefix)|^INIT_CWD$/i.test(name),
  ),
);
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const tool = (name: string) => path.join(REPOSITORY, 'node_modules/.bin', name);

/**
 * Does what npm does with a git URL: it takes the files that git has, runs `prepare` and no other script, and packs.
 * The development dependencies are this checkout's. The copy keeps the build from rewriting dist/ under other tests.
 */
function packFromGit() {
  const sources = makeProject({ node_modules: { link: path.join(REPOSITORY, 'node_modules') } });
  const isSource = (file: string) => !/^(?:\.git|dist)$|node_modules/.test(path.relative(REPOSITORY, file));
  fs.cpSync(REPOSITORY, sources, { recursive: true, filter: isSource });
  git(sources, 'init');
  git(sources, 'clean', '-fdX', '--exclude=!/node_modules');
  run(sources, 'npm', 'run', 'prepare');
  return path.join(sources, run(sources, 'npm', 'pack', '--ignore-scripts', '--silent').trim().split('\n').at(-1)!);
}

test('the package builds from its git files, installs, and has working entries and types', { timeout: 240_000 }, () => {
  const tarball = packFromGit();
  run(REPOSITORY, tool('publint'), 'run', '--strict', tarball);
  run(REPOSITORY, tool('attw'), tarball, '--profile', 'esm-only');

  const root = makeProject({
    'package.json': { name: 'newcomer', type: 'module' },
    'harness-verify.config.ts': `import { defineConfig } from 'harness-verify';\nexport default defineConfig({ layers: ${JSON.stringify(TWO_LAYERS)} });`,
    'src/ui/page.ts': 'export const page = 1;\n',
    'src/repo/user.ts': "export const load = () => import('../ui/page.js');\n",
  });
  run(root, 'npm', 'install', '--save-dev', tarball, ...QUIET);
  const bin = path.join(root, 'node_modules/.bin/harness-verify');
  const command = (...args: string[]) => spawnSync(bin, args, { cwd: root, env, encoding: 'utf8' });
  expect(command()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('repo may not import ui: src/ui/page.ts'),
  });
  run(
    root,
    tool('tsc'),
    '--noEmit',
    '--strict',
    '--skipDefaultLibCheck',
    '--module',
    'nodenext',
    'harness-verify.config.ts',
  );

  writeFiles(root, {
    'harness-verify.config.ts': null,
    'harness-verify.config.yaml': `layers: ${JSON.stringify(TWO_LAYERS)}`,
    'use.js':
      "import { check } from 'harness-verify';\nimport plugin from 'harness-verify/eslint';\nconsole.log(`${check().summary.errors} ${plugin.meta.namespace}`);",
  });
  expect(run(root, process.execPath, 'use.js')).toBe('1 harness\n');
  expect(command('--action', 'create file src/ui/menu.ts')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('✓ VALID'),
  });
  expect(command('explain', 'no-cycles').stdout).toContain('## Why');
  // The overview loads every command, and so every library that one of them imports, installed or bundled.
  expect(command('--help')).toMatchObject({ status: 0, stderr: '' });
  expect(fs.existsSync(path.join(root, 'node_modules/zod'))).toBe(false);
});
