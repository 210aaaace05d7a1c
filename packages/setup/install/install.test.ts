import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { parse as parseToml } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import {
  git,
  makeProject,
  makeRepository,
  readFile,
  REPOSITORY,
  runCli,
  writeFiles,
  type Files,
} from '../../../test/support/project.js';
import { SHOP, USERS } from '../../../test/support/shop.js';
import { parseJsonc } from '../../engine/index.js';
import { applyInstallation, planInstallation } from './installation.js';
import { JsonText } from './json-edit.js';
import { installedHooks } from './status.js';

const PAGE = `${USERS}/ui/UserPage.tsx`;
const BAD = "import { findUser } from '../repo/user-repo';\n";
const INSTALLED: Files = { '.gitignore': 'node_modules\n', 'node_modules/harness-verify': { link: REPOSITORY } };

function install(root: string, options = {}) {
  const installation = planInstallation(root, {
    agents: ['all'],
    preCommit: true,
    mcp: true,
    uninstall: false,
    ...options,
  });
  applyInstallation(installation);
  return installation;
}

function snapshot(root: string, folder = ''): Record<string, string> {
  const entries = fs.readdirSync(`${root}/${folder}`, { withFileTypes: true }).flatMap((entry): [string, string][] => {
    const path = folder + entry.name;
    if (entry.isSymbolicLink() || /^\.git\/(?!hooks)/.test(path)) return [];
    if (entry.isDirectory()) return [[path, 'folder'], ...Object.entries(snapshot(root, `${path}/`))];
    return [[path, fs.readFileSync(`${root}/${path}`, 'latin1')]];
  });
  return Object.fromEntries(entries);
}

describe('install keeps what is there, changes nothing the second time, and can be undone', () => {
  const mine = '{ "hooks": [{ "type": "command", "command": "./mine.sh" }] }';
  const check = expect.stringContaining('check --staged');
  test.for<[string, string | Buffer, ((text: string) => unknown)?, object?]>([
    ['README.md', ''],
    [
      '.claude/settings.json',
      `{\r\n\t// ours\r\n\t"hooks": {\r\n\t\t"Stop": [\r\n\t\t\t${mine} // keep\r\n\t\t],\r\n\t},\r\n}`,
      (text) => parseJsonc(text, ''),
      {
        hooks: {
          Stop: [JSON.parse(mine), { hooks: [{ command: expect.stringContaining('harness-verify hook') }] }],
          PreToolUse: [{}],
        },
      },
    ],
    ['.gemini/settings.json', Buffer.from('\uFEFF{"theme":"é"}', 'utf16le')],
    [
      '.codex/config.toml',
      'model = "x"',
      parseToml,
      { model: 'x', mcp_servers: { 'harness-verify': { command: 'node' } } },
    ],
    ['.git/hooks/pre-commit', '#!/usr/bin/env bash\nexec true'],
    [
      'package.json',
      '{\n  "simple-git-hooks": {\n    "pre-commit": "npx nano-staged; true"\n  }\n}\n',
      JSON.parse,
      {
        'simple-git-hooks': {
          'pre-commit': expect.stringMatching(/--staged --all-projects \|\| exit \$\?; npx nano-staged; true$/),
        },
      },
    ],
    ['.simple-git-hooks.json', '{\n  "pre-push": "npm test"\n}\n', JSON.parse, { 'pre-commit': check }],
    ['.husky/pre-commit', 'npm test\n', (text) => ({ text }), { text: check }],
    [
      'lefthook.yml',
      '# hooks\npre-push: {}',
      parseYaml,
      { 'pre-commit': { commands: { 'harness-verify': { run: check } } } },
    ],
    [
      'lefthook.yml',
      'pre-commit:\n    parallel: true\n',
      parseYaml,
      { 'pre-commit': { parallel: true, commands: {} } },
    ],
    [
      '.lefthook.yaml',
      'pre-commit:\r\n  jobs:\r\n  - run: a\r\n',
      parseYaml,
      { 'pre-commit': { jobs: [{ run: check }, { run: 'a' }] } },
    ],
    [
      'lefthook.yml',
      'pre-commit:\n  commands:\n    a:\n      run: a\n',
      parseYaml,
      { 'pre-commit': { commands: { a: {}, 'harness-verify': {} } } },
    ],
    [
      'lefthook.toml',
      '[pre-commit.commands.a]\nrun = "a"\n',
      parseToml,
      { 'pre-commit': { commands: { 'harness-verify': { run: check } } } },
    ],
    [
      'lefthook.json',
      '{ "colors": false }',
      JSON.parse,
      { 'pre-commit': { commands: { 'harness-verify': { run: check } } } },
    ],
    [
      '.pre-commit-config.yaml',
      'repos:\n-   repo: meta\n    hooks: []\n',
      parseYaml,
      {
        repos: [
          { repo: 'local', hooks: [{ entry: check, language: 'system', pass_filenames: false }] },
          { repo: 'meta' },
        ],
      },
    ],
  ])('%s (%#)', ([file, content, parse = () => ({}), merged = {}]) => {
    const root = makeProject(INSTALLED);
    git(root, 'init');
    writeFiles(root, { [file]: content });
    const original = snapshot(root);
    install(root);
    expect(parse(readFile(root, file))).toMatchObject(merged);
    expect(installedHooks(root).map(({ state }) => state)).toEqual(Array(7).fill('installed'));
    expect(install(root).changes.filter(({ status }) => status !== 'unchanged')).toEqual([]);
    install(root, { uninstall: true });
    expect(snapshot(root)).toEqual(original);
  });
});

