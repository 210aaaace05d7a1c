import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  git,
  makeProject,
  makeRepository,
  readFile,
  REPOSITORY,
  writeFiles,
  type Files,
} from '../../../test/support/project.js';
import { below, commit, TWO_FLOORS, UPWARD } from '../../../test/support/repository.js';
import { openProject } from '../../catalog/index.js';
import { diagnoseAgentHooks } from '../doctor/hooks.js';
import { applyInstallation, planInstallation } from './installation.js';

const PROJECT: Files = {
  ...TWO_FLOORS,
  '.gitignore': 'node_modules\n',
  'node_modules/harness-verify': { link: REPOSITORY },
};

function install(root: string, ...agents: string[]) {
  const installation = planInstallation(root, { agents, preCommit: true, mcp: true, uninstall: false });
  applyInstallation(installation);
  return installation;
}

function askHook(root: string, cwd: string) {
  const { command } = JSON.parse(readFile(root, '.codex/hooks.json')).hooks.PreToolUse[0].hooks[0];
  const tool_input = { file_path: `${root}/low/a.ts`, content: UPWARD };
  const input = JSON.stringify({ hook_event_name: 'PreToolUse', cwd, tool_name: 'Write', tool_input });
  const env = { PATH: '/usr/bin:/bin' };
  return spawnSync('sh', ['-c', command.replace('node', `"${process.execPath}"`)], {
    cwd,
    input,
    env,
    encoding: 'utf8',
  });
}

test('in a fresh worktree elsewhere, the hook and the commit check find the tool; where it is gone, they block nothing', () => {
  const main = makeRepository(below("team's app", PROJECT));
  install(`${main}/team's app`, 'codex');
  git(main, 'add', '-A');
  git(main, 'commit', '--no-verify', '-m', 'Hooks');
  const tree = path.join(makeProject(), 'tree');
  git(main, 'worktree', 'add', tree);
  const root = `${tree}/team's app`;
  expect(askHook(root, `${root}/high`).stdout).toContain('"deny"');
  expect(() => commit(root, { 'low/a.ts': UPWARD })).toThrow('low may not import high');
  writeFiles(main, { "team's app/node_modules": null });
  const { status, stdout } = askHook(root, root);
  expect([status, JSON.parse(stdout)]).toEqual([0, { systemMessage: expect.stringContaining('is not installed') }]);
  expect(commit(root)).toContain('1 file changed');
});

test("the first release's commands work until install upgrades them, and doctor tells both from one that does not run", () => {
  const script = 'node_modules/harness-verify/dist/cli.cjs';
  const hook = {
    matcher: 'Write',
    hooks: [{ type: 'command', command: `node "\${CLAUDE_PROJECT_DIR}/${script}" hook` }],
  };
  const root = makeRepository({
    ...PROJECT,
    '.claude/settings.json': { hooks: { PreToolUse: [hook] } },
    '.mcp.json': { mcpServers: { 'harness-verify': { command: 'node', args: [script, 'mcp'], env: { A: '1' } } } },
    '.git/hooks/pre-commit': `#!/bin/sh\n# >>> harness-verify\nnode "${script}" check --staged || exit $?\n# <<< harness-verify\n`,
  });
  const diagnosis = () => diagnoseAgentHooks(openProject({ root }));
  expect(diagnosis()).toMatchObject({ status: 'missing', detail: expect.stringContaining('works here') });
  install(root, 'claude', 'opencode');
  for (const file of ['.claude/settings.json', '.mcp.json', '.git/hooks/pre-commit'])
    expect(readFile(root, file)).not.toContain(script);
  expect(JSON.parse(readFile(root, '.mcp.json')).mcpServers['harness-verify'].env).toEqual({ A: '1' });
  expect(diagnosis().detail).toBe('a trial write was refused by the hook of claude, opencode');
  writeFiles(root, { '.harness-verify/launcher': '' });
  expect(diagnosis()).toMatchObject({ status: 'broken', detail: expect.stringContaining('let a bad write through') });
});

const manifest = (prepare: string, more = {}) => ({ 'package.json': { scripts: { prepare }, ...more } });

test.for<[string, Files]>([
  ['.config/husky/pre-commit', manifest('husky .config/husky')],
  ['.githooks/pre-commit', manifest('git config core.hooksPath .githooks')],
  ['lefthook.yml', { ...manifest('lefthook install'), 'lefthook.yml': '', '.husky/pre-push': '' }],
  [
    'package.json',
    manifest('', { husky: { hooks: { 'pre-commit': 'lint-staged' } }, devDependencies: { husky: '^4' } }),
  ],
  ['simple-git-hooks.mjs', { ...manifest('simple-git-hooks'), 'simple-git-hooks.mjs': 'export default {\n};\n' }],
])('the commit check goes to %s before the manager has run', ([file, files]) => {
  const { changes, notes } = install(makeRepository({ ...PROJECT, ...files }), 'none');
  expect([changes[0]?.file, notes]).toEqual([file, [expect.stringContaining('does not run the check in this clone')]]);
});

// They are no dev dependencies, because their install scripts would set up hooks in this repository.
describe('the real hook manager stops a bad commit and passes a good one', () => {
  const tools = path.join(os.tmpdir(), `harness-verify-managers-${process.pid}`);
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: process.env.CERTIFICATES_FOR_NPM };
  beforeAll(() => {
    const packages = ['husky@9.1.7', 'lefthook@2.2.4', 'simple-git-hooks@2.14.0'];
    writeFiles(tools, { 'package.json': {} });
    execFileSync(
      'npm',
      ['install', '--prefix', tools, '--ignore-scripts', '--prefer-offline', '--no-audit', ...packages],
      { env, stdio: 'pipe' },
    );
  });
  afterAll(() => fs.rmSync(tools, { recursive: true, force: true }));

  test.for<[string, Files]>([
    ['husky', {}],
    ['lefthook install', { 'lefthook.yml': 'pre-commit:\n  jobs:\n    - run: "true"\n' }],
    ['simple-git-hooks', { '.simple-git-hooks.cjs': "module.exports = { 'pre-commit': 'true' };\n" }],
  ])('%s', ([prepare, files]) => {
    const root = makeRepository({ ...PROJECT, ...manifest(prepare), ...files });
    install(root, 'none');
    execFileSync('sh', ['-c', `${tools}/node_modules/.bin/${prepare}`], { cwd: root, stdio: 'pipe' });
    expect(() => commit(root, { 'low/a.ts': UPWARD })).toThrow('low may not import high');
    expect(commit(root, { 'low/a.ts': '' })).toContain('files changed');
  });
});
