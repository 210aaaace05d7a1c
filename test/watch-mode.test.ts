import { spawn } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { installed, toolEnvironment, toolPath } from './support/consumer.js';
import { makeProject, writeFiles, type Files } from './support/project.js';

const VITEST_CONFIG = `
import { watchArchitecture } from 'harness-verify';

const onTestRunEnd = (modules) => {
  const results = modules.map((each) => each.moduleId.split('/').at(-1) + ' ' + each.state());
  console.log('RAN ' + results.sort().join(', '));
};
export default { cacheDir: 'node_modules/.vite', plugins: [watchArchitecture()], test: { reporters: [{ onTestRunEnd }] } };`;

test('watch mode reruns the structural tests, beside the related ones, when a file is added, deleted or changed', async () => {
  const root = makeProject({
    ...installed('vitest'),
    'vitest.config.mjs': VITEST_CONFIG,
    'harness-verify.config.json': { extends: ['six-layers'] },
    'architecture.test.mjs': 'import { describeArchitecture } from "harness-verify/vitest"; describeArchitecture();',
    'users.test.mjs': 'import { test } from "vitest"; import "./src/repo/users.mjs"; test("loads", () => {});',
    'src/repo/users.mjs': '',
    'src/ui/page.mjs': '',
  });
  const vitest = spawn(process.execPath, [toolPath('vitest/vitest.mjs'), '--watch'], {
    cwd: root,
    env: toolEnvironment(),
  });
  const exited = new Promise((resolve) => vitest.once('exit', resolve));
  onTestFinished(async () => {
    vitest.kill();
    await exited;
  });
  let output = '';
  for (const stream of [vitest.stdout, vitest.stderr]) stream.on('data', (chunk) => (output += chunk));
  const expectRun = async (change: Files, results: string) => {
    output = '';
    writeFiles(root, change);
    await vi.waitFor(() => expect(output).toContain(`RAN ${results}\n`), { timeout: 60_000 });
  };

  await expectRun({}, 'architecture.test.mjs passed, users.test.mjs passed');
  await expectRun({ 'src/ui/new.mjs': 'import "../repo/users.mjs";' }, 'architecture.test.mjs failed');
  await expectRun({ 'src/ui/new.mjs': null }, 'architecture.test.mjs passed');
  await expectRun(
    { 'src/repo/users.mjs': 'import "../ui/page.mjs";' },
    'architecture.test.mjs failed, users.test.mjs passed',
  );
});
