import {
  checkProject,
  chooseRules,
  filesInReach,
  folderOf,
  isUserError,
  remember,
  setupNotices,
  type Project,
} from '../engine/index.js';
import { scriptsAround, scriptsIn } from '../remedies/index.js';
import type { OpenFile } from '../session/index.js';

/** A batch shorter than this may be all that there is to lint. */
const LONG_BATCH = 100;
/** Bounds the waste when a batch is scattered over a large project. */
const MOST_AHEAD_PER_LINTED = 3;

/** "any text" when no rule applies to the file. */
type Verdict = 'any text' | 'saved text' | 'not clean';

const largeFolders = (): Map<string, string[]> => new Map();
const verdictsByRules = (): Map<string, Map<string, Verdict>> => new Map();

function verdictsOf(project: Project, files: readonly string[], rules: readonly string[]): (file: string) => Verdict {
  try {
    const inReach = filesInReach(project, chooseRules(project, { rules }), files);
    const { violations } = checkProject(project, { files: inReach, rules });
    if (setupNotices(project, files).some(({ severity }) => severity === 'error')) return () => 'not clean';
    const checked = new Set(inReach);
    const faulty = new Set(violations.flatMap(({ file, members = [] }) => [file, ...members]));
    return (file) => (faulty.has(file) ? 'not clean' : checked.has(file) ? 'saved text' : 'any text');
  } catch (error) {
    if (!isUserError(error)) throw error;
    return () => 'not clean';
  }
}

/**
 * Whether a file of a long batch is known to have no finding. Its neighbours are checked with it: in one go that takes
 * a third of the time, since the linter's parser empties the processor's caches between any two files.
 */
export function isKnownClean({ project, path, batchSize }: OpenFile, text: string, rules: readonly string[]): boolean {
  if (batchSize < LONG_BATCH) return false;
  const verdicts = remember(project.memo(verdictsByRules), rules.join(), () => new Map<string, Verdict>());
  if (!verdicts.has(path) && project.has(path)) {
    const around = scriptsAround(project, path);
    const near =
      around.length > 0
        ? around
        : remember(project.memo(largeFolders), folderOf(path), (folder) => scriptsIn(project, folder));
    if (verdicts.size + near.length > MOST_AHEAD_PER_LINTED * batchSize) return false;
    const files = near.filter((file) => !verdicts.has(file));
    const verdictOf = verdictsOf(project, files, rules);
    for (const file of files) verdicts.set(file, verdictOf(file));
  }
  const verdict = verdicts.get(path);
  return verdict === 'any text' || (verdict === 'saved text' && project.text(path) === text);
}
