import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { catalog, openProject } from '../packages/catalog/index.js';
import { plainCheck, toReport, type Snapshot } from '../packages/engine/index.js';
import { git, makeProject, writeFiles, type Files } from './support/project.js';
import { commit, CONFIG_FILE } from './support/repository.js';

afterEach(() => vi.restoreAllMocks());

const LAYERS = ['types', 'service', 'ui'];
const layers = LAYERS.map((name) => ({ name, files: [`src/${name}/**`] }));
const MODULES = LAYERS.flatMap((layer) => ['apple', 'boat', 'index'].map((name) => `${layer}/${name}`));

/** The whole report, with its remedies. */
function report(root: string, cache: boolean) {
  const project = openProject({ root, cache });
  const text = JSON.stringify(toReport(plainCheck(project, { reuse: true })));
  project.saveCache();
  return JSON.parse(text) as ReturnType<typeof toReport>;
}

function expectSameWithCache(root: string) {
  const cached = report(root, true);
  expect(cached).toEqual(report(root, false));
  return cached.findings;
}

const moduleName = fc.constantFrom(...MODULES);
const withModule = (...lines: ((specifier: string) => string)[]) =>
  fc.tuple(fc.constantFrom(...lines), moduleName).map(([line, name]) => line(`../${name}`));

const IMPORT = withModule(
  (from) => `import '${from}';`,
  (from) => `import { value as taken } from '${from}';\nexport const doubled = () => taken * 2;`,
  (from) => `import { Shape } from '${from}';\nexport type Own = Shape;`,
  (from) => `import { Shape as Passed } from '${from}';\nexport { Passed };`,
  (from) => `export * from '${from}';`,
  (from) => `export { value as forwarded } from '${from}';`,
  (from) => `import '${from.replace(/\w+$/, 'value')}';`,
  (from) => `import '${from.replace('..', 'alias')}';`,
  (from) => `import { value as late } from '${from.replace(/\w+$/, 'late')}';\nexport const later = () => late;`,
  (from) => `import.meta.glob('${from.replace(/\w+$/, 'l*.ts')}');`,
  () => "import 'virtual-thing';",
);
const MENTION = withModule(
  (from) => `vi.mock('${from}');`,
  (from) => `vi.mock('${from.replace(/\w+$/, 'late')}');`,
  (from) => `new Worker('${from}.ts');`,
  (from) => `// See ${from}.ts`,
);
const BODY = fc.constantFrom(
  'export const value = 1;',
  'export type Shape = { size: number };',
  'export class Shape {}',
  'console.log(1);',
  'logger.info("done");',
  'export const port = () => process.env.PORT;',
  'export function total(items: number[]) {\n  let sum = 0;\n  for (const item of items) if (item > 0) sum += item * 2;\n  return sum;\n}',
  '\n'.repeat(12),
  'void 0;',
);
const line = fc.oneof({ arbitrary: IMPORT, weight: 5 }, { arbitrary: BODY, weight: 4 }, MENTION);

const file = fc.constantFrom(...MODULES.map((name) => `src/${name}.ts`), 'src/ui/apple.test.ts');
const newFile = fc
  .tuple(
    fc.constantFrom('src', 'src/ui/late', 'src/types/new/deep', ...LAYERS.map((layer) => `src/${layer}`)),
    fc.constantFrom(
      'a.ts',
      'late.ts',
      'Late.ts',
      'late.js',
      'shape.ts',
      'values.ts',
      'boat.js',
      'boat.test.ts',
      'z.md',
    ),
  )
  .map((parts) => parts.join('/'));
