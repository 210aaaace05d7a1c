import { expect, test } from 'vitest';
import { goldenFindings } from '../../test/support/golden.js';

test.each([
  ['a wrapper of test', "function inPromise(run) { test('runs', () => new Promise((done) => run(done))) }", 0],
  ['a call of its own parameter', "test('runs', (done) => { start(); done() })", 1],
  ['an assertion by another name', "test('is quiet', () => { app.notExpectLog(/error/) })", 0],
  ['a reason in another script', "// 有任务积压\ntest.skip('syncs', () => { expect(sync()).toBe(1) })", 0],
])('%s', (_, text, count) => {
  expect(goldenFindings('no-weakened-tests', { 'a.test.ts': text })).toHaveLength(count);
});
