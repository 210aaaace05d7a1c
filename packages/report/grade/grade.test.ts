import { expect, test } from 'vitest';
import { git, makeProject, makeRepository, readFile, runCli, writeFiles } from '../../../test/support/project.js';
import { LAYERED, LAYERS } from '../../../test/support/refusals.js';
import { openProject } from '../../catalog/index.js';
import { gradeProject, type GradeOptions } from './grade.js';
import { letterOf, scoreOf } from './score.js';

const BAD = "import '../repo/users';\nexport const value = 1;\n";
const grade = (root: string, options: Partial<GradeOptions> = {}) =>
  gradeProject(openProject({ root, cache: false }), { top: 10, ...options });
const rows = (root: string, options?: Partial<GradeOptions>) =>
  grade(root, options).modules.map(
    ({ name, grade: letter, score, findings }) => `${name} ${letter} ${score} ${findings}`,
  );

test('scores by the documented formula, and gives 100 only without a finding', () => {
  expect([scoreOf(36, 4), scoreOf(5000, 1), scoreOf(0, 0), scoreOf(0, 4)]).toEqual([90, 99, 100, 0]);
  expect([90, 89, 80, 70, 60, 59].map(letterOf).join('')).toBe('ABBCDF');
});

test('grades layers where there is no domain, and counts baselined debt in full', () => {
  const root = makeProject({ ...LAYERED, 'src/ui/bad.ts': BAD, 'src/ui/bad.test.ts': '' });
  const expected = ['types A 100 0', 'repo A 100 0', 'service A 100 0', 'ui F 33 1'];
  expect(rows(root)).toEqual(expected);
  const entries = [{ rule: 'layer-imports', file: 'src/ui/bad.ts', key: 'src/repo/users.ts' }];
  writeFiles(root, { '.harness-verify/baseline.json': { version: 1, entries } });
  expect(rows(root)).toEqual(expected);
  expect(grade(root)).toMatchObject({
    overall: { errors: 0, baselined: 1 },
    notes: [expect.stringContaining('no git history')],
  });
  expect(() => grade(root, { by: 'domain' })).toThrow('No source file is in a domain');
  expect(() => grade(root, { compare: 'main' })).toThrow('needs git');
});

test('grades domains, and counts a cycle in each that it runs through', () => {
  const root = makeProject({
    'harness-verify.config.json': { domains: { folders: 'src/<domain>' } },
    'src/a/one.ts': "import '../b/two';",
    'src/b/two.ts': "import '../a/one';",
    'src/c/three.ts': '',
    'src/main.ts': "import './gone';",
  });
  expect(rows(root)).toEqual(['a F 20 1', 'b F 20 1', 'c A 100 0']);
  expect(grade(root)).toMatchObject({
    by: 'domain',
    rest: { files: 1, findings: 1 },
    overall: { files: 4, findings: 2 },
  });
});

test("compares with a ref under today's config, and ranks by churn and fan-in, below the top of a repository", () => {
  const inApp = (files: object) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`app/${path}`, text]));
  const top = makeRepository(
    inApp({ ...LAYERED, 'harness-verify.config.json': { layers: LAYERS.slice(0, 2) }, 'src/ui/büsy.ts': BAD }),
  );
  writeFiles(top, inApp({ ...LAYERED, 'src/ui/büsy.ts': `${BAD}\n` }));
  git(top, 'commit', '-am', 'Edit');
  const readers = Object.fromEntries([1, 2, 3, 4].map((n) => [`src/ui/reader${n}.ts`, "import './read';"]));
  writeFiles(top, inApp({ 'src/ui/alone.ts': BAD, 'src/ui/read.ts': BAD, ...readers, 'src/types/user.ts': null }));
  const report = grade(`${top}/app`, { compare: 'HEAD~1' });
  expect(report.modules.at(-1)).toMatchObject({
    name: 'ui',
    score: 40,
    findings: 3,
    before: { score: 33, findings: 1 },
  });
  expect(report.compared?.removed).toEqual(['types']);
  expect(report.cleanFirst.map(({ file, churn, fanIn }) => [file, churn, fanIn])).toEqual([
    ['src/ui/read.ts', 0, 4],
    ['src/ui/büsy.ts', 2, 0],
    ['src/ui/alone.ts', 0, 0],
  ]);
});

test('writes its table between marks, and only into a Markdown page of the project', () => {
  const root = makeProject({ ...LAYERED, 'docs/quality.md': '# Ours\n' });
  for (let time = 0; time < 2; time++) expect(runCli(root, ['grade', '--write', 'docs/quality.md']).status).toBe(0);
  const page = readFile(root, 'docs/quality.md');
  expect(page).toMatch(/^# Ours\n\n<!-- harness-verify:begin grades/);
  expect(page.match(/\| `ui` \| A \| 100 \|/g)).toHaveLength(1);
  expect(runCli(root, ['grade', '--write', 'src/ui/home.ts'])).toMatchObject({ status: 2, stdout: '' });
  expect(runCli(root, ['grade', '--write', '../out.md']).stderr).toContain('outside the project');
});

test('weighs a finding by its size, counts a cause once, and says what the grade rests on', () => {
  const root = makeProject({
    ...LAYERED,
    'harness-verify.config.json': { layers: LAYERS, rules: { 'max-file-lines': ['error', { max: 10 }] } },
    'src/ui/barely.ts': 'run();\n'.repeat(11),
    'src/ui/sprawl.ts': 'run();\n'.repeat(60),
    'src/ui/glob.ts': "import.meta.glob('../repo/*.ts');",
    'src/repo/orders.ts': '',
    'src/repo/carts.ts': '',
  });
  const { cleanFirst, basis, limits } = grade(root);
  expect(cleanFirst.map(({ file, findings, priority }) => [file, findings, priority])).toEqual([
    ['src/ui/sprawl.ts', 1, 24],
    ['src/ui/barely.ts', 1, 4],
    ['src/ui/glob.ts', 3, 4],
  ]);
  expect(basis.slice(0, 2)).toEqual([
    { rule: 'max-file-lines', findings: 2, points: 28 },
    { rule: 'layer-imports', findings: 3, points: 4 },
  ]);
  expect(limits).toEqual([]);
  expect(runCli(makeProject(LAYERED), ['grade']).stdout).toContain('Only the default rules are on');
});
