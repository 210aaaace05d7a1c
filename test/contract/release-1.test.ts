// A program, hooks and files of the first release. The expected values are what that release gave.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { installed, runTool } from '../support/consumer.js';
import { makeProject, readFile, REPOSITORY, runCli, writeFiles } from '../support/project.js';

function copyOf(fixture: string) {
  const root = makeProject(installed());
  fs.cpSync(path.join(REPOSITORY, 'fixtures', fixture), root, { recursive: true });
  return root;
}

test("a team's rule gets the same from the resolver, the graph and the facts", () => {
  const { findings } = JSON.parse(runCli(copyOf('program-for-release-1'), ['--json', '--rule', 'observer']).stdout);
  expect(findings.map(({ file }: { file: string }) => file)).toEqual(['src/repo/rows.ts']);
  expect(JSON.parse(findings[0].message)).toEqual({
    resolved: { to: 'file', target: 'src/ui/page.ts' },
    aliased: ['src/ui'],
    manifest: 'program-for-release-1',
    tsconfig: 'tsconfig.json',
    found: 'src/ui/page.ts',
    node: [['left-pad', 'src/repo/table.ts'], false, true],
    importers: ['src/repo/rows.ts'],
    calls: ['pad', 'Date.now'],
    statements: [3, 3],
    source: 2,
    trouble: null,
    exports: ['rows'],
    origin: 'src/repo/table.ts',
    specifier: '@/ui/page.js',
    scripts: ['harness-verify.config.ts', 'src/repo/rows.ts', 'src/repo/table.ts', 'src/ui/page.ts'],
    layer: 'repo',
    planned: 'src/ui/page.ts',
  });
});

test('that rule still compiles against the published types', () => {
  expect(runTool(copyOf('program-for-release-1'), 'typescript/bin/tsc', [])).toMatchObject({ status: 0, stdout: '' });
});

test('the hook command that it installed refuses a bad write, and only that', () => {
  const root = copyOf('program-for-release-1');
  const { command } = JSON.parse(readFile(root, '.claude/settings.json')).hooks.PreToolUse[0].hooks[0];
  const answerTo = (content: string) => {
    const tool_input = { file_path: path.join(root, 'src/repo/new.ts'), content };
    const input = JSON.stringify({ hook_event_name: 'PreToolUse', tool_name: 'Write', cwd: root, tool_input });
    const env = { ...process.env, CLAUDE_PROJECT_DIR: root };
    const { status, stdout } = spawnSync('sh', ['-c', command], { cwd: root, input, env, encoding: 'utf8' });
    return [status, stdout && JSON.parse(stdout).hookSpecificOutput.permissionDecision];
  };
  expect(answerTo("import '../ui/page.js';\n")).toEqual([0, 'deny']);
  expect(answerTo("import './table.js';\n")).toEqual([0, '']);
});

test('its trace, lessons and blockers are kept whole when more is recorded', () => {
  const root = copyOf('stored-by-release-1');
  const names = ['trace/failures/000001.jsonl', 'lessons.json', 'blockers.json', 'baseline.json'];
  const stored = () => names.map((name) => readFile(root, `.harness-verify/${name}`));
  const [trace = '', ...others] = stored();
  writeFiles(root, { 'src/repo/more.ts': 'export {};\n' });
  expect(runCli(root, ['--action', 'import src/ui/page.ts from src/repo/more.ts']).status).toBe(1);
  const [grown = '', ...othersNow] = stored();
  expect(grown.slice(0, trace.length)).toBe(trace);
  expect(JSON.parse(grown.slice(trace.length))).toMatchObject({ findings: [{ file: 'src/repo/more.ts' }] });
  expect(othersNow).toEqual(others);
});
