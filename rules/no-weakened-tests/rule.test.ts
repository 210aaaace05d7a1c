import { expect, test } from 'vitest';
import { addedBy, fixed, flagged, goldenFindings } from '../../test/support/golden.js';

const RULE = 'no-weakened-tests';
const path = 'src/case#.test.ts';
const body = '() => {\n  expect(run()).toBe(1);\n}';

test('finds focus, bare skips and tests that cannot fail', () => {
  const bad = [
    ...[
      'it.only',
      'describe.only',
      'test.concurrent.only',
      'test.describe.only',
      'it["only"]',
      'it.only.each([1])',
      'fit',
      'fdescribe',
      'it.skip',
      'describe.skip',
      'xit',
      'xdescribe',
    ].map((head) => `${head}('adds', ${body});`),
    `import { it as check } from 'vitest';\ncheck.only('adds', ${body});`,
    `test('adds', { skip: true }, ${body});`,
    `test('adds', { only: true }, ${body});`,
    `// eslint-disable-next-line\nit.skip('adds', ${body});`,
    `// TODO\nit.skip('adds', ${body});`,
    `// Far above.\n\nit.skip('adds', ${body});`,
    "it('adds', function () {\n  this.skip();\n  expect(1).toBe(1);\n});",
    "it('adds', () => {});",
    "it('adds', () => {\n  run();\n  // expect(run()).toBe(1);\n});",
    "it('adds', () => {\n  /*\n  expect(run()).toBe(1);\n  */\n});",
    "it('adds', () => {\n  expect(run());\n});",
    "it('adds', () => {\n  expect(run()).not.toBeNull;\n});",
    "it.each([1])('adds', (n) => {\n  run(n);\n});",
    `it('runs', () => {\n  run();\n});\nafterEach(${body});`,
    "function prepare() { run() }\nit('adds', () => prepare());",
  ];
  expect(flagged(RULE, bad, { path })).toEqual(bad);
});

test('accepts reasons, conditions and every style of assertion', () => {
  const assertions = [
    'assert.equal(a, b)',
    'assert(a)',
    'a.should.equal(b)',
    'expect(a).to.be.true',
    'await expect(a).rejects.toThrow()',
    'expectTypeOf(a).toBeString()',
    'expect.assertions(1)',
    't.deepEqual(a, b)',
    'await request(app).get("/").expect(200)',
    'screen.getByText("a")',
    'cy.contains("a")',
    'if (a) throw new Error()',
    'items.forEach((item) => expect(item).toBe(1))',
    'roundTrips(a)',
    'await app.createUser()',
    'same(a, b)',
  ];
  const header =
    "import { strictEqual as same } from 'node:assert';\nimport { app } from '../test/app';\nconst roundTrips = (a) => compare(a);\nfunction compare(a) { expect(a).toBe(a) }\n";
  const good = [
    ...assertions.map((code) => `${header}test('adds', async (t) => { ${code} });`),
    `// The sandbox is down until March.\nit.skip('adds', ${body});`,
    "it.skip('adds', () => { // needs a GPU\n});",
    `it.skip('adds (see #123)', ${body});`,
    `test('adds', { skip: 'needs a GPU' }, ${body});`,
    `it.skipIf(isWindows)('adds', ${body});`,
    "test('adds', () => { test.skip(isMobile, 'no hover'); expect(a).toBe(1) });",
    "it.todo('adds');",
    "it('does not throw on an empty list', () => { run([]) });",
    "describe.skip('combat', () => { it('disabled until dice exist', () => {}) });",
    "query.skip(10); const it = { only() {} }; it.only('a', () => {});",
    "test.beforeEach(() => {}); test.step('a', () => {}); // it.only('a')",
  ];
  const files = { 'test/app.ts': 'export const app = { createUser: () => post("/users").expect(201) };' };
  expect(flagged(RULE, good, { path, files })).toEqual([]);
});

test('takes further assertions from its options', () => {
  const snippets = ["it('adds', () => { mustard.matchesGolden(a) });"];
  expect(flagged(RULE, snippets, { path })).toEqual(snippets);
  expect(flagged(RULE, snippets, { path, options: { assertions: 'matches*' } })).toEqual([]);
  expect(flagged(RULE, snippets, { path, options: { requireAssertions: false } })).toEqual([]);
});

test('removes a focus, also where the config makes tests ordinary files', () => {
  const files = { 'a.test.ts': `it.only.each([1])('adds', ${body});` };
  const findings = goldenFindings(RULE, files, { config: { tests: [] } });
  expect(findings).toMatchObject([{ message: 'the test "adds" is focused, so the other tests do not run' }]);
  expect(fixed(findings[0]!, files)).toEqual({ 'a.test.ts': `it.each([1])('adds', ${body});` });
});

