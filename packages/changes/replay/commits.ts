import { git, isShallowClone, repositoryPrefix, tryGit, UserError } from '../../engine/index.js';

export interface Commit {
  id: string;
  parents: string[];
  subject: string;
  /** A shallow clone ends here, so what the commit changed is not known. */
  isCutOff: boolean;
}

function hasHiddenParent(root: string, id: string): boolean {
  return /^tree \w+\nparent /.test(git(root, ['cat-file', 'commit', id]));
}

/** The commits that `git rev-list` gives for some arguments, parents before their children. */
export function listCommits(root: string, args: readonly string[]): Commit[] {
  const listing = git(root, ['rev-list', '--reverse', '--topo-order', '--format=%P%x00%s', ...args, '--']);
  return [...listing.matchAll(/^commit (\w+)\n([\w ]*)\0([^\n]*)/gm)].map(([, id = '', parents, subject = '']) => ({
    id,
    parents: parents ? parents.split(' ') : [],
    subject,
    isCutOff: !parents && hasHiddenParent(root, id),
  }));
}

/** Throws a `UserError` for a range that git does not know, and for one with no commit. */
export function commitsIn(root: string, range: string): Commit[] {
  repositoryPrefix(root);
  if (tryGit(root, ['rev-list', '--max-count=1', '--end-of-options', range, '--']) === undefined) {
    const length = Number(tryGit(root, ['rev-list', '--count', '--first-parent', 'HEAD']) ?? 0);
    const hint = isShallowClone(root) ? ' This clone is shallow: `git fetch --unshallow` brings the rest.' : '';
    const all = length > 0 ? `HEAD goes back ${length - 1}, and the range HEAD takes all.` : 'There is no commit yet.';
    throw new UserError(`Git does not know the range "${range}". ${all}${hint}`);
  }
  const commits = listCommits(root, ['--end-of-options', range]);
  if (commits.length === 0)
    throw new UserError(`There is no commit in "${range}". The older end comes first: OLD..NEW.`);
  return commits;
}
