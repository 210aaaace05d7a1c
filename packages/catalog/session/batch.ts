/** How much of the disk to compare with a snapshot before using it again. */
export type Look = 'everything' | 'settings' | 'nothing';

/** After this long without a question, a person or another program may have changed files. */
const PAUSE_MS = 1500;
/** Everything is looked at for the first files of a batch, and for as many more as the allowance of paths covers. */
const FIRST_FILES = 3;
const PATH_ALLOWANCE = 3000;
const LEAST_PATHS_CHARGED = 60;
/** From this file on, even the settings are looked at only now and then. */
const LONG_BATCH = 50;
const SETTINGS_INTERVAL_MS = 500;

/**
 * Tells a run over many files from questions that come one at a time. ESLint does not say which it is, and looking
 * at the whole disk for each file of a run would take quadratic time. A pause, or a file that comes again, ends a batch.
 */
export class Batch {
  private readonly files = new Set<string>();
  private pathsCharged = 0;
  private busyAt = 0;
  private lookedAt = 0;
  /** Set until the running task ends. Within it, a file comes again only as a further pass of `--fix`. */
  private fileOfThisTask: string | undefined;

  get size(): number {
    return this.files.size;
  }

  /** `paths` is what looking at everything would take. */
  lookBefore(file: string, paths: number): Look {
    const now = performance.now();
    if ((this.files.has(file) && file !== this.fileOfThisTask) || now - this.busyAt > PAUSE_MS) {
      this.files.clear();
      this.pathsCharged = 0;
    }
    // Lighter than queueMicrotask, which Node wraps in an async resource.
    if (this.fileOfThisTask === undefined) void Promise.resolve().then(() => this.endTask());
    this.fileOfThisTask = file;
    this.files.add(file);
    this.busyAt = now;
    this.pathsCharged += Math.max(paths, LEAST_PATHS_CHARGED);
    if (this.files.size > LONG_BATCH && now - this.lookedAt < SETTINGS_INTERVAL_MS) return 'nothing';
    this.lookedAt = now;
    return this.files.size <= FIRST_FILES || this.pathsCharged <= PATH_ALLOWANCE ? 'everything' : 'settings';
  }

  /** The time that a slow file takes is no pause. */
  private endTask(): void {
    this.fileOfThisTask = undefined;
    this.busyAt = performance.now();
  }
}