const inTest = (code: string) => `it('adds', async (task) => {\n  ${code.replaceAll('; ', ';\n  ')}\n});`;

test('finds assertions that cannot fail, or need not run', () => {
  const check = 'expect(run()).toBe(1)';
  const bad = [
    'run(); expect(true).toBe(true)',
    'run(); expect(1).not.toBe(2)',
    'run(); assert.ok(true)',
    'const ok = true; run(); expect(ok).toBeTruthy()',
    `const sum = run(); ${check}; expect(sum).toEqual(sum)`,
    'assert.deepEqual(user.roles, user.roles)',
    'expect(run().length).toBeGreaterThanOrEqual(0)',
    `return; ${check}`,
    `if (true) return; ${check}`,
    `if (false) { ${check} }`,
    `if (!ready) return; ${check}`,
    `if (ready) {; ${check}; }`,
    `try {; ${check}; } catch {}`,
    `try {; ${check}; } catch (error) { console.warn(error) }`,
    `await load().then(() => ${check}).catch(() => {})`,
    `try { run() } catch (error) {; ${check}; }`,
    `task.skip(); ${check}`,
    'expect(gross(10)).toBe(gross(10))',
    'const sum = run(); const wanted = sum; expect(sum).toEqual(wanted)',
    'expect(run() || true).toBe(true)',
    'expect(load()).rejects.toThrow()',
    'expect.assertions(0); run()',
  ].map(inTest);
  const heads = ['it.skipIf(true)', 'it.runIf(false)', 'it.todo'].map((head) => `${head}('adds', ${body});`);
  const good = [
    `try { run(); expect(true).toBe(false) } catch (error) { ${check} }`,
    `try {; ${check}; } catch (error) { throw error }`,
    `try {; ${check}; } finally { close() }`,
    `try { close() } catch {}; ${check}`,
    `${check}; if (!ready) return; ${check}`,
    `if (process.platform === 'win32') return; ${check}`,
    `if (!ready) task.skip(); ${check}`,
    `items.forEach((item) => { if (!item) return }); ${check}`,
    'let called = false; run(() => (called = true)); expect(called).toBe(true)',
    'expect(cached()).toBe(cached())',
    'expect(1).toBe(run())',
    'expect(idOf(a)).toBe(idOf(a)); expect(idOf(a)).not.toBe(idOf(b))',
    'try { run() } catch (error) {; expect(error).toBeUndefined(); }',
    'let value = run(); const first = value; value = run(); expect(value).toBe(first)',
    'await expect(load()).rejects.toThrow()',
    'type Same = Expect<Equal<A, B>>',
  ].map(inTest);
  expect(flagged(RULE, [...bad, ...heads, ...good], { path })).toEqual([...bad, ...heads]);
});

const suite = (...tests: string[]) => `import { gross } from './prices';\n${tests.join('\n')}`;
const adds = "it('adds', () => { expect(gross(10)).toBe(12); expect(gross(0)).toBe(0) });";
const rounds = "it('rounds', () => { expect(gross(0.1)).toBe(0.12) });";
const prices = { 'prices.ts': 'export const gross = (net) => net;', 'a.test.ts': suite(adds, rounds) };

test.each([
  ['loses the assertion `expect(gross(0)).toBe(0)`', suite(adds.replace('; expect(gross(0)).toBe(0)', ''), rounds)],
  ['is loosened from `expect(gross(10)).toBe(12)`', suite(adds.replace('toBe(12)', 'toBeGreaterThan(0)'), rounds)],
  ['is now set aside', suite(adds, '// Flaky on CI.', rounds.replace('it', 'it.skip'))],
  ['loses 1 test of code that stays: "rounds"', suite(adds)],
  ['"rounds" is commented out', suite(adds, `// ${rounds}`)],
  ['loses 2 tests', null],
])('a change is warned when a test %s', (message, text) => {
  expect(addedBy(RULE, prices, { 'a.test.ts': text })).toEqual([expect.stringContaining(message)]);
});

test.each([
  { 'a.test.ts': suite(adds.replace('12', '13'), rounds.replace('rounds', 'keeps cents')) },
  { 'a.test.ts': suite(adds), 'b.test.ts': suite(rounds) },
  { 'a.test.ts': suite(adds.replace('; expect(gross(0))', "}); it('zero', () => { expect(gross(0))"), rounds) },
  { 'a.test.ts': null, 'prices.ts': null },
  { 'a.test.ts': '', 'prices.ts': 'export const net = 1;' },
  { 'a.test.ts': suite(adds, 'it(') },
])('tests may be updated, renamed, moved, split, or go with their subject: %#', (change) => {
  expect(addedBy(RULE, prices, change as Record<string, string | null>)).toEqual([]);
});
