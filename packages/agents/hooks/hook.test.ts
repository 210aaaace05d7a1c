import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  git,
  makeProject,
  makeRepository,
  readFile,
  runCli,
  writeFiles,
  type Files,
} from '../../../test/support/project.js';
import { BILLING, CONFIG_FILE, SHOP, SHOP_CONFIG, USERS } from '../../../test/support/shop.js';
import { answerHook } from './hook.js';

const PAGE = `${USERS}/ui/UserPage.tsx`;
const REPO = `${USERS}/repo/user-repo.ts`;
const BAD = "import { findUser } from '../repo/user-repo';\n";
const GOOD = "import { getUser } from '../service';\n";
const remedy = expect.stringMatching(/ui may not import repo[^]*Fix: .*getUser/);
const denial = { permissionDecision: 'deny', permissionDecisionReason: remedy };
const shapeA = { hookSpecificOutput: { hookEventName: 'PreToolUse', ...denial } };

const patchOf = (...lines: string[]) => ['*** Begin Patch', ...lines, '*** End Patch'].join('\n');
const added = (text: string) => patchOf(`*** Add File: ${USERS}/ui/New.tsx`, `+${text.trim()}`);

async function hook(cwd: string, payload: object) {
  const { stdout } = await answerHook(() => JSON.stringify({ session_id: 's', cwd, ...payload }), { cwd: '/' });
  return stdout;
}

const tool = (root: string, name: string, input: unknown, more = {}) =>
  hook(root, { hook_event_name: 'PreToolUse', tool_name: name, tool_input: input, ...more });
const write = (path: string, content: string, files: Files = {}) =>
  tool(makeProject({ ...SHOP, ...files }), 'Write', { file_path: path, content });

describe('the built command speaks each protocol', () => {
  const pre = { hook_event_name: 'PreToolUse', session_id: 's' };
  test.for<[string, (cwd: string, text: string) => object, object, string]>([
    [
      'Claude Code',
      (cwd, content) => ({ ...pre, cwd, tool_name: 'Write', tool_input: { file_path: `${cwd}/${PAGE}`, content } }),
      shapeA,
      '',
    ],
    [
      'Codex',
      (cwd, text) => ({ ...pre, cwd, turn_id: 't', tool_name: 'apply_patch', tool_input: { command: added(text) } }),
      shapeA,
      '',
    ],
    [
      'Cursor',
      (cwd, content) => ({
        hook_event_name: 'preToolUse',
        cursor_version: '2',
        workspace_roots: [cwd],
        tool_name: 'Write',
        tool_input: { file_path: PAGE, content },
      }),
      { permission: 'deny', user_message: remedy, agent_message: remedy },
      '{}\n',
    ],
    [
      'Gemini CLI',
      (cwd, content) => ({
        hook_event_name: 'BeforeTool',
        cwd,
        timestamp: '',
        tool_name: 'write_file',
        tool_input: { file_path: PAGE, content },
      }),
      { decision: 'deny', reason: remedy },
      '{}\n',
    ],
    [
      'Copilot CLI',
      (cwd, text) => ({
        sessionId: 's',
        timestamp: 1,
        cwd,
        toolName: 'create',
        toolArgs: JSON.stringify({ path: PAGE, file_text: text }),
      }),
      denial,
      '',
    ],
    [
      'Copilot in VS Code',
      (cwd, content) => ({
        ...pre,
        cwd,
        timestamp: '',
        tool_name: 'create_file',
        tool_input: { filePath: PAGE, content },
      }),
      { ...shapeA, ...denial },
      '',
    ],
  ])('%s', ([, payloadOf, refusal, silence]) => {
    const root = makeProject(SHOP);
    const run = (text: string) => runCli('/', ['hook'], { input: `\uFEFF${JSON.stringify(payloadOf(root, text))}` });
    const refused = run(BAD);
    expect([refused.status, JSON.parse(refused.stdout)]).toEqual([0, refusal]);
    expect(run(GOOD)).toEqual({ status: 0, stdout: silence, stderr: '' });
  });

  test('and lets the write go on when the payload is no JSON', () => {
    const { status, stdout, stderr } = runCli(makeProject(SHOP), ['hook'], { input: '{"tool' });
    expect([status, JSON.parse(stdout)]).toEqual([0, { systemMessage: expect.stringContaining('not JSON') }]);
    expect(stderr).toContain('let it through');
  });
});

