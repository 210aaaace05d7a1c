import { expect, test } from 'vitest';
import { makeRepository, runCli, writeFiles, type Files } from '../../test/support/project.js';
import { ruleFindings } from '../../test/support/rule-test.js';

const CONFIG = { surfaces: 'map.json', features: 'list.json' };
const APP: Files = {
  'src/store/skillStore.ts': '',
  'src/page.ts': "import './store/skillStore.js';",
  'page.test.ts': "import './src/page.js';\ntest('F1 shows', () => {});",
  'map.json': { store: { files: ['src/store'], features: ['F1'] } },
  'list.json': [{ id: 'F1', passes: true }],
};
const findings = (files: Files, config: object = CONFIG) => ruleFindings('surface-map', config, { ...APP, ...files });
const messages = (files: Files, config?: object) => findings(files, config).map(({ message }) => message);

test('a true map is clean, also where it names ignored or generated files', () => {
  const map = { store: { files: ['src/store', 'vendor/*.js', 'gen/api.ts', '!src/none'], features: ['F1'] } };
  expect(
    messages({ 'map.json': map, 'vendor/a.js': '', '.gitignore': 'gen' }, { ...CONFIG, ignore: ['vendor'] }),
  ).toEqual([]);
});

test('a path that matches nothing is shown with the nearest real one', () => {
  const [file, glob] = findings({ 'map.json': { a: { files: ['src/store/skillsStore.ts', 'src/stores/**'] } } });
  expect(file).toMatchObject({
    file: 'map.json',
    line: 4,
    column: 7,
    message:
      'surface "a" names src/store/skillsStore.ts, which matches no file; the nearest is src/store/skillStore.ts',
    fixes: [{ safe: false, edits: [{ text: '"src/store/skillStore.ts"' }] }],
  });
  expect(glob?.message).toContain('the nearest is src/store/**');
});

test('a map in the config is checked where it stands', () => {
  expect(findings({}, { surfaces: { a: { files: ['src/pag.ts'], tests: ['pages.test.ts'] } } })).toMatchObject([
    { file: 'harness-verify.config.json', line: 5, fixes: [{ description: 'Change it to "src/page.ts".' }] },
    { message: expect.stringContaining('matches no test file; the nearest is page.test.ts') },
  ]);
});

test('unknown features and surfaces, and a circle of dependencies', () => {
  expect(
    messages({
      'map.json': { store: { files: ['src/store'], features: ['F1', 'F7'] } },
      'list.json': [
        { id: 'F1', touches: ['stor', 'src/page.ts'], depends_on: ['F8'] },
        { id: 'F2', depends_on: ['F2'] },
      ],
    }),
  ).toEqual([
    'feature F1 touches the unknown surface "stor"',
    'feature F1 depends on the unknown feature "F8"',
    'feature F2 depends on itself, directly or through other features',
    'surface "store" lists the unknown feature "F7"',
  ]);
});

test('a passing feature needs a test that runs, and one still to be built does not', () => {
  const list = [
    { id: 'F1' },
    { id: 'F2', status: 'done' },
    { id: 'F3', passes: true },
    { id: 'F4', tests: ['later.test.ts'] },
  ];
  expect(findings({ 'list.json': list, 'b.test.ts': "test.todo('F3');" })).toMatchObject([
    { severity: 'error', message: 'feature F2 is marked as passing, but has no test' },
    { severity: 'error', message: 'feature F3 is marked as passing, but has no test that is not skipped' },
    { severity: 'warning', message: expect.stringContaining('later.test.ts, which matches no test') },
  ]);
});

test('a feature whose tests reach a surface must be listed by it, or touch it', () => {
  const map = { store: { files: ['src/store'], features: [] } };
  expect(findings({ 'map.json': map })).toMatchObject([
    {
      severity: 'error',
      message: 'the tests of feature F1 reach surface "store", which does not list it',
      chain: ['page.test.ts', 'src/page.ts', 'src/store/skillStore.ts'],
      fixes: [{ safe: true, edits: [{ text: '"F1"' }] }],
    },
  ]);
  expect(messages({ 'map.json': map, 'list.json': [{ id: 'F1', touches: ['store'] }] })).toEqual([]);
});

test('a list that cannot be read is a finding', () => {
  expect(findings({ 'list.json': '[{' })).toMatchObject([
    { file: 'list.json', message: expect.stringContaining('not valid JSON') },
  ]);
  expect(messages({ 'list.json': null })).toEqual([expect.stringContaining('list.json does not exist')]);
});

test('--changed reports the map when a change elsewhere has made it wrong', () => {
  const root = makeRepository({ ...APP, 'harness-verify.config.json': CONFIG });
  writeFiles(root, { 'page.test.ts': null });
  expect(runCli(root, ['--changed'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('F1 is marked as passing'),
  });
});
