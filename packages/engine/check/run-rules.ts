import { currentReader } from '../cache/reads.js';
import { errorMessage, isStackOverflow, isUserError, UserError } from '../errors.js';
import type { ActiveRule, AnyRule, ChangeContext, Project, RuleContext } from '../model.js';
import { isCode } from '../paths/code-files.js';
import { TOO_DEEP } from '../project/facts.js';
import { suggestion } from '../text/wording.js';
import { ENGINE_RULE_IDS } from './rule-ids.js';
import { uncheckedFile } from './unchecked-file.js';
import type { ViolationInput } from './violation-input.js';
import { compareViolations, type Violation } from './violation.js';

export interface RuleChoice {
  /** Only these rule ids. */
  rules?: readonly string[] | undefined;
  /** False leaves out the rules that a later write can meet. */
  deferred?: boolean | undefined;
}

/** The rules to run. Throws a `UserError` for an id that is unknown or off, since running nothing would pass. */
export function chooseRules({ config }: Project, { rules, deferred = true }: RuleChoice = {}): ActiveRule[] {
  for (const id of rules ?? []) {
    if (config.rules.has(id) || ENGINE_RULE_IDS.includes(id)) continue;
    if (config.knownRules.has(id))
      throw new UserError(`The rule ${id} is off. Turn it on with "rules": { "${id}": "error" }.`);
    throw new UserError(`There is no rule "${id}". ${suggestion(id, [...config.knownRules.keys()])}`);
  }
  return [...config.rules.values()].filter(
    ({ rule }) => (!rules || rules.includes(rule.id)) && (deferred || !rule.deferred),
  );
}

/** The files that at least one of the rules applies to. */
export function filesInReach(
  project: Project,
  rules: readonly ActiveRule[],
  files: readonly string[],
): readonly string[] {
  if (rules.length === 0 || rules.some(({ rule }) => !rule.appliesTo)) return files;
  const tests = rules.map(({ rule, options }) => ({ rule, context: { project, options } }));
  return files.filter((file) => tests.some(({ rule, context }) => rule.appliesTo?.(context, file)));
}

export interface Run {
  rules: readonly ActiveRule[];
  files: readonly string[];
  /** Whether `files` is the whole project. */
  whole: boolean;
  change?: ChangeContext | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
  /** Makes each call of a rule, which is for a file or else for the project. */
  through?: (active: ActiveRule, file: string | undefined, call: () => Violation[]) => void;
}

/** Every violation in some files, sorted, before exceptions and the baseline. A cycle counts when any of them is in it. */
export function runRules(project: Project, run: Run): Violation[] {
  return weighed(unweighedViolations(project, run));
}

/** Those that count, each with its final severity. The others are added to `leftOut`. */
export function weighed(violations: readonly Violation[], leftOut?: Violation[]): Violation[] {
  return violations.flatMap((violation) => {
    if (!violation.weigh) return violation;
    const severity = violation.weigh(violation.severity);
    if (!severity) leftOut?.push(violation);
    return severity ? { ...violation, severity, weigh: undefined } : [];
  });
}

interface RuleRun {
  active: ActiveRule;
  context: RuleContext<unknown>;
}

type Check = (run: RuleRun, file: string) => Iterable<ViolationInput> | undefined;

const ofFile: Check = ({ active, context }, file) => active.rule.checkFile?.(context, file);
const ofProject: Check = ({ active, context }) => active.rule.checkProject?.(context);
const ofChange: Check = ({ active, context }) => context.change && active.rule.checkChange?.(context, context.change);

/** Whether a rule is sure to give the same for the same files. Code that a config brings may rest on anything. */
export function isRepeatable({ catalog, config }: Project, rule: AnyRule): boolean {
  return catalog.rules.includes(rule) || !config.files.some(isCode);
}

export function unweighedViolations(project: Project, run: Run): Violation[] {
  return [...ruleViolations(project, run), ...uncheckedFiles(project, run.files)].sort(compareViolations);
}

/** Those of some files that the rules, or the reading of their imports, could not fully understand. */
export function uncheckedFiles(project: Project, files: readonly string[]): Violation[] {
  const violations: Violation[] = [];
  for (const file of files) {
    project.imports(file);
    const trouble = project.facts.troubleOf(file);
    if (trouble) violations.push(uncheckedFile(project, file, trouble));
  }
  return violations;
}

/** In the order in which they are found. */
export function ruleViolations(project: Project, run: Run): Violation[] {
  const { rules, files, whole, change, onProgress, through } = run;
  if (!rules.every(({ rule }) => isRepeatable(project, rule))) currentReader()?.giveUp();
  const violations: Violation[] = [];
  const groupsSeen = new Set<readonly string[]>();
  const collect = (run: RuleRun, file: string, check: Check): void => {
    const { rule, severity } = run.active;
    try {
      for (const violation of check(run, file) ?? []) {
        if (violation.members && groupsSeen.size === groupsSeen.add(violation.members).size) continue;
        const own = { rule: rule.id, file: violation.file ?? file, why: violation.why ?? rule.why ?? '', project };
        violations.push({ ...violation, ...own, severity: violation.severity ?? severity });
        if (violation.remedies) project.facts.ahead?.expectRemedies();
      }
    } catch (error) {
      if (isStackOverflow(error)) {
        currentReader()?.giveUp();
        return project.facts.noteTrouble(file, TOO_DEEP);
      }
      if (isUserError(error) || project.catalog.rules.includes(rule)) throw error;
      throw new UserError(`The principle ${rule.id} failed on ${file}: ${errorMessage(error)}`);
    }
  };
  const call = (run: RuleRun, file: string, check: Check): void => {
    if (!through) return collect(run, file, check);
    const first = violations.length;
    through(run.active, check === ofFile ? file : undefined, () => {
      collect(run, file, check);
      return violations.slice(first);
    });
  };
  const runs = rules.map((active): RuleRun => ({ active, context: { project, options: active.options, change } }));
  const checkFile = (file: string, some: readonly RuleRun[]): void => {
    if (project.resolvers.disowns(file)) return;
    const isScript = project.catalog.languages.isScript(file);
    const isAnyCode = isScript || isCode(file);
    for (const run of some) {
      const { rule } = run.active;
      const isOfKind = rule.files === 'all' || (rule.files === 'code' ? isAnyCode : isScript);
      if (isOfKind && rule.appliesTo?.(run.context, file) !== false) call(run, file, ofFile);
    }
  };
  const perFile = runs.filter(({ active: { rule } }) => rule.checkFile && rule.hasWork?.(project.config) !== false);
  // A deferred rule may scan the project at its first file, which would hold up all the others.
  const late = perFile.filter(({ active }) => active.rule.deferred);
  const early = perFile.filter((run) => !late.includes(run));
  for (const [index, file] of files.entries()) {
    checkFile(file, early);
    onProgress?.(index + 1, files.length);
  }
  for (const file of late.length > 0 ? files : []) checkFile(file, late);
  const configFile = project.config.file ?? 'package.json';
  for (const run of runs) {
    const { rule } = run.active;
    const isWatched = (): boolean => [...(rule.watches?.(run.context) ?? [])].some((file) => files.includes(file));
    if (rule.checkProject && (whole || isWatched())) call(run, configFile, ofProject);
    if (change?.after === project) call(run, configFile, ofChange);
  }
  return violations;
}
