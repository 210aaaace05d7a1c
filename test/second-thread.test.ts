import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, makeProject, type Files } from './support/project.js';

const SPY = `
const threads = require('node:worker_threads');
threads.Worker = class extends threads.Worker {
  constructor(...args) {
    super(...args);
    require('node:fs').writeSync(2, 'thread');
  }
};`;

function spiedRun(files: Files, args: string[], launcher: string[] = []) {
  const cwd = makeProject({
    'harness-verify.config.json': { extends: ['six-layers', 'golden'] },
    'spy.cjs': SPY,
    ...files,
  });
  const [program, ...rest] = [...launcher, process.execPath, '-r', path.join(cwd, 'spy.cjs'), BIN, ...args];
  return spawnSync(program!, rest, { cwd, input: '{}', encoding: 'utf8' });
}

describe.runIf(os.availableParallelism() > 1)('a large check', () => {
  const files = Object.fromEntries(Array.from({ length: 1500 }, (_, at) => [`src/ui/f${at}.ts`, '']));
  const args = ['--rule', 'no-console', '--no-cache'];

  test('starts a second thread', () => {
    expect(spiedRun(files, args)).toMatchObject({ status: 0, stderr: 'thread' });
  });

  test.runIf(process.platform === 'linux')('starts none under a limit on address space', () => {
    const limited = ['sh', '-c', 'ulimit -v 3000000; exec "$@"', 'sh'];
    expect(spiedRun(files, args, limited)).toMatchObject({ status: 0, stderr: '' });
  });
});
