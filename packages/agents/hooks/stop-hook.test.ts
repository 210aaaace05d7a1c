import { expect, test } from 'vitest';
import { git, makeRepository, writeFiles, type Files } from '../../../test/support/project.js';
import { below, commit, CONFIG_FILE, TWO_FLOORS, UPWARD } from '../../../test/support/repository.js';
import { openProject } from '../../catalog/index.js';
import { BASELINE_FILE, formatBaseline } from '../../engine/index.js';
import { passFeature } from '../../verify/index.js';
import { answerHook } from './hook.js';

const CONFIG = TWO_FLOORS[CONFIG_FILE] as object;

function sessionIn(cwd: string) {
  const ask = async (hook_event_name: string, more = {}) =>
    (await answerHook(() => JSON.stringify({ session_id: 's', cwd, hook_event_name, ...more }), { cwd: '/' })).stdout;
  return {
    start: () => ask('SessionStart', { source: 'startup' }),
    shell: () => ask('PreToolUse', { tool_name: 'Bash', tool_input: { command: 'true' } }),
    stop: (stop_hook_active = false) => ask('Stop', { stop_hook_active }),
  };
}

test('an agent is sent back once for each finding, whatever its host says of the turn', async () => {
  const root = makeRepository(TWO_FLOORS);
  const { stop } = sessionIn(root);
  writeFiles(root, { 'low/a.ts': UPWARD });
  expect(await stop()).toContain('"block"');
  writeFiles(root, { 'low/b.ts': UPWARD });
  expect(await stop(true)).toMatch(/"block".*low\/b/);
  expect(JSON.parse(await stop())).toEqual({ systemMessage: expect.stringContaining('still add 2 findings') });
  expect(await stop()).toBe('');
});

test('what it has committed counts, and what the user or another branch brought does not', async () => {
  const root = makeRepository({ ...TWO_FLOORS, [BASELINE_FILE]: formatBaseline([]) });
  git(root, 'switch', '-c', 'upstream');
  commit(root, { 'migrations/1.sql': '', 'low/theirs.ts': UPWARD });
  git(root, 'switch', 'main');
  writeFiles(root, { 'low/users.ts': UPWARD });
  const { start, stop } = sessionIn(root);
  await start();
  const grown = formatBaseline([{ rule: 'layer-imports', file: 'low/own.ts', key: 'high/page.ts' }]);
  commit(root, { 'low/own.ts': UPWARD, [BASELINE_FILE]: grown });
  git(root, 'merge', 'upstream', '-m', 'Merge');
  expect(await stop()).toMatch(/"block".*add 2 findings.*baseline grows by 1 entry.*low\/own\.ts:1/);
});

test("the user's changes between two turns are not the agent's", async () => {
  const root = makeRepository(TWO_FLOORS);
  const { shell, stop } = sessionIn(root);
  expect(await stop()).toBe('');
  commit(root, { [CONFIG_FILE]: { ...CONFIG, protected: [] } });
  await shell();
  commit(root, { 'low/a.ts': UPWARD });
  expect(await stop()).toMatch(/add 1 finding\..*low\/a/);
});

test('a flag counts when feature pass has set it, and not when a script has', async () => {
  const features = (passes: boolean) => [
    { id: 'F1', name: 'One', passes },
    { id: 'F2', name: 'Two', passes },
  ];
  const root = makeRepository({
    ...TWO_FLOORS,
    [CONFIG_FILE]: { ...CONFIG, features: 'features.json' },
    'features.json': features(false),
    'a.test.mjs': "import test from 'node:test';\ntest('F1 works', () => {});\n",
  });
  expect(await passFeature(openProject({ root }), { id: 'F1' })).toMatchObject({ ok: true });
  writeFiles(root, { 'features.json': features(true) });
  expect((await sessionIn(root).stop()).match(/F\d(?= may not be marked as passing)/g)).toEqual(['F2']);
});

test.for<[string, Files, RegExp]>([
  [
    'a sibling, and no fixture',
    { 'api/low/a.ts': UPWARD, 'web/fixtures/x/low/a.ts': UPWARD },
    /add 1 finding\..*project at \.\.\/api/,
  ],
  ['a config that is broken', { [`api/${CONFIG_FILE}`]: '{' }, /"block".*cannot be read/],
  ['a config that is removed', { [`api/${CONFIG_FILE}`]: null }, /"block".*is removed/],
  ['a shared config', { 'rules.json': { ...CONFIG, protected: [] } }, /"block".*\.\.\/api.*no longer protected/],
  ["a host's switch", { 'web/.codex/config.toml': '[features]\nhooks = false\n' }, /"block".*switches off/],
])('every project of the repository is judged: %s', async ([, change, answer]) => {
  const top = makeRepository({
    'rules.json': CONFIG,
    ...below('api', { ...TWO_FLOORS, [CONFIG_FILE]: { extends: ['../rules.json'] } }),
    ...below('web', { ...TWO_FLOORS, [CONFIG_FILE]: { ...CONFIG, ignore: ['fixtures'] } }),
    ...below('web/fixtures/x', TWO_FLOORS),
  });
  writeFiles(top, change);
  expect(await sessionIn(`${top}/web`).stop()).toMatch(answer);
});
