import { groupBy } from '../collections.js';
import { isCode } from '../paths/code-files.js';
import { isOutside, nameOf } from '../paths/paths.js';
import { DiskView } from '../view/disk-view.js';
import { readIfPossible } from '../view/file-view.js';
import { diffEntries, readBlobs, type DiffEntry } from './diff.js';
import { tryGit } from './git.js';

/** A move keeps more than this share of a file's lines. */
const LEAST_SIMILARITY = 0.5;
const MOST_COMPARISONS = 10_000;
const MOST_COMMITS_FOLLOWED = 100;

interface Candidate {
  path: string;
  lines: string[];
}

/** A move rewrites relative paths, which in a short file are most of the text. */
function comparableLines(text: string): string[] {
  const lines = text.replace(/(['"`])\.\.?\/(?:[^'"`\n]*\/)?/g, '$1./').split('\n');
  return lines.map((line) => line.trim()).filter((line) => /\w/.test(line));
}

function similarity(old: Candidate, now: Candidate): number {
  const [before, after] = [new Set(old.lines), new Set(now.lines)];
  const shared = [...before].filter((line) => after.has(line)).length;
  return shared / Math.max(before.size, after.size, 1);
}

/** New path to old: the same text under the same name, the same text, the same but for relative paths, the most alike. */
function pairUp(deleted: readonly Candidate[], added: readonly Candidate[]): Map<string, string> {
  const origins = new Map<string, string>();
  const [gone, fresh] = [new Set(deleted), new Set(added)];
  const pair = (old: Candidate, now: Candidate): void => {
    if (!gone.has(old) || !fresh.delete(now)) return;
    gone.delete(old);
    origins.set(now.path, old.path);
  };
  const pairBy = (keyOf: (file: Candidate) => string): void => {
    const heirs = groupBy(fresh, keyOf);
    for (const [key, [old, rival]] of groupBy(gone, keyOf)) {
      const [now, other] = heirs.get(key) ?? [];
      if (key !== '' && old && now && !rival && !other) pair(old, now);
    }
  };
  pairBy(({ path, lines }) => [nameOf(path), ...lines].join('\n'));
  pairBy(({ lines }) => lines.join('\n'));
  pairBy(({ lines }) => lines.join('\n').replace(/(['"`])\.\/[^'"`\n]*/g, '$1'));
  if (gone.size * fresh.size <= MOST_COMPARISONS) {
    const scored = [...gone].flatMap((old) => [...fresh].map((now) => ({ old, now, score: similarity(old, now) })));
    const alike = scored.filter(({ score }) => score > LEAST_SIMILARITY).sort((a, b) => b.score - a.score);
    for (const { old, now } of alike) pair(old, now);
  }
  return origins;
}

/** Adds the moves of code that git does not see: those not staged yet, and those of short files. */
export function withUnseenMoves(root: string, entries: readonly DiffEntry[]): readonly DiffEntry[] {
  const moved = new Set(entries.map(({ movedFrom }) => movedFrom));
  const open = entries.filter(({ path, movedFrom }) => !movedFrom && !moved.has(path) && isCode(path));
  const [deleted = [], added = []] = ['deleted', 'added'].map((wanted) =>
    open.filter(({ path, status }) => status === wanted && !isOutside(path)),
  );
  if (deleted.length === 0 || added.length === 0) return entries;
  const blobs = readBlobs(
    root,
    [...deleted, ...added].flatMap(({ oldBlob, newBlob }) => oldBlob ?? newBlob ?? []),
  );
  const disk = new DiskView(root);
  const toCandidate = ({ path, oldBlob, newBlob = oldBlob }: DiffEntry): Candidate => ({
    path,
    lines: comparableLines((newBlob === undefined ? readIfPossible(disk, path) : blobs.get(newBlob)) ?? ''),
  });
  const origins = pairUp(deleted.map(toCandidate), added.map(toCandidate));
  return entries.map((entry) => {
    const movedFrom = origins.get(entry.path);
    return movedFrom === undefined || movedFrom === entry.path ? entry : { ...entry, movedFrom };
  });
}

/** The diff of the latest commit that removed a wanted path, again and again until none is wanted. */
export function* removalsOf(root: string, wanted: () => readonly string[]): Iterable<readonly DiffEntry[]> {
  const log = ['--literal-pathspecs', 'log', '-1', '--format=%H', '--no-renames', '--diff-filter=D', '--stdin'];
  for (let round = 0; round < MOST_COMMITS_FOLLOWED; round++) {
    const paths = wanted().filter((path) => !path.includes('\n'));
    if (paths.length === 0) return;
    const settings = ['-c', 'log.follow=false', '-c', 'log.showSignature=false'];
    const commit = tryGit(root, [...settings, ...log], { input: `HEAD\n--\n${paths.join('\n')}\n` });
    if (!commit) return;
    yield withUnseenMoves(root, diffEntries(root, ['-M', `${commit}^`, commit]));
  }
}
