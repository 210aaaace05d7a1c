import {
  BASELINE_FILE,
  checkProject,
  currentBaselineOf,
  intersectBaselines,
  matchBaseline,
  toBaselineEntries,
  UNCHECKED_FILE,
  type BaselineEntry,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { assertSoundSetUp } from './set-up.js';

export interface UpdateOptions {
  /** Accept violations that the baseline does not have yet. */
  grow?: boolean | undefined;
  /** Touch only the entries of these rules. */
  rules?: readonly string[] | undefined;
  /** Touch only the entries of these files, which may have been deleted. */
  covers?: ((file: string) => boolean) | undefined;
}

export interface BaselineUpdate {
  created: boolean;
  entries: BaselineEntry[];
  /** Violations that it accepts now and did not before. */
  added: Violation[];
  /** Entries, or the part of their count or members, that were mended. */
  removed: BaselineEntry[];
  /** Violations that it does not accept. */
  refused: Violation[];
}

/** The baseline as it should now read. Nothing is written. */
export function updateBaseline(project: Project, { grow = false, rules, covers }: UpdateOptions = {}): BaselineUpdate {
  const created = project.view.kind(BASELINE_FILE) === undefined;
  const old = project.memo(currentBaselineOf);
  // Always the whole project: a cycle or a missing test is not visible from a part of it.
  const checked = checkProject(project, { baseline: false, rules });
  if (!created) assertSoundSetUp(checked);
  const all = checked.violations;
  const isChosen = ({ rule, file = '', members = [file] }: BaselineEntry): boolean =>
    (rules?.includes(rule) ?? true) && (!covers || members.some(covers));
  const unchecked = new Set(all.filter(({ rule }) => rule === UNCHECKED_FILE).map(({ file }) => file));
  // What a half-written file seems to have mended may be back once it parses.
  const isOpen = (entry: BaselineEntry): boolean =>
    isChosen(entry) &&
    (entry.rule === UNCHECKED_FILE || !(entry.members ?? [entry.file ?? '']).some((file) => unchecked.has(file)));
  const open = old.filter(isOpen);
  const fresh = matchBaseline(all, old).fresh.filter(isChosen);
  const accepts = grow || created;
  const added = accepts
    ? toBaselineEntries(all.filter(isChosen)).filter((entry) => isOpen(entry) || hasNew(entry, fresh))
    : [];
  const kept = [...old.filter((entry) => !isOpen(entry)), ...intersectBaselines(toBaselineEntries(all), open)];
  return {
    created,
    entries: [...added, ...kept.filter(isNotReplacedBy(added))],
    added: accepts ? fresh : [],
    removed: matchBaseline(all, open).unused,
    refused: accepts ? [] : fresh,
  };
}

function hasNew({ rule, file, members }: BaselineEntry, fresh: readonly Violation[]): boolean {
  return fresh.some((each) => each.rule === rule && (members ? each.members === members : each.file === file));
}

function isNotReplacedBy(newer: readonly BaselineEntry[]): (entry: BaselineEntry) => boolean {
  const placesOf = ({ rule, file, key = '', members }: BaselineEntry): string[] =>
    members ? members.map((member) => `${rule}\0${member}`) : [`${rule}\0${file}\0${key}`];
  const taken = new Set(newer.flatMap(placesOf));
  return (entry) => !placesOf(entry).some((place) => taken.has(place));
}

/** How many violations some entries accept. */
export function countViolations(entries: readonly BaselineEntry[]): number {
  return entries.reduce((sum, { count = 1 }) => sum + count, 0);
}
