import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { git, makeProject, REPOSITORY, writeFiles } from './support/project.js';
import { TWO_LAYERS } from './support/rule-test.js';

const TIMEOUT = 240_000;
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

function expectMainJobToRun(source: string) {
  const root = makeProject({
    'package.json': { name: 'newcomer', type: 'module' },
    'harness-verify.config.ts': `import { defineConfig } from 'harness-verify';\nexport default defineConfig({ layers: ${JSON.stringify(TWO_LAYERS)} });`,
    'src/ui/page.ts': 'export const page = 1;\n',
    'src/repo/user.ts': "export const load = () => import('../ui/page.js');\n",
  });
  run(root, 'npm', 'install', '--save-dev', source, ...QUIET);
  const command = (...args: string[]) =>
    spawnSync('npx', ['--no-install', 'harness-verify', ...args], { cwd: root, env, encoding: 'utf8' });
  expect(command()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('repo may not import ui: src/ui/page.ts'),
  });
  expect(command('--action', 'create file src/ui/menu.ts')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('✓ VALID'),
  });
  return { root, command };
}

// The build runs on a copy of the sources, so that it does not rewrite dist/ under the other tests.
describe('the package', () => {
  let home: string;
  let sources: string;
  beforeAll(() => {
    home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'harness-verify-pack-')));
    sources = path.join(home, 'sources');
    const isSource = (file: string) =>
      !/^(?:\.git|dist)$|node_modules|\.generated\.ts$/.test(path.relative(REPOSITORY, file));
    fs.cpSync(REPOSITORY, sources, { recursive: true, filter: isSource });
    git(sources, 'init');
    git(sources, 'add', '-A');
    git(sources, 'commit', '-m', 'Sources');
  });
  afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

  test('installs from its tarball, with working entries and types', { timeout: TIMEOUT }, () => {
    fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(sources, 'node_modules'));
    const tarball = path.join(
      home,
      run(sources, 'npm', 'pack', '--pack-destination', home, '--silent').trim().split('\n').at(-1)!,
    );
    run(sources, tool('publint'), 'run', '--strict', tarball);
    run(sources, tool('attw'), tarball, '--profile', 'esm-only');

    const { root, command } = expectMainJobToRun(tarball);
    // The overview loads every command, and so every library that one of them imports.
    expect(command('--help')).toMatchObject({ status: 0, stderr: '' });
    expect(command('explain', 'no-cycles').stdout).toContain('## Why');
    run(root, tool('tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'harness-verify.config.ts');
    writeFiles(root, {
      'harness-verify.config.ts': null,
      'harness-verify.config.yaml': `layers: ${JSON.stringify(TWO_LAYERS)}`,
      'use.js':
        "import { check } from 'harness-verify';\nimport plugin from 'harness-verify/eslint';\nconsole.log(check().summary.errors, plugin.meta.namespace);",
    });
    expect(run(root, process.execPath, 'use.js').replace(/\p{Cc}\[\d+m/gu, '')).toBe('1 harness\n');
  });

  test('installs from a git URL', { timeout: TIMEOUT }, () => {
    expectMainJobToRun(`git+${pathToFileURL(sources).href}`);
  });
});
