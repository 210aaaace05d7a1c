// Loaded only for --changed and --staged, since the guard would slow a plain check.
import type { ChangeCheck } from '../changes/index.js';
import { tryGit, UserError, type Project } from '../engine/index.js';
import type { Invocation } from './command.js';

export { checkChanges, reportOnChanges } from '../changes/index.js';

export function changeCheckOf({ root, view }: Project, { operands: [first], has, value }: Invocation): ChangeCheck {
  // `--changed main` would otherwise be told only that there is no file of that name.
  const mayBeRef = first !== undefined && value('changed') === '' && !view.kind(first);
  if (mayBeRef && tryGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${first}^{commit}`]))
    throw new UserError(`A ref is joined with "=": --changed=${first}.`);
  return {
    scope: { staged: has('staged'), ref: value('changed') || undefined },
    allowLoosening: has('allow-loosening'),
    allowProtected: has('allow-protected'),
    others: first !== undefined || has('rule') ? 'none' : has('all-projects') ? 'all' : 'below',
  };
}