const CONFIGS = [
  { layers },
  { layers, extends: ['golden'], rules: { 'max-file-lines': ['error', { max: 12, strict: false }] } },
];
const OTHER_FILES: Files[] = [
  { 'README.md': 'Start at src/ui/boat.ts.\n' },
  { 'run.sh': 'node src/service/apple.ts\n' },
  { 'package.json': { name: 'app', main: 'src/ui/apple.ts' } },
  { 'tsconfig.json': { compilerOptions: { verbatimModuleSyntax: true, paths: { 'alias/*': ['./src/*'] } } } },
  { 'src/types/value.ts': '' },
  { 'src/modules.d.ts': "declare module 'virtual-thing';\n" },
  { 'src/service/boat.ts': null },
  { 'src/service/boat.ts': null, 'src/types/boats.ts': 'export const value = 1;\n' },
  { [CONFIG_FILE]: { layers: layers.toReversed() } },
];
const step = fc.oneof(
  { arbitrary: fc.record({ file, append: line }), weight: 6 },
  { arbitrary: fc.record({ file: newFile, append: line }), weight: 6 },
  { arbitrary: fc.record({ file, prepend: line }), weight: 2 },
  { arbitrary: fc.record({ file, drop: fc.nat(4) }), weight: 5 },
  fc.record({ file, append: fc.constant('export const unclosed = (') }),
  fc.record({ files: fc.constantFrom(...OTHER_FILES) }),
);

