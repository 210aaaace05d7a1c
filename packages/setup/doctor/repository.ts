import { headCommit, isShallowClone, isUserError, orUserError, repositoryPrefix } from '../../engine/index.js';
import { ok, trouble, type Diagnosis } from './diagnosis.js';

export function diagnoseGit(root: string): Diagnosis {
  const error = orUserError(() => repositoryPrefix(root));
  if (isUserError(error)) {
    if (error.message.includes('not installed')) {
      return trouble('missing', 'git is not installed', 'git --version', 'Install git, and confirm it with');
    }
    if (!error.message.includes('in no git repository')) return trouble('broken', error.message, 'git status');
    return trouble('missing', 'no repository, so --changed, --staged and the stop hook cannot work', 'git init');
  }
  if (headCommit(root) === undefined) return ok('a repository with no commit yet');
  return isShallowClone(root)
    ? trouble('missing', 'a shallow clone, in which --changed=REF may find no merge base', 'git fetch --unshallow')
    : ok('a repository with its history');
}
