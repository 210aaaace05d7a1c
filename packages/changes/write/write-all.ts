import { errorCode, errorMessage, isUserError, UserError } from '../../engine/index.js';
import { DiskSteps, type DiskStep, type FileStep } from './disk-steps.js';
import { closeJournal, openJournal } from './journal.js';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface WriteOptions {
  /** Keep the old texts on disk meanwhile, for `recover`. A job that a second run completes needs no journal. */
  journal?: boolean;
  /** The caller has vetted the paths that lead out of the project, such as a git hook's. */
  mayLeaveRoot?: boolean;
}

function failure(error: unknown, { from, to }: FileStep | DiskStep): UserError {
  const reason = isUserError(error)
    ? error.message
    : `${from ?? to} cannot be changed: ${errorCode(error) ?? errorMessage(error)}.`;
  return new UserError(`${reason} Nothing was changed.`);
}

function takeAll(disk: DiskSteps, steps: readonly DiskStep[]): UserError | undefined {
  for (const [done, step] of steps.entries()) {
    try {
      disk.take(step);
    } catch (error) {
      for (const taken of steps.slice(0, done + 1).reverse()) disk.takeBack(taken);
      return failure(error, step);
    }
  }
  return undefined;
}

/**
 * Changes all files or none. New files come first and deletions last, so that every text is on disk at every moment.
 * Returns the function that takes the change back.
 */
export function writeAll(
  root: string,
  steps: readonly FileStep[],
  { journal, mayLeaveRoot }: WriteOptions = {},
): () => void {
  const disk = new DiskSteps(root, mayLeaveRoot);
  const order = ({ from, to }: DiskStep): number => (from === undefined ? 0 : to === undefined ? 2 : 1);
  const prepared = steps.map((step) => {
    try {
      return disk.prepare(step);
    } catch (error) {
      throw failure(error, step);
    }
  });
  const takeBack = (): void => prepared.toReversed().forEach((step) => disk.takeBack(step));
  if (prepared.length === 0) return takeBack;
  prepared.sort((a, b) => order(a) - order(b));
  // With a listener, a signal waits for the event loop, and so for the last file.
  const wait = (): void => undefined;
  for (const signal of INTERRUPTS) process.on(signal, wait);
  try {
    if (journal) openJournal(root, prepared);
    const failed = takeAll(disk, prepared);
    if (journal) closeJournal(root);
    if (failed) throw failed;
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, wait);
  }
  return takeBack;
}

/** The step that takes a file from one text to another. Undefined stands for no file. */
export function textStep(path: string, before: string | undefined, after: string | undefined): FileStep {
  return {
    from: before === undefined ? undefined : path,
    to: after === undefined ? undefined : path,
    text: after,
    before,
  };
}