test('removing from JSON undoes adding to it, whatever its layout', () => {
  const filled = fc.dictionary(fc.constantFrom('a', 'b', '//'), fc.jsonValue({ maxDepth: 2 }), { minKeys: 1 });
  fc.assert(
    fc.property(filled, fc.constantFrom('', '  ', '\t'), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      const json = new JsonText('x.json', text);
      json.push(['hooks', 'Stop'], { command: 'x' });
      expect(JSON.parse(json.text)).toEqual({ ...JSON.parse(text), hooks: { Stop: [{ command: 'x' }] } });
      json.remove(['hooks', 'Stop', 0]);
      expect(json.text).toBe(text);
    }),
    { seed: 10, numRuns: 300 },
  );
});

test.for<[Files, string]>([
  [{ '.cursor/hooks.json': '{ "hooks": ' }, '.cursor/hooks.json:1'],
  [{ '.cursor/hooks.json': { hooks: [] } }, 'hooks is no object'],
  [{ '.git/hooks/pre-commit': '#!/usr/bin/env python3\n' }, 'is no shell script'],
  [{ 'lefthook.yml': 'pre-commit: { jobs: [] }' }, 'by hand'],
])('a file that cannot be merged stops it before any write: %j', ([files, cause]) => {
  const root = makeProject(INSTALLED);
  git(root, 'init');
  writeFiles(root, files);
  const original = snapshot(root);
  expect(() => install(root)).toThrow(cause);
  expect(snapshot(root)).toEqual(original);
});

test('settings that are a link out of the project are not written', () => {
  const shared = makeProject();
  expect(() => install(makeProject({ '.claude': { link: shared } }))).toThrow('leads out of the project');
  expect(fs.readdirSync(shared)).toEqual([]);
});

test('a dry run shows the lines and writes nothing; with no name, the agents in use are chosen', () => {
  const root = makeProject({ ...INSTALLED, 'CLAUDE.md': '' });
  const original = snapshot(root);
  const { status, stdout } = runCli(root, ['install', '--dry-run']);
  expect(stdout).toMatch(/^Would create \.claude\/settings\.json[^]*\+ +"PreToolUse"[^]*no git repository/);
  expect(stdout).not.toContain('.cursor');
  expect([status, snapshot(root)]).toEqual([0, original]);
});

test('the installed commands run in a shell, as each host starts them', () => {
  const top = makeRepository(
    Object.fromEntries(Object.entries({ ...SHOP, ...INSTALLED }).map(([name, text]) => [`my app/${name}`, text])),
  );
  const root = `${top}/my app`;
  install(root);
  const input = JSON.stringify({
    hook_event_name: 'PreToolUse',
    cwd: root,
    tool_name: 'Write',
    tool_input: { file_path: PAGE, content: BAD },
  });
  for (const { name, file } of installedHooks(root).slice(0, 5)) {
    const command = JSON.parse(/"node (?:[^"\\]|\\.)*"/.exec(readFile(root, file))![0]).replace(
      '$GEMINI_PROJECT_DIR',
      `'${root}'`,
    );
    const cwd = name === 'cursor' || name === 'copilot' ? root : `${root}/src`;
    const { stdout } = spawnSync('sh', ['-c', command], {
      cwd,
      input,
      encoding: 'utf8',
      env: { ...process.env, CLAUDE_PROJECT_DIR: root },
    });
    expect(stdout, name).toContain('"deny"');
  }
});

test.for(['', 'apps/web/'])('a real commit is judged by its index (project at "%s")', (prefix) => {
  const top = makeRepository(
    Object.fromEntries(Object.entries({ ...SHOP, ...INSTALLED }).map(([name, text]) => [prefix + name, text])),
  );
  const root = `${top}/${prefix}`;
  expect(runCli(root, ['install']).stdout).toContain('hooks/pre-commit');
  writeFiles(root, { [PAGE]: BAD });
  git(top, 'add', '-A');
  writeFiles(root, { [PAGE]: '' });
  expect(() => git(top, 'commit', '-m', 'Bad')).toThrow('ui may not import repo');
  git(top, 'add', '-A');
  writeFiles(root, { [PAGE]: BAD });
  expect(git(top, 'commit', '-m', 'Good')).toContain('2 files changed');
});

test('the OpenCode plugin throws the refusal, under both plugin APIs', () => {
  const root = makeProject({ ...SHOP, ...INSTALLED });
  install(root, { agents: ['opencode'] });
  const script = `
    const { default: plugin } = await import(${JSON.stringify(pathToFileURL(`${root}/.opencode/plugins/harness-verify.js`))});
    const [directory, path, content] = ${JSON.stringify([root, PAGE, BAD])};
    const outcome = async (call) => { try { await call(); return 'written'; } catch (error) { return error.message; } };
    const { 'tool.execute.before': first } = await plugin.server({ directory });
    let second;
    await plugin.setup({ location: { directory }, tool: { hook: (_, handler) => (second = handler) } });
    console.log(JSON.stringify([
      await outcome(() => first({ tool: 'write' }, { args: { filePath: path, content } })),
      await outcome(() => second({ tool: 'edit', input: { path, oldString: '../service', newString: '../repo/user-repo' } })),
      await outcome(() => second({ tool: 'write', input: { path, content: '' } })),
    ]));`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  const refusal = expect.stringContaining('ui may not import repo');
  expect(JSON.parse(stdout)).toEqual([refusal, refusal, 'written']);
});
