import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { withIgnoredFiles } from '../packages/analysis/index.js';
import { check } from '../packages/api/check.js';
import { openProject } from '../packages/catalog/index.js';
import { edge, LAYERS, moduleName, moduleText, SET_UP, sourcesOf } from './support/generated-project.js';
import { BIN, makeProject, runCli, writeFiles, type Files } from './support/project.js';

afterEach(() => vi.restoreAllMocks());

const CACHE = '.harness-verify/cache';
const layers = (names: string[]) => names.map((name) => ({ name, files: [`src/${name}/**`] }));

const SETTINGS: Files[] = [
  SET_UP,
  { 'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/ui/*', './src/*'] } } } },
  { 'tsconfig.json': { extends: './base.json' } },
  { 'base.json': SET_UP['tsconfig.json']! },
  { 'base.json': null },
  { 'src/repo/tsconfig.json': { compilerOptions: { paths: { '@/*': ['../ui/*'] } } } },
  { 'src/repo/tsconfig.json': null },
  { 'package.json': { name: 'other', dependencies: { app: '1' }, imports: { '#*': './src/ui/a.ts' } } },
  { 'node_modules/src/index.js': '' },
  { node_modules: null },
  { '.gitignore': 'deep/\n' },
  { '.gitignore': 'b.ts\n' },
  { 'harness-verify.config.json': { layers: layers([...LAYERS].reverse()) } },
  { 'harness-verify.config.json': { layers: layers(LAYERS), ignore: ['**/a.ts'], aliases: { '@/*': 'src/ui/a.ts' } } },
  { 'src/ui/deep': null },
  { 'src/service/package.json': {} },
  { 'src/service/package.json': { 'harness-verify': {} } },
  { 'src/types/.config/other': '' },
  { 'src/types/.config/harness-verifyrc.yaml': '{}' },
];

const fileName = fc.tuple(moduleName, fc.constantFrom('.ts', '.ts', '.tsx', '/index.ts', '.test.ts'));
const step = fc.oneof(
  fc.record({ write: fileName, edges: fc.array(edge, { maxLength: 3 }) }),
  fc.record({ remove: fileName }),
  fc.record({ rename: fc.tuple(fileName, fileName) }),
  fc.record({ settings: fc.constantFrom(...SETTINGS) }),
);
type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never;

function apply(root: string, action: Step) {
  const pathOf = (name: string[]) => `src/${name.join('')}`;
  if ('settings' in action) return writeFiles(root, action.settings);
  if ('remove' in action) return writeFiles(root, { [pathOf(action.remove)]: null });
  if ('write' in action) {
    const [from] = action.write;
    return writeFiles(root, {
      [pathOf(action.write)]: moduleText(
        from,
        action.edges.map((each) => ({ ...each, from })),
      ),
    });
  }
  const [from, to] = action.rename.map((name) => path.join(root, pathOf(name)));
  fs.mkdirSync(path.dirname(to!), { recursive: true });
  if (fs.existsSync(from!)) fs.renameSync(from!, to!);
}

/** Everything that a run finds out, or the error that it ends in. */
function outcome(root: string, cache: boolean) {
  try {
    const { findings, summary } = check({ root, cache });
    const project = openProject({ root, cache });
    const imports = project.scripts().flatMap((file) => project.imports(file));
    return { summary, imports, findings: findings.map(({ rule, file, line, message }) => [rule, file, line, message]) };
  } catch (error) {
    return String(error);
  }
}

/** A stat is trusted only once its clock tick is over. This lets time pass without waiting for it. */
const letStatsSettle = () => vi.spyOn(Date, 'now').mockReturnValue(new Date().getTime() + 10_000);

/** With the clock moved on, a write must not fall in the real tick of the one before. */
const waitForNextTick = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 11);

test('after any edit, addition, deletion, rename or change of settings, a cached run equals an uncached one', () => {
  const steps = fc.array(fc.tuple(step, fc.boolean(), fc.option(moduleName)), { minLength: 5, maxLength: 9 });
  const property = fc.property(fc.array(edge, { minLength: 12, maxLength: 20 }), steps, (edges, actions) => {
    const root = makeProject({ ...SET_UP, ...sourcesOf(edges) });
    outcome(root, true);
    for (const [action, settles, askedAbout] of actions) {
      waitForNextTick();
      apply(root, action);
      if (settles) letStatsSettle();
      if (askedAbout !== null) {
        // A question about a few files stores a part of the graph.
        const project = openProject({ root });
        for (const layer of LAYERS) project.imports(`src/${askedAbout.replace(/^\w+/, layer)}.ts`);
        project.saveCache();
      }
      expect(outcome(root, true)).toEqual(outcome(root, false));
      vi.restoreAllMocks();
    }
  });
  fc.assert(property, { seed: 8, numRuns: 20 });
});

test('a warm run sees a new baseline', () => {
  const root = makeProject(SMALL);
  expect([runCli(root), runCli(root, ['baseline']), runCli(root)].map(({ status }) => status)).toEqual([1, 0, 0]);
  writeFiles(root, { '.harness-verify/baseline.json': null });
  expect(runCli(root).status).toBe(1);
});

