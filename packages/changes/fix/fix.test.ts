import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { afterEach, describe, expect, test, vi } from 'vitest';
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
import { BASELINE_FILE, checkProject, formatBaseline, parseBaseline, toBaselineEntries } from '../../engine/index.js';
import { recover } from '../write/recover.js';
import { makeBranches } from './branches.js';
import { fixProject, type FixOptions } from './fix.js';
import { readMoves, type MoveRequest } from './move-requests.js';

const CONFIG = {
  layers: [
    { name: 'types', files: ['src/*/types/**'], naming: 'kebab-case' },
    { name: 'repo', files: ['src/*/repo/**'] },
    { name: 'service', files: ['src/*/service/**'] },
    { name: 'ui', files: ['src/*/ui/**'], mayImport: ['types', 'service'], mayImportTypes: ['repo'] },
  ],
  domains: { folders: ['src/<domain>'], public: ['service/index.ts', 'types/**'] },
};
const PAGE = "import { Row } from '../repo/store.js';\nexport const show = (row: Row) => row.id;\n";

/** Two findings with a safe remedy, two with an edit to review, and one that needs a move. */
const SHOP: Files = {
  'package.json': { type: 'module' },
  'tsconfig.json': { compilerOptions: { module: 'nodenext' } },
  'harness-verify.config.json': CONFIG,
  'src/users/types/UserId.ts': 'export type UserId = string;\n',
  'src/users/repo/store.ts':
    "import { PAGE_SIZE } from '../service/users.js';\nimport type { UserId } from '../types/UserId.js';\nexport interface Row { id: UserId }\nexport const size = () => PAGE_SIZE;\n",
  'src/users/service/users.ts':
    "/** Rows on a page. */\nexport const PAGE_SIZE = 20;\n\nexport const getUser = (id: string) => ({ id, size: PAGE_SIZE });\n\nexport const greet = () => 'hi';\n",
  'src/users/service/index.ts': "export { getUser } from './users.js';\n",
  'src/users/ui/page.ts': PAGE,
  'src/billing/service/invoice.ts':
    "import { getUser } from '../../users/service/users.js';\nexport const owner = getUser('1');\n",
  'src/billing/service/letter.ts':
    "import { greet } from '../../users/service/users.js';\nexport const opening = greet();\n",
};

const PLAIN = { 'harness-verify.config.json': { layers: [{ name: 'all', files: ['**'] }] } };

function fix(root: string, options: Partial<FixOptions> = {}, requests: MoveRequest[] = []) {
  const open = () => openProject({ root, cache: false });
  const project = open();
  const defaults = { dryRun: false, unsafe: false, advisedMoves: false, force: false };
  return fixProject(project, { ...defaults, moves: readMoves(project, requests, root), ...options }, open);
}

function move(root: string, from: string, to: string, names?: string[]) {
  return fix(root, {}, [{ from, to, names }]);
}

function snapshot(root: string) {
  const files = fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => !/^\.git\b/.test(name));
  const contentOf = (file: string) => (fs.statSync(file).isFile() ? fs.readFileSync(file, 'latin1') : null);
  return Object.fromEntries(files.sort().map((name) => [name, contentOf(path.join(root, name))]));
}

function typeErrors(root: string) {
  const files = ts.sys.readDirectory(root, ['.ts']);
  const options = {
    module: ts.ModuleKind.NodeNext,
    strict: true,
    noUnusedLocals: true,
    lib: ['lib.es5.d.ts'],
    types: [],
  };
  const program = ts.createProgram(files, options);
  return files
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
}

afterEach(() => vi.restoreAllMocks());