describe('the file is rebuilt from', () => {
  const [from, to] = ["'../service';", `'../service';\n${BAD}`];
  const update = patchOf(`*** Update File: ${PAGE}`, '@@', ` ${GOOD.trim()}`, `+${BAD.trim()}`);
  test.for<[string, unknown]>([
    ['Edit', { file_path: PAGE.replaceAll('/', '\\'), old_string: from, new_string: to }],
    [
      'MultiEdit',
      {
        file_path: PAGE,
        edits: [
          { old_string: from, new_string: 'MARK' },
          { old_string: 'MARK', new_string: to },
        ],
      },
    ],
    ['replace', { file_path: PAGE, old_string: from, new_string: to }],
    ['edit', { path: PAGE, old_str: from, new_str: to }],
    ['str_replace_editor', { command: 'insert', path: PAGE, insert_line: 1, new_str: BAD }],
    ['multi_replace_string_in_file', { replacements: [{ filePath: PAGE, oldString: from, newString: to }] }],
    ['apply_patch', update],
    ['apply_patch', { input: update }],
    ['patch', { patchText: update }],
    ['Edit', update],
    ['Bash', { command: `cd src && apply_patch <<'EOF'\n${update.replace('src/', '')}\nEOF` }],
  ])('%s (%#)', async ([name, input]) => {
    expect(await tool(makeProject(SHOP), name, input)).toMatch(new RegExp(`"deny".*${PAGE}:2:26`));
  });

  test.for<[string, string]>([
    ['other spacing', "{getUser}from '../service';"],
    ['one escape too many', "{ getUser } from \\'../service\\';"],
    ['a slip', "import { getUsers } from '../service';"],
  ])('an old text with %s', async ([, old_string]) => {
    const new_string = old_string.startsWith('import') ? BAD : BAD.replace('import', '');
    const edit = { file_path: 'ui/UserPage.tsx', old_string, new_string };
    const answer = await tool(makeProject(SHOP), 'replace', edit, { hook_event_name: 'BeforeTool' });
    expect(answer).toMatch(new RegExp(`"deny".*${PAGE}:1:\\d\\d.*ui may not import repo`));
  });

  test.for<[string, unknown]>([
    ['replace', { file_path: PAGE, old_string: 'a fuzzy match', new_string: `${BAD}function half() {` }],
    ['insert_edit_into_file', { filePath: PAGE, code: `// ...existing code...\n${BAD}` }],
  ])('the new text alone, when the result of %s cannot be predicted', async ([name, input]) => {
    expect(await tool(makeProject(SHOP), name, input)).toMatch(/"deny".*ui may not import repo/);
  });

  test('a patch of several files, as one change', async () => {
    const root = makeProject(SHOP);
    const move = [`*** Update File: ${REPO}`, `*** Move to: ${USERS}/repo/store.ts`, '@@', '+// moved'];
    const follow = [
      `*** Update File: ${USERS}/service/user-service.ts`,
      `-${BAD.trim()}`,
      "+import { findUser } from '../repo/store';",
    ];
    expect(await tool(root, 'apply_patch', { command: patchOf(...move) })).toMatch(
      /"deny".*user-service.*Import ..\.\.\/repo\/store/,
    );
    expect(await tool(root, 'apply_patch', { command: patchOf(...move, ...follow) })).toBe('');
  });
});

