import { LIMITS } from '../limits.js';
import { relativePath } from '../paths/paths.js';
import { decodeText } from '../text/encoding.js';
import { git, gitBytes } from './git.js';

export interface ChangedFile {
  path: string;
  status: 'added' | 'modified' | 'deleted';
  /** Set on the new path of a move. The old path is listed too, as deleted. */
  movedFrom?: string | undefined;
}

/** A blob is left out where that side is no regular file, or lies only on disk. */
export interface DiffEntry extends ChangedFile {
  oldBlob?: string | undefined;
  newBlob?: string | undefined;
}

export function blobOf(mode: string, id: string): string | undefined {
  return /^:?100/.test(mode) && !/^0+$/.test(id) ? id : undefined;
}

/** `git diff` within the project. With its `prefix` in the repository, it covers the whole repository. */
export function diffEntries(root: string, args: readonly string[], prefix?: string): DiffEntry[] {
  const scope = prefix ? '--no-relative' : '--relative';
  const flags = ['--raw', '-z', '--no-abbrev', scope, '--no-ext-diff', '--ignore-submodules'];
  const fields = git(root, ['diff', ...flags, ...args, '--']).split('\0');
  const entries: DiffEntry[] = [];
  let at = 0;
  const nextPath = (): string => fromFolder(prefix ?? '', fields[at++] ?? '');
  while (at + 1 < fields.length) {
    const [oldMode = '', newMode = '', oldId = '', newId = '', letter = ''] = (fields[at++] ?? '').split(' ');
    const [path, oldBlob, newBlob] = [nextPath(), blobOf(oldMode, oldId), blobOf(newMode, newId)];
    if (letter.startsWith('R')) {
      entries.push({ path, status: 'deleted', oldBlob }, { path: nextPath(), status: 'added', movedFrom: path });
    } else {
      const status = letter === 'A' ? 'added' : letter === 'D' ? 'deleted' : 'modified';
      entries.push({ path, status, oldBlob, newBlob });
    }
  }
  return entries;
}

function fromFolder(prefix: string, path: string): string {
  return path.startsWith(prefix) ? path.slice(prefix.length) : relativePath(prefix, path);
}

export function untrackedEntries(root: string, paths: readonly string[] = []): DiffEntry[] {
  return git(root, ['ls-files', '-z', '--others', '--exclude-standard', '--', ...paths])
    .split('\0')
    .filter((path) => path !== '' && !path.endsWith('/'))
    .map((path) => ({ path, status: 'added' }));
}

/** The text of each blob, by the name it was asked for. One that is missing or past the size limit is left out. */
export function readBlobs(root: string, names: readonly string[]): Map<string, string> {
  const texts = new Map<string, string>();
  if (names.length === 0) return texts;
  const batch = gitBytes(root, ['cat-file', '--batch'], { input: names.map((name) => `${name}\n`).join('') });
  let at = 0;
  for (const name of names) {
    const bodyStart = batch.indexOf('\n', at) + 1;
    const size = Number(/^\w+ \w+ (\d+)\n/.exec(batch.toString('latin1', at, bodyStart))?.[1]);
    at = Number.isNaN(size) ? bodyStart : bodyStart + size + 1;
    if (size <= LIMITS.fileBytes) texts.set(name, decodeText(batch.subarray(bodyStart, bodyStart + size)));
  }
  return texts;
}
