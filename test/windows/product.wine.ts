import { beforeAll, expect, test } from 'vitest';
import { SUBJECT, UPWARD } from '../hosts/session.js';
import { readFile } from '../support/project.js';
import { CLI, makeWindowsProject, runOnWindows, setUpWindows } from './wine.js';

const FILES = { ...SUBJECT, 'node_modules/harness-verify': null };
const REFUSAL = 'repo may not import ui';

const writing = (cwd: string, file_path: string, content = UPWARD) =>
  JSON.stringify({ hook_event_name: 'PreToolUse', cwd, tool_name: 'Write', tool_input: { file_path, content } });

beforeAll(setUpWindows);

test('check, --action, baseline and fix work on files with CRLF', () => {
  const { root, here } = makeWindowsProject('commands', {
    ...FILES,
    'src/repo/rows.ts': UPWARD.replaceAll('\n', '\r\n'),
  });
  const lines = [
    ['check', '--json'],
    ['--action', 'src\\repo\\store.ts imports src\\ui\\page.ts'],
    ['baseline'],
    ['fix', '--rename', 'src\\ui\\page.ts', '--to', 'screen.ts'],
    ['check'],
  ];
  const results = runOnWindows(lines.map((args) => ({ command: [CLI, ...args], cwd: root })));
  expect(
    results.map(({ status }) => status),
    JSON.stringify(results),
  ).toEqual([1, 1, 0, 0, 0]);
  expect(JSON.parse(results[0]!.stdout).findings).toMatchObject([
    { file: 'src/repo/rows.ts', target: 'src/ui/page.ts' },
  ]);
  expect(readFile(here, 'src/repo/rows.ts')).toBe(UPWARD.replace('ui/page', 'ui/screen').replaceAll('\n', '\r\n'));
});

test('the hook knows a file in every spelling', () => {
  const { root } = makeWindowsProject('spellings', FILES);
  const paths = [
    `${root}\\src\\repo\\new.ts`,
    'SRC\\Repo\\new.ts',
    'src\\repo\\STORE.TS',
    'c:\\WORK\\Spellings\\src\\repo\\new.ts',
    '/c:/work/spellings/src/repo/new.ts',
    '/c/work/spellings/src/repo/new.ts',
    `\\\\?\\${root}\\src\\repo\\new.ts`,
  ];
  const inputs = [
    ...paths.map((path) => writing(root, path)),
    writing('/c/work/spellings', 'src/repo/new.ts'),
    writing(root, 'SRC\\Repo\\new.ts', 'export const fine = 1;\n'),
  ];
  const answers = runOnWindows(inputs.map((input) => ({ command: [CLI, 'hook'], cwd: root, input }))).map(
    ({ stdout }) => stdout,
  );
  expect(answers).toEqual([...Array(paths.length + 1).fill(expect.stringContaining(REFUSAL)), '']);
});

test('the installed commands run in cmd from a subfolder, and doctor sees them refuse', () => {
  const { root, here } = makeWindowsProject('my hooks', FILES);
  expect(runOnWindows([{ command: [CLI, 'install', 'claude', 'codex'], cwd: root }])).toMatchObject([{ status: 0 }]);
  const commands = ['.claude/settings.json', '.codex/hooks.json'].map(
    (file) => JSON.parse(readFile(here, file)).hooks.PreToolUse[0].hooks[0].command,
  );
  const [doctor, ...answers] = runOnWindows([
    { command: [CLI, 'doctor'], cwd: root },
    ...commands.map((command) => ({ command, cwd: `${root}\\src`, input: writing(root, 'src\\repo\\new.ts') })),
  ]);
  expect(answers).toMatchObject(commands.map(() => ({ status: 0, stdout: expect.stringContaining(REFUSAL) })));
  expect(doctor!.stdout).toContain('refused by the hook of claude, codex');
});

test('a config that prints leaves the JSON whole', () => {
  const config = `console.log('loaded');\nexport default ${JSON.stringify(SUBJECT['harness-verify.config.json'])};\n`;
  const files = { ...FILES, 'harness-verify.config.json': null, 'harness-verify.config.ts': config };
  const { root } = makeWindowsProject('printing', files);
  const lines = [
    ['check', '--json'],
    ['explain', 'src/ui/page.ts', '--json'],
  ];
  for (const { stdout, stderr } of runOnWindows(lines.map((args) => ({ command: [CLI, ...args], cwd: root }))))
    expect([JSON.parse(stdout).schemaVersion, stderr]).toEqual([1, 'loaded\n']);
});
