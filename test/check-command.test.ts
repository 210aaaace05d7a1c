import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { withProgress } from '../packages/cli/screen.js';
import { BIN, git, makeProject, makeRepository, readFile, runCli, writeFiles, type Files } from './support/project.js';

const UPWARD = "import '../high/page.js';\n";
const CONFIG = {
  layers: [
    { name: 'low', files: ['src/low'] },
    { name: 'high', files: ['src/high'] },
  ],
};
const CLEAN: Files = { 'harness-verify.config.json': CONFIG, 'src/high/page.ts': '', 'src/low/base.ts': '' };
const BROKEN: Files = { ...CLEAN, 'src/low/base.ts': UPWARD };

/** util-linux's `script` gives the command a real terminal. */
function onTerminal(cwd: string, env: Record<string, string>) {
  const settings = {
    ...process.env,
    TERM: 'xterm',
    NO_COLOR: '',
    FORCE_COLOR: '',
    NODE: process.execPath,
    BIN,
    ...env,
  };
  return spawnSync('script', ['-qec', '"$NODE" "$BIN"', '/dev/null'], { cwd, env: settings, encoding: 'utf8' }).stdout;
}

test.runIf(process.platform === 'linux')('a terminal gets colour and frames, and NO_COLOR leaves the frames', () => {
  const root = makeProject(BROKEN);
  expect(onTerminal(root, {})).toContain('\x1b[31m^^^');
  const plain = onTerminal(root, { NO_COLOR: '1' });
  expect(plain).toContain("1 │ import '../high/page.js';");
  expect(plain).not.toContain('\x1b[3');
});

test('--output stores the chosen format, and prints the text report with no colour and no frame', () => {
  const root = makeProject(BROKEN);
  const { status, stdout } = runCli(root, ['--format=gitlab', '--output=report.json'], {
    env: { NO_COLOR: '', FORCE_COLOR: '' },
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^src\/low\/base\.ts:1:8 {2}error {2}layer-imports\n {2}low may not import high: \S+\n {2}Why: /,
  );
  expect(JSON.parse(readFile(root, 'report.json'))).toHaveLength(1);
});

test('progress is silent on a short run, and reaches a log on a long one', () => {
  const written: string[] = [];
  let now = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => now);
  vi.spyOn(fs, 'writeSync').mockImplementation((_, bytes) => (written.push(String(bytes)), String(bytes).length));
  vi.stubEnv('TERM', 'dumb');
  withProgress((onProgress) => {
    for (; now <= 12_000; now += 1000) onProgress(now / 1000, 12);
  });
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  expect(written).toEqual(['Checking 11 of 12 files\n']);
});

/** Gives a function that waits for some text in what is printed from then on. */
function watching(cwd: string, ...args: string[]) {
  const child = spawn(process.execPath, [BIN, 'check', '--watch', ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: '1' },
  });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  return async (expected: string) => {
    await vi.waitFor(() => expect(output).toContain(expected), { timeout: 60_000 });
    output = '';
  };
}

test('--watch follows edits, new and remade folders, and a config that breaks and mends', async () => {
  const root = makeProject(CLEAN);
  const shows = watching(root);
  await shows('✓ No errors in 2 files');
  const steps: [Files, string][] = [
    [{ 'src/low/base.ts': UPWARD }, '✗ 1 error in 2 files'],
    [{ 'src/low/new/deep/a.ts': '' }, '✗ 1 error in 3 files'],
    [{ 'src/low/new': null, 'src/low/new/deep/a.ts': '', 'src/low/new/deep/b.ts': '' }, '✗ 1 error in 4 files'],
    [{ 'src/low/new/deep/a.ts': "import './gone.js';" }, '✗ 2 errors in 4 files'],
    [{ 'harness-verify.config.json': '{ "layers": 1 }' }, 'harness-verify: '],
    [{ 'harness-verify.config.json': { layers: CONFIG.layers.toReversed() } }, '✗ 1 error in 4 files'],
  ];
  for (const [files, expected] of steps) {
    writeFiles(root, files);
    await shows(expected);
  }
});

test('--watch with --staged follows the index', async () => {
  const root = makeRepository(CLEAN);
  writeFiles(root, BROKEN);
  const shows = watching(root, '--staged');
  await shows('✓ No errors');
  git(root, 'add', 'src');
  await shows('✗ 1 error');
});
