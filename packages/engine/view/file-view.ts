import nodePath from 'node:path';
import { currentReader } from '../cache/reads.js';
import { UserError } from '../errors.js';
import { childPath, folderOf, isOutside } from '../paths/paths.js';

export type EntryKind = 'file' | 'folder';

/** Identifies one state of a file on disk without reading it. */
export interface FileStat {
  id: string;
  /** False while a further write could fall in the same clock tick and leave `id` as it is. */
  settled: boolean;
}

/**
 * A snapshot of the user's files, addressed by project path. Names are matched with exact letter case on
 * every system. All reading goes through one, so unsaved, planned and staged files are judged like saved ones.
 */
export interface FileView {
  /** The absolute, real path of the project root. */
  readonly root: string;
  /** Follows symbolic links. */
  kind(path: string): EntryKind | undefined;
  /** The entries of a folder, with links as "link". Throws a `UserError` when it cannot be read. */
  list(folder: string): ReadonlyMap<string, EntryKind | 'link'> | undefined;
  /** Decoded text, or undefined for a missing file. Throws a `UserError` when it cannot be read. */
  read(path: string): string | undefined;
  /** Where links lead. The result may lie outside the root. */
  realPath(path: string): string;
  /** Undefined for a file that is missing or not on disk. */
  stat(path: string): FileStat | undefined;
  /** @deprecated The same as `stat`. */
  stamp: FileView['stat'];
}

/** Like `read`, for callers to whom an unreadable file is a missing one. */
export function readIfPossible(view: FileView, path: string): string | undefined {
  try {
    return view.read(path);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function listIfPossible(view: FileView, folder: string): ReadonlyMap<string, EntryKind | 'link'> | undefined {
  try {
    return view.list(folder);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** The next folder up, also above the project root, until the file system ends. */
export function parentFolder(view: FileView, folder: string): string | undefined {
  if (folder !== '' && (!isOutside(folder) || !folder.endsWith('..'))) return folderOf(folder);
  const absolute = nodePath.resolve(view.root, folder);
  if (nodePath.dirname(absolute) === absolute) return undefined;
  return folder === '' ? '..' : `${folder}/..`;
}

/** Like `kind`, without building and hashing a path for each of the many names that are not there. */
export function hasFile(view: FileView, folder: string, name: string): boolean {
  // A stored result should rest on this one name, not on the whole listing.
  const entry = isOutside(folder) || currentReader() ? 'link' : listIfPossible(view, folder)?.get(name);
  return entry === 'link' ? view.kind(childPath(folder, name)) === 'file' : entry === 'file';
}

/** The names in a folder, in no order. None when it is missing or cannot be read. */
export function entryNames(view: FileView, folder: string): string[] {
  return [...(listIfPossible(view, folder)?.keys() ?? [])];
}
