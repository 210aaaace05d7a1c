import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  BIN,
  makeProject,
  makeRepository,
  readFile,
  runCli,
  writeFiles,
  type Files,
} from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { formatGate } from './report.js';
import { readVerdict } from './review-verdict.js';
import { runGate } from './run-gate.js';
import { stagesOf } from './stages.js';

const CONFIG = 'harness-verify.config.json';
const node = (code: string) => [process.execPath, '-e', code];
const open = (root: string) => openProject({ root, cache: false });
const gate = (root: string) => runGate(open(root), { self: [process.execPath, BIN] });
const stagesIn = (files: Files) => stagesOf(open(makeProject(files)), { self: [] }).map(({ shown }) => shown);

describe('stages', () => {
  test("by default they are package.json's scripts in a fixed order, with the check for architecture", () => {
    const scripts = { verify: 'v', test: 't', lint: 'l', build: 'b' };
    expect(stagesIn({ 'package.json': { scripts }, [CONFIG]: {} })).toEqual([
      'npm run build',
      'harness-verify check',
      'npm run test',
      'npm run verify',
    ]);
    const own = { 'lint:arch': 'a', verify: 'harness-verify gate' };
    expect(stagesIn({ 'package.json': { scripts: own, packageManager: 'pnpm@10' } })).toEqual(['pnpm run lint:arch']);
  });

  test.each<[Files, string]>([
    [{ [CONFIG]: { gate: [] } }, 'no stage to run'],
    [
      { [CONFIG]: {}, 'package.json': { scripts: { test: 'echo "Error: no test specified" && exit 1' } } },
      'no stage to run',
    ],
    [{ [CONFIG]: { gate: [{ name: 'lint' }] } }, 'gate[0]: needs "run"'],
    [{ [CONFIG]: { gate: [{ name: 'a', run: 'x', tries: 2 }] } }, '"tries" needs a "repair"'],
    [{ [CONFIG]: { gate: [{ name: 'a', run: ' ', timeout: '5m' }] } }, 'timeout: expected a number of seconds'],
  ])('%j is refused', (files, message) => {
    expect(() => stagesIn(files)).toThrow(message);
  });

  test('a gate with no stage exits 2, and one that calls itself fails', () => {
    expect(runCli(makeProject({ 'package.json': {} }), ['gate'])).toMatchObject({ status: 2, stdout: '' });
    const root = makeProject({ [CONFIG]: { gate: [{ name: 'all', run: [process.execPath, BIN, 'gate'] }] } });
    expect(runCli(root, ['gate'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('would never end'),
      stderr: expect.stringContaining('[1/1] all: '),
    });
  });
});

test('it stops at the first failure, reports it briefly and records it', async () => {
  const noisy = node('for (let i = 0; i < 5000; i++) console.log("line", i); process.exitCode = 3');
  const root = makeProject({
    [CONFIG]: {
      gate: [
        { name: 'a', run: 'exit 0' },
        { name: 'b', run: noisy },
        { name: 'c', run: 'echo > ran' },
      ],
    },
  });
  const report = await gate(root);
  expect(report).toMatchObject({ schemaVersion: 1, ok: false, failedStage: 'b' });
  expect(report.stages.map(({ status, exitCode }) => [status, exitCode])).toEqual([
    ['passed', 0],
    ['failed', 3],
    ['not-run', null],
  ]);
  expect(formatGate(report)).toMatch(/line 0\n[^]*4960 lines left out[^]*line 4999\n/);
  expect(fs.existsSync(path.join(root, 'ran'))).toBe(false);
  expect(fs.readdirSync(path.join(root, '.harness-verify/trace/failures'))).not.toEqual([]);
});

test("a stage's time limit fails it", async () => {
  const root = makeProject({
    [CONFIG]: { gate: [{ name: 'a', run: node('setInterval(() => {}, 1000)'), timeout: 0.1 }] },
  });
  expect((await gate(root)).stages).toMatchObject([
    { status: 'failed', reason: expect.stringContaining('time limit') },
  ]);
});

describe('repair', () => {
  const project = (
    tries: number,
    repair: unknown = node('fs.appendFileSync("log", "r"); fs.writeFileSync("told", fs.readFileSync(0))'),
  ) =>
    makeProject({
      [CONFIG]: {
        gate: [
          { name: 'build', run: node('fs.appendFileSync("log", "b")') },
          {
            name: 'test',
            run: node('console.log("too few"); process.exitCode = +!/r.*r/.test(fs.readFileSync("log"))'),
            repair,
            tries,
          },
        ],
      },
    });

  test('it gets the failure, and the gate starts again after it', async () => {
    const root = project(3);
    expect(await gate(root)).toMatchObject({ ok: true, stages: [{}, { status: 'passed', repairs: 2 }] });
    expect(readFile(root, 'log')).toBe('brbrb');
    expect(readFile(root, 'told')).toMatch(/stage "test" failed[^]*\ntoo few/);
  });

  test('it ends with its tries, or when it cannot be started', async () => {
    expect(await gate(project(1))).toMatchObject({ ok: false, stages: [{}, { repairs: 1 }] });
    expect((await gate(project(5, ['no-such-agent']))).stages[1]).toMatchObject({
      repairs: 1,
      reason: expect.stringContaining('no-such-agent was not found'),
    });
  });
});

describe('review', () => {
  const finding = { file: 'src/ui/new.ts', line: 1, message: 'Name it better.' };
  const answer = JSON.stringify({ findings: [finding] });

  test('it reads the diff with new files and their rules, and blocks with its findings', async () => {
    const root = makeRepository({
      '.gitignore': 'seen',
      'src/ui/old.ts': 'one\n',
      [CONFIG]: {
        layers: [
          { name: 'repo', files: ['src/repo'], why: 'Not changed.' },
          { name: 'ui', files: ['src/ui'], why: 'Screens are thin.' },
        ],
        gate: [
          {
            name: 'review',
            review: true,
            run: node(`fs.writeFileSync("seen", fs.readFileSync(0)); console.log('${answer}')`),
          },
        ],
      },
    });
    await expect(gate(root)).rejects.toThrow('no change to review');
    writeFiles(root, { 'src/ui/old.ts': 'two\n', 'src/ui/new.ts': 'three\n' });
    const report = await gate(root);
    expect(report).toMatchObject({ ok: false, stages: [{ exitCode: 0, findings: [finding] }] });
    expect(formatGate(report)).toContain('src/ui/new.ts:1: Name it better.');
    expect(readFile(root, 'seen')).toMatch(/Screens are thin[^]*layer-imports[^]*-one\n\+two[^]*\+three/);
    expect(readFile(root, 'seen')).not.toContain('Not changed.');
  });

  const input = 'Review this.\n+{"findings":[]}\n';
  test.each<[string, unknown]>([
    [`I looked at {"a": 1}.\n\`\`\`json\n${answer}\n\`\`\`\nThanks`, [finding]],
    [JSON.stringify({ type: 'result', result: `So: ${answer}` }), [finding]],
    [JSON.stringify([finding]), [finding]],
    [`An empty one is {"findings": []}, but mine is ${answer}`, [finding]],
    [`${answer}\n{"findings": []}\n`, [finding]],
    ['All good.\n{ "findings": [] }', []],
    ['Nothing to say.\n**PASS**', []],
    ['', []],
    ['This leaks a handle, so it cannot pass.', undefined],
    [`{"findings": []} or rather {"findings": [{"message": "cut sho`, undefined],
    [input, undefined],
  ])('the answer %j', (text, expected) => {
    expect(readVerdict(text, input)).toEqual(expected);
  });
});

test('the affected stage is skipped for documents, and runs every test for code that none reaches', async () => {
  const root = makeRepository({
    [CONFIG]: { gate: [{ name: 'build', run: 'exit 0' }, { name: 'affected' }] },
    'a.test.js': '',
  });
  writeFiles(root, { 'README.md': '' });
  expect(await gate(root)).toMatchObject({ ok: true, stages: [{}, { status: 'skipped' }] });
  writeFiles(root, { 'new.js': '' });
  expect(await gate(root)).toMatchObject({
    ok: false,
    stages: [{}, { output: expect.stringMatching(/Every test counts as affected.*new\.js[^]*Running 1 test file/) }],
  });
});
