import { unique } from '../collections.js';
import type { FileChange } from '../project/change.js';
import { blobOf, readBlobs } from './diff.js';
import { git } from './git.js';

/** Two revisions to compare. */
export interface RevisionStep {
  from: string;
  to: string;
}

/** A file that differs between two revisions. A side has no blob where it has no regular file. */
export interface TreeEntry {
  path: string;
  oldPath: string;
  oldBlob: string | undefined;
  newBlob: string | undefined;
}

/** What differs within the project at each step, from one run of git. */
export function treeEntries(root: string, steps: readonly RevisionStep[]): TreeEntry[][] {
  if (steps.length === 0) return [];
  const trees = git(root, ['cat-file', '--batch-check=%(objectname)'], {
    input: steps.map(({ from, to }) => `${from}^{tree}\n${to}^{tree}\n`).join(''),
  });
  const flags = ['--stdin', '-r', '-z', '-M', '--no-abbrev', '--relative', '--ignore-submodules'];
  const fields = git(root, ['diff-tree', ...flags], { input: trees.replace(/(.*)\n(.*\n)/g, '$1 $2') }).split('\0');
  const all: TreeEntry[][] = [];
  for (let at = 0; at < fields.length;) {
    // Git repeats each line of its input before that step's entries.
    const lines = (fields[at++] ?? '').split('\n');
    for (let begun = 1; begun < lines.length; begun++) all.push([]);
    const [oldMode = '', newMode = '', oldId = '', newId = '', letter] = (lines.at(-1) ?? '').split(' ');
    if (letter === undefined) break;
    const oldPath = fields[at++] ?? '';
    all.at(-1)?.push({
      oldPath,
      path: letter.startsWith('R') ? (fields[at++] ?? '') : oldPath,
      oldBlob: blobOf(oldMode, oldId),
      newBlob: blobOf(newMode, newId),
    });
  }
  return all;
}

/** Old path to new, for each step. */
export function treeMoves(root: string, steps: readonly RevisionStep[]): Map<string, string>[] {
  return treeEntries(root, steps).map(
    (entries) => new Map(entries.filter(({ path, oldPath }) => path !== oldPath).map((e) => [e.oldPath, e.path])),
  );
}

/** Each step as a change to an overlay. Links and submodules are left out. */
export function treeChanges(root: string, steps: readonly RevisionStep[]): FileChange[][] {
  const all = treeEntries(root, steps);
  const texts = readBlobs(root, unique(all.flat().flatMap(({ newBlob }) => newBlob ?? [])));
  return all.map((entries) =>
    entries.flatMap(({ path, oldPath, oldBlob, newBlob }): FileChange[] => {
      if (newBlob === undefined) return oldBlob === undefined ? [] : [{ path, text: null }];
      const text = texts.get(newBlob);
      if (path === oldPath) return oldBlob === newBlob ? [] : [{ path, text }];
      return [
        { path: oldPath, text: null },
        { path, text, movedFrom: oldPath },
      ];
    }),
  );
}
