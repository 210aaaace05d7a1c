import { emptyTree, readBlobs, treeEntries, type TreeEntry } from '../../engine/index.js';
import type { Commit } from '../replay/commits.js';
import { additionsTo, type Additions } from './additions.js';
import { linesOf } from './outline.js';

/** What one commit did, as far as a recipe could repeat it. */
export interface Sample {
  commit: Commit;
  created: Map<string, string[]>;
  extended: Map<string, Additions>;
  /** The other paths that it touched, each with what keeps it out of a recipe. */
  unfit: Map<string, string>;
}

/** Larger files are generated, like lockfiles, and comparing them is slow. */
const MOST_CHARACTERS = 300_000;

export function entriesOfCommits(root: string, commits: readonly Commit[]): TreeEntry[][] {
  const nothing = emptyTree(root);
  return treeEntries(
    root,
    commits.map(({ id, parents }) => ({ from: parents[0] ?? nothing, to: id })),
  );
}

export function sampleOf(root: string, commit: Commit, entries: readonly TreeEntry[]): Sample {
  const texts = readBlobs(
    root,
    entries.flatMap(({ oldBlob, newBlob }) => [oldBlob ?? [], newBlob ?? []].flat()),
  );
  const sample: Sample = { commit, created: new Map(), extended: new Map(), unfit: new Map() };
  for (const { path, oldPath, oldBlob, newBlob } of entries) {
    const text = texts.get(newBlob ?? '');
    if (path !== oldPath) sample.unfit.set(path, 'moved');
    else if (newBlob === undefined) sample.unfit.set(path, oldBlob === undefined ? 'a link' : 'deleted');
    else if (text === undefined || text.length > MOST_CHARACTERS) sample.unfit.set(path, 'too large');
    else if (text.includes('\0')) sample.unfit.set(path, 'not text');
    else if (oldBlob === undefined) sample.created.set(path, linesOf(text));
    else sample.extended.set(path, additionsTo(texts.get(oldBlob) ?? '', text));
  }
  return sample;
}
