import { describe, expect, it } from 'vitest';
import {
  git,
  makeProject,
  makeRepository,
  readFile,
  runCli,
  writeFiles,
  type Files,
} from '../../../test/support/project.js';
import { check } from '../../api/check.js';
import { openProject } from '../../catalog/index.js';
import {
  BASELINE_FILE,
  formatBaseline,
  intersectBaselines,
  matchBaseline,
  parseBaseline,
  type Violation,
} from '../../engine/index.js';
import { scopeOf } from './scope.js';
import { saveBaseline } from './store.js';
import { updateBaseline, type UpdateOptions } from './update.js';

const UP = "import '../high/x';\n";
const BASE: Files = {
  'harness-verify.config.json': {
    layers: [
      { name: 'low', files: ['low'] },
      { name: 'high', files: ['high'] },
    ],
  },
  'high/x.ts': '',
  'high/y.ts': '',
  'low/fine.ts': '',
};
const ring = (...names: string[]) =>
  Object.fromEntries(names.map((name, at) => [`high/${name}.ts`, `import './${names[(at + 1) % names.length]}';\n`]));

function update(root: string, { paths, ...options }: UpdateOptions & { paths?: string[] } = {}) {
  const project = openProject({ root, cache: false });
  const result = updateBaseline(project, { ...options, covers: paths && scopeOf(project, paths) });
  saveBaseline(project, result.entries);
  return result;
}

function baselined(files: Files) {
  const root = makeProject({ ...BASE, ...files });
  update(root);
  return root;
}

const found = (root: string) => check({ root, cache: false }).findings.map(({ rule, file }) => `${rule} ${file}`);
const lines = (root: string): Record<string, unknown>[] => JSON.parse(readFile(root, BASELINE_FILE)).entries;
const filesIn = (root: string) => lines(root).map(({ file }) => file);
const STALE = `stale-baseline ${BASELINE_FILE}`;

it('drops nothing while a broken tsconfig hides where imports lead', () => {
  const tsconfig = { compilerOptions: { paths: { '@/*': ['./high/*'] } } };
  const root = baselined({ 'tsconfig.json': tsconfig, 'low/a.ts': "import '@/x';" });
  writeFiles(root, { 'tsconfig.json': '{ "compilerOptions": ' });
  expect(() => update(root)).toThrow('Repair tsconfig.json first');
  expect(filesIn(root)).toEqual(['low/a.ts']);
});

describe('identity', () => {
  it('is sorted, one line for each entry, with no position', () => {
    expect(readFile(baselined({ 'low/b.ts': UP + UP, 'low/a.ts': UP, ...ring('p', 'q') }), BASELINE_FILE)).toBe(`{
  "version": 1,
  "entries": [
    { "file": "high/p.ts", "rule": "no-cycles", "group": "high/p.ts" },
    { "file": "high/q.ts", "rule": "no-cycles", "group": "high/p.ts" },
    { "file": "low/a.ts", "rule": "layer-imports", "key": "high/x.ts" },
    { "file": "low/b.ts", "rule": "layer-imports", "key": "high/x.ts", "count": 2 }
  ]
}
`);
  });

  it('survives moved lines and a respelled import', () => {
    const root = baselined({ 'low/a.ts': UP });
    writeFiles(root, { 'low/a.ts': '\n\n// moved\nimport "../high/x.js";\n' });
    expect(found(root)).toEqual([]);
  });

  it.each([
    ['swapped for another', "import '../high/y';\n", [STALE, 'layer-imports low/a.ts']],
    ['repeated', UP + UP, ['layer-imports low/a.ts']],
    ['mended', '', [STALE]],
  ])('reports a violation that is %s', (_, text, expected) => {
    const root = baselined({ 'low/a.ts': UP });
    writeFiles(root, { 'low/a.ts': text });
    expect(found(root)).toEqual(expected);
  });

  it('takes a grown cycle for new, and a file that left one for stale', () => {
    const root = baselined(ring('a', 'b', 'c'));
    writeFiles(root, ring('a', 'b', 'c', 'd'));
    expect(found(root)).toEqual(['no-cycles high/a.ts']);
    writeFiles(root, { ...ring('a', 'b'), 'high/c.ts': '', 'high/d.ts': null });
    expect(found(root)).toEqual([STALE]);
  });

  it('takes a grown size for new, and lowers a size but never raises it', () => {
    const entry = { rule: 'long', file: 'a.ts', size: 500 };
    const at = (size: number) => [{ ...entry, size } as Violation];
    expect([499, 500, 501].map((size) => matchBaseline(at(size), [entry]).fresh.length)).toEqual([0, 0, 1]);
    expect([450, 600].map((size) => intersectBaselines(at(size), [entry])[0]?.size)).toEqual([450, 500]);
  });
});

