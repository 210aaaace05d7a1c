import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { catalog, openProject } from '../packages/catalog/index.js';
import { Batches } from '../packages/engine/ahead/batches.js';
import { HelperThread } from '../packages/engine/ahead/helper-thread.js';
import { factsOf, planFor, remedyFactsOf } from '../packages/engine/ahead/plan.js';
import { statsAhead } from '../packages/engine/ahead/stats-ahead.js';
import { checkProject, chooseRules, DiskView, toReport } from '../packages/engine/index.js';
import { makeProject, REPOSITORY, runCli, writeFiles, type Files } from './support/project.js';

afterEach(() => vi.restoreAllMocks());

const HELPER = path.join(REPOSITORY, 'dist/helper.cjs');

const TEXTS = [
  "import '../ui/f1';\nconsole.log(process.env.A);",
  "app.post('/', (req, res) => save(req.body as { a: 1 }));",
  "export class Apple { eat() {} }\nexport class Car { drive() {} }\nexport const later = () => import('./f0');",
  'export const wait = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));',
  "console.log('never closed'",
  "export * from './f2';",
  '\0\x01\x02\x03',
  `console.log(${'['.repeat(1100)}${']'.repeat(1100)});`,
];

function project(count: number) {
  const sources = Array.from({ length: count }, (_, at): [string, string] => [
    `src/${at % 3 === 1 ? 'ui' : 'repo'}/f${at}.ts`,
    // The last text is tried in a child process, so it comes once.
    TEXTS[at < TEXTS.length ? at : at % (TEXTS.length - 1)]!,
  ]);
  const files: Files = {
    'harness-verify.config.json': { extends: ['six-layers', 'golden'] },
    'package.json': {},
    'src/utils/sleep.ts': 'export const sleep = (ms: number) => new Promise((done) => setTimeout(done, ms));',
    'src/repo/a.test.ts': "test.only('a', () => {});",
    'src/repo/huge.ts': Buffer.alloc(17 * 2 ** 20, ' '),
  };
  return makeProject({ ...files, ...Object.fromEntries(sources) });
}

const alone = { readAhead: () => undefined };

function report(root: string, options = {}) {
  const opened = openProject({ root, cache: false });
  const { findings, summary } = toReport(checkProject(opened, options));
  expect(opened.facts.ahead !== undefined).toBe('readAhead' in options);
  return { summary, findings: findings.map(({ rule, file, line, message }) => [rule, file, line, message]) };
}

test('reading ahead, with or without a second thread, changes no finding', () => {
  const root = project(100);
  const plain = report(root);
  expect(new Set(plain.findings.map(([rule]) => rule)).size).toBeGreaterThan(8);
  expect(report(root, alone)).toEqual(plain);
  expect(report(root, { readAhead: () => HELPER })).toEqual(plain);
});

test('a second thread computes what the first would', () => {
  const opened = openProject({ root: project(60), cache: false });
  const plan = planFor(opened, chooseRules(opened, { deferred: false }), opened.files());
  const forRules = new Batches(plan, factsOf(plan, catalog), catalog);
  const forRemedies = new Batches(plan, remedyFactsOf(plan, catalog), catalog);
  const helper = new HelperThread(HELPER, plan, { forRules: forRules.taken, forRemedies: forRemedies.taken });
  helper.askForRemedyFacts();
  const deliveries = [];
  for (let waits = 0; deliveries.length < 6 && waits < 60; waits += Number(!helper.wait())) {
    const delivery = helper.receive();
    if (delivery) deliveries.push(delivery);
  }
  expect(deliveries).toEqual(
    Object.entries({ forRules, forRemedies }).flatMap(([purpose, batches]) =>
      [0, 1, 2].map((batch) => ({ purpose, json: batches.compute(batch) })),
    ),
  );
});

test('a second thread that cannot start, or dies with work in hand, changes no finding', () => {
  const root = project(60);
  const plain = report(root);
  vi.spyOn(Batches.prototype, 'take').mockReturnValue(false);
  const scripts = makeProject({ 'dies.cjs': 'throw new Error("out of memory");' });
  for (const script of [path.join(scripts, 'dies.cjs'), 'no path']) {
    expect(report(root, { readAhead: () => script })).toEqual(plain);
  }
});

test('what is read ahead during a write is not cached under the stat of another text', () => {
  const root = makeProject({ 'harness-verify.config.json': { extends: ['six-layers', 'golden'] }, 'src/ui/a.ts': '' });
  const consoleUses = (opened = openProject({ root })) => {
    const { violations } = checkProject(opened, { ...alone, rules: ['no-console'] });
    opened.saveCache();
    return violations.length;
  };
  const opened = openProject({ root });
  writeFiles(root, { 'src/ui/a.ts': 'console.log(1);' });
  opened.text('src/ui/a.ts');
  writeFiles(root, { 'src/ui/a.ts': '' });
  consoleUses(opened);
  writeFiles(root, { 'src/ui/a.ts': 'console.log(1);' });
  expect(consoleUses()).toBe(1);
});

test('the command gives one report on a large project with no cache, a cold one and a warm one', () => {
  const root = project(1600);
  const [right, ...cached] = [['--no-cache'], [], ['--no-baseline']].map((flags) => runCli(root, ['check', ...flags]));
  expect(right).toMatchObject({ status: 1, stderr: '' });
  expect(cached).toMatchObject([{ stdout: right!.stdout }, { stdout: right!.stdout }]);
  expect(fs.existsSync(path.join(root, '.harness-verify/cache/graph'))).toBe(true);
});

test('a second thread takes the stats that the first would, and leaves it the files that it cannot find', async () => {
  const root = makeProject({ 'a.ts': 'one', 'b/c.ts': 'three' });
  const files = ['a.ts', 'b/c.ts', 'b/gone.ts', 'b/never.ts'];
  const view = new DiskView(root);
  view.statAhead = statsAhead(HELPER, root, files.slice(0, 3));
  await vi.waitFor(() => expect(view.statAhead?.('a.ts')).toBeDefined(), { timeout: 30_000 });
  const stat = vi.spyOn(fs, 'statSync');
  const ids = files.map((file) => view.stat(file)?.id);
  expect(stat).toHaveBeenCalledTimes(2);
  expect(ids).toEqual(files.map((file) => new DiskView(root).stat(file)?.id));
});
