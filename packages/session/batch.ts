/** After this long without a question, a person or another program may have changed files. */
const PAUSE_MS = 1500;
/** So many files of a batch, and then so many paths, are looked at before the disk is taken to stand still. */
const FIRST_FILES = 3;
const PATH_ALLOWANCE = 3000;
/** Looking at this few paths costs less than linting a file does. */
const FEW_PATHS = 60;

/**
 * Tells a run over many files from questions that come one at a time. ESLint does not say which it is, and looking
 * at the whole disk for each file of a run would take quadratic time.
 */
export class Batch {
  private readonly files = new Set<string>();
  private pathsLookedAt = 0;
  private lastAt = 0;
  /** Set until the running task ends. Within it, a file comes again only as a further pass of `--fix`. */
  private fileOfThisTask: string | undefined;

  /** Whether the disk should be looked at again before this file is judged, which means looking at `paths` paths. */
  needsFreshLook(file: string, paths: number): boolean {
    const isAgain = this.files.has(file) && file !== this.fileOfThisTask;
    if (isAgain || performance.now() - this.lastAt > PAUSE_MS) {
      this.files.clear();
      this.pathsLookedAt = 0;
    }
    this.files.add(file);
    if (this.fileOfThisTask === undefined) queueMicrotask(() => (this.fileOfThisTask = undefined));
    this.fileOfThisTask = file;
    this.lastAt = performance.now();
    this.pathsLookedAt += Math.max(paths, FEW_PATHS);
    return this.files.size <= FIRST_FILES || this.pathsLookedAt <= PATH_ALLOWANCE;
  }
}
