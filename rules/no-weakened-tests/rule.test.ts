import { expect, test } from 'vitest';
import { fixed, flagged, goldenFindings } from '../../test/support/golden.js';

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
