import { groupBy, once } from '../collections.js';
import { unlessUserError } from '../errors.js';
import { headCommit, tryGit } from '../git/git.js';
import type { Project } from '../model.js';
import { isCode } from '../paths/code-files.js';
import { toRecord } from '../records.js';
import { checkProject, type CheckOptions, type CheckResult } from './check-project.js';
import { gitStates, placeOfViolation } from './git-states.js';
import { packageFolder } from './left-out.js';
import { compareViolations, type Violation } from './violation.js';

/** One question settles it for a clean tree, and outside a repository. */
function hasUncommittedCode({ root }: Project): boolean {
  const status = tryGit(root, [
    '--no-optional-locks',
    'status',
    '--porcelain',
    '-z',
    '-uall',
    '--no-renames',
    '--',
    '.',
  ]);
  return !!status?.split('\0').some((entry) => isCode(entry.slice(3))) && headCommit(root) !== undefined;
}

/** What the rules that are not strict say of the uncommitted work, when they judge it as a change. */
function foundInUncommitted({ project, rules, files, leftOut = [] }: CheckResult, options: CheckOptions): Violation[] {
  if (leftOut.length === 0 || !hasUncommittedCode(project)) return [];
  const { before, changed } = gitStates(project, {});
  if (before.sources().length === 0) return [];
  const paths = new Set(changed.map(({ path }) => path));
  const lenient = rules.filter((active) => toRecord(active.options).strict === false).map(({ rule }) => rule.id);
  const { violations } = checkProject(project, {
    files: files.filter((file) => paths.has(file)),
    rules: lenient,
    baseline: options.baseline,
    change: { before, after: project, paths },
  });
  return violations.filter(({ rule, file }) => lenient.includes(rule) && (options.files?.includes(file) ?? true));
}

const FEWEST_TO_FOLD = 3;

/** One warning for a rule's routine ones in each package that has many. */
function folded(project: Project, routine: readonly Violation[]): Violation[] {
  const groups = groupBy(routine, ({ rule, file }) => `${rule} ${packageFolder(project, file)}`);
  return [...groups.values()].flatMap((group) => {
    if (group.length < FEWEST_TO_FOLD) return group;
    const largest = group.reduce((most, each) => ((each.size ?? 0) > (most.size ?? 0) ? each : most));
    return {
      ...largest,
      message: `${largest.message}; its package has ${group.length - 1} more such warnings, which --all lists`,
    };
  });
}

/**
 * A check for someone to read. It also warns of what uncommitted work adds and a whole check would only count, and
 * unless `all` is set, folds old routine warnings. Its errors are those of `checkProject`, whatever git says.
 */
export function plainCheck(project: Project, options: CheckOptions & { all?: boolean } = {}): CheckResult {
  const result = checkProject(project, options);
  const uncommitted = unlessUserError(() => foundInUncommitted(result, options)) ?? [];
  const shown = once(() => new Set(result.violations.map(placeOfViolation)));
  const fresh = new Set(uncommitted.map(placeOfViolation));
  const added = uncommitted
    .filter((each) => !shown().has(placeOfViolation(each)))
    .map((each): Violation => ({ ...each, severity: 'warning' }));
  const mayFold = (each: Violation): boolean =>
    !!each.isRoutine &&
    each.severity === 'warning' &&
    !options.all &&
    !options.files &&
    !fresh.has(placeOfViolation(each));
  const violations = [
    ...result.violations.filter((each) => !mayFold(each)),
    ...folded(project, result.violations.filter(mayFold)),
    ...added,
  ];
  return {
    ...result,
    violations: violations.sort(compareViolations),
    leftOut: (result.leftOut ?? []).filter((each) => !fresh.has(placeOfViolation(each))),
  };
}
