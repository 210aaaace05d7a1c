import { LIMITS } from '../limits.js';
import { decodeText } from '../text/encoding.js';
import type { Overlay } from '../view/overlay-view.js';
import { git, gitBytes } from './git.js';

export interface ChangedFile {
  path: string;
  status: 'added' | 'modified' | 'deleted';
  /** Set on the new path of a move. The old path is listed too, as deleted. */
  movedFrom?: string;
}

interface DiffEntry extends ChangedFile {
  /** The blob on the old side, unless that is no regular file. */
  oldBlob?: string;
}

function diff(root: string, args: readonly string[]): DiffEntry[] {
  const flags = ['--raw', '-z', '--no-abbrev', '--relative', '--no-ext-diff', '--ignore-submodules'];
  const fields = git(root, ['diff', ...flags, ...args, '--']).split('\0');
  const entries: DiffEntry[] = [];
  for (let at = 0; at + 1 < fields.length;) {
    const [oldMode = '', , blob, , letter = ''] = (fields[at++] ?? '').split(' ');
    const path = fields[at++] ?? '';
    const oldBlob = oldMode.startsWith(':100') ? blob : undefined;
    if (letter.startsWith('R')) {
      entries.push(
        { path, status: 'deleted', oldBlob },
        { path: fields[at++] ?? '', status: 'added', movedFrom: path },
      );
    } else {
      entries.push({ path, status: letter === 'A' ? 'added' : letter === 'D' ? 'deleted' : 'modified', oldBlob });
    }
  }
  return entries;
}

function untracked(root: string): DiffEntry[] {
  return git(root, ['ls-files', '-z', '--others', '--exclude-standard'])
    .split('\0')
    .filter((path) => path !== '' && !path.endsWith('/'))
    .map((path) => ({ path, status: 'added' }));
}

/** The texts of some blobs, by id. One that is too large to check is left out. */
export function readBlobs(root: string, ids: readonly string[]): Map<string, string> {
  const texts = new Map<string, string>();
  if (ids.length === 0) return texts;
  const batch = gitBytes(root, ['cat-file', '--batch'], { input: ids.map((id) => `${id}\n`).join('') });
  let at = 0;
  for (const id of ids) {
    const bodyStart = batch.indexOf('\n', at) + 1;
    const size = Number(batch.toString('latin1', at, bodyStart).split(' ')[2]);
    at = Number.isNaN(size) ? bodyStart : bodyStart + size + 1;
    if (size <= LIMITS.fileBytes) texts.set(id, decodeText(batch.subarray(bodyStart, bodyStart + size)));
  }
  return texts;
}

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

/** What differs from a revision, within the project. */
export interface GitChanges {
  files: ChangedFile[];
  /** The overlay that turns the changed state back into the revision. */
  undo(): Overlay;
}

function toChanges(root: string, entries: readonly DiffEntry[]): GitChanges {
  const byPath = new Map<string, ChangedFile>();
  for (const { path, status, movedFrom } of entries) {
    // A file removed from the index but still on disk is listed twice.
    byPath.set(path, byPath.has(path) ? { path, status: 'modified' } : { path, status, movedFrom });
  }
  return { files: [...byPath.values()], undo: () => oldSide(root, entries) };
}

/** The working tree against a revision: committed since, staged, unstaged and untracked. */
export function workingChanges(root: string, revision: string): GitChanges {
  return toChanges(root, [...diff(root, ['-M', revision]), ...untracked(root)]);
}

/** The index against a revision. */
export function stagedChanges(root: string, revision: string): GitChanges {
  return toChanges(root, diff(root, ['-M', '--cached', revision]));
}

/** The overlay that turns the working tree into the index. */
export function indexOverlay(root: string): Overlay {
  return oldSide(root, [...diff(root, ['--no-renames']), ...untracked(root)]);
}
