import type { OpenFile } from '../catalog/index.js';
import {
  checkProject,
  childPath,
  chooseRules,
  filesInReach,
  folderOf,
  isUserError,
  listIfPossible,
  nameOf,
  remember,
  setupNotices,
  toAbsolutePath,
  type Project,
} from '../engine/index.js';
import { isComponentFile, isScript } from '../languages/index.js';
import type { Routing } from './routing.js';

/** Bounds the waste when a batch is scattered over a large project. */
const MOST_AHEAD_PER_LINTED = 3;
const FEWEST_AT_ONCE = 100;
const MOST_AT_ONCE = 1000;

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
    const { files: checked, violations } = checkProject(project, { files: inReach, rules });
    for (const file of files) clean.set(file, true);
    for (const file of checked) clean.set(file, project.text(file) ?? '');
    for (const { file, members = [] } of violations) for (const faulty of [file, ...members]) clean.delete(faulty);
  } catch (error) {
    // The file that causes it reports it in its own turn.
    if (!isUserError(error)) throw error;
  }
  return clean;
}

const checkedAhead = (): Map<string, Set<string>> => new Map();

/** The scripts that follow a file when the project is walked by name, as linters walk it. */
function scriptsAfter({ view, fileSet }: Project, path: string, most: number): string[] {
  const scripts: string[] = [];
  const visit = (folder: string, after: string): void => {
    const entries = listIfPossible(view, folder);
    for (const name of [...(entries?.keys() ?? [])].filter((each) => each > after).sort()) {
      if (scripts.length === most) return;
      const [entry, kind] = [childPath(folder, name), entries?.get(name)];
      if (kind === 'folder' && !fileSet.excludes(`${entry}/\0`)) visit(entry, '');
      else if (kind === 'file' && isScript(name)) scripts.push(entry);
    }
  };
  for (let at = path; at !== '' && scripts.length < most; at = folderOf(at)) visit(folderOf(at), nameOf(at));
  return scripts;
}

/** The files of a long batch that are known to have no finding. Checking many in one go is quicker than each in its turn. */
export class CleanFiles {
  private readonly verdicts = new Map<string, Verdict>();

  /** `filename` is absolute. */
  has(filename: string, text: string, routing: Routing): boolean {
    const verdict = this.verdicts.get(filename);
    if (!verdict || !this.verdicts.delete(filename)) return false;
    return (verdict.text === true || verdict.text === text) && verdict.rules === routing.key && verdict.isCurrent();
  }

  /** Checks the files that are likely to come after one that has just been linted. */
  checkAhead(open: OpenFile, routing: Routing, batchSize: number): void {
    const { project, path, isCurrent } = open;
    const rules = routing.key;
    const checked = remember(project.memo(checkedAhead), rules, () => new Set<string>());
    const allowance = Math.min(MOST_AHEAD_PER_LINTED * batchSize - checked.size, MOST_AT_ONCE);
    if (allowance < FEWEST_AT_ONCE || checked.has(path) || !project.has(path)) return;
    const unchecked = scriptsAfter(project, path, allowance).filter((file) => checked.size < checked.add(file).size);
    // A linter may hand over only the script of a component.
    const files = unchecked.filter((file) => !isComponentFile(file) && open.opensAlike(file));
    for (const [file, text] of cleanTexts(project, files, routing.wantedIn(project)))
      this.verdicts.set(toAbsolutePath(project.root, file), { text, rules, isCurrent });
  }

  forget(): void {
    this.verdicts.clear();
  }
}
