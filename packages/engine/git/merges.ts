import fs from 'node:fs';
import type * as Os from 'node:os';
import nodePath from 'node:path';
import { loadLibrary } from '../load-library.js';
import { readBlobs } from './diff.js';
import { tryGit } from './git.js';

function withLf(text: string | undefined): string | undefined {
  return text?.replaceAll('\r\n', '\n');
}

/** Those of some files whose text is just what git makes of two commits, with no conflict and no edit. */
export function cleanlyMerged(
  root: string,
  [ours, theirs]: readonly [string, string],
  paths: readonly string[],
  textOf: (path: string) => string | undefined,
): string[] {
  const base = paths.length > 0 ? tryGit(root, ['merge-base', ours, theirs]) : undefined;
  if (base === undefined) return [];
  const sidesOf = (path: string): string[] => [ours, base, theirs].map((commit) => `${commit}:./${path}`);
  const named = paths.filter((path) => !path.includes('\n'));
  const blobs = readBlobs(root, named.flatMap(sidesOf));
  const folder = fs.mkdtempSync(nodePath.join(loadLibrary<typeof Os>('node:os').tmpdir(), 'harness-verify-merge-'));
  try {
    return named.filter((path) => {
      const texts = sidesOf(path).flatMap((name) => withLf(blobs.get(name)) ?? []);
      if (texts.length < 3) return false;
      for (const [at, text] of texts.entries()) fs.writeFileSync(nodePath.join(folder, String(at)), text);
      const merged = tryGit(folder, ['merge-file', '--stdout', '0', '1', '2']);
      return merged !== undefined && merged === withLf(textOf(path))?.replace(/\n$/, '');
    });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
