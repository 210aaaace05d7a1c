import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect } from 'vitest';
import { git, makeProject, REPOSITORY, runCli, type Files } from '../support/project.js';
import { HOSTS, type HostName } from './hosts.js';
import { INSTALLED } from './installation.js';
import { assertIsolated } from './isolation.js';
import { startModel, type Move, type Subagent } from './scripted-model.js';

const TIME_LIMIT_MS = 240_000;

export const UPWARD = "import { page } from '../ui/page';\nexport const rows = page;\n";
export const SUBJECT: Files = {
  '.gitignore': 'node_modules\n.worktrees\n.opencode/package*.json\n',
  'package.json': { name: 'subject', type: 'module' },
  'harness-verify.config.json': {
    layers: [
      { name: 'repo', files: ['src/repo'] },
      { name: 'ui', files: ['src/ui'] },
    ],
  },
  'src/ui/page.ts': 'export const page = 1;\n',
  'src/repo/store.ts': 'export const store = 1;\n',
  'node_modules/harness-verify': { link: REPOSITORY },
};

/** A repository in which `install` has run for a host, with all of it committed. */
export function installedProject(host: HostName, flags: string[] = [], files: Files = SUBJECT) {
  const root = makeProject(files);
  git(root, 'init');
  expect(runCli(root, ['install', host, '--no-pre-commit', ...flags])).toMatchObject({ status: 0 });
  git(root, 'add', '-A');
  git(root, 'commit', '-m', 'Start');
  return root;
}

/** Runs one turn of a real host. `requests` are the bodies that it sent to the model, the last with the whole turn. */
export async function runSession(
  host: HostName,
  root: string,
  moves: Move[],
  cwd = root,
  { homeFiles, subagent }: { homeFiles?: Files; subagent?: Subagent } = {},
) {
  assertIsolated();
  const { url, requests, unexpected } = await startModel(moves, subagent);
  const home = makeProject(homeFiles);
  const {
    command: [program, ...args],
    env,
  } = HOSTS[host].prepare({ home, folders: [...new Set([root, cwd])], url });
  const PATH = [path.dirname(process.execPath), INSTALLED.ripgrepFolder, '/usr/bin', '/bin'].join(':');
  const child = spawn(program!, args, {
    cwd,
    env: { ...env, PATH, HOME: home, PWD: cwd, SHELL: '/bin/bash', NO_COLOR: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  const timer = setTimeout(() => process.kill(-child.pid!, 'SIGKILL'), TIME_LIMIT_MS);
  const [status] = await once(child, 'exit').finally(() => clearTimeout(timer));
  expect({ status, unexpected }, log).toEqual({ status: 0, unexpected: [] });
  return { requests, transcript: requests.at(-1) ?? '', log };
}
