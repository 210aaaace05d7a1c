import {
  BASELINE_FILE,
  baselineOf,
  formatBaseline,
  identityOf,
  lineEndOf,
  matchBaseline,
  renameInBaseline,
  replace,
  type BaselineEntry,
  type Violation,
} from '../../engine/index.js';
import type { PendingEdits } from './pending-edits.js';

/**
 * Renames the baseline's entries along with their files, and drops those that the draft has mended, since a stale
 * entry would let its violation return. `before` and `after` are the findings of the same check, baseline aside.
 */
export function carryBaseline(draft: PendingEdits, before: readonly Violation[], after: readonly Violation[]): void {
  const old = draft.base.memo(baselineOf);
  if (old.length === 0) return;
  const unusedCounts = (unused: readonly BaselineEntry[]): Map<string, number> =>
    new Map(unused.map((entry) => [identityOf(entry), entry.count ?? 1]));
  const renamed = renameInBaseline(old, draft.moves);
  const unusedBefore = unusedCounts(renameInBaseline(matchBaseline(before, old).unused, draft.moves));
  const unusedAfter = unusedCounts(matchBaseline(after, renamed).unused);
  const entries = renamed.flatMap((entry): BaselineEntry[] => {
    const identity = identityOf(entry);
    const mended = Math.max(0, (unusedAfter.get(identity) ?? 0) - (unusedBefore.get(identity) ?? 0));
    const count = (entry.count ?? 1) - mended;
    return count > 0 ? [{ ...entry, count: count > 1 ? count : undefined }] : [];
  });
  if (formatBaseline(entries) === formatBaseline(old)) return;
  const text = draft.base.text(BASELINE_FILE) ?? '';
  const spelled = formatBaseline(entries).replaceAll('\n', lineEndOf(text));
  draft.apply([replace(BASELINE_FILE, { start: 0, end: text.length }, spelled)]);
}
