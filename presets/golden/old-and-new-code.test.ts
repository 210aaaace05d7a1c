import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { check } from '../../packages/api/check.js';
import { openProject } from '../../packages/catalog/index.js';
import { checkChanged, gitStates, judgeChange } from '../../packages/engine/index.js';
import { formatSummary } from '../../packages/report/index.js';
import { addedBy, flagged, goldenFindings, large } from '../../test/support/golden.js';
import { makeProject, writeFiles } from '../../test/support/project.js';

const lenient = { options: { strict: false } };
const config = { 'harness-verify.config.json': { rules: { 'no-console': ['error', lenient.options] } } };
const printing = "console.log('sent');\n";

test('a whole check says what it left out, and how to see it', () => {
  const habit = Object.fromEntries(['a', 'b', 'c'].map((name) => [`web/${name}.ts`, printing]));
  const report = check({ root: makeProject({ ...config, 'web/package.json': {}, ...habit }), cache: false });
  expect(report).toMatchObject({ findings: [], leftOut: [{ rule: 'no-console', package: 'web', count: 3 }] });
  expect(formatSummary(report)).toMatch(/no-console \(3 in web\).*"strict": true/);
});

test('uncommitted work makes no habit', () => {
  const root = makeProject({ ...config, 'a.ts': printing });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const command of ['init -q', 'add -A', 'commit -qm start'])
    execFileSync('git', [...identity, ...command.split(' ')], { cwd: root });
  writeFiles(root, { 'a.ts': `${printing}work();\n`, 'b.ts': 'console.log(2);', 'c.ts': 'console.log(3);' });
  const project = openProject({ root, cache: false });
  const { violations } = checkChanged(gitStates(project, {}));
  expect(violations.map(({ file, severity }) => `${file} ${severity}`)).toEqual([
    'a.ts error',
    'b.ts error',
    'c.ts error',
  ]);
  const { added } = judgeChange(project, { files: [{ path: 'd.ts', text: 'console.log(4);' }] });
  expect(added).toMatchObject([{ severity: 'error' }]);
});

test.each([
  ['no-console', { 'log-setup.ts': 'console.log = logger.info.bind(logger);' }, 'a.ts', printing],
  ['no-console', { 'package.json': { bin: 'run.js' }, 'logger.ts': '' }, 'a.ts', printing],
  ['no-console', {}, 'job-templates/a.ts', printing],
  ['no-implicit-dependencies', {}, 'server.ts', 'listen(process.env.PORT);'],
])('%s is silent on old code and on a move, and reports an addition (%#)', (rule, others, path, text) => {
  const old = { ...others, [path]: text };
  expect(goldenFindings(rule, old, lenient)).toEqual([]);
  expect(addedBy(rule, old, { [path]: null, [`src/${path}`]: text }, lenient)).toEqual([]);
  expect(addedBy(rule, { ...others, 'z.ts': '' }, { [path]: text }, lenient)).toHaveLength(1);
});

test.each([
  ['validate-boundaries', {}, 'a.ts', "app.post('/', (req, res) => save(req.body as User));"],
  ['no-weakened-tests', {}, 'a.test.ts', "it.skip('adds', () => { expect(add()).toBe(1) });"],
  ['no-weakened-tests', {}, 'a.test.ts', "it('stops twice', () => { stop(); stop() });"],
])(
  '%s warns of a minor breach in old code unless the project is small, and reports an addition (%#)',
  (rule, others, path, text) => {
    expect(goldenFindings(rule, { ...others, [path]: text }, lenient)).toMatchObject([{ severity: 'error' }]);
    expect(goldenFindings(rule, { ...others, [path]: text }, large)).toMatchObject([{ severity: 'warning' }]);
    expect(addedBy(rule, { ...others, 'z.ts': '' }, { [path]: text }, lenient)).toHaveLength(1);
  },
);

test('taking a check away adds a finding to a line that stays', () => {
  const code = (guard: string) => `const saved = JSON.parse(text);\n${guard}\nuse(saved.name);`;
  expect(
    addedBy('validate-boundaries', { 'a.ts': code('assertSaved(saved);') }, { 'a.ts': code('') }, lenient),
  ).toHaveLength(1);
});

const utilities = { 'utils/pick.ts': 'export function pick(from, keys) { return keys.map((key) => from[key]); }' };
const mocking = "import { pick } from './pick';\nvi.mock('./pick');\nit('picks', () => { expect(pick()).toBe(1) });";

