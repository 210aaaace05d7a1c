import fs from 'node:fs';
import nodePath from 'node:path';
import { isOutside, joinPath, realLocation, toProjectPath, tryGit } from '../../engine/index.js';
import { blockTarget, byHand, lefthookTarget, preCommitTarget, type CommitCheck } from './hook-managers.js';
import { shellSafe, type Launcher } from './launcher.js';
import { MarkedBlock } from './marked-block.js';
import { SIMPLE_GIT_HOOKS_FILES, simpleGitHooksTargets } from './simple-git-hooks.js';
import type { Target } from './target.js';

const LEFTHOOK_FILES = ['lefthook', '.lefthook', '.config/lefthook'].flatMap((stem) =>
  ['yml', 'yaml', 'toml', 'json', 'jsonc'].map((extension) => `${stem}.${extension}`),
);

/** Our lines come first, because a script may end in `exit` or `exec`. */
function scriptTarget(file: string, purpose: string, check: CommitCheck, opening: string): Target {
  const insert = (text: string): string => {
    const script = text === '' ? opening : text;
    const head = /^(?:#!.*(?:\r?\n|$))?(?:\s*\. .*husky\.sh.*(?:\r?\n|$))?/.exec(script)?.[0] ?? '';
    if (head.startsWith('#!') && !/^#!.*\b(?:ba|da|z|k)?sh\b/.test(head))
      throw byHand(file, 'is no shell script', check);
    return check.block.insert(script, head.length, [`${check.command} || exit $?`]);
  };
  return { ...blockTarget(file, purpose, check, insert), executable: true };
}

/** The places for the pre-commit check, best first; or why there is none. */
export function commitHookTargets(root: string, { script, isLocal }: Launcher): Target[] | string {
  const answer = tryGit(root, ['rev-parse', '--show-toplevel', '--git-common-dir', '--git-path', 'hooks']);
  if (answer === undefined) return 'No pre-commit check is set up, because this is no git repository.';
  const [top = '', gitFolder = '', hooks = ''] = answer
    .split('\n')
    .map((path) => realLocation(nodePath.resolve(root, path)));
  const prefix = shellSafe(toProjectPath(top, root));
  const check: CommitCheck = {
    command: `node "${isLocal ? joinPath(prefix, script) : script}" check --staged${prefix === '' ? '' : ` --root "${prefix}"`}`,
    name: ['harness-verify', ...prefix.split(/\W+/).filter(Boolean)].join('-'),
    block: new MarkedBlock(prefix),
  };
  const present = (...names: readonly string[]): string[] =>
    names
      .map((name) => nodePath.resolve(top, name))
      .filter((path) => fs.existsSync(path))
      .map((path) => toProjectPath(root, path));
  const husky = /\.husky[/\\]_$/.test(hooks) ? nodePath.dirname(hooks) : '.husky';
  const managed = [
    ...present(husky).map((folder) => ({
      ...scriptTarget(`${folder}/pre-commit`, 'a check before each commit, through husky', check, ''),
      note: hooks.includes('.husky')
        ? undefined
        : 'Git does not run husky in this clone yet: run `npx husky`, or before husky 9 `npx husky install`.',
    })),
    ...present(...LEFTHOOK_FILES).map((file) => lefthookTarget(file, check)),
    ...present('.pre-commit-config.yaml').map((file) => preCommitTarget(file, check)),
    ...present(...SIMPLE_GIT_HOOKS_FILES).flatMap((file) => simpleGitHooksTargets(root, file, check)),
  ];
  const isOwn = [top, gitFolder].some((folder) => !isOutside(toProjectPath(folder, hooks)));
  if (!isOwn && managed.length === 0)
    return `No pre-commit check is set up, because core.hooksPath leads out of this repository. Add this to ${hooks}/pre-commit: ${check.command}`;
  const plain = scriptTarget(
    toProjectPath(root, nodePath.join(hooks, 'pre-commit')),
    'a check before each commit',
    check,
    '#!/bin/sh\n',
  );
  return isOwn ? [...managed, plain] : managed;
}
