import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, makeProject, type Files } from './support/project.js';

/**
 * Says for each thread whether V8 took the stored bytecode: without it a start is slow, and nothing else shows that.
 * The main thread is held at its end until a second one, if it started any, has said so too.
 */
const SPY = `
const fs = require('node:fs');
const threads = require('node:worker_threads');
const { prototype } = require('node:vm').Script;
const { runInThisContext } = prototype;
prototype.runInThisContext = function () {
  fs.writeSync(2, 'rejected: ' + this.cachedDataRejected + '\\n');
  if (!threads.isMainThread) fs.writeFileSync('started', '');
  return runInThisContext.call(this);
};
const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
threads.Worker = class extends threads.Worker {
  constructor(...args) {
    super(...args);
    process.on('exit', () => { for (let left = 3000; left > 0 && !fs.existsSync('started'); left--) pause(); });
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

test.for([['check'], ['--action', 'create file src/ui/b.ts'], ['hook']])('%s starts from its bytecode', (args) => {
  expect(spiedRun({ 'src/ui/a.ts': '' }, args).stderr).toContain('rejected: false\n');
});

describe.runIf(os.availableParallelism() > 1)('a large check', () => {
  const files = Object.fromEntries(Array.from({ length: 1500 }, (_, at) => [`src/ui/f${at}.ts`, '']));
  const args = ['--rule', 'no-console', '--no-cache'];

  test('starts a second thread, from its bytecode', () => {
    expect(spiedRun(files, args)).toMatchObject({ status: 0, stderr: 'rejected: false\n'.repeat(2) });
  });

  test.runIf(process.platform === 'linux')('starts none under a limit on address space', () => {
    const limited = ['sh', '-c', 'ulimit -v 3000000; exec "$@"', 'sh'];
    expect(spiedRun(files, args, limited)).toMatchObject({ status: 0, stderr: 'rejected: false\n' });
  });
});
