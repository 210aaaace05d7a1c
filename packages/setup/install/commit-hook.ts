import nodePath from 'node:path';
import { DiskView, foldersToTop, isOutside, realLocation, toProjectPath, tryGit } from '../../engine/index.js';
import { commitPlaces, shellTarget, type CommitPlace } from './commit-places.js';
import type { CommitCheck } from './hook-managers.js';
import { launcherCommand, type Launcher } from './launcher.js';
import { MarkedBlock } from './marked-block.js';
import { LAUNCHER_FILE } from './recognise.js';
import type { Target } from './target.js';

export function commitCheckOf(launcher: Launcher): CommitCheck {
  const root = launcher.prefix.slice(0, -1);
  const flags = `--staged --all-projects${root === '' ? '' : ` --root "${root}"`}`;
  // Worktrees share git's own hook, and may be older than the launcher.
  const inMainCheckout = { variable: 'GIT_DIR', path: `../../../${launcher.prefix}${LAUNCHER_FILE}` };
  return {
    command: `${launcherCommand(launcher, 'check', inMainCheckout)} ${flags}`,
    root,
    name: ['harness-verify', ...root.split(/\W+/).filter(Boolean)].join('-'),
    block: new MarkedBlock(root),
  };
}

/** The places for the pre-commit check, best first; or why there is none. */
export function commitHookTargets(root: string, launcher: Launcher): Target[] | string {
  const answer = tryGit(root, ['rev-parse', '--show-toplevel', '--git-common-dir', '--git-path', 'hooks']);
  if (answer === undefined) return 'No pre-commit check is set up, because this is no git repository.';
  const [top = '', gitFolder = '', hooks = ''] = answer
    .split('\n')
    .map((path) => realLocation(nodePath.resolve(root, path)));
  const check = commitCheckOf(launcher);
  const view = new DiskView(root);
  const managed = commitPlaces({ view, folders: foldersToTop(view), hooks: toProjectPath(root, hooks) }, check);
  const isOwn = [top, gitFolder].some((folder) => !isOutside(toProjectPath(folder, hooks)));
  if (!isOwn && managed.length === 0)
    return `No pre-commit check is set up, because core.hooksPath leads out of this repository. Add this to ${hooks}/pre-commit: npx harness-verify check --staged`;
  const plain = shellTarget(
    toProjectPath(root, nodePath.join(hooks, 'pre-commit')),
    'a check before each commit',
    check,
    true,
  );
  // What every clone gets comes first, then what this clone runs, and last a manager's file that nothing starts.
  const rank = ({ isActive, isDeclared }: CommitPlace): number => Number(isDeclared) * 2 + Number(isActive);
  const ranked = managed
    .toSorted((a, b) => rank(b) - rank(a))
    .map((place) => ({ rank: rank(place), target: { isLive: place.isActive, ...place.target } }));
  const isChosenFolder = hooks !== nodePath.join(gitFolder, 'hooks');
  const ahead = ranked.filter((each) => each.rank > 0 || !isChosenFolder || !isOwn);
  return [...ahead, ...(isOwn ? [{ target: plain }] : []), ...ranked.slice(ahead.length)].map(({ target }) => target);
}