describe('updating', () => {
  it('only shrinks, also from empty, until it is told to grow', () => {
    const root = baselined({ 'low/a.ts': UP });
    writeFiles(root, { 'low/a.ts': '' });
    update(root);
    writeFiles(root, { 'low/a.ts': UP });
    expect(update(root).refused).toHaveLength(1);
    expect(lines(root)).toEqual([]);
    update(root, { grow: true });
    expect(found(root)).toEqual([]);
  });

  it('lowers counts and splits cycles, and keeps the old part of what grew', () => {
    const root = baselined({ 'low/a.ts': UP + UP + UP, 'low/b.ts': UP, ...ring('a', 'b', 'c', 'd') });
    writeFiles(root, { 'low/a.ts': UP + UP, 'low/b.ts': UP + UP, ...ring('a', 'b'), ...ring('c', 'd', 'e') });
    update(root);
    expect(lines(root).map(({ file, group, count }) => `${file} ${group ?? count ?? 1}`)).toEqual([
      'high/a.ts high/a.ts',
      'high/b.ts high/a.ts',
      'high/c.ts high/c.ts',
      'high/d.ts high/c.ts',
      'low/a.ts 2',
      'low/b.ts 1',
    ]);
  });

  it('leaves other files and rules alone on a partial run, and drops deleted files', () => {
    const root = baselined({ 'low/a.ts': UP, 'low/b.ts': UP, 'low/c.ts': "import './gone';" });
    writeFiles(root, { 'low/a.ts': null, 'low/b.ts': '', 'low/c.ts': '', 'low/d.ts': UP, 'low/e.ts': UP });
    expect(check({ root, cache: false, paths: ['high'] }).findings).toEqual([]);
    update(root, { paths: ['low/a.ts'] });
    expect(filesIn(root)).toEqual(['low/b.ts', 'low/c.ts']);
    update(root, { rules: ['no-unresolved'], grow: true });
    update(root, { paths: ['low/e.ts'], grow: true });
    expect(filesIn(root)).toEqual(['low/b.ts', 'low/e.ts']);
    expect(() => update(root, { paths: ['nowhere'] })).toThrow('nowhere does not exist');
  });

  it('keeps the entries of a file that cannot be read for now', () => {
    const root = baselined({ 'low/a.ts': UP });
    writeFiles(root, { 'low/a.ts': Buffer.alloc(64) });
    update(root);
    expect(lines(root)).toMatchObject([{ rule: 'layer-imports' }]);
  });

  it('knows a name in either Unicode form', () => {
    const root = baselined({ 'low/é.ts': UP, ...ring('ä', 'ö') });
    writeFiles(root, { [BASELINE_FILE]: readFile(root, BASELINE_FILE).normalize('NFD') });
    expect(found(root)).toEqual([]);
  });

  it('keeps the encoding and line ends', () => {
    const root = baselined({ 'low/a.ts': UP, 'low/b.ts': UP });
    const text = readFile(root, BASELINE_FILE).replaceAll('\n', '\r\n');
    writeFiles(root, { [BASELINE_FILE]: `\uFEFF${text}`, 'low/a.ts': '' });
    update(root);
    expect(readFile(root, BASELINE_FILE)).toBe(`\uFEFF${text.replace(/.*low\/a.*\r\n/, '')}`);
  });
});

describe('merging', () => {
  const START = { 'low/b.ts': UP, 'low/c.ts': UP, 'low/d.ts': UP + UP, ...ring('a', 'b', 'c', 'd') };

  it.each<[string, Files, Files]>([
    ['neighbours mended', { 'low/b.ts': '' }, { 'low/c.ts': '' }],
    ['the last two mended', { 'low/c.ts': '' }, { 'low/d.ts': '' }],
    ['both adding at the end', { 'low/y.ts': UP }, { 'low/z.ts': UP }],
    ['a count beside a mended entry', { 'low/d.ts': UP + UP + UP }, { 'low/c.ts': '' }],
    ['two new cycles', ring('m', 'n'), ring('o', 'p')],
  ])('has no conflict with %s', (_, ours, theirs) => {
    const root = makeRepository({ ...BASE, ...START });
    const commit = (files: Files) => {
      writeFiles(root, files);
      update(root, { grow: true });
      git(root, 'add', '-A');
      git(root, 'commit', '-m', 'Change');
    };
    commit({});
    git(root, 'checkout', '-b', 'other');
    commit(theirs);
    git(root, 'checkout', 'main');
    commit(ours);
    git(root, 'merge', 'other', '-m', 'Merge');
    expect(found(root).filter((finding) => finding !== STALE)).toEqual([]);
    update(root);
    expect(lines(root)).toEqual(lines(baselined({ ...START, ...ours, ...theirs })));
  });

  it('reads what it writes', () => {
    const entries = [
      { rule: 'no-cycles', members: ['a "b".ts', 'é.ts'] },
      { rule: 'r', file: 'z.ts', key: '}\n{', count: 2, size: 7 },
    ];
    expect(parseBaseline(formatBaseline(entries))).toEqual(entries);
  });
});

describe('the command', () => {
  it('creates, refuses to grow, and writes nothing on a dry run', () => {
    const root = makeProject({ ...BASE, 'low/a.ts': UP });
    expect(runCli(root, ['baseline']).stdout).toContain('was created with 1 known violation (1 layer-imports)');
    writeFiles(root, { 'low/b.ts': UP });
    expect(runCli(root, ['baseline', '--yes'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('low/b.ts'),
    });
    const dry = JSON.parse(runCli(root, ['baseline', '--grow', '--dry-run', '--json']).stdout);
    expect(dry).toMatchObject({ ok: true, written: false, summary: { baselined: 2, added: 1 } });
    expect(filesIn(root)).toEqual(['low/a.ts']);
  });

  it.each([
    ['{\n<<<<<<< HEAD\n=======\n>>>>>>> other\n}', ':2: unresolved merge conflict markers'],
    ['{ "version": 2 }', 'needs a newer harness-verify'],
    ['{ "version": 1, "entries": [{ "rule": "r" }] }', 'file'],
    ['', 'The baseline'],
  ])('leaves a baseline that it cannot read as it is', (text, cause) => {
    const root = makeProject({ ...BASE, [BASELINE_FILE]: text });
    expect(() => update(root, { grow: true })).toThrow(cause);
    expect(readFile(root, BASELINE_FILE)).toBe(text);
  });
});
