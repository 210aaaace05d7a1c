import { expect, test } from 'vitest';
import { makeProject, makeRepository, runCli, writeFiles, type Files } from '../../../test/support/project.js';
import { LAYERED, LAYERS } from '../../../test/support/refusals.js';
import { openProject } from '../../catalog/index.js';
import { diagnoseCi } from './ci.js';
import { diagnoseEslint } from './eslint.js';
import { examine } from './examine.js';

const CONFIG = 'harness-verify.config.json';
const DEPENDS = { 'package.json': { devDependencies: { 'harness-verify': '1' } } };

const open = (root: string) => openProject({ root, cache: false });
const doctor = (root: string) => examine(root, () => open(root));
const statuses = (root: string) => Object.fromEntries(doctor(root).checks.map(({ name, status }) => [name, status]));

test('each command that it names mends its check', () => {
  const root = makeRepository({ ...LAYERED, ...DEPENDS, 'CLAUDE.md': '', 'src/ui/bad.ts': "import '../repo/users';" });
  const mendable = ['hooks', 'pre-commit', 'docs', 'baseline'];
  const { ok, checks } = doctor(root);
  const found = checks.filter(({ name }) => mendable.includes(name));
  expect([ok, ...found.map(({ status }) => status)]).toEqual([true, 'missing', 'missing', 'missing', 'missing']);
  for (const { fix } of found) expect(runCli(root, fix!.command.split(' ').slice(2)).status).toBe(0);
  expect(statuses(root)).toMatchObject(
    Object.fromEntries(['git', 'config', 'trace', ...mendable].map((name) => [name, 'ok'])),
  );

  writeFiles(root, { 'src/ui/bad.ts': null, [CONFIG]: { layers: LAYERS.slice(0, 3) }, '.claude/settings.json': '{' });
  const { status, stdout } = runCli(root, ['doctor']);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /✗ hooks[^]*✗ docs +out of step.*\n +Fix: `npx harness-verify sync`\n✗ baseline +1 of 1 entry stale/,
  );
});

test('reports a broken config once, and a missing one with what is assumed', () => {
  const root = makeProject({ ...LAYERED, [CONFIG]: { layrs: [] } });
  expect(doctor(root).checks.filter(({ fix }) => fix)).toMatchObject([
    { name: 'git', fix: { command: 'git init' } },
    { name: 'config', status: 'broken', detail: expect.stringContaining('Did you mean "layers"') },
  ]);
  writeFiles(root, { [CONFIG]: null });
  expect(doctor(root).checks[1]).toMatchObject({ status: 'missing', fix: { command: 'npx harness-verify init' } });
});

test('reports a baseline with conflict markers and a trace that cannot be written', () => {
  const root = makeProject({
    ...LAYERED,
    '.harness-verify/baseline.json': '<<<<<<< HEAD\n',
    '.harness-verify/trace': '',
  });
  expect(statuses(root)).toMatchObject({ config: 'ok', baseline: 'broken', trace: 'broken' });
});

test.each<[string, Files, string]>([
  ['run: npx harness-verify', {}, 'ok'],
  ['run: pnpm exec harness-verify check --changed=origin/main\r\n', {}, 'ok'],
  [
    'run: npm run verify',
    { 'package.json': { scripts: { verify: 'tsc && yarn arch', arch: 'harness-verify gate' } } },
    'ok',
  ],
  ['run: bash scripts/ci.sh', { 'scripts/ci.sh': './node_modules/.bin/harness-verify --format github' }, 'ok'],
  ['# run: npx harness-verify', {}, 'missing'],
  ['name: harness-verify\nrun: npm i -D harness-verify', {}, 'missing'],
  ['run: npx harness-verify sync --check && cat harness-verify.config.json', {}, 'missing'],
  ['run: jq -r .version ./package.json', { 'package.json': { devDependencies: { 'harness-verify': '1' } } }, 'missing'],
  ['run: cat ./scripts/ci.sh', { 'scripts/ci.sh': 'npx harness-verify' }, 'missing'],
  ['run: echo "now run npx harness-verify check"', {}, 'missing'],
  ['run: npm test', { 'package.json': { scripts: { test: 'npm test', arch: 'harness-verify' } } }, 'missing'],
])('reads the CI step %j', (step, files, status) => {
  const root = makeProject({ ...LAYERED, ...files, '.github/workflows/ci.yml': step });
  expect(diagnoseCi(open(root)).status).toBe(status);
});

test('finds the CI of the repository around the project', () => {
  const root = makeRepository({
    '.gitlab-ci.yml': 'script: npx harness-verify --root app --changed=main',
    [`app/${CONFIG}`]: {},
  });
  expect(diagnoseCi(open(`${root}/app`)).detail).toBe('../.gitlab-ci.yml runs the check and the guard');
});

test.each<[Files, string, string?]>([
  [{}, 'skipped'],
  [
    { 'eslint.config.js': "// import h from 'harness-verify/eslint';", 'pnpm-lock.yaml': '' },
    'missing',
    'pnpm add -D PATH/TO/harness-verify-0.0.0.tgz',
  ],
  [
    { 'eslint.config.js': "import h from 'harness-verify/eslint';" },
    'broken',
    'npm install -D PATH/TO/harness-verify-0.0.0.tgz',
  ],
  [{ ...DEPENDS, 'eslint.config.js': "import './lint.js';", 'lint.js': "import 'harness-verify/eslint';" }, 'ok'],
  [{ '.eslintrc.json': '{}' }, 'missing', 'npx @eslint/migrate-config .eslintrc.json'],
])('reads the ESLint set-up %j', (files, status, command) => {
  const found = diagnoseEslint(open(makeProject({ ...LAYERED, ...files })));
  expect([found.status, found.fix?.command]).toEqual([status, command]);
});
