import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import {
  git,
  makeProject,
  makeRepository,
  readFile,
  runCli,
  writeFiles,
  type Files,
} from '../../../test/support/project.js';
import { parseFeatureList } from '../../analysis/index.js';
import { openProject } from '../../catalog/index.js';
import { withPassingFlag } from './flag.js';
import { describeNext } from './overview.js';
import { formatPass, passFeature } from './pass.js';

const LIST = 'feature_list.json';
const suite = (body: string) => `import { test } from 'node:test';\n${body}`;
const FAIL = "() => { throw new Error('wrong'); }";
const open = (root: string) => openProject({ root, cache: false });
const pass = (root: string, id: string) => passFeature(open(root), { id });
const flags = (root: string) => parseFeatureList(readFile(root, LIST), LIST).features.map(({ passes }) => passes);
const summaries = ({ checks }: Awaited<ReturnType<typeof pass>>) => checks.map(({ name, ok }) => `${name} ${ok}`);

test('a feature is judged by its own tests in a shared file, and its id is never shell text', async () => {
  const id = 'a.*$(touch hit)';
  const root = makeProject({
    [LIST]: [
      { id, passes: false },
      { id: 'ab', passes: false },
    ],
    '$(touch hit); [x].test.mjs': suite(`test('${id} works', () => {}); test('ab fails', ${FAIL});`),
  });
  expect(summaries(await pass(root, id))).toEqual([`${id} true`]);
  expect(flags(root)).toEqual([true, false]);
  expect(fs.existsSync(path.join(root, 'hit'))).toBe(false);
});

test.each<[string, Files, string[]]>([
  ['it has no test', { 'a.test.mjs': suite("test('other', () => {});") }, []],
  ['its test is skipped', { 'a.test.mjs': suite("test('F1', { skip: true }, () => {});") }, []],
  ['its test is never reached', { 'a.test.mjs': suite("if (false) test('F1', () => {});") }, []],
  ['its file declares nothing', { 'a.test.mjs': suite('') }, ['a.test.mjs']],
])('no test executed is a failure: %s', async (_, files, tests) => {
  const root = makeProject({ [LIST]: [{ id: 'F1', passes: false, tests }], ...files });
  expect(await pass(root, 'F1')).toMatchObject({
    ok: false,
    checks: [{ summary: expect.stringContaining('no test executed') }],
  });
  expect(flags(root)).toEqual([false]);
});

test("another runner's summary must count a passed test", async () => {
  const files = { 'package.json': { scripts: { test: 'node' } }, [LIST]: [{ id: 'F1', tests: ['a.test.js'] }] };
  expect((await pass(makeProject({ ...files, 'a.test.js': "console.log('0 passing')" }), 'F1')).ok).toBe(false);
  expect((await pass(makeProject({ ...files, 'a.test.js': "console.log('2 passing')" }), 'F1')).ok).toBe(true);
});

const SHARED: Files = {
  [LIST]: [
    { id: 'F1', passes: true },
    { id: 'F2', passes: false },
    { id: 'F3', passes: true },
  ],
  'shared.mjs': 'export const value = 1;',
  'one.test.mjs': suite(
    "import { value } from './shared.mjs'; test('F1', () => { if (value !== 1) throw new Error('changed'); });",
  ),
  'two.test.mjs': suite("test('F2', () => {});"),
  'three.test.mjs': suite("test('F3', () => {});"),
};

test('work that is already committed is still tested against the features that it affects', async () => {
  const root = makeRepository(SHARED);
  writeFiles(root, { 'shared.mjs': 'export const value = 2;' });
  git(root, 'commit', '-am', 'Work');
  writeFiles(root, { [LIST]: readFile(root, LIST).replace(/\]\s*$/, ', { "id": "F4", "passes": false }]') });
  git(root, 'commit', '-am', 'Plan a feature, which verifies nothing');
  expect(summaries(await pass(root, 'F2'))).toEqual(['F2 true', 'F1 false']);
});

