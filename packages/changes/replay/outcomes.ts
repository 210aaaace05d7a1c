import {
  applyExceptions,
  chooseRules,
  entryOf,
  groupBy,
  identityOf,
  renameInBaseline,
  runRules,
  unique,
  type BaselineEntry,
  type Project,
  type Violation,
} from '../../engine/index.js';

/** What became of a finding. "one-off" is about a change as such, like an edit of a protected file, and cannot stand. */
export type Outcome = 'stands' | 'mended' | 'deleted' | 'one-off';

/** A past violation, by the names that its files have in the commit that is being replayed. */
export interface Followed {
  entry: BaselineEntry;
  outcome: Outcome;
}

function violationsIn(project: Project, rules: readonly string[], files: readonly string[]): Violation[] {
  const active = chooseRules(project, { rules });
  const run = { rules: active, files: unique(files).filter((file) => project.has(file)), whole: true };
  return applyExceptions(project, runRules(project, run)).kept;
}

function filesOf({ file, members }: BaselineEntry): readonly string[] {
  return members ?? [file ?? ''];
}

export function follow(violation: Violation): Followed {
  const { project, rule, chain } = violation;
  const entry = entryOf(violation);
  const isAboutChange =
    project.config.rules.get(rule)?.rule.checkChange !== undefined &&
    !violationsIn(project, [rule], filesOf(entry)).some((each) => identityOf(entryOf(each)) === identityOf(entry));
  // A cycle stands while the files of the reported chain are in one, whatever became of the rest of its group.
  const members = entry.members && chain ? unique(chain.map(({ file }) => file)) : entry.members;
  return { entry: { ...entry, members }, outcome: isAboutChange ? 'one-off' : 'stands' };
}

export function renameFollowed(followed: readonly Followed[], moves: ReadonlyMap<string, string>): void {
  if (moves.size === 0) return;
  for (const each of followed) each.entry = renameInBaseline([each.entry], moves)[0] ?? each.entry;
}

/** Sets each outcome by the last state. Where a violation went and came back, it is the later one that stands. */
export function settle(oldestFirst: readonly Followed[], last: Project): void {
  const open = oldestFirst.filter(({ outcome }) => outcome !== 'one-off').reverse();
  if (open.length === 0) return;
  const entries = open.map(({ entry }) => entry);
  const present = violationsIn(last, unique(entries.map(({ rule }) => rule)), entries.flatMap(filesOf)).map(entryOf);
  const unclaimed = groupBy(present, identityOf);
  const stands = (entry: BaselineEntry): boolean => {
    const { rule, members, size } = entry;
    if (members)
      return present.some((each) => each.rule === rule && members.every((one) => each.members?.includes(one)));
    const same = unclaimed.get(identityOf(entry));
    // Each growth of one file is a finding of its own.
    return size === undefined ? same?.pop() !== undefined : same !== undefined;
  };
  for (const each of open) {
    if (!stands(each.entry)) each.outcome = filesOf(each.entry).some((file) => last.has(file)) ? 'mended' : 'deleted';
  }
}