test('an overlay finds the same imports as the same change on disk', () => {
  const changes = fc.array(fc.tuple(fileName, fc.option(fc.array(edge, { maxLength: 2 }))), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(fc.array(edge, { minLength: 8, maxLength: 16 }), changes, (edges, planned) => {
    const root = makeProject({ ...SET_UP, ...sourcesOf(edges) });
    outcome(root, true);
    const texts = Object.fromEntries(
      planned.map(([[from, ending], own]) => [
        `src/${from}${ending}`,
        own &&
          moduleText(
            from,
            own.map((each) => ({ ...each, from })),
          ),
      ]),
    );
    const graphOf = (project: ReturnType<typeof openProject>) =>
      project.scripts().map((file) => [project.imports(file), project.graph.importers(file)]);
    const overlaid = graphOf(
      openProject({ root }).withChange({ files: Object.entries(texts).map(([name, text]) => ({ path: name, text })) }),
    );
    writeFiles(root, texts);
    expect(overlaid).toEqual(graphOf(openProject({ root, cache: false })));
  });
  fc.assert(property, { seed: 9, numRuns: 30 });
});

test('a project with its ignored files has the imports of one that ignores none, also under a change', () => {
  const edges = fc.array(edge, { minLength: 8, maxLength: 16 });
  const property = fc.property(edges, moduleName, fileName, (all, ignored, added) => {
    const config = { layers: layers(LAYERS), ignore: [`src/${ignored}.ts`] };
    const root = makeProject({
      ...SET_UP,
      ...sourcesOf(all),
      'src/ui/all.ts': "import.meta.glob('../**/*.ts');",
      'harness-verify.config.json': config,
    });
    outcome(root, true);
    const graphsOf = (project: ReturnType<typeof openProject>) =>
      [project, project.withChange({ files: [{ path: `src/${added.join('')}`, text: '' }] })].map((each) =>
        each.scripts().map((file) => [each.imports(file), each.graph.importers(file)]),
      );
    const whole = openProject({ root, cache: false, settings: { ...config, ignore: [] } });
    expect(graphsOf(withIgnoredFiles(openProject({ root })))).toEqual(graphsOf(whole));
  });
  fc.assert(property, { seed: 10, numRuns: 20 });
});

const SMALL: Files = {
  ...SET_UP,
  ...Object.fromEntries(LAYERS.map((layer) => [`src/${layer}/a.ts`, ''])),
  'src/repo/b.ts': "import '../ui/a'   ;",
};

test('a warm run reads no unchanged source', () => {
  const root = makeProject({ ...SMALL, 'src/repo/b.ts': "import '../types/a';" });
  letStatsSettle();
  check({ root });
  const opened = vi.spyOn(fs, 'openSync');
  expect(check({ root }).summary).toMatchObject({ imports: 1, errors: 0 });
  expect(opened.mock.calls.filter(([file]) => String(file).endsWith('.ts'))).toEqual([]);
});

test('nor does one that looks for orphans among ignored files too', () => {
  const config = { layers: layers(LAYERS), ignore: ['old/**'], rules: { 'no-orphans': 'error' } };
  const root = makeProject({
    ...SMALL,
    'src/repo/b.ts': 'export const b = 1;',
    'old/c.ts': '',
    'package.json': {},
    'harness-verify.config.json': config,
  });
  letStatsSettle();
  check({ root });
  const opened = vi.spyOn(fs, 'openSync');
  expect(check({ root }).findings.map(({ rule }) => rule)).toContain('no-orphans');
  expect(opened.mock.calls.filter(([file]) => /src.*\.ts$/.test(String(file)))).toEqual([]);
});

test("an edit that keeps a file's size, within one tick of a coarse clock, is seen", () => {
  const root = makeProject(SMALL);
  const { statSync } = fs;
  const tick = Math.floor(Date.now() / 1000) * 1000;
  vi.spyOn(Date, 'now').mockReturnValue(tick + 1500);
  vi.spyOn(fs, 'statSync').mockImplementation((...args: Parameters<typeof statSync>) => {
    const stats = statSync(...args);
    return stats && Object.assign(stats, { mtimeMs: tick, ctimeMs: tick });
  });
  expect(check({ root }).ok).toBe(false);
  writeFiles(root, { 'src/repo/b.ts': "import '../types/a';" });
  expect(check({ root }).ok).toBe(true);
});

test.for<[string, (bytes: string) => string]>([
  ['cut short', (text) => text.slice(0, -40)],
  ['altered', (text) => text.replaceAll('src/ui/a.ts', 'src/ui/x.ts')],
  ['not a cache at all', () => '\0\0{'],
  ['from another version', (text) => text.replace(/^(\d+) \S+/, '$1 other').replaceAll('src/ui/a.ts', 'src/ui/x.ts')],
])('a cache that is %s gives the right answer', ([, damage]) => {
  const root = makeProject(SMALL);
  const right = outcome(root, true);
  const names = fs.readdirSync(path.join(root, CACHE)).filter((name) => name !== '.gitignore');
  expect(names).not.toEqual([]);
  for (const name of names)
    writeFiles(root, { [`${CACHE}/${name}`]: damage(fs.readFileSync(path.join(root, CACHE, name), 'utf8')) });
  expect(outcome(root, true)).toEqual(right);
});

test('a cache that cannot be written, or would lie outside the project, is done without', () => {
  const outside = makeProject();
  for (const blocker of ['a file', { link: outside }]) {
    const root = makeProject({ ...SMALL, [CACHE]: blocker });
    expect(outcome(root, true)).toEqual(outcome(root, false));
  }
  expect(fs.readdirSync(outside)).toEqual([]);
});

test('eight processes at once all give the right answer, and leave a whole cache', async () => {
  const root = makeProject(SMALL);
  const right = runCli(root, ['--json', '--no-cache']).stdout;
  const run = () => promisify(execFile)(process.execPath, [BIN, '--json'], { cwd: root }).catch((error) => error);
  const results = await Promise.all(Array.from({ length: 8 }, run));
  expect([...results, await run()].map(({ stdout }) => stdout)).toEqual(Array(9).fill(right));
  expect(fs.readdirSync(path.join(root, CACHE)).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});
