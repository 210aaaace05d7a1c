import path from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, readFile } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { groupByRunner, launchersOf } from './launchers.js';
import { readJestReport, readPlaywrightReport } from './reports.js';
import { runCommand } from './run-command.js';
import { scriptCommand } from './scripts.js';

test('a time limit ends a child that ignores the signal, and a grandchild in a group of its own', async () => {
  const stubborn = "process.on('SIGTERM', () => {}); setInterval(() => {}, 1000);";
  const root = makeProject({
    'child.cjs': `const { pid } = require('child_process').spawn(process.execPath, ['-e', ${JSON.stringify(stubborn)}], { detached: true });
      require('fs').writeFileSync('pids', process.pid + ' ' + pid); ${stubborn}`,
  });
  const result = await runCommand('node child.cjs', { cwd: root, timeout: 3 });
  expect(result).toMatchObject({ timedOut: true, failure: 'was ended after its time limit of 3 s' });
  const isRunning = (pid: string) => {
    try {
      // Where nothing collects orphans, an ended process stays listed as a zombie.
      return process.platform === 'linux'
        ? !/\) Z /.test(readFile('/proc', `${pid}/stat`))
        : process.kill(Number(pid), 0);
    } catch {
      return false;
    }
  };
  await expect
    .poll(() => readFile(root, 'pids').split(' ').map(isRunning), { timeout: 20_000 })
    .toEqual([false, false]);
});

test('a command need not read its input, and a missing program is named', async () => {
  const cwd = makeProject();
  expect(await runCommand('exit 0', { cwd, input: 'x'.repeat(2 ** 21) })).toMatchObject({ failure: undefined });
  expect(await runCommand(['no-such-program'], { cwd })).toMatchObject({
    started: false,
    failure: 'could not be started: no-such-program was not found',
  });
});

test("each test goes to its own runner, which starts with its scripts' configs and settings", () => {
  const root = makeProject({
    'package.json': { scripts: { test: 'TZ=UTC jest --watch --config a.json src', 'test:e2e': 'jest -c "b c.json"' } },
    'yarn.lock': '',
    'a.test.js': '',
    'e2e/a.spec.ts': "import './fixtures';",
    'e2e/fixtures.ts': "import '@playwright/test';",
    'web/package.json': { devDependencies: { vitest: '4' } },
    'web/a.test.ts': '',
  });
  const project = openProject({ root, cache: false });
  expect(groupByRunner(project, ['a.test.js', 'e2e/a.spec.ts', 'web/a.test.ts']).map(([runner]) => runner)).toEqual([
    { name: 'jest', folder: '' },
    { name: 'playwright', folder: '' },
    { name: 'vitest', folder: 'web' },
  ]);
  expect(launchersOf(project, 'jest', '')).toEqual([
    { command: ['jest', '--config', 'a.json'], env: { TZ: 'UTC' } },
    { command: ['jest', '-c', 'b c.json'], env: {} },
  ]);
  expect(scriptCommand(project, 'build')).toEqual(['yarn', 'run', 'build']);
});

test("jest's and Playwright's reports tell executed tests from skipped ones, and a file that did not load", () => {
  const jest = readJestReport({
    testResults: [
      { name: '/a', status: 'passed', assertionResults: [{ fullName: 'F1 a', status: 'pending' }] },
      { name: '/b', status: 'failed', message: 'no module', assertionResults: [] },
    ],
  });
  expect([...jest!.values()]).toEqual([
    [{ title: 'F1 a', status: 'skipped' }],
    [{ status: 'failed', message: 'no module' }],
  ]);
  const specs = ['flaky', 'unexpected', 'skipped'].map((status) => ({
    title: status,
    tags: ['F2'],
    tests: [{ status, results: [] }],
  }));
  const suites = [{ title: 'a.ts', file: 'a.ts', specs: [], suites: [{ title: 'F1', file: 'a.ts', specs }] }];
  expect(readPlaywrightReport({ config: { rootDir: '/e2e' }, suites })?.get(path.resolve('/e2e/a.ts'))).toEqual([
    { title: 'F1 flaky @F2', status: 'passed' },
    { title: 'F1 unexpected @F2', status: 'failed' },
    { title: 'F1 skipped @F2', status: 'skipped' },
  ]);
  expect([readJestReport({}), readPlaywrightReport(undefined)]).toEqual([undefined, undefined]);
});
