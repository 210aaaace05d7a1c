import {
  BASELINE_FILE,
  baselineOf,
  formatBaseline,
  identityOf,
  isUserError,
  mergeHeads,
  orUserError,
  parseBaseline,
  readBlobs,
  tryGit,
  unlessUserError,
  type BaselineEntry,
  type Project,
} from '../../engine/index.js';

interface MergedBaselines {
  parents: BaselineEntry[][];
  /** The baseline where they parted. */
  base: BaselineEntry[];
}

function parentsOfLatestMerge(root: string): string[] {
  const pending = mergeHeads(root);
  if (pending.length > 0) return ['HEAD', ...pending];
  // Git lists a merge for a path only when the file differs from that of every parent.
  const commit = tryGit(root, ['rev-list', '-1', '--merges', 'HEAD', '--', BASELINE_FILE]);
  return (commit && tryGit(root, ['rev-parse', `${commit}^@`])?.split('\n')) || [];
}

/** What went into the last merge of the baseline. Undefined when there was none, or a side cannot be read. */
export function baselinesOfLatestMerge(root: string): MergedBaselines | undefined {
  const commits = parentsOfLatestMerge(root);
  const base = commits.length > 1 ? tryGit(root, ['merge-base', ...commits]) : undefined;
  if (base === undefined) return undefined;
  const entriesAt = (commit: string): BaselineEntry[] =>
    [...readBlobs(root, [`${commit}:./${BASELINE_FILE}`]).values()].flatMap(parseBaseline);
  return unlessUserError(() => ({ parents: commits.map(entriesAt), base: entriesAt(base) }));
}

/** The project with a baseline that a merge has damaged put together anew, from the entries of the branches. */
export function withMergedBaseline(project: Project): Project {
  const error = orUserError(() => project.memo(baselineOf));
  if (!isUserError(error)) return project;
  const merged = isMergesOwn(project) ? baselinesOfLatestMerge(project.root) : undefined;
  if (!merged) throw error;
  const sides = merged.parents.map((entries) => new Set(entries.map(identityOf)));
  const dropped = new Set(merged.base.map(identityOf).filter((identity) => sides.some((side) => !side.has(identity))));
  const text = formatBaseline(merged.parents.flat().filter((entry) => !dropped.has(identityOf(entry))));
  return project.withChange({ files: [{ path: BASELINE_FILE, text }] });
}

/** Whether a merge was the last to write the baseline. After any other edit, the branches are out of date. */
function isMergesOwn({ root }: Project): boolean {
  if (mergeHeads(root).length > 0) return true;
  const latest = (...only: string[]): string | undefined =>
    tryGit(root, ['rev-list', '-1', ...only, 'HEAD', '--', BASELINE_FILE]);
  return tryGit(root, ['status', '--porcelain', '--', BASELINE_FILE]) === '' && latest() === latest('--merges');
}