test.for([0, 1])('after any edits, stored violations and remedies are those of a run without a cache (%i)', (at) => {
  const start = fc.array(fc.tuple(file, line), { minLength: 20, maxLength: 30 });
  const steps = fc.array(fc.array(step, { minLength: 1, maxLength: 2 }), { minLength: 8, maxLength: 8 });
  const property = fc.property(start, steps, (first, rounds) => {
    const lines = new Map(MODULES.map((name): [string, string[]] => [`src/${name}.ts`, []]));
    const linesOf = (path: string) => lines.get(path) ?? lines.set(path, []).get(path)!;
    const textOf = (path: string) => ({ [path]: `${[...new Set(linesOf(path))].join('\n')}\n` });
    for (const [path, text] of first) linesOf(path).push(text);
    const others = { [CONFIG_FILE]: CONFIGS[at]!, 'package.json': {}, 'README.md': '', 'run.sh': '' };
    const root = makeProject(Object.assign(others, ...[...lines.keys()].map(textOf)));
    report(root, true);
    for (const round of rounds) {
      for (const each of round) {
        if ('append' in each) linesOf(each.file).push(each.append);
        if ('prepend' in each) linesOf(each.file).unshift(each.prepend);
        if ('drop' in each) linesOf(each.file).splice(-1 - each.drop, 1);
        writeFiles(root, 'files' in each ? each.files : textOf(each.file));
      }
      // Other kinds of run store the graph, and no results.
      const project = openProject({ root });
      if (round.length > 1) project.importers('src/ui/boat.ts');
      project.saveCache();
      expectSameWithCache(root);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 4 });
});

const UPWARD: Files = {
  [CONFIG_FILE]: { layers },
  'package.json': {},
  'src/types/low.ts': 'export const low = 1;\n',
  'src/service/price.ts': "import { RATE } from '../ui/rate';\nexport const price = (net: number) => net * RATE;\n",
  'src/ui/rate.ts': 'export const RATE = 2;\n',
  'src/ui/page.ts': "import '../service/price';\n",
  'src/ui/other.ts': 'export const other = 1;\n',
};

/** A file that was read just after it was written is judged once more, when its stat can vouch for it. */
async function settledProject(files: Files) {
  const root = makeProject(files);
  await setTimeout(100);
  return root;
}

test('after an edit, the rules are called for no file that it leaves alone, and no remedy is computed again', async () => {
  const root = await settledProject(UPWARD);
  const before = report(root, true).findings;
  expect(before[0]?.fixes[0]?.description).toContain('Move src/ui/rate.ts');
  writeFiles(root, { 'src/ui/other.ts': "import '../types/low';\nexport const other = 2;\n" });
  const spies = catalog.rules.filter((rule) => rule.checkFile).map((rule) => vi.spyOn(rule, 'checkFile'));
  expect(report(root, true).findings).toEqual(before);
  const checked = spies.flatMap(({ mock }) => mock.calls.map(([, path]) => path));
  expect(new Set(checked)).toEqual(new Set(['src/ui/other.ts', 'src/types/low.ts']));
});

test('after a file is added, the rules are called for it and for what it imports alone', async () => {
  const root = await settledProject(UPWARD);
  const before = report(root, true).findings;
  writeFiles(root, { 'src/ui/added.ts': "import '../types/low';\n" });
  const spies = catalog.rules.filter((rule) => rule.checkFile).map((rule) => vi.spyOn(rule, 'checkFile'));
  expect(toReport(plainCheck(openProject({ root }), { reuse: true })).findings).toHaveLength(before.length);
  const checked = spies.flatMap(({ mock }) => mock.calls.map(([, path]) => path));
  expect(new Set(checked)).toEqual(new Set(['src/ui/added.ts', 'src/types/low.ts']));
});

test('a new file that an import was after counts, though another kind of run has stored the graph since', async () => {
  const root = await settledProject({ ...UPWARD, 'src/types/low.ts': "import '../ui/late';\n" });
  report(root, true);
  writeFiles(root, { 'src/ui/late.ts': '' });
  const project = openProject({ root });
  plainCheck(project, { rules: ['no-cycles'] });
  project.saveCache();
  expect(expectSameWithCache(root).filter(({ file }) => file === 'src/types/low.ts')).toMatchObject([
    { rule: 'layer-imports' },
  ]);
});

test.for<[string, string, string]>([
  ['takes the place that it would move to', 'src/service/rate.ts', 'export const other = 1;\n'],
  ['names it by its path', 'far/start.ts', "new Worker('../src/ui/rate.ts');\n"],
  ['names it in a script', 'far/start.sh', 'node src/ui/rate.ts\n'],
])('a stored remedy gives way to a new file that %s, also if it does so only later', ([, path, text]) => {
  for (const texts of [[text], ['', text]]) {
    const root = makeProject({ ...UPWARD, 'far/away.ts': '' });
    const fixesOf = (findings: ReturnType<typeof expectSameWithCache>) =>
      findings.find(({ rule }) => rule === 'layer-imports')?.fixes;
    const before = fixesOf(report(root, true).findings);
    const after = texts.map((each) => (writeFiles(root, { [path]: each }), fixesOf(expectSameWithCache(root))));
    expect(after.at(-1)).not.toEqual(before);
  }
});

test.for<[string, string]>([
  ['mocks what it would move', "vi.mock('./rate', () => ({ RATE: 3 }));\n"],
  ['names it by its path', "new Worker('./rate.ts');\n"],
  ['imports it', "import { RATE } from './rate';\nexport const other = RATE;\n"],
  ['closes a cycle', "import './other';\n"],
])('a stored remedy is right after an edit of another file that %s', ([, text]) => {
  const root = makeProject(UPWARD);
  report(root, true);
  writeFiles(root, { 'src/ui/other.ts': text });
  expectSameWithCache(root);
});

test('a syntax error shows only where a rule has to parse the file, with a cache as without', () => {
  const broken = "import { b } from './b';\nexport const a = (b;\n";
  const inCycle = "import { a } from './a';\nexport const b = () => a;\n";
  const root = makeProject({ [CONFIG_FILE]: {}, 'a.ts': broken.replace('(', ''), 'b.ts': inCycle, 'c.ts': '' });
  const isUnchecked = (files: Files) => {
    writeFiles(root, files);
    return expectSameWithCache(root).some(({ rule }) => rule === 'unchecked-file');
  };
  const edits = [{}, { 'a.ts': broken }, { 'c.ts': '1;' }, { 'b.ts': '' }, { 'b.ts': inCycle }];
  expect(edits.map(isUnchecked)).toEqual([false, true, true, false, true]);
});

test('a rule that a config brings as code runs on every check', () => {
  const rule =
    "{ id: 'own', description: 'd', why: 'w', checkFile: () => (process.env.OWN_RULE ? [{ message: 'm' }] : []) }";
  const root = makeProject({ 'harness-verify.config.mjs': `export default { principles: [${rule}] };`, 'a.ts': '' });
  expect(report(root, true).ok).toBe(true);
  vi.stubEnv('OWN_RULE', '1');
  expect(report(root, true).ok).toBe(false);
  vi.unstubAllEnvs();
});

test('a stored result that rests on the last commit is dropped with it', () => {
  const root = makeProject(UPWARD);
  git(root, 'init');
  commit(root);
  const holds = () => {
    const project = openProject({ root }) as Snapshot;
    const computation = project.results()!.computation('of the commit');
    computation.noteCommit();
    project.saveCache();
    return computation.stored !== undefined;
  };
  expect([holds(), holds()]).toEqual([false, true]);
  git(root, 'commit', '--allow-empty', '-m', 'Nothing');
  expect(holds()).toBe(false);
});
