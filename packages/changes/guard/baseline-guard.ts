import {
  BASELINE_FILE,
  baselineOf,
  checkProject,
  followMoves,
  groupBy,
  identityOf,
  intersectBaselines,
  isUserError,
  orUserError,
  plural,
  renameInBaseline,
  shortList,
  toBaselineEntries,
  uniqueBy,
  unlessUserError,
  type BaselineEntry,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { baselinesOfLatestMerge } from '../baseline/merged.js';
import { loosening, unreadableAfter } from './offence.js';

function growth(old: readonly BaselineEntry[], now: readonly BaselineEntry[]): BaselineEntry[] {
  const known = groupBy(old, identityOf);
  const groups = old.filter(({ members }) => members).map(({ rule, members }) => ({ rule, members: new Set(members) }));
  return now.filter((entry) => {
    const { rule, members, count = 1, size = Infinity } = entry;
    if (members)
      return !groups.some((group) => group.rule === rule && members.every((each) => group.members.has(each)));
    return !known.get(identityOf(entry))?.some((was) => count <= (was.count ?? 1) && size <= (was.size ?? Infinity));
  });
}

/** Where two branches drop neighbouring entries, git keeps both. They are stale, and the check says so. */
function withoutRevived(after: Project, known: readonly BaselineEntry[], added: BaselineEntry[]): BaselineEntry[] {
  const { parents } = baselinesOfLatestMerge(after.root) ?? {};
  const made = growth(parents?.flat() ?? [], added);
  if (made.length === added.length) return added;
  const inUse = intersectBaselines(toBaselineEntries(checkProject(after, { baseline: false }).violations), added);
  return uniqueBy([...made, ...growth(known, inUse)], identityOf);
}

interface History {
  /** Old path to new. */
  moves: ReadonlyMap<string, string>;
  /** The other parents of a merge. Undefined for a change that is only planned. */
  parents: readonly Project[] | undefined;
}

/** The baseline may shrink, and its entries may follow files that move. */
export function guardBaseline(before: Project, after: Project, { moves, parents }: History): Violation[] {
  const entriesOf = (project: Project): readonly BaselineEntry[] | undefined =>
    unlessUserError(() => project.memo(baselineOf));
  const [old, now] = [entriesOf(before), orUserError(() => after.memo(baselineOf))];
  if (!old) return [];
  if (isUserError(now)) {
    const advice = {
      why: 'A broken baseline stops every check.',
      fallback: 'Run `harness-verify baseline` to prune it.',
    };
    return [unreadableAfter(after, BASELINE_FILE, 'the baseline', now, advice)];
  }
  const known = [...old, ...(parents ?? []).flatMap((parent) => entriesOf(parent) ?? [])];
  let added = growth([...known, ...renameInBaseline(known, moves)], now);
  if (added.length > 0) added = growth(followMoves(after, known), added);
  if (added.length > 0 && parents) added = withoutRevived(after, known, added);
  if (added.length === 0) return [];
  const examples = shortList(added.map(({ rule, file, members }) => `${rule} in ${file ?? members?.[0]}`));
  const message = `the baseline grows by ${plural(added.length, 'entry', 'entries')}: ${examples}`;
  return [loosening(after, BASELINE_FILE, message)];
}
