import { SortedList } from '../collections.js';
import { statIfPossible, type RawStat } from '../view/read-file.js';
import { startThread } from './threads.js';

export interface StatsAssignment {
  job: 'stats';
  root: string;
  /** Joined by NUL: one text is copied to a thread far quicker than many. */
  files: string;
  /** `FIELDS` numbers for each file. */
  numbers: Float64Array<SharedArrayBuffer>;
  /** How many files are done, counted from the last: the main thread asks from the first on. */
  done: Int32Array<SharedArrayBuffer>;
}

const FIELDS = 5;

/**
 * Has a second thread take the stats of some sorted files. The result gives one of them, or undefined for a file that
 * the thread has not come to or has not found. Nothing waits for the thread.
 */
export function statsAhead(
  script: string,
  root: string,
  files: readonly string[],
): (path: string) => RawStat | undefined {
  const numbers = new Float64Array(new SharedArrayBuffer(8 * FIELDS * files.length));
  const done = new Int32Array(new SharedArrayBuffer(4));
  const sorted = new SortedList(files);
  startThread(script, { job: 'stats', root, files: files.join('\0'), numbers, done } satisfies StatsAssignment);
  return (path) => {
    const index = sorted.indexOf(path);
    const field = (at: number): number => numbers[index * FIELDS + at] as number;
    if (index < 0 || index < files.length - Atomics.load(done, 0) || field(0) === 0) return undefined;
    return { mode: field(0), size: field(1), ino: field(2), mtimeMs: field(3), ctimeMs: field(4) };
  };
}

export function takeStats({ root, files, numbers, done }: StatsAssignment): void {
  const paths = files.split('\0');
  for (let index = paths.length - 1; index >= 0; index--) {
    const stat = statIfPossible(root, paths[index] as string);
    if (stat) numbers.set([stat.mode, stat.size, stat.ino, stat.mtimeMs, stat.ctimeMs], index * FIELDS);
    Atomics.store(done, 0, paths.length - index);
  }
}
