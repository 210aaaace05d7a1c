import { isOutside } from '../paths/paths.js';
import type { Overlay } from '../view/overlay-view.js';
import { diffEntries, readBlobs, untrackedEntries, type ChangedFile, type DiffEntry } from './diff.js';
import { repositoryPrefix } from './git.js';
import { withUnseenMoves } from './renames.js';

/** The overlay that takes files back to the old side of a diff. */
function oldSide(root: string, entries: readonly DiffEntry[]): Overlay {
  const overlay = new Map<string, string | null>();
  for (const { path, status } of entries) if (status === 'added') overlay.set(path, null);
  const texts = readBlobs(
    root,
    entries.flatMap(({ oldBlob }) => oldBlob ?? []),
  );
  for (const { path, oldBlob = '' } of entries) {
    const text = texts.get(oldBlob);
    if (text !== undefined) overlay.set(path, text);
  }
  return overlay;
}

/** What differs from a revision. */
export interface GitChanges {
  /** Within the project. */
  files: ChangedFile[];
  /** Elsewhere in the repository, when a prefix was given. */
  outside: ChangedFile[];
  /** The overlay that turns the project's files, and the chosen ones outside it, back into the revision. */
  undo(isChosen?: (path: string) => boolean): Overlay;
}

function toChanges(root: string, found: readonly DiffEntry[]): GitChanges {
  const entries = withUnseenMoves(root, found);
  const byPath = new Map<string, ChangedFile>();
  for (const { path, status, movedFrom: origin } of entries) {
    const movedFrom = origin === undefined || isOutside(origin) ? undefined : origin;
    // A file removed from the index but still on disk is listed twice.
    byPath.set(path, byPath.has(path) ? { path, status: 'modified' } : { path, status, movedFrom });
  }
  const all = [...byPath.values()];
  return {
    files: all.filter(({ path }) => !isOutside(path)),
    outside: all.filter(({ path }) => isOutside(path)),
    undo: (isChosen) =>
      oldSide(
        root,
        entries.filter(({ path }) => !isOutside(path) || isChosen?.(path)),
      ),
  };
}

/** Git lists untracked files only below the working folder. Of those above it, a new .gitignore matters. */
function untrackedAbove(root: string, prefix = ''): DiffEntry[] {
  const depth = prefix.split('/').length - 1;
  const above = Array.from({ length: depth }, (_, up) => `${'../'.repeat(up + 1)}.gitignore`);
  return above.length === 0 ? [] : untrackedEntries(root, above);
}

/** The working tree against a revision: committed since, staged, unstaged and untracked. */
export function workingChanges(root: string, revision: string, prefix?: string): GitChanges {
  const tracked = diffEntries(root, ['-M', revision], prefix);
  return toChanges(root, [...tracked, ...untrackedEntries(root), ...untrackedAbove(root, prefix)]);
}

/** The index against a revision. */
export function stagedChanges(root: string, revision: string, prefix?: string): GitChanges {
  return toChanges(root, diffEntries(root, ['-M', '--cached', revision], prefix));
}

/** The overlay that turns the working tree into the index. */
export function indexOverlay(root: string): Overlay {
  return oldSide(root, [...diffEntries(root, ['--no-renames'], repositoryPrefix(root)), ...untrackedEntries(root)]);
}
