import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { check } from '../packages/api/check.js';
import { LIMITS } from '../packages/engine/index.js';
import { BIN, makeProject, runCli, type Files } from './support/project.js';
import { TWO_LAYERS } from './support/rule-test.js';

afterEach(() => vi.restoreAllMocks());

const BASE: Files = {
  'harness-verify.config.json': { layers: TWO_LAYERS },
  'src/ui/page.ts': 'export const page = 1;\n',
  'src/repo/other.ts': "import '../ui/page';\n",
};
const OTHER = 'error layer-imports src/repo/other.ts';
const LATE_IMPORT = ";\nrequire('../ui/page');\n";

function checkWith(files: Files) {
  const { status, stdout, stderr } = runCli(makeProject({ ...BASE, ...files }), ['--json']);
  expect(stderr.replace(/^Checking .*\n/gm, '')).toBe('');
  const { findings } = JSON.parse(stdout);
  return {
    status,
    findings,
    found: findings.map(({ severity, rule, file }: Record<string, string>) => `${severity} ${rule} ${file}`),
  };
}

test('text that would overflow the parser is named, and its imports are still found', () => {
  const deep = {
    brackets: '['.repeat(10_000) + ']'.repeat(10_000),
    unclosed: '('.repeat(50_000),
    arrows: `${'a=>'.repeat(50_000)}a`,
    branches: `${'if(a)b;else '.repeat(50_000)}c`,
    hidden: `${'(")",'.repeat(50_000)}a`,
    statements: `${'while(a)'.repeat(50_000)};`,
  };
  const { status, found } = checkWith(
    Object.fromEntries(Object.entries(deep).map(([name, text]) => [`src/repo/${name}.ts`, text + LATE_IMPORT])),
  );
  const expected = Object.keys(deep).flatMap((name) => [
    `warning unchecked-file src/repo/${name}.ts`,
    `error layer-imports src/repo/${name}.ts`,
  ]);
  expect([status, found.sort()]).toEqual([1, [...expected, OTHER].sort()]);
});

test('a minified bundle is read like any file', () => {
  const bundle = Array.from({ length: 5000 }, (_, at) => `function f${at}(a){return a?/['"]/.test(a):a/2}`).join('');
  expect(checkWith({ 'src/repo/min.js': bundle + LATE_IMPORT }).found).toEqual([
    'error layer-imports src/repo/min.js',
    OTHER,
  ]);
});

test('a binary file and one past the size limit are named, and the others are still checked', () => {
  const video = Buffer.from(Array.from({ length: 50_000 }, (_, at) => (at * at + (at >> 3)) % 256));
  const { found, findings } = checkWith({
    'src/repo/clip.ts': video,
    'src/repo/huge.ts': ' '.repeat(LIMITS.fileBytes + 1),
  });
  expect(found).toEqual(['warning unchecked-file src/repo/clip.ts', 'error unchecked-file src/repo/huge.ts', OTHER]);
  expect(findings[1].message).toContain('16 MB');
});

test('an unreadable file or folder is an error, not a pass', () => {
  const root = makeProject({ ...BASE, 'src/repo/other.ts': '', 'src/repo/locked/a.ts': '' });
  // Tests may run as root, whom permissions do not stop.
  for (const [call, ending] of [
    ['openSync', 'other.ts'],
    ['readdirSync', 'locked'],
  ] as const) {
    const real = fs[call] as (...args: unknown[]) => never;
    vi.spyOn(fs, call).mockImplementation((...args: unknown[]) => {
      if (String(args[0]).endsWith(ending)) throw Object.assign(new Error('denied'), { code: 'EACCES' });
      return real(...args);
    });
  }
  const { ok, findings } = check({ root });
  expect([ok, ...findings.map(({ message }) => message)]).toEqual([
    false,
    'src/repo/locked cannot be read: permission denied. It was not checked.',
    'src/repo/other.ts cannot be read: permission denied. It was not checked.',
  ]);
});

test('a pipe or a dangling link with the name of a source file does not stall the check', () => {
  const root = makeProject({ ...BASE, 'src/repo/gone.ts': { link: 'nowhere' } });
  spawnSync('mkfifo', [`${root}/src/repo/pipe.ts`]);
  expect(runCli(root).status).toBe(1);
});

test('a broken tsconfig or package.json is an error that names the place', () => {
  const { findings } = checkWith({
    'tsconfig.json': '{ "compilerOptions": { "paths": ',
    'package.json': '<<<<<<< HEAD\n{}',
  });
  expect(findings.filter(({ rule }: { rule: string }) => rule === 'config')).toMatchObject([
    { severity: 'error', message: expect.stringContaining('package.json:1: unresolved merge conflict') },
    { severity: 'error', message: expect.stringContaining('tsconfig.json:1:33: not valid JSON') },
  ]);
});

test('a cycle of 15,000 files is one finding', () => {
  const size = 15_000;
  const ring = Array.from({ length: size }, (_, at) => [
    `src/ui/m${at % 100}/f${at}.ts`,
    `import '../m${(at + 1) % 100}/f${(at + 1) % size}';`,
  ]);
  const { findings } = checkWith(Object.fromEntries(ring));
  expect(
    findings
      .filter(({ rule }: { rule: string }) => rule === 'no-cycles')
      .map(({ chain }: { chain: string[] }) => chain.length),
  ).toEqual([size + 1]);
});

test('large output is whole on a slow pipe, and a closed pipe ends it quietly', () => {
  const root = makeProject({ ...BASE, 'src/repo/many.ts': "import './gone';\n".repeat(600) });
  const piped = (reader: string) =>
    spawnSync('bash', ['-c', `set -o pipefail; "$0" "$1" --json | ${reader}`, process.execPath, BIN], {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  expect(JSON.parse(piped('(sleep 0.5; cat)').stdout).findings).toHaveLength(601);
  expect(piped('head -c 1')).toMatchObject({ status: 1, stdout: '{', stderr: '' });
});

test("a file's name cannot forge a line of the report or drive the terminal", () => {
  const { stdout } = runCli(makeProject({ ...BASE, 'src/repo/a\n✓ fine\u001b[2J.ts': "import '../ui/page';" }));
  expect(stdout).toContain('src/repo/a\\n✓ fine\\u001b[2J.ts:1:8');
  expect(stdout).not.toContain('\u001b');
});

test.for<[string[], string]>([
  [['chek'], 'Did you mean "check"?'],
  [['--formt', 'json'], 'Did you mean --format?'],
  [['--format', 'jsno'], 'Did you mean "json"?'],
  [['--rule'], 'needs a value'],
  [['--rule', 'layer-import'], 'Did you mean "layer-imports"?'],
  [['--rule', 'no-console'], 'is off'],
  [['src/repo/othr.ts'], 'Did you mean src/repo/other.ts?'],
  [['--root', 'nowhere'], 'is not a folder'],
  [['--config', 'nowhere.json'], 'does not exist'],
  [['--changed', 'origin/main'], 'write --changed=origin/main'],
  [['--changed='], 'Is a variable unset?'],
])('%j exits 2 and names the cause', ([args, cause]) => {
  const { status, stdout, stderr } = runCli(makeProject(BASE), args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
});
