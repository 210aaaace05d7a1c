import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { BIN, git, makeProject, makeRepository, writeFiles } from '../../../test/support/project.js';
import { LAYERED, refuse } from '../../../test/support/refusals.js';
import { openProject } from '../../catalog/index.js';
import { defineRule, judgeChange } from '../../engine/index.js';
import { currentLessons, LESSONS_FILE, storedLessons } from './lessons.js';
import { readTrace } from './read.js';
import { recordRefusal } from './record.js';
import { appendLine, SEGMENT_BYTES, SEGMENTS_KEPT, traceFolder } from './segments.js';

const BAD_IMPORT = "import { findUser } from '../repo/users';\n";
const FOLDER = traceFolder('failures');
const traceOf = (root: string) => readTrace(openProject({ root }), 'failures');

afterEach(() => vi.unstubAllEnvs());

describe('the trace', () => {
  test('holds one versioned line for a refusal, and ignores itself in git', () => {
    const root = makeRepository(LAYERED);
    refuse(root, { 'src/ui/page.ts': BAD_IMPORT });
    const finding = { rule: 'layer-imports', severity: 'error', file: 'src/ui/page.ts', target: 'src/repo/users.ts' };
    expect(traceOf(root).entries).toEqual([
      { version: 1, time: expect.any(String), source: 'hook', findings: [{ ...finding, names: ['findUser'] }] },
    ]);
    expect(git(root, 'status', '--porcelain')).toBe('');
  });

  test("holds none of a file's text, even when a rule quotes it", () => {
    const root = makeProject(LAYERED);
    const quoting = defineRule({
      id: 'quoting',
      description: 'Quotes the file.',
      why: 'To leak it.',
      checkFile: ({ project }, file) => [{ message: project.text(file)!, key: 'SECRET', target: 'SECRET' }],
    });
    const project = openProject({
      root,
      settings: { ...(LAYERED['harness-verify.config.json'] as object), principles: [quoting] },
    });
    const text = "import { SECRET } from '../repo/users';\nimport 'https://x.test/?SECRET';\nimport './SECRET';\n";
    const { added } = judgeChange(project, { files: [{ path: 'src/ui/page.ts', text }] });
    expect(added.map(({ rule }) => rule)).toEqual(
      expect.arrayContaining(['quoting', 'layer-imports', 'no-unresolved']),
    );
    recordRefusal(openProject({ root }), { source: 'hook', violations: added });
    expect(fs.readFileSync(`${root}/${FOLDER}/000001.jsonl`, 'utf8')).not.toContain('SECRET');
  });

  test.each([
    ['"trace": false', { 'harness-verify.config.json': { extends: 'six-layers', trace: false } }, ''],
    ['the environment switch', {}, '0'],
    ['no config', { 'harness-verify.config.json': null }, ''],
  ])('writes nothing with %s', (_, files, value) => {
    vi.stubEnv('HARNESS_VERIFY_TRACE', value);
    const root = makeProject({ ...LAYERED, ...files });
    expect(refuse(root, { 'src/ui/page.ts': BAD_IMPORT })).toHaveLength(1);
    expect(fs.existsSync(`${root}/.harness-verify`)).toBe(false);
  });

  test('gives up quietly when its folder is a file or leads out of the project', () => {
    const outside = makeProject();
    for (const obstacle of ['in the way', { link: outside }]) {
      const root = makeProject({ ...LAYERED, '.harness-verify/trace': obstacle });
      expect(refuse(root, { 'src/ui/page.ts': BAD_IMPORT })).toHaveLength(1);
    }
    expect(fs.readdirSync(outside)).toEqual([]);
  });

  test('drops its oldest file when it is full', () => {
    const root = makeProject();
    for (let line = 0; line < 13; line++) appendLine(root, 'failures', 'x'.repeat(SEGMENT_BYTES / 2));
    const names = fs.readdirSync(`${root}/${FOLDER}`);
    expect([names.length, names.at(-1)]).toEqual([SEGMENTS_KEPT, '000007.jsonl']);
  });

  test('loses only a torn line, and counts a repeated hook call once', () => {
    const root = makeProject({ ...LAYERED, [`${FOLDER}/000001.jsonl`]: '{"version":2}\n{"version":1,"ti' });
    for (const call of ['a', 'a', 'b']) recordRefusal(openProject({ root }), { source: 'gate', stage: 'test', call });
    expect(traceOf(root)).toMatchObject({ skipped: 2, entries: [{ call: 'a' }, { call: 'b' }] });
  });

  test('keeps every line of parallel writers', async () => {
    const root = makeProject(LAYERED);
    const args = [BIN, '--action', 'src/ui/page.ts imports src/repo/users.ts'];
    await Promise.all(
      Array.from({ length: 6 }, () => once(spawn(process.execPath, args, { cwd: root, stdio: 'ignore' }), 'exit')),
    );
    const { entries, skipped } = traceOf(root);
    expect([entries.length, skipped]).toEqual([6, 0]);
  });
});

describe('lessons', () => {
  test('begin with the third refusal, and end when the config allows the import', () => {
    const root = makeProject(LAYERED);
    const lessons = () => currentLessons(openProject({ root })).map(({ count, topic }) => [count, topic.text]);
    for (const name of ['a', 'b']) refuse(root, { [`src/ui/${name}.ts`]: BAD_IMPORT + BAD_IMPORT });
    expect(lessons()).toEqual([]);
    refuse(root, { 'src/ui/c.ts': BAD_IMPORT });
    expect(lessons()).toEqual([[3, '`ui` may not import `repo`, such as `src/repo/users.ts`.']]);
    const layers = ['repo', 'ui'].map((name) => ({ name, files: `src/${name}` }));
    writeFiles(root, { 'harness-verify.config.json': { layers } });
    expect(lessons()).toEqual([]);
  });

  test.each([
    ['<<<<<<< HEAD\n', 'merge conflict'],
    ['{ "version": 2 }', 'needs a newer harness-verify'],
    ['{ "version": 1, "lessons": [{}] }', 'lessons[0].rule: is missing'],
  ])('name the cause when their file holds %j', (text, cause) => {
    const root = makeProject({ ...LAYERED, [LESSONS_FILE]: text });
    expect(() => storedLessons(openProject({ root }))).toThrow(cause);
  });
});
