import { workAhead, type HelperChoice } from '../ahead/work-ahead.js';
import { remember, unique } from '../collections.js';
import type { ActiveRule, ChangeContext, Project } from '../model.js';
import { isCode } from '../paths/code-files.js';
import { Snapshot } from '../project/snapshot.js';
import { plural, shortList } from '../text/wording.js';
import { matchBaseline, type BaselineEntry } from './baseline-entries.js';
import { currentBaselineOf, mayHaveMoved } from './baseline-moves.js';
import { BASELINE_FILE, baselineOf } from './baseline.js';
import { applyExceptions } from './exceptions.js';
import { exceptionNotices, projectNotices, setupNotices } from './notices.js';
import { STALE_BASELINE, UNCHECKED_FILE } from './rule-ids.js';
import { chooseRules, filesInReach, unweighedViolations, weighed, type RuleChoice, type Run } from './run-rules.js';
import { assertSomethingToCheck } from './selection.js';
import { violationsThroughStore } from './stored-violations.js';
import { compareViolations, type Violation } from './violation.js';

export interface CheckOptions extends RuleChoice, Pick<Run, 'onProgress'> {
  /** Project paths. The whole project when left out. */
  files?: readonly string[] | undefined;
  /** False reports baselined violations too. */
  baseline?: boolean | undefined;
  change?: ChangeContext | undefined;
  /**
   * Lets a whole check with no cache to go by read its files past the view, which then no longer holds the texts that
   * were judged: not for a run that goes on to edit them.
   */
  readAhead?: HelperChoice | undefined;
  /** Lets a whole check take from the cache what still holds. Its violations are then fit only for a report. */
  reuse?: boolean | undefined;
}

export interface CheckResult {
  project: Project;
  rules: readonly ActiveRule[];
  files: readonly string[];
  /** All that the rules found. */
  found: readonly Violation[];
  /** Sorted. Excepted and baselined ones are not among them. */
  violations: Violation[];
  baselined: Violation[];
  /** Remarks on the config, the set-up and the baseline. They cannot be baselined. */
  notices: Violation[];
  /** Baseline entries that this run could have met and did not. */
  stale: BaselineEntry[];
  /** What rules that are not strict found and do not report. A check of a change is not about them. */
  leftOut?: Violation[];
  /** The number of imports in `files`, where it is known without reading them. */
  importCount?: number | undefined;
}

/** The one check behind every front end. With `files`, it reads only what those files need. */
export function checkProject(project: Project, options: CheckOptions = {}): CheckResult {
  const whole = options.files === undefined;
  if (whole) assertSomethingToCheck(project);
  const rules = chooseRules(project, options);
  const files = options.files?.filter((file) => project.has(file)) ?? filesInReach(project, rules, project.files());
  const usesBaseline = options.baseline !== false;
  // A broken baseline stops the run before the work is done.
  const all = usesBaseline ? project.memo(baselineOf) : [];
  if (whole && options.readAhead) workAhead(project, rules, files, options.readAhead, all.length > 0);
  const { change, onProgress } = options;
  const lenient: Violation[] = [];
  const run: Run = { rules, files, whole, change, onProgress };
  const isComplete =
    whole && !change && options.rules === undefined && options.deferred !== false && files === project.files();
  const store = options.reuse && isComplete && project instanceof Snapshot ? project.results() : undefined;
  const unweighed = store ? violationsThroughStore(project, store, run) : unweighedViolations(project, run);
  const found = weighed(unweighed, lenient);
  const { kept, used } = applyExceptions(project, found);
  const unreported = applyExceptions(project, lenient);
  const entries = whole || !usesBaseline ? all : entriesAbout(project, [...files, ...kept.map(({ file }) => file)]);
  const asWritten = matchBaseline(kept, entries);
  const { fresh, known, unused } =
    usesBaseline && mayHaveMoved(project, asWritten.fresh)
      ? matchBaseline(kept, project.memo(currentBaselineOf))
      : asWritten;
  // An entry whose violation is only left out is not mended.
  const quiet = matchBaseline(unreported.kept, unused);
  const stale = quiet.unused.filter(
    couldHaveMet(project, rules, whole ? undefined : new Set(files), options.rules === undefined),
  );
  const setUp = setupNotices(project, whole ? undefined : files);
  const notices = [
    ...setUp,
    ...(whole
      ? [...projectNotices(project), ...exceptionNotices(project, rules, new Set([...used, ...unreported.used]))]
      : []),
    // With a broken tsconfig, a violation that seems gone may only be out of sight.
    ...(setUp.some(({ severity }) => severity === 'error') ? [] : staleNotice(project, stale)),
  ];
  return {
    project,
    rules,
    files,
    found,
    violations: fresh,
    baselined: known,
    notices: notices.sort(compareViolations),
    stale,
    leftOut: change ? [] : quiet.fresh,
    importCount: store?.importCount,
  };
}

/** How many source files and imports a run covered. */
export function coverageOf(
  project: Project,
  files: readonly string[],
  importCount?: number,
): { files: number; imports: number } {
  const code = files.filter(isCode);
  const imports = importCount ?? code.reduce((sum, file) => sum + project.imports(file).length, 0);
  return { files: code.length, imports };
}

function baselineByFile(project: Project): Map<string, BaselineEntry[]> {
  const byFile = new Map<string, BaselineEntry[]>();
  for (const entry of project.memo(baselineOf)) {
    for (const file of entry.members ?? [entry.file ?? '']) remember(byFile, file, () => []).push(entry);
  }
  return byFile;
}

/** ESLint checks file by file, and must not pay for the whole baseline each time. */
function entriesAbout(project: Project, files: readonly string[]): BaselineEntry[] {
  const byFile = project.memo(baselineByFile);
  return unique(files.flatMap((file) => byFile.get(file) ?? []));
}

function couldHaveMet(
  { config }: Project,
  ran: readonly ActiveRule[],
  files: ReadonlySet<string> | undefined,
  allRules: boolean,
): (entry: BaselineEntry) => boolean {
  return ({ rule, file = '', members = [file] }) => {
    const active = config.rules.get(rule);
    const ruleRan = active
      ? ran.includes(active) && !(files && active.rule.checkProject)
      : allRules && (!files || rule !== UNCHECKED_FILE);
    return ruleRan && (!files || members.every((member) => files.has(member)));
  };
}

function staleNotice(project: Project, stale: readonly BaselineEntry[]): Violation[] {
  if (stale.length === 0) return [];
  const examples = shortList(stale.map(({ rule, file, members }) => `${rule} in ${file ?? members?.[0]}`));
  return [
    {
      project,
      rule: STALE_BASELINE,
      severity: 'warning',
      file: BASELINE_FILE,
      message: `the baseline has ${plural(stale.length, 'stale entry', 'stale entries')}: ${examples}`,
      why: 'A stale entry would let its violation return unnoticed.',
      fallback: 'Run `harness-verify baseline` to drop them.',
    },
  ];
}