describe('applying remedies', () => {
  test('lowers the findings step by step, and adds no type error', () => {
    const root = makeProject(SHOP);
    expect(fix(root)).toMatchObject({ ok: false, counts: { before: 5, after: 3 } });
    expect(readFile(root, 'src/users/ui/page.ts')).toBe(PAGE.replace('import', 'import type'));
    expect(fix(root).files).toEqual([]);
    expect(fix(root, { unsafe: true }).counts.after).toBe(1);
    expect(fix(root, { advisedMoves: true })).toMatchObject({ ok: true, findings: [] });
    expect(typeErrors(root)).toEqual([]);
  });

  test('keeps to the given files and rules', () => {
    const root = makeProject(SHOP);
    expect(fix(root, { rules: ['domain-boundaries'], dryRun: true }).files).toEqual([
      { file: 'src/billing/service/invoice.ts', change: 'modified' },
    ]);
    expect(fix(root, { files: ['src/users/ui/page.ts'] }).files).toEqual([
      { file: 'src/users/ui/page.ts', change: 'modified' },
    ]);
  });

  test('makes no move for the finding of another file on the same cycle', () => {
    const root = makeProject({
      ...PLAIN,
      'a.ts': "import { b } from './b.js';\nexport const LIMIT = 1;\nexport const a = () => fetch(b());\n",
      'b.ts': "import { c } from './c.js';\nexport const b = () => fetch(c());\n",
      'c.ts': "import { LIMIT } from './a.js';\nexport const c = () => fetch(`${LIMIT}`);\n",
    });
    const moved = (file: string) => fix(root, { files: [file], advisedMoves: true, dryRun: true }).applied;
    expect(moved('c.ts')).toMatchObject([{ file: 'c.ts' }]);
    expect(moved('b.ts')).toEqual([]);
  });

  test('leaves out one of two remedies that together would close a cycle', () => {
    const domain = (own: string, other: string) => ({
      [`src/${own}/service/index.ts`]: `export * from './value.js';\nexport * from './user.js';\n`,
      [`src/${own}/service/value.ts`]: `export const ${own} = 1;\n`,
      [`src/${own}/service/user.ts`]: `import { ${other} } from '../../${other}/service/value.js';\nexport const copy = ${other};\n`,
    });
    const { findings } = fix(
      makeProject({ 'harness-verify.config.json': CONFIG, ...domain('a', 'b'), ...domain('b', 'a') }),
    );
    expect(findings.filter(({ severity }) => severity === 'error')).toMatchObject([{ rule: 'domain-boundaries' }]);
  });

  test('a dry run writes nothing, and its diff is what a real run does', () => {
    const root = makeRepository(SHOP);
    const before = snapshot(root);
    const { diff } = fix(root, { dryRun: true, unsafe: true, advisedMoves: true });
    expect(snapshot(root)).toEqual(before);
    git(root, 'apply', path.join(makeProject({ 'fix.patch': diff! }), 'fix.patch'));
    const other = makeProject(SHOP);
    fix(other, { unsafe: true, advisedMoves: true });
    expect(snapshot(root)).toEqual(snapshot(other));
  });

  test.each<[string, (text: string) => Buffer]>([
    ['CRLF with a byte-order mark', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['a legacy code page', (text) => Buffer.from(text, 'latin1')],
  ])('keeps %s, in place and through a move', (_name, encode) => {
    const text = `// Größe\n${PAGE}`;
    const root = makeProject({ ...SHOP, 'src/users/ui/page.ts': encode(text) });
    fs.chmodSync(path.join(root, 'src/users/ui/page.ts'), 0o755);
    fix(root);
    move(root, 'src/users/ui/page.ts', 'src/users/ui/pages/');
    const moved = path.join(root, 'src/users/ui/pages/page.ts');
    expect(fs.readFileSync(moved)).toEqual(encode(text.replace('import', 'import type').replace('../', '../../')));
    expect(fs.statSync(moved).mode & 0o111).toBe(0o111);
  });

  test('mends baselined findings, drops their entries and carries the others along a move', () => {
    const root = makeProject(SHOP);
    const entries = toBaselineEntries(checkProject(openProject({ root, cache: false })).violations);
    writeFiles(root, { [BASELINE_FILE]: formatBaseline(entries) });
    fix(root);
    expect(parseBaseline(readFile(root, BASELINE_FILE))).toHaveLength(3);
    const report = move(root, 'src/users/service/users.ts', 'people.ts');
    expect(report).toMatchObject({ findings: [], summary: { baselined: 3 } });
  });
});

describe('moving files', () => {
  test('rewrites every importer in its own style', () => {
    const users = {
      'src/relative.ts': ['import { a } from "./old/a";', 'import { a } from "./new/b";'],
      'src/extension.ts': ["export * from './old/a.js';", "export * from './new/b.js';"],
      'src/alias.ts': ["import type { A } from '@/old/a';", "import type { A } from '@/new/b';"],
      'src/lazy.ts': ["void import('./old/a.ts');", "void import('./new/b.ts');"],
      'src/common.cjs': ["require('./old/a');", "require('./new/b');"],
      'src/a.test.ts': [
        "vi.mock('./old/a');\njest.requireActual('@/old/a');",
        "vi.mock('./new/b');\njest.requireActual('@/new/b');",
      ],
      'src/view.vue': [
        '<script setup>\nimport { a } from "@/old/a"\n</script>',
        '<script setup>\nimport { a } from "@/new/b"\n</script>',
      ],
      'src/view.svelte': [
        "<script>import { a } from './old/a';</script>",
        "<script>import { a } from './new/b';</script>",
      ],
      'src/generated/client.ts': ["import '../old/a';", "import '../new/b';"],
    };
    const root = makeProject({
      'harness-verify.config.json': { ...PLAIN['harness-verify.config.json'], ignore: ['src/generated/**'] },
      'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
      'README.md': 'Start at\n`src/old/a.ts`.\n',
      'src/old/a.ts': "import './sibling';\nexport const a = import.meta.glob('./pages/*.ts');\n",
      'src/old/sibling.ts': '',
      'src/old/pages/home.ts': '',
      ...Object.fromEntries(Object.entries(users).map(([file, [before]]) => [file, before!])),
    });
    expect(move(root, 'src/old/a.ts', 'src/new/b.ts').mentions).toEqual([
      { file: 'README.md', line: 2, path: 'src/old/a.ts' },
    ]);
    for (const [file, [, after]] of Object.entries(users)) expect(readFile(root, file)).toBe(after);
    expect(readFile(root, 'src/new/b.ts')).toBe(
      "import '../old/sibling';\nexport const a = import.meta.glob('../old/pages/*.ts');\n",
    );
  });

  test('moves a folder with its assets, and removes it', () => {
    const image = Buffer.from([0x89, 0x50, 0, 0xff, 0xfe]);
    const root = makeProject({
      ...PLAIN,
      'src/main.ts': "import './logo';\n",
      'src/logo/index.ts': "import './logo.png';\n",
      'src/logo/logo.png': image,
    });
    move(root, 'src/logo', 'src/brand/mark');
    expect(readFile(root, 'src/main.ts')).toBe("import './brand/mark';\n");
    expect(fs.readFileSync(path.join(root, 'src/brand/mark/logo.png'))).toEqual(image);
    expect(fs.existsSync(path.join(root, 'src/logo'))).toBe(false);
  });

  test("keeps a workspace package's name when its entry moves", () => {
    const root = makeProject({
      ...PLAIN,
      'package.json': { workspaces: ['packages/*'] },
      'packages/kit/package.json': { name: '@shop/kit', exports: { '.': './src/index.ts', './*': './src/*.ts' } },
      'packages/kit/src/index.ts': '',
      'packages/kit/src/button.ts': '',
      'packages/app/package.json': { name: 'app', dependencies: { '@shop/kit': '*' } },
      'packages/app/main.ts': "import '@shop/kit';\nimport '@shop/kit/button';\n",
    });
    move(root, 'packages/kit/src/index.ts', 'main.ts');
    move(root, 'packages/kit/src/button.ts', 'packages/kit/src/forms/');
    expect(readFile(root, 'packages/kit/package.json')).toContain('"./src/main.ts"');
    expect(readFile(root, 'packages/app/main.ts')).toBe("import '@shop/kit';\nimport '@shop/kit/forms/button';\n");
  });

  test('refuses a move that adds an error, unless it is forced', () => {
    const root = makeProject(SHOP);
    const before = snapshot(root);
    const requests = [{ from: 'src/users/types/UserId.ts', to: 'src/users/ui/' }];
    expect(fix(root, {}, requests)).toMatchObject({
      ok: false,
      refused: true,
      added: [{ file: 'src/users/repo/store.ts' }],
    });
    expect(snapshot(root)).toEqual(before);
    expect(fix(root, { force: true }, requests).files).toHaveLength(2);
  });

  test.each([
    ['src/users/ui/page.ts', 'src/users/repo/store.ts', 'already exists'],
    ['src/users/ui/page.ts', '../page.ts', 'outside the project'],
    ['src/users/ui/page.ts', 'src/users/ui/pages', 'could be a file or a folder'],
    ['src/users/ui/page.ts', 'src/users/repo/store.ts/page.ts', 'is a file'],
    ['src/users/ui/pgae.ts', 'other.ts', 'page.ts'],
    ['src/users', 'src/users/inner', 'into itself'],
  ])('will not move %s to %s', (from, to, reason) => {
    expect(() => move(makeProject(SHOP), from, to)).toThrow(reason);
  });
});

describe('moving exports', () => {
  const files = {
    ...PLAIN,
    'package.json': { type: 'module' },
    'src/unit.ts': 'export const unit = 2;\nexport const other = 3;\n',
    'src/math.ts': [
      "import { other, unit } from './unit.js';",
      '',
      'const base = unit * 5;',
      '',
      '/** Scales a number. */',
      'export const scale = (other: number) => ({ base, value: other * base });',
      '',
      'export const rest = scale(other);',
      '',
    ].join('\n'),
    'src/both.ts': "import { rest, scale } from './math.js';\nexport const all = [rest, scale];\n",
  };

  test('takes their helpers, comments and imports along, and nothing that a local hides', () => {
    const root = makeProject(files);
    move(root, 'src/math.ts', 'src/lib/scale.ts', ['scale']);
    expect(readFile(root, 'src/lib/scale.ts')).toBe(
      "import { unit } from '../unit.js';\n\nconst base = unit * 5;\n\n/** Scales a number. */\nexport const scale = (other: number) => ({ base, value: other * base });\n",
    );
    expect(readFile(root, 'src/math.ts')).toBe(
      "import { other } from './unit.js';\nimport { scale } from './lib/scale.js';\n\nexport const rest = scale(other);\n",
    );
    expect(readFile(root, 'src/both.ts')).toContain(
      "import { rest } from './math.js';\nimport { scale } from './lib/scale.js';",
    );
  });

  test('leaves a re-export for an importer that takes the whole module', () => {
    const root = makeProject({
      ...files,
      'src/whole.ts': "import * as math from './math.js';\nexport const one = math.scale(1);\n",
    });
    move(root, 'src/math.ts', 'src/scale.ts', ['scale']);
    expect(readFile(root, 'src/math.ts')).toContain("export { scale } from './scale.js';");
    expect(typeErrors(root)).toEqual([]);
  });

  test('names the nearest export for a misspelled one', () => {
    expect(() => move(makeProject(files), 'src/math.ts', 'src/scale.ts', ['scael'])).toThrow('Did you mean "scale"?');
  });
});

describe('all files or none', () => {
  const everything = { unsafe: true, advisedMoves: true };

  test('a write that fails takes the earlier ones back', () => {
    const root = makeProject(SHOP);
    const before = snapshot(root);
    const rename = fs.renameSync;
    vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (String(to).endsWith('ui/page.ts')) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
      rename(from, to);
    });
    expect(() => fix(root, everything)).toThrow(/ENOSPC.*Nothing was changed/);
    expect(snapshot(root)).toEqual(before);
  });

  test('a file that changes meanwhile stops the run', () => {
    const root = makeProject(SHOP);
    const project = openProject({ root, cache: false });
    checkProject(project);
    writeFiles(root, { 'src/users/ui/page.ts': `${PAGE}// newer\n` });
    const options = { dryRun: false, unsafe: false, advisedMoves: false, force: false, moves: [] };
    expect(() => fixProject(project, options, () => project)).toThrow('has changed since it was read');
    expect(readFile(root, 'src/users/ui/page.ts')).toContain('// newer');
  });

  function killAt(root: string, rename: number) {
    const preload = `const fs = require('node:fs'), { renameSync } = fs; let calls = 0;
      fs.renameSync = (from, to) => {
        if (to.includes('/src/') && ++calls === ${rename}) process.kill(process.pid, 'SIGKILL');
        renameSync(from, to);
      };`;
    const env = { NODE_OPTIONS: `--require ${path.join(makeProject({ 'kill.cjs': preload }), 'kill.cjs')}` };
    return runCli(
      root,
      ['fix', '--no-cache', '--move', 'src/users/repo', '--to', 'src/users/service/data', '--force'],
      { env },
    );
  }

  test.each([1, 2, 3])('killed before write %i, it loses no text, and the next run restores all', (rename) => {
    const root = makeProject(SHOP);
    const before = snapshot(root);
    expect(killAt(root, rename).status).toBeNull();
    const sources = Object.entries(snapshot(root)).filter(([name]) => name.endsWith('.ts'));
    const withoutSpecifiers = (text: string | null) => text?.replace(/from '.*'/g, '');
    expect(sources.map(([, text]) => withoutSpecifiers(text)).sort()).toEqual(
      Object.entries(before)
        .flatMap(([name, text]) => (name.endsWith('.ts') ? [withoutSpecifiers(text)] : []))
        .sort(),
    );
    expect(recover(root)).toHaveLength(1);
    expect(snapshot(root)).toEqual(before);
  });

  test.each<[string, (root: string) => unknown]>([
    ['an edit of one of its files', (root) => writeFiles(root, { 'src/users/service/data/store.ts': '// mine\n' })],
    ['a new file', (root) => writeFiles(root, { 'src/users/service/more.ts': "import './data/store.js';\n" })],
    ['a commit', (root) => [git(root, 'add', '-A'), git(root, 'commit', '-m', 'Go on')]],
  ])('after %s, nothing is taken back, and the old texts are kept aside', (_name, goOn) => {
    const root = makeRepository(SHOP);
    killAt(root, 3);
    goOn(root);
    const sources = () => Object.entries(snapshot(path.join(root, 'src'))).filter(([name]) => name.endsWith('.ts'));
    const before = sources();
    const kept = /are in (\S+)$/.exec(recover(root)[1]!)![1]!;
    expect(sources()).toEqual(before);
    expect(readFile(root, `${kept}/src/users/repo/store.ts`)).toBe(SHOP['src/users/repo/store.ts']);
    expect(recover(root)).toEqual([]);
  });
});

