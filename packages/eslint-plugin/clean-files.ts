import {
  checkProject,
  chooseRules,
  filesInReach,
  folderOf,
  isComponentFile,
  isUserError,
  remember,
  setupNotices,
  toAbsolutePath,
  type Project,
} from '../engine/index.js';
import { scriptsAround, scriptsIn } from '../remedies/index.js';
import type { OpenFile } from '../session/index.js';
import type { Routing } from './routing.js';

/** Bounds the waste when a batch is scattered over a large project. */
const MOST_AHEAD_PER_LINTED = 3;

/** The text under which a file has no finding; true when no rule applies to it, so that any text will do. */
type CleanText = string | true;

interface Verdict {
  text: CleanText;
  rules: string;
  isCurrent(): boolean;
}

function cleanTexts(project: Project, files: readonly string[], rules: readonly string[]): Map<string, CleanText> {
  const clean = new Map<string, CleanText>();
  try {
    if (setupNotices(project, files).some(({ severity }) => severity === 'error')) return clean;
    const inReach = filesInReach(project, chooseRules(project, { rules }), files);
    const { violations } = checkProject(project, { files: inReach, rules });
    for (const file of files) clean.set(file, true);
    for (const file of inReach) clean.set(file, project.text(file) ?? '');
    for (const { file, members = [] } of violations) for (const faulty of [file, ...members]) clean.delete(faulty);
  } catch (error) {
    // The file that causes it reports it in its own turn.
    if (!isUserError(error)) throw error;
  }
  return clean;
}

const checkedAhead = (): Map<string, Set<string>> => new Map();
const largeFolders = (): Map<string, string[]> => new Map();

function neighboursOf({ project, path }: OpenFile): readonly string[] {
  const around = scriptsAround(project, path);
  return around.length > 0
    ? around
    : remember(project.memo(largeFolders), folderOf(path), (folder) => scriptsIn(project, folder));
}

/**
 * The files of a long batch that are known to have no finding. Checking many in one go takes a third of the time,
 * since the linter's parser empties the processor's caches between any two.
 */
export class CleanFiles {
  private readonly verdicts = new Map<string, Verdict>();

  /** `filename` is absolute. */
  has(filename: string, text: string, routing: Routing): boolean {
    const verdict = this.verdicts.get(filename);
    if (!verdict || !this.verdicts.delete(filename)) return false;
    return (verdict.text === true || verdict.text === text) && verdict.rules === routing.key && verdict.isCurrent();
  }

  /** Checks the files around one that has just been linted, which are likely to come next. */
  checkAround(open: OpenFile, routing: Routing, batchSize: number): void {
    const { project, path, isCurrent } = open;
    const rules = routing.key;
    const checked = remember(project.memo(checkedAhead), rules, () => new Set<string>());
    if (checked.has(path) || !project.has(path)) return;
    const neighbours = neighboursOf(open);
    if (checked.size + neighbours.length > MOST_AHEAD_PER_LINTED * batchSize) return;
    const unchecked = neighbours.filter((file) => checked.size < checked.add(file).size);
    // A linter may hand over only the script of a component.
    const files = unchecked.filter((file) => !isComponentFile(file) && open.opensAlike(file));
    for (const [file, text] of cleanTexts(project, files, routing.wantedIn(project)))
      this.verdicts.set(toAbsolutePath(project.root, file), { text, rules, isCurrent });
  }

  forget(): void {
    this.verdicts.clear();
  }
}
