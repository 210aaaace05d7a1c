import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { git, readFile } from '../support/project.js';
import { HOST_NAMES, HOSTS } from './hosts.js';
import { installedProject, runSession, UPWARD } from './session.js';

const REFUSAL = 'repo may not import ui';

describe.for(HOST_NAMES)('%s', (host) => {
  test.for(['checkout', 'worktree'])('is stopped on a bad write and not on a good one, in a %s', async (place) => {
    const root = installedProject(host);
    const cwd = place === 'checkout' ? root : `${root}/.worktrees/task`;
    if (place === 'worktree') git(root, 'worktree', 'add', cwd);
    const { write } = HOSTS[host];
    const moves = [write('src/repo/bad.ts', UPWARD), write('src/repo/good.ts', 'export const good = 1;\n')];
    const { transcript } = await runSession(host, root, moves, cwd);
    expect(fs.readdirSync(`${cwd}/src/repo`)).toEqual(['good.ts', 'store.ts']);
    expect(transcript).toContain(REFUSAL);
  });
});

test.for(['gemini', 'codex'] as const)('%s is sent back once for what its shell wrote', async (host) => {
  const { shell } = HOSTS[host];
  const end = { say: 'Done.' };
  const moves = [shell(`echo "import '../ui/page';" > src/repo/bad.ts`), end, shell('ls'), end, shell('ls'), end];
  const { requests, transcript } = await runSession(host, installedProject(host), moves);
  expect(transcript).toContain(REFUSAL);
  expect(requests).toHaveLength(4);
});

test('gemini is stopped on an edit that names the end of a path, and other spacing', async () => {
  const root = installedProject('gemini');
  const edit = (new_string: string) => ({
    tool: 'replace',
    input: { file_path: 'repo/store.ts', instruction: 'Edit.', old_string: 'export const store=1;', new_string },
  });
  const { transcript } = await runSession('gemini', root, [edit(UPWARD), edit('export const store = 2;')]);
  expect(transcript).toContain(REFUSAL);
  expect(readFile(root, 'src/repo/store.ts')).toBe('export const store = 2;\n');
});
