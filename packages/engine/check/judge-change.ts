import { remember } from '../collections.js';
import type { ActiveRule } from '../config/config.js';
import { dependents } from '../graph/chains.js';
import { forwardedFiles } from '../graph/origins.js';
import { isScript } from '../paths/file-kinds.js';
import { childPath, folderOf, stemOf } from '../paths/paths.js';
import type { Change, FileChange } from '../project/change.js';
import type { Project } from '../project/project.js';
import { baselineOf } from './baseline.js';
import { applyExceptions } from './exceptions.js';
import { matchLedger, renameInLedger, toLedger } from './ledger.js';
import type { ChangeContext } from './rule.js';
import { chooseRules, runRules, type RuleChoice } from './run-rules.js';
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
  return compareStates(before, after, [...(change.files ?? []), ...importers], options);
}

/** The same for two snapshots that differ in the given files. */
export function compareStates(
  before: Project,
  after: Project,
  changed: readonly FileChange[],
  options: JudgeOptions = {},
): Judgement {
  const change: ChangeContext = { before, after, paths: new Set(changed.map(({ path }) => path)) };
  const rules = chooseRules(after, options);
  const files = affectedFiles(change, rules, options.exhaustive ?? false);
  const present = applyExceptions(after, runRules(after, { rules, files, whole: false, change })).kept;
  if (present.length === 0) return { after, added: [], files };
  const moves = movesOf(changed);
  const oldRun = {
    rules: chooseRules(before).filter(({ rule }) => present.some((violation) => violation.rule === rule.id)),
    files: [...new Set([...files, ...moves.keys()])].filter((file) => before.has(file)),
    whole: false,
  };
  const old = renameInLedger(toLedger(applyExceptions(before, runRules(before, oldRun)).kept), moves);
  const ordered = oldLinesFirst(before, present);
  const isNew = new Set(matchLedger(ordered, old).fresh);
  const unaccepted = new Set(isNew.size > 0 ? matchLedger(ordered, before.memo(baselineOf)).fresh : []);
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

/** The files with an import that leads to a created file. */
function newlyResolved(after: Project, created: ReadonlySet<string>): string[] {
  if (created.size === 0) return [];
  return after.scripts().filter((file) => after.imports(file).some(({ target }) => created.has(target ?? '')));
}

/** The files that may now get another declaration for a name, directly or through re-exports. */
function usersOfChangedExports({ before, after, paths }: ChangeContext): string[] {
  const signature = (project: Project, file: string): string =>
    JSON.stringify([
      forwardedFiles(project, file),
      project.exports(file).map(({ name, typeOnly, from }) => [name, typeOnly, from?.name]),
    ]);
  const changed = [...paths].filter((file) => after.has(file) && signature(before, file) !== signature(after, file));
  const barrels = dependents(after, changed, ({ file, target = '' }) => forwardedFiles(after, file).includes(target));
  return [...barrels.keys()].flatMap((barrel) => after.importers(barrel).map(({ file }) => file));
}

function affectedFiles(change: ChangeContext, rules: readonly ActiveRule[], exhaustive: boolean): string[] {
  const { before, after, paths } = change;
  const isRewritten = (path: string): boolean => after.text(path) !== before.text(path);
  const changesEverything = [...paths].some((path) => before.steersResolution(path) && isRewritten(path));
  if (changesEverything || before.config !== after.config) return [...after.files()];
  const files = new Set(paths);
  const addImportersOf = (path: string): void => {
    for (const { file } of before.importers(path)) files.add(file);
  };
  const created = new Set(
    [...paths].filter((path) => before.view.kind(path) !== 'file' && after.view.kind(path) === 'file'),
  );
  for (const path of paths)
    if (before.view.kind(path) === 'file' && after.view.kind(path) !== 'file') addImportersOf(path);
  for (const path of created) {
    // A new user.ts takes over the imports of user.js and of user/index.ts.
    const stem = stemOf(path) === 'index' ? `${folderOf(path)}/` : childPath(folderOf(path), stemOf(path));
    const shadowed = isScript(path) ? before.resolver.lookup.find(stem) : undefined;
    if (shadowed !== undefined && after.resolver.lookup.find(stem) === path) addImportersOf(shadowed);
  }
  const widened = exhaustive ? { ...change, paths: new Set([...paths, ...newlyResolved(after, created)]) } : change;
  for (const file of exhaustive ? [...widened.paths, ...usersOfChangedExports(widened)] : []) files.add(file);
  for (const { rule, options } of rules) {
    for (const file of rule.reach?.({ project: after, options, change }, widened) ?? []) files.add(file);
  }
  return [...files].filter((file) => after.has(file)).sort();
}