test('without git, every passing feature is tested', async () => {
  expect(summaries(await pass(makeProject(SHARED), 'F2'))).toEqual(['F2 true', 'F1 true', 'F3 true']);
});

test('invariants run unless their trigger rules them out', async () => {
  const invariant = (id: string, triggers: string) => ({ id, check: 'exit 3', triggers });
  const root = makeRepository({
    ...SHARED,
    'system-contract.json': {
      surfaces: { core: { files: ['shared.mjs'] }, own: { files: ['x'], affected_features: ['F2'] } },
      invariants: [
        invariant('A', 'always'),
        invariant('B', 'core'),
        invariant('C', 'on-own-change'),
        invariant('D', 'whenever'),
        invariant('E', 'shared.mjs'),
      ],
    },
  });
  expect(summaries(await pass(root, 'F2'))).toEqual(['F2 true', 'A false', 'C false', 'D false']);
  expect(flags(root)).toEqual([true, false, true]);
});

test('the third failure records a blocker and says to stop, and a real pass lifts it', async () => {
  const root = makeProject({ [LIST]: [{ id: 'F1' }, { id: 'F2' }], 'a.test.mjs': suite(`test('F1', ${FAIL});`) });
  const reports = [await pass(root, 'F1'), await pass(root, 'F1'), await pass(root, 'F1')];
  expect(reports.map((report) => formatPass(report).includes('Stop working on it'))).toEqual([false, false, true]);
  expect(JSON.parse(readFile(root, '.harness-verify/blockers.json'))).toEqual({
    version: 1,
    features: [{ id: 'F1', tries: 3, reason: 'F1: 1 failure, 0 passed', at: expect.any(String) }],
  });
  expect(describeNext(open(root)).feature?.id).toBe('F2');
  expect(runCli(root, ['feature']).stdout).toContain('F1  blocked');
  writeFiles(root, { 'a.test.mjs': suite("test('F1', () => {});") });
  expect(await pass(root, 'F1')).toMatchObject({ ok: true, blocked: false });
  expect(fs.existsSync(path.join(root, '.harness-verify/blockers.json'))).toBe(false);
});

test('passes at the same time lose no flag, and the file keeps its encoding', async () => {
  const text = '\uFEFF[\r\n\t{ "id": "F2", "passes": false }, // é\r\n\t{ "id": "F3", "passes": false },\r\n]';
  const root = makeProject({ ...SHARED, [LIST]: Buffer.from(text, 'utf16le') });
  await Promise.all([pass(root, 'F2'), pass(root, 'F3')]);
  expect(fs.readFileSync(path.join(root, LIST), 'utf16le')).toBe(text.replaceAll('false', 'true'));
});

test.each([
  ['[{"status":"todo"},{"status":"done"}]', '[{"status":"done"},{"status":"done"}]'],
  ['[{"status": "failing", "passes": false}]', '[{"status": "passing", "passes": true}]'],
  ['[{\n    "name": "A"\n}]', '[{\n    "name": "A",\n    "passes": true\n}]'],
  ['[{ "id": 1 }, { "status": "todo" }]', '[{ "id": 1, "status": "passing" }, { "status": "todo" }]'],
])('the flag is set in the words of the list: %s', (text, expected) => {
  const list = parseFeatureList(text, LIST);
  expect(withPassingFlag(text, list, list.features[0]!)).toBe(expected);
});

test('a wrong id or a missing list or runner is no failed try', async () => {
  const root = makeProject({ [LIST]: [{ id: 'F001', tests: ['a.test.js'] }], 'a.test.js': '' });
  expect(runCli(root, ['feature', 'pass', 'F01'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "F001"?'),
  });
  await expect(pass(root, 'F001')).rejects.toThrow('No runner was found for a.test.js');
  await expect(pass(makeProject(), 'F001')).rejects.toThrow('There is no feature list');
  expect(fs.existsSync(path.join(root, '.harness-verify/blockers.json'))).toBe(false);
});
