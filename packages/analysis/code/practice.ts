import {
  groupBy,
  remember,
  type ChangeContext,
  type Project,
  type RuleContext,
  type ViolationInput,
} from '../../engine/index.js';
import { packageOf } from './entry-points.js';
import {
  isDevelopmentCode,
  isPolyfill,
  isRunFromTerminal,
  isSmallProject,
  isTemplate,
  isTrial,
  isUnlistedTest,
} from './file-roles.js';
import { option } from './options.js';
import * as v from 'valibot';

export const strictOption = option(
  v.boolean(),
  true,
  "False weighs old breaches: an error if an owner would mend it, else a warning, or nothing if it is the package's practice.",
);

/** A violation that its owner may well have meant. */
export interface Breach extends ViolationInput {
  /** An owner may not go back to mend it, so it is a warning but in the change that adds it, and in a small project. */
  isMinor?: boolean | ((project: Project) => boolean) | undefined;
  /** Owners seldom go back to mend its kind, so in old code it is only counted, but for a small project. */
  isSeldomMended?: (() => boolean) | undefined;
  /** It is the package's own practice: a warning in the change that adds it, and else only counted. */
  isTolerated?: ((project: Project) => boolean) | undefined;
  /** Though it is tolerated, a whole check warns of it. */
  isNeverSilent?: boolean | undefined;
  /** It goes beyond the letter of the rule, so that a strict one reports it only in the change that adds it. */
  isFurther?: boolean | undefined;
  /** Of a file's old breaches with one cause, the first stands for all. */
  cause?: string | undefined;
  /** Whether the change brought it. By default, whether its lines are new. */
  isAdded?: ((change: ChangeContext) => boolean) | undefined;
}

const linesByChange = new WeakMap<ChangeContext, Map<string, number>>();

function countLines(project: Project, paths: Iterable<string>, counts: Map<string, number>, step: number): void {
  for (const path of paths) {
    for (const line of (project.catalog.languages.of(path) && project.text(path)?.split('\n')) || [])
      counts.set(line.trim(), (counts.get(line.trim()) ?? 0) + step);
  }
}

/** Lines are counted over the whole change, so that code which only moves is not new. */
export function isOnAddedLine(
  change: ChangeContext,
  file: string,
  { start = 0 }: Pick<ViolationInput, 'start'>,
): boolean {
  let gained = linesByChange.get(change);
  if (!gained) {
    linesByChange.set(change, (gained = new Map<string, number>()));
    countLines(change.after, change.paths, gained, 1);
    countLines(change.before, change.paths, gained, -1);
  }
  const text = change.after.text(file) ?? '';
  const line = text.slice(text.lastIndexOf('\n', start) + 1, text.indexOf('\n', start) >>> 0);
  return (gained.get(line.trim()) ?? 0) > 0;
}

/** What a rule reports of its breaches. Uncommitted work cannot make a habit: it must have been one before. */
export function* reportable(
  { project, options, change }: RuleContext<{ strict: boolean }>,
  file: string,
  breaches: readonly Breach[],
): Iterable<ViolationInput> {
  if (breaches.length === 0 || isUnlistedTest(project, file)) return;
  const judged = change?.after === project ? change : undefined;
  const isBrought = (breach: Breach): boolean =>
    !!judged &&
    (breach.isAdded ? breach.isAdded(judged) : judged.paths.has(file) && isOnAddedLine(judged, file, breach));
  const isUsual = ({ isTolerated }: Breach): boolean =>
    !!isTolerated?.(project) && (!judged || isTolerated(judged.before));
  const isPassedOver = ({ isSeldomMended }: Breach): boolean => !!isSeldomMended?.() && !isSmallProject(project);
  const byCause = groupBy(breaches, ({ cause }) => cause);
  for (const breach of breaches) {
    const { isMinor, isSeldomMended, isTolerated, isNeverSilent, isFurther, isAdded, cause, ...violation } = breach;
    const alike = cause === undefined ? [breach] : (byCause.get(cause) ?? []);
    const weigh: Breach['weigh'] = (severity) => {
      if (isBrought({ ...violation, isAdded }))
        return isUsual(breach) && isTolerated?.(judged?.committed?.() ?? project) ? 'warning' : severity;
      if (isTemplate(file) || isPolyfill(file) || isTrial(file) || isUsual(breach))
        return isNeverSilent && !judged ? 'warning' : undefined;
      if (isPassedOver({ ...violation, isSeldomMended })) return undefined;
      if (alike.find((each) => !isBrought(each) && !isUsual(each) && !isPassedOver(each)) !== breach) return undefined;
      const isLesser = typeof isMinor === 'function' ? isMinor(project) : isMinor;
      return isLesser && !isSmallProject(project) ? 'warning' : severity;
    };
    const more = alike.length > 1 && !judged ? ` (${alike.length - 1} more like it in this file)` : '';
    if (!options.strict) yield { ...violation, message: violation.message + more, weigh };
    else if (!isFurther || isBrought(breach)) yield violation;
  }
}

function shippedByPackage(project: Project): Map<string, string[]> {
  const shipped = project.scripts().filter((file) => !isDevelopmentCode(project, file));
  return groupBy(shipped, (file) => packageOf(project, file));
}

/**
 * Gives a function that sums a measure over the application code of a file's package, once for each snapshot.
 * Without a file, it sums over every package.
 */
export function packageTotal(
  measure: (project: Project, file: string) => number | boolean,
): (project: Project, file?: string) => number {
  const totals = (): Map<string, number> => new Map();
  const totalOf = (project: Project, folder: string): number =>
    remember(project.memo(totals), folder, () =>
      (project.memo(shippedByPackage).get(folder) ?? []).reduce((sum, each) => {
        const value = Number(measure(project, each));
        return value > 0 && !isRunFromTerminal(project, each) ? sum + value : sum;
      }, 0),
    );
  return (project, file) => {
    const folders = file === undefined ? [...project.memo(shippedByPackage).keys()] : [packageOf(project, file)];
    return folders.reduce((sum, folder) => sum + totalOf(project, folder), 0);
  };
}

const OWN_PRACTICE = 20;

/** The scope for a `packageTotal`: the file's package, or the repository where the package is too small to have a practice. */
export function practiceScope(project: Project, file: string): string | undefined {
  return (project.memo(shippedByPackage).get(packageOf(project, file))?.length ?? 0) >= OWN_PRACTICE ? file : undefined;
}

const FEWEST_FOR_A_HABIT = 3;

/** Whether several files break a principle, and they are at least a third of those that had the choice. */
export function isHabit(breaking: number, keeping: () => number = () => 0): boolean {
  return breaking >= FEWEST_FOR_A_HABIT && breaking * 2 >= keeping();
}