describe('these do not block', () => {
  test('a warning, which the agent is told', async () => {
    expect(JSON.parse(await write(REPO, "import 'left-pad';\nexport const findUser = 1;"))).toEqual({
      hookSpecificOutput: { hookEventName: 'PreToolUse', additionalContext: expect.stringContaining('left-pad') },
    });
  });

  test.for<[string, string, string, Files?]>([
    ['an old violation', PAGE, `// note\n${BAD}`, { [PAGE]: BAD }],
    ['an import of a file not written yet', PAGE, "import './Card';"],
    ["an import of another domain's future entry", `${BILLING}/service/a.ts`, "import '../../orders/service';"],
    ['a syntax error', PAGE, `${GOOD}import(`],
    [
      'rules that a later write can meet',
      `${USERS}/service/a.ts`,
      'export function a() { return 1; }',
      { [CONFIG_FILE]: { ...SHOP_CONFIG, rules: { 'require-tests': 'error', 'no-orphans': 'error' } } },
    ],
    ['a file outside the project', '../elsewhere/src/a.ts', BAD],
    ['a tighter config', CONFIG_FILE, JSON.stringify({ ...SHOP_CONFIG, forbid: [{ from: 'ui', to: 'service' }] })],
    ['the repair of a broken config', CONFIG_FILE, '{}', { [CONFIG_FILE]: '{ "layers": ' }],
  ])('%s', async ([, path, content, files]) => {
    expect(await write(path, content, files)).not.toMatch(/deny|allow"/);
  });

  test('a broken config, which is shown', async () => {
    expect(JSON.parse(await write(PAGE, BAD, { [CONFIG_FILE]: { layres: [] } }))).toEqual({
      systemMessage: expect.stringContaining('Did you mean "layers"'),
    });
  });

  test('tools that write nothing, and events after the fact', async () => {
    const root = makeProject(SHOP);
    expect(await tool(root, 'Read', { file_path: 'migrations/001.sql' })).toBe('');
    expect(await tool(root, 'Write', { file_path: PAGE, content: BAD }, { hook_event_name: 'PostToolUse' })).toBe('');
  });
});

describe('these are denied', () => {
  const features = {
    [CONFIG_FILE]: { ...SHOP_CONFIG, features: 'features.json' },
    'features.json': [{ id: 'F1', name: 'a', passes: false }],
  };
  const settings = '{ "hooks": { "Stop": [{ "hooks": [{ "command": "npx harness-verify hook" }] }] } }';
  test.for<[string, string, string, Files?]>([
    ['repo may not import ui', REPO, "import '../ui/Later';"],
    ['repo may not import ui', `${BILLING}/repo/a.ts`, "import '../ui';"],
    ['import cycle', `${USERS}/repo/b.ts`, "import './a';", { [`${USERS}/repo/a.ts`]: "import './b';" }],
    ['is protected', 'migrations/002.sql', ''],
    ['A person must make this change', CONFIG_FILE, JSON.stringify({ ...SHOP_CONFIG, protected: [] })],
    ['out of this project', `${USERS}/${CONFIG_FILE}`, '{}'],
    ['feature pass F1', 'features.json', '[{ "id": "F1", "name": "a", "passes": true }]', features],
    ['switches off a harness-verify hook', '.claude/settings.json', '{}', { '.claude/settings.json': settings }],
    ['tests of feature F1', 'features.json', '[{ "id": "F1", "name": "a", "tests": ["a.test.js"] }]', features],
    ['switches off', '.gemini/settings.json', '{ "hooksConfig": { "disabled": ["harness-verify"] } }'],
    ['switches off', '../home/.codex/config.toml', 'features.hooks = false'],
    [
      'switches off',
      '.claude/settings.json',
      settings.replace('[{', '[{ "matcher": "x",'),
      { '.claude/settings.json': settings },
    ],
    ['ui may not import repo', 'link/UserPage.tsx', BAD, { link: { link: `${USERS}/ui` } }],
  ])('%s (%#)', async ([words, path, content, files]) => {
    expect(await write(path, content, files)).toMatch(new RegExp(`"deny".*${words}`));
  });

  test('a write in another worktree, by its own config', async () => {
    expect(await tool(makeProject(), 'Write', { file_path: `${makeProject(SHOP)}/${PAGE}`, content: BAD })).toContain(
      '"deny"',
    );
  });

  test('an edit to the config whose result is not known', async () => {
    const edit = { file_path: CONFIG_FILE, old_string: 'near enough', new_string: '' };
    expect(await tool(makeProject(SHOP), 'replace', edit)).toMatch(/"deny".*cannot be predicted/);
  });

  test.for<[string, boolean]>([
    ["sed -i 's/false/true/' features.json", true],
    ['jq . x.json > features.json', true],
    ['jq . features.json > x.json', false],
    ['Set-Content -Path .\\features.json -Value $list', true],
    ['Get-Content features.json | Out-File x.json', false],
    ['cat features.json', false],
  ])('a shell command that writes the feature list: %s', async ([command, isDenied]) => {
    expect((await tool(makeProject({ ...SHOP, ...features }), 'Bash', { command })).includes('"deny"')).toBe(isDenied);
  });
});

describe('the stop hook', () => {
  const stop = (root: string, more: object = { stop_hook_active: false }) =>
    hook(root, { hook_event_name: 'Stop', ...more });
  const reason = expect.stringContaining('ui may not import repo');

  test('finds unstaged, staged and untracked violations, and no old one', async () => {
    const root = makeRepository({ ...SHOP, [`${USERS}/ui/Old.tsx`]: BAD });
    writeFiles(root, { [`${USERS}/ui/Old.tsx`]: `// touched\n${BAD}` });
    expect(await stop(root)).toBe('');
    writeFiles(root, { [`${USERS}/ui/Staged.tsx`]: BAD });
    git(root, 'add', '-A');
    writeFiles(root, { [PAGE]: BAD, [`${USERS}/ui/Untracked.tsx`]: BAD });
    const { stdout } = runCli(root, ['hook'], {
      input: JSON.stringify({ hook_event_name: 'Stop', stop_hook_active: false }),
    });
    expect(JSON.parse(stdout)).toEqual({
      decision: 'block',
      reason: expect.stringMatching(/add 3 findings[^]*Staged[^]*Untracked[^]*UserPage/),
    });
  });

  test('finds a config that a shell has loosened', async () => {
    const root = makeRepository(SHOP);
    writeFiles(root, { [PAGE]: BAD, [CONFIG_FILE]: { ...SHOP_CONFIG, ignore: ['**/ui/**'] } });
    expect(await stop(root)).toMatch(/"block".*is now ignored/);
  });

  test.for<[string, object, object, object]>([
    ['Claude Code', { stop_hook_active: false }, { stop_hook_active: true }, { decision: 'block', reason }],
    [
      'Cursor',
      { hook_event_name: 'stop', cursor_version: '2', status: 'completed', loop_count: 0 },
      { loop_count: 1 },
      { followup_message: reason },
    ],
    [
      'Gemini CLI',
      { hook_event_name: 'AfterAgent', stop_hook_active: false },
      { stop_hook_active: true },
      { decision: 'deny', reason },
    ],
    ['a host with no flag', { hook_event_name: undefined, stopReason: 'end_turn' }, {}, { decision: 'block', reason }],
  ])('prolongs a turn of %s once', async ([, first, again, answer]) => {
    const root = makeRepository(SHOP);
    writeFiles(root, { [PAGE]: BAD });
    expect(JSON.parse(await stop(root, first))).toEqual(answer);
    expect(await stop(root, { ...first, ...again })).not.toMatch(/decision|followup/);
  });

  test('says that it needs git', async () => {
    expect(JSON.parse(await stop(makeProject(SHOP)))).toEqual({ systemMessage: expect.stringContaining('needs git') });
  });
});

test('a session starts with the briefing', async () => {
  expect(JSON.parse(await hook(makeProject(SHOP), { hook_event_name: 'SessionStart', source: 'startup' }))).toEqual({
    hookSpecificOutput: {
      hookEventName: 'SessionStart',
      additionalContext: expect.stringContaining('types, repo, service'),
    },
  });
});

test('any payload gets at most one JSON object, never "allow", and changes no source', async () => {
  const root = makeProject(SHOP);
  const value = fc.oneof(
    fc.constantFrom(PAGE, 'src', '', '.', BAD, added(BAD), CONFIG_FILE, `${PAGE}/x.ts`),
    fc.string({ maxLength: 5 }),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const keys = fc.constantFrom(
    'file_path',
    'path',
    'content',
    'old_string',
    'new_string',
    'edits',
    'command',
    'insert_line',
    'code',
  );
  const payloads = fc.record({
    hook_event_name: fc.constantFrom('PreToolUse', 'preToolUse', 'BeforeTool', 'constructor', undefined, 3),
    tool_name: fc.constantFrom('Write', 'Edit', 'Bash', 'apply_patch', 'Delete', null),
    tool_input: fc.oneof(value, fc.dictionary(keys, value), fc.record({ file_path: value, content: value })),
  });
  await fc.assert(
    fc.asyncProperty(payloads, async (payload) => {
      const stdout = await hook(root, payload);
      expect(stdout).toMatch(/^(?:\{.*\}\n)?$/);
      expect(stdout).not.toMatch(/"allow"|Cannot read properties|is not a function|is not iterable|call stack/);
    }),
    { seed: 9, numRuns: 250 },
  );
  expect(readFile(root, PAGE)).toBe(SHOP[PAGE]);
});
