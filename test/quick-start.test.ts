import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BIN, makeProject } from './support/project.js';

/** Reports for each thread whether V8 took the stored bytecode. Without it a start is slow, and nothing else shows that. */
const SPY = `
const vm = require('node:vm');
const { runInThisContext } = vm.Script.prototype;
vm.Script.prototype.runInThisContext = function () {
  require('node:fs').writeSync(2, 'rejected: ' + this.cachedDataRejected + '\\n');
  return runInThisContext.call(this);
};`;

const run = (files: object, args: string[]) => {
  const cwd = makeProject({
    'harness-verify.config.json': { extends: ['six-layers', 'golden'] },
    'spy.cjs': SPY,
    ...files,
  });
  return spawnSync(process.execPath, ['-r', path.join(cwd, 'spy.cjs'), BIN, ...args], {
    cwd,
    input: '{}',
    encoding: 'utf8',
  });
};

/** Holds the main thread at its end until a second one has loaded the bundle. */
const AWAIT_SECOND_THREAD = `
const fs = require('node:fs');
const spied = vm.Script.prototype.runInThisContext;
const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => { for (let left = 3000; left > 0 && !fs.existsSync('started'); left--) pause(); });
} else {
  vm.Script.prototype.runInThisContext = function () {
    const result = spied.call(this);
    fs.writeFileSync('started', '');
    return result;
  };
}`;

test.runIf(os.availableParallelism() > 1)('a large check starts a second thread, from its bytecode', () => {
  const files = Object.fromEntries(Array.from({ length: 1500 }, (_, at) => [`src/ui/f${at}.ts`, '']));
  const { stderr } = run({ ...files, 'spy.cjs': SPY + AWAIT_SECOND_THREAD }, ['--rule', 'no-console', '--no-cache']);
  expect(stderr).toBe('rejected: false\n'.repeat(2));
});

test.for([['check'], ['--action', 'create file src/ui/b.ts'], ['hook']])('%s starts from its bytecode', (args) => {
  expect(run({ 'src/ui/a.ts': '' }, args).stderr).toContain('rejected: false\n');
});
