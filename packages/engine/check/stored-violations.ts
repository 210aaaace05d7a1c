import { groupBy, uniqueBy } from '../collections.js';
import type { Origin } from '../config/mistakes.js';
import type { ActiveRule, Project } from '../model.js';
import type { Computation } from '../results/computation.js';
import type { ResultStore } from '../results/result-store.js';
import { workingRemedies } from './remedies.js';
import { isRepeatable, ruleViolations, uncheckedFiles, type Run } from './run-rules.js';
import type { Remedy } from './violation-input.js';
import { compareViolations, type Violation } from './violation.js';

/** A violation as plain data, already weighed. */
interface StoredViolation extends Omit<Violation, 'project' | 'origin' | 'weigh' | 'remedies' | 'direction'> {
  origin: (Omit<Origin, 'lineOf'> & { line: number | undefined }) | undefined;
  /** The file for which the rule was called, or "" for the project. */
  checked: string;
  isLeftOut: boolean;
  hasRemedies: boolean;
}

function toStored(checked: string, violation: Violation): StoredViolation {
  const { origin, weigh, remedies, direction, chain, ...data } = {
    ...violation,
    project: undefined,
    remediesInPlace: undefined,
  };
  const severity = weigh ? weigh(data.severity) : data.severity;
  return {
    ...data,
    severity: severity ?? data.severity,
    chain: chain?.map(({ file, start }) => ({ file, start })),
    origin: origin && { ...origin, line: origin.lineOf(origin.path) },
    checked,
    isLeftOut: !severity,
    hasRemedies: !!(remedies ?? direction),
  };
}

function nameOfViolation({ file, start, end, key, target, message }: StoredViolation | Violation): string {
  return JSON.stringify([file, start, end, key, target, message]);
}

/** The rule is called again, since only what it yields can compute remedies, and its reads count for them too. */
function remediesOf(project: Project, store: ResultStore, stored: StoredViolation): Remedy[] {
  const name = nameOfViolation(stored);
  const old = store.computation<Remedy[]>(`remedies of ${stored.rule}`);
  // A new finding lies in code that is being edited, and each edit would take the old remedies with its own.
  const isNew = old.stored ? !old.results.has(name) : store.toJudge.includes(stored.file);
  const computation = isNew ? store.computation<Remedy[]>(`new remedies of ${stored.rule}`) : old;
  const compute = (): Remedy[] => {
    const rules = [project.config.rules.get(stored.rule) as ActiveRule];
    const files = stored.checked === '' ? [] : [stored.checked];
    const found = ruleViolations(project, { rules, files, whole: files.length === 0 });
    const violation = found.find((each) => nameOfViolation(each) === name);
    // The file may have been written since its stat was taken.
    if (!violation) computation.giveUp();
    const working = workingRemedies(violation ?? { ...stored, project, origin: undefined });
    return working.map((remedy) => ({ ...remedy, trial: remedy.trial && {} }));
  };
  if (!computation.results.has(name)) computation.results.set(name, computation.run(compute));
  return computation.results.get(name) as Remedy[];
}

function fromStored(project: Project, store: ResultStore, stored: StoredViolation): Violation {
  const { origin, isLeftOut, hasRemedies, ...data } = stored;
  return {
    ...data,
    project,
    origin: origin && { ...origin, lineOf: () => origin.line },
    weigh: isLeftOut ? () => undefined : undefined,
    storedRemedies: hasRemedies ? () => remediesOf(project, store, stored) : undefined,
  };
}

const VIOLATIONS = 'violations';

/**
 * What `unweighedViolations` gives for a whole project. A rule whose stored result holds is called only for the files
 * that have changed.
 */
export function violationsThroughStore(project: Project, store: ResultStore, run: Run): Violation[] {
  const computationOf = ({ rule }: ActiveRule): Computation<StoredViolation[]> => store.computation(rule.id);
  const repeatable = run.rules.filter(({ rule }) => isRepeatable(project, rule));
  const holding = repeatable.filter((active) => computationOf(active).stored);
  const stale = run.rules.filter((active) => !holding.includes(active));
  const readers = new Map(repeatable.map((active) => [active, computationOf(active)]));
  const checkedFor = new Map<Violation, string>();
  const through: Run['through'] = (active, file, call) => {
    const reader = readers.get(active);
    if (!reader) call();
    else if (file !== undefined || !reader.stored)
      for (const violation of reader.run(call, file)) checkedFor.set(violation, file ?? '');
  };
  const fresh = [
    ...(stale.length > 0 ? ruleViolations(project, { ...run, rules: stale, through }) : []),
    ...ruleViolations(project, { rules: holding, files: store.toJudge, whole: false, through }),
  ];
  const judged = new Set(store.toJudge);
  const byRule = groupBy(fresh, ({ rule }) => rule);
  const violations = run.rules.flatMap((active) => {
    const own = byRule.get(active.rule.id) ?? [];
    const reader = readers.get(active);
    if (!reader) return own;
    const stored = reader.results.get(VIOLATIONS);
    const old = (stored ?? []).filter(({ checked }) => !judged.has(checked));
    const added = reader.run(() => own.map((each) => toStored(checkedFor.get(each) as string, each)));
    const isSame = old.length === stored?.length && added.length === 0;
    const all = isSame ? stored : uniqueBy([...old, ...added], (each) => each.members?.[0] ?? each);
    reader.results.set(VIOLATIONS, all);
    return all.map((each) => fromStored(project, store, each));
  });
  // Every file's imports were read when the store was started, and those of the edited ones since.
  const troubled = run.files.filter((file) => judged.has(file) || project.facts.troubleOf(file));
  return [...violations, ...uncheckedFiles(project, troubled)].sort(compareViolations);
}
