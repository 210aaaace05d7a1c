import {
  compareStates,
  emptyTree,
  entryOf,
  identityOf,
  isUserError,
  orUserError,
  UserError,
  type FileChange,
  type Violation,
} from '../../engine/index.js';
import type { Commit } from './commits.js';
import type { PastState, PastStates } from './past-states.js';

/** Git is asked about this many commits at once, and their texts are held together. */
const BATCH = 25;

export interface JudgedCommit {
  commit: Commit;
  changes: readonly FileChange[];
  added: Violation[];
  /** Why there is no verdict. */
  notJudged?: string;
}

function addedBy(before: PastState, after: PastState, changes: readonly FileChange[]): Violation[] {
  return changes.length === 0 ? [] : compareStates(before.project, after.project, changes, { exhaustive: true }).added;
}

/** A merge answers only for what none of its parents had. */
function ownToMerge(past: PastStates, { id, parents }: Commit, after: PastState, added: Violation[]): Violation[] {
  const identity = (violation: Violation): string => identityOf(entryOf(violation));
  return parents.slice(1).reduce((left, parent) => {
    if (left.length === 0) return left;
    const other = past.after(after, parent, past.changesBetween(id, parent));
    const isNew = new Set(addedBy(other, after, past.changesBetween(parent, id)).map(identity));
    return left.filter((violation) => isNew.has(identity(violation)));
  }, added);
}

/** What each commit adds to its parents. `commits` has parents before their children. */
export function* judgeCommits(root: string, past: PastStates, commits: readonly Commit[]): Generator<JudgedCommit> {
  const nothing = emptyTree(root);
  const baseOf = ({ id, parents, isCutOff }: Commit): string => (isCutOff ? id : (parents[0] ?? nothing));
  const lastChild = new Map(commits.map((commit) => [baseOf(commit), commit]));
  const states = new Map<string, PastState>();
  for (let start = 0; start < commits.length; start += BATCH) {
    const batch = commits.slice(start, start + BATCH);
    const changesOfBatch = past.changesOf(batch.map((commit) => ({ from: baseOf(commit), to: commit.id })));
    for (const [index, commit] of batch.entries()) {
      const changes = changesOfBatch[index] ?? [];
      const base = baseOf(commit);
      const before = past.flattened(states.get(base) ?? past.at(base));
      if (lastChild.get(base) === commit) states.delete(base);
      const after = past.after(before, commit.id, changes);
      if (lastChild.has(commit.id)) states.set(commit.id, after);
      const verdict = commit.isCutOff
        ? new UserError('This shallow clone lacks its parent. `git fetch --unshallow` brings it.')
        : orUserError(() => ownToMerge(past, commit, after, addedBy(before, after, changes)));
      yield isUserError(verdict)
        ? { commit, changes, added: [], notJudged: verdict.message }
        : { commit, changes, added: verdict };
    }
  }
}
