import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { BIN, makeProject } from '../support/project.js';

const IDENTITY = Object.fromEntries(
  ['AUTHOR', 'COMMITTER'].flatMap((role) => [
    [`GIT_${role}_NAME`, 'Test'],
    [`GIT_${role}_EMAIL`, 'test@example.com'],
  ]),
);

/** Runs a page's commands with the built `harness-verify` on the path. */
export function runInShell(cwd: string, script: string) {
  const tools = makeProject({ 'harness-verify': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` });
  fs.chmodSync(path.join(tools, 'harness-verify'), 0o755);
  const env = { ...process.env, ...IDENTITY, NO_COLOR: '1', PATH: `${tools}${path.delimiter}${process.env.PATH}` };
  return spawnSync('sh', ['-ec', script], { cwd, env, input: '', encoding: 'utf8' });
}
