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
import { openProject } from '../../catalog/index.js';
import { replayRange, type ReplayReport } from './replay.js';
import { formatReplay } from './text.js';

const layers = [
  { name: 'repo', files: ['src/repo'] },
  { name: 'ui', files: ['src/ui'] },
];
const CONFIG = { 'harness-verify.config.json': { layers } };
const CODE = {
  'package.json': {},
  'src/repo/rows.ts': 'export const rows = 1;\n',
  'src/ui/page.ts': 'export const page = 1;\n',
};
const upward = (name: string) => `import { page } from '../ui/page';\nexport const ${name} = page;\n`;

function commit(root: string, subject: string, files: Files) {
  writeFiles(root, files);
  git(root, 'add', '-A');
  git(root, 'commit', '-m', subject);
}

const replay = (root: string, range = 'HEAD') => replayRange(openProject({ root }), range);
const found = ({ commits }: ReplayReport) =>
  commits.flatMap(({ subject, findings }) =>
    findings.map(({ rule, file, outcome }) => `${subject}: ${rule} ${file} ${outcome}`),
  );

test('a finding is blamed once, and followed through moves to the present', () => {
  const root = makeRepository(CODE);
  commit(root, 'Reach up', {
    'src/repo/a.ts': upward('a'),
    'src/repo/b.ts': upward('b'),
    'src/repo/c.ts': upward('c'),
  });
  commit(root, 'Edit', { 'src/repo/a.ts': `\n${upward('a')}`, 'src/repo/b.ts': '', 'src/repo/c.ts': null });
  commit(root, 'Move', { 'src/repo/a.ts': null, 'src/repo/moved.ts': `\n${upward('a')}` });
  // The config is younger than every commit, today's baseline hides nothing, and unsaved work mends nothing.
  const baseline = { version: 1, entries: [{ rule: 'layer-imports', file: 'src/repo/a.ts', key: 'src/ui/page.ts' }] };
  writeFiles(root, { ...CONFIG, 'src/repo/moved.ts': '// unsaved\n', '.harness-verify/baseline.json': baseline });
  const status = git(root, 'status', '--porcelain');
  const expected = [
    'Reach up: layer-imports src/repo/a.ts stands',
    'Reach up: layer-imports src/repo/b.ts mended',
    'Reach up: layer-imports src/repo/c.ts deleted',
  ];
  expect(found(replay(root))).toEqual(expected);
  expect(found(replay(root, 'HEAD~3..HEAD~2'))).toEqual(expected);
  expect(replay(root).summary).toEqual({ commits: 4, refused: 1, notJudged: 0 });
  expect([git(root, 'status', '--porcelain'), readFile(root, 'src/repo/moved.ts')]).toEqual([status, '// unsaved\n']);
});

test('a merge answers only for what neither side had', () => {
  const root = makeRepository({ ...CODE, ...CONFIG, 'src/repo/old.ts': 'export const old = 1;\n' });
  git(root, 'checkout', '-b', 'side');
  commit(root, 'Side', { 'src/repo/side.ts': upward('side'), 'src/ui/user.ts': "import '../repo/old';\n" });
  git(root, 'checkout', 'main');
  commit(root, 'Drop', { 'src/repo/old.ts': null });
  git(root, 'merge', 'side', '-m', 'Merge');
  expect(found(replay(root))).toEqual([
    'Side: layer-imports src/repo/side.ts stands',
    'Merge: no-unresolved src/ui/user.ts stands',
  ]);
});

test('of a violation that went and came back, the later one stands; an edit of a protected file is a one-off', () => {
  const root = makeRepository({ ...CODE, 'harness-verify.config.json': { layers, protected: ['src/ui/page.ts'] } });
  commit(root, 'First', { 'src/repo/rows.ts': upward('rows') });
  commit(root, 'Mend', { 'src/repo/rows.ts': '', 'src/ui/page.ts': 'export const page = 2;\n' });
  commit(root, 'Again', { 'src/repo/rows.ts': upward('rows') });
  expect(found(replay(root, 'HEAD~3..'))).toEqual([
    'First: layer-imports src/repo/rows.ts mended',
    'Mend: protected-files src/ui/page.ts one-off',
    'Again: layer-imports src/repo/rows.ts stands',
  ]);
});

test('a project below the top of its repository is judged by its own paths', () => {
  const below = (files: Files) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`app/${path}`, text]));
  const root = makeRepository(below({ ...CODE, ...CONFIG }));
  commit(root, 'Elsewhere', { 'src/repo/a.ts': upward('a') });
  commit(root, 'Here', below({ 'src/repo/b.ts': upward('b') }));
  expect(found(replay(`${root}/app`))).toEqual(['Here: layer-imports src/repo/b.ts stands']);
});

test('the commit at which a shallow clone ends is not judged, and a range beyond it names the cause', () => {
  const origin = makeRepository({ ...CODE, ...CONFIG });
  commit(origin, 'Old', { 'src/repo/a.ts': upward('a') });
  commit(origin, 'New', { 'src/repo/b.ts': upward('b') });
  const root = makeProject();
  git(root, 'clone', '--depth=2', `file://${origin}`, '.');
  const report = replay(root);
  expect(found(report)).toEqual(['New: layer-imports src/repo/b.ts stands']);
  expect(formatReplay(report, { own: 'It', against: undefined })).toMatch(/\? \w+ Old\n {2}Not judged: .*--unshallow/);
  expect(() => replay(root, 'HEAD~5..HEAD')).toThrow(/HEAD goes back 1.*shallow/);
  expect(() => replay(root, 'HEAD..HEAD~1')).toThrow('OLD..NEW');
});

test('--against shows only where two configs differ, wherever the one on trial lies', () => {
  const root = makeRepository({ ...CODE, ...CONFIG });
  commit(root, 'Both refuse', { 'src/repo/a.ts': upward('a') });
  commit(root, 'Print', { 'src/ui/form.ts': 'console.log(1);\n' });
  const stricter = `${makeProject({ 'stricter.json': { layers, rules: { 'no-console': 'error' } } })}/stricter.json`;
  const { status, stdout } = runCli(root, [
    'replay',
    'HEAD',
    '--config',
    stricter,
    '--against',
    'harness-verify.config.json',
    '--json',
  ]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    commits: [{ subject: 'Print', ok: false, findings: [{ rule: 'no-console' }], against: { ok: true, findings: [] } }],
    summary: { commits: 3, refused: 2, refusedAgainst: 1 },
  });
});