describe('branches', () => {
  const branch = (root: string, max = 5) =>
    makeBranches(openProject({ root, cache: false }), { max, dryRun: false, output: undefined });

  test('makes one for each rule and module from HEAD, and touches neither the working tree nor the index', () => {
    const root = makeRepository(SHOP);
    writeFiles(root, { 'src/users/ui/page.ts': `${PAGE}// staged\n`, 'notes.txt': 'untracked' });
    git(root, 'add', 'src');
    const state = () => [
      git(root, '--no-optional-locks', 'status', '--porcelain', '--untracked-files=all'),
      readFile(root, 'src/users/ui/page.ts'),
      fs.readFileSync(path.join(root, '.git/index')),
      git(root, 'rev-parse', 'HEAD'),
    ];
    const before = state();
    const { status, stdout } = runCli(root, ['fix', '--branches', '--max', '1', '--json']);
    expect([status, JSON.parse(stdout).branches.length]).toEqual([0, 1]);
    const { branches, existing } = branch(root);
    expect(state()).toEqual(before);
    expect(existing).toEqual(['harness-verify/fix-domain-boundaries-billing']);
    expect(branches).toMatchObject([
      { name: 'harness-verify/fix-layer-imports-users', title: 'Fix layer-imports in users' },
    ]);
    const { name, body, bodyFile } = branches[0]!;
    expect(git(root, 'diff', '--name-only', 'HEAD', name)).toBe('src/users/ui/page.ts\n');
    expect(git(root, 'show', `${name}:src/users/ui/page.ts`)).toBe(PAGE.replace('import', 'import type'));
    expect(git(root, 'log', '-1', '--format=%b', name)).toContain(body);
    expect(readFile(root, bodyFile)).toBe(body);
  });

  test('works for a project below the top of its repository', () => {
    const top = makeRepository(
      Object.fromEntries(Object.entries(SHOP).map(([file, text]) => [`apps/shop/${file}`, text])),
    );
    const { name, bodyFile } = branch(path.join(top, 'apps/shop'), 1).branches[0]!;
    expect(bodyFile).toMatch(/^\.harness-verify\/clean-up\//);
    expect(git(top, 'diff', '--name-status', 'HEAD', name)).toBe('M\tapps/shop/src/billing/service/invoice.ts\n');
  });

  test('writes plans that --plan accepts', () => {
    const root = makeRepository(SHOP);
    const { plans } = branch(root);
    expect(plans.map(({ rule }) => rule).sort()).toEqual(['domain-boundaries', 'file-naming', 'layer-imports']);
    for (const { file } of plans) expect(runCli(root, ['--plan', file])).toMatchObject({ status: 0, stderr: '' });
  });

  test('says what it needs without git or a commit', () => {
    const root = makeProject(SHOP);
    expect(() => branch(root)).toThrow('This needs git');
    git(root, 'init');
    expect(() => branch(root)).toThrow('no commit');
  });
});

test('the command reports, exits by what is left, and rejects flags that do not fit', () => {
  const root = makeProject(SHOP);
  expect(runCli(root, ['fix'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Findings: 5 before, 3 after.'),
  });
  expect(runCli(root, ['fix', '--rename', 'src/users/types/UserId.ts', 'user-id']).status).toBe(0);
  expect(readFile(root, 'src/users/repo/store.ts')).toContain("'../types/user-id.js'");
  expect(runCli(root, ['fix', '--max', '2'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--max goes with --branches'),
  });
});

test('moves nothing while a broken tsconfig hides the importers', () => {
  const root = makeProject({ ...PLAIN, 'tsconfig.json': '{ "compilerOptions": ', 'a.ts': '', 'b.ts': "import '@/a';" });
  expect(() => move(root, 'a.ts', 'c.ts')).toThrow('Repair tsconfig.json first');
});
