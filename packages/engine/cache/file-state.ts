import type * as Crypto from 'node:crypto';
import { loadLibrary } from '../load-library.js';
import { readIfPossible, type FileView } from '../view/file-view.js';

const MISSING = '-';

function hashOf(view: FileView, path: string): string {
  const hash = loadLibrary<typeof Crypto>('node:crypto').createHash('sha1');
  return `#${hash.update(readIfPossible(view, path) ?? '\0').digest('base64')}`;
}

/** Identifies a file's content: by its stat, or by a hash of its text while the stat could still hide a write. */
export function stateOf(view: FileView, path: string): string {
  const stat = view.stat(path);
  return !stat ? MISSING : stat.settled ? stat.id : hashOf(view, path);
}

export function isInState(view: FileView, path: string, state: string): boolean {
  return state === (state.startsWith('#') ? hashOf(view, path) : (view.stat(path)?.id ?? MISSING));
}
