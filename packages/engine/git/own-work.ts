import { unique } from '../collections.js';
import { baseRevision, tryGit } from './git.js';

/** A point in the life of one working tree. */
export interface WorkStart {
  revision: string;
  /** How many entries the log of HEAD had. */
  reflogLength: number;
}

/** Entries of the reflog that made a commit, as opposed to moving to one. */
const MAKES_COMMIT =
  /^(?:commit|cherry-pick|revert|am)\b|^(?:rebase|pull)\b[^:]*\((?:pick|reword|edit|squash|fixup|continue|merge)\)|: Merge made by/;

function reflogOf(root: string): string[] {
  const log = tryGit(root, ['log', '--walk-reflogs', '--no-show-signature', '--format=%H %gs', 'HEAD', '--']);
  return log ? log.split('\n') : [];
}

export function workStartNow(root: string): WorkStart {
  const reflogLength = Number(tryGit(root, ['rev-list', '--walk-reflogs', '--count', 'HEAD', '--']) ?? 0);
  return { revision: baseRevision(root), reflogLength };
}

/**
 * The commits that the work since a start builds on. Commits that were made here are part of the work. Those that a
 * checkout, a pull or a merge brought are not.
 */
export function basesOfWork(root: string, { revision, reflogLength }: WorkStart): string[] {
  const head = baseRevision(root);
  if (head === revision) return [head];
  const reflog = reflogOf(root);
  if (reflog.length <= reflogLength) return [tryGit(root, ['merge-base', revision, head]) ?? head];
  const entries = reflog.slice(0, reflog.length - reflogLength).map((line) => line.split(/ (.*)/));
  const made = entries.filter(([, action = '']) => MAKES_COMMIT.test(action));
  const listed = tryGit(root, ['rev-list', '--no-walk', '--parents', '--stdin'], {
    input: made.map(([commit]) => `${commit}\n`).join(''),
  });
  const parents = new Map(listed?.split('\n').map((line) => [line.split(' ')[0], line.split(' ').slice(1)]));
  const reached = new Set([head]);
  for (const commit of reached) for (const parent of parents.get(commit) ?? []) reached.add(parent);
  const bases = [...reached].filter((commit) => !parents.has(commit));
  // A rebase or an amendment makes anew what was there at the start.
  const rewrites = made.some(([, action = '']) => /^(?:rebase|pull)\b[^:]*\(|^commit \(amend\)/.test(action));
  const all = unique([...(rewrites || bases.length === 0 ? [revision] : []), ...bases]);
  const latest = all.length > 1 ? tryGit(root, ['merge-base', '--independent', ...all])?.split('\n') : undefined;
  return all.filter((commit) => latest?.includes(commit) ?? true);
}