test.each([
  ['no-console', 'a.ts', 'debugger;', '// debugger'],
  ['no-console', 'a.ts', 'process.stdout.write(url);', '#!/usr/bin/env node\nprocess.stdout.write(url);'],
  [
    'no-weakened-tests',
    'utils/pick.test.ts',
    mocking,
    mocking.replace("mock('./pick'", "mock('./pick', { spy: true }"),
  ],
  [
    'prefer-shared-utils',
    'a.ts',
    'const pick = (from, key) => ({ [key]: from[key] });',
    "import { pick as base } from './utils/pick';\nconst pick = (from, key) => base(from, [key]);",
  ],
])('%s finds a shortcut only in the change that adds it (%#)', (rule, path, bad, good) => {
  expect(addedBy(rule, utilities, { [path]: bad })).toHaveLength(1);
  expect(addedBy(rule, utilities, { [path]: good })).toEqual([]);
  expect(addedBy(rule, { ...utilities, [path]: bad }, { [path]: `${bad}\nwork();` })).toEqual([]);
  expect(goldenFindings(rule, { ...utilities, [path]: bad })).toEqual([]);
});

test('a wait asserts, and a reason for a skip may stand further up', () => {
  const skip = "it.skip('adds', () => { expect(add()).toBe(1) });";
  const bad = ["it('a', async () => { await page.waitForTimeout(5) });", `// Sums\n\n${skip}`];
  const good = [
    "it('a', async () => { await helper.waitForPromise(() => isOpen()) });",
    `// It fails in Safari.\n\n// Adapted from the old suite.\n\n${skip}`,
    `// This and the following tests are failing\n${skip}\n\n${skip}`,
  ];
  expect(flagged('no-weakened-tests', [...bad, ...good], { path: 'a#.test.ts' })).toEqual(bad);
});

test('data that is checked where present, a text and a raw body are not unvalidated', () => {
  const titled = (condition: string) =>
    `const body = await request.json(); const title = body.title as string | undefined;
     if (${condition}) { if (typeof title !== 'string') fail(); } save(title);`;
  const good = [
    titled('title !== undefined'),
    "function open(id?: TreeId) { id = localStorage.getItem('id') as string; show(id); }",
    "app.post('/', (req, res) => { send(req.body.toString('utf8')); });",
  ];
  expect(flagged('validate-boundaries', [...good, titled('isStrict')])).toEqual([titled('isStrict')]);
});

test('a settings module, a template, vendored code and an awaited loop are told from their likes', () => {
  expect(goldenFindings('no-implicit-dependencies', { 'utils/Settings.ts': 'use(process.env.PORT)' })).toEqual([]);
  expect(goldenFindings('no-orphans', { 'src/templates/start.js': 'go()', 'src/js/vendors/a.js': 'go()' })).toEqual([]);
  const loop = (name: string, head: string) =>
    `export async function ${name}(all, to) { ${head} (const one of all) to.send(one, 1); }`;
  const files = { 'utils/a.ts': loop('drain', 'for await') };
  const copies = [loop('pour', 'for await'), loop('pour', 'for')];
  expect(flagged('prefer-shared-utils', copies, { files })).toEqual([copies[0]]);
});

const trimming = 'export const cleanName = (text) => text.trim().toLowerCase();';

test.each([
  ['no-console', { 'logger.ts': '' }, 'export const level = 1; console.error(error);'],
  ['validate-boundaries', {}, 'export const load = (text) => JSON.parse(text) as Saved;'],
  ['validate-boundaries', {}, "window.addEventListener('message', (event) => run(event.data as Query));"],
  ['validate-boundaries', {}, 'export const load = async (path) => use((await readJsonFile(path)) as Saved);'],
  ['no-implicit-dependencies', {}, 'export const key = process.env.API_KEY;'],
  ['no-implicit-dependencies', {}, 'use((window as any).currentUser.id);'],
  ['prefer-shared-utils', { 'utils/name.ts': trimming }, trimming.replace('Name', 'Email')],
])('%s only counts an old breach that is seldom mended, and reports an addition (%#)', (rule, others, text) => {
  expect(goldenFindings(rule, { ...others, 'a.ts': text }, large)).toEqual([]);
  expect(addedBy(rule, others, { 'a.ts': text }, large)).toHaveLength(1);
});
