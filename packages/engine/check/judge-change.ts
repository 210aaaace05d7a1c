import { currentReader } from '../cache/reads.js';
import { remember } from '../collections.js';
import { unlessUserError } from '../errors.js';
import type { ChangeContext, Project } from '../model.js';
import type { Change, FileChange } from '../project/change.js';
import { affectedFiles } from './affected-files.js';
import { matchBaseline, renameInBaseline, toBaselineEntries } from './baseline-entries.js';
import { baselineOf } from './baseline.js';
import { applyExceptions } from './exceptions.js';
import { gitStates } from './git-states.js';
import { chooseRules, unweighedViolations, weighed, type RuleChoice } from './run-rules.js';
import type { Violation } from './violation.js';

export interface JudgeOptions extends RuleChoice {
  /** Judge by the present config even when the change edits it. */
  keepConfig?: boolean | undefined;
  /** Also scan for files whose broken imports the change would satisfy, by a new file or a new export. */
  exhaustive?: boolean | undefined;
}

export interface Judgement {
  after: Project;
  /** What the change adds. Old, excepted and baselined violations are not among them. */
  added: Violation[];
  /** The files that were checked for it. */
  files: string[];
}

/** Judges a planned change on an overlay. It reads only the files that the change can affect. */
export function judgeChange(before: Project, change: Change, options: JudgeOptions = {}): Judgement {
  const after = before.withChange(change, { keepConfig: options.keepConfig ?? false });
  const importers = (change.imports ?? []).map(({ file }) => ({ path: file }));
  return compareStates(before, after, [...(change.files ?? []), ...importers], options, () => before.memo(lastCommit));
}

/** Outside a git repository, the files as they stand. */
function lastCommit(project: Project): Project {
  currentReader()?.noteCommit();
  return unlessUserError(() => gitStates(project, {}).before) ?? project;
}

/** The same for two snapshots that differ in the given files. */
export function compareStates(
  before: Project,
  after: Project,
  changed: readonly FileChange[],
  options: JudgeOptions = {},
  committed?: () => Project,
): Judgement {
  const change: ChangeContext = { before, after, committed, paths: new Set(changed.map(({ path }) => path)) };
  const rules = chooseRules(after, options);
  const files = affectedFiles(change, rules, options.exhaustive ?? false);
  const found = applyExceptions(after, unweighedViolations(after, { rules, files, whole: false, change })).kept;
  if (found.length === 0) return { after, added: [], files };
  const moves = movesOf(changed);
  const oldRun = {
    rules: chooseRules(before).filter(({ rule }) => found.some((violation) => violation.rule === rule.id)),
    files: [...new Set([...files, ...moves.keys()])].filter((file) => before.has(file)),
    whole: false,
  };
  const past = applyExceptions(before, unweighedViolations(before, oldRun)).kept;
  const freshAmong = (some: readonly Violation[], old: readonly Violation[]): Violation[] =>
    matchBaseline(some, renameInBaseline(toBaselineEntries(old), moves)).fresh;
  // Weighing may scan the project, which the old violations of a file are not worth.
  const addedTo = new Set((before.config === after.config ? freshAmong(found, past) : found).map(({ rule }) => rule));
  const isAddedTo = ({ rule }: Violation): boolean => addedTo.has(rule);
  const present = weighed(found.filter(isAddedTo));
  const ordered = oldLinesFirst(before, present);
  const isNew = new Set(present.length > 0 ? freshAmong(ordered, weighed(past.filter(isAddedTo))) : []);
  const accepted = isNew.size > 0 ? renameInBaseline(before.memo(baselineOf), moves) : [];
  const unaccepted = new Set(matchBaseline(ordered, accepted).fresh);
  return { after, added: present.filter((each) => isNew.has(each) && unaccepted.has(each)), files };
}

/** Old path to new, for the files that a change moves. */
export function movesOf(changed: readonly FileChange[]): Map<string, string> {
  return new Map(
    changed.flatMap(({ path, movedFrom }) => (movedFrom === undefined ? [] : [[movedFrom, path] as const])),
  );
}

/** Of several violations with one identity, those on lines that were there before are the old ones. */
function oldLinesFirst(before: Project, violations: readonly Violation[]): Violation[] {
  const oldLines = new Map<string, Set<string>>();
  const isOnOldLine = ({ project, file, start = 0, end }: Violation): boolean => {
    const text = project.text(file) ?? '';
    const lineEnd = text.indexOf('\n', start);
    const line = text.slice(text.lastIndexOf('\n', start) + 1, lineEnd < 0 ? undefined : lineEnd);
    return end !== 0 && remember(oldLines, file, () => new Set(before.text(file)?.split('\n'))).has(line);
  };
  const old = new Set(violations.filter(isOnOldLine));
  return [...old, ...violations.filter((violation) => !old.has(violation))];
}
