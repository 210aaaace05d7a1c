import { BASELINE_FILE, groupBy, plural, printable, shortList, type BaselineEntry } from '../../engine/index.js';
import { countViolations, type BaselineUpdate } from './update.js';

const MOST_LISTED = 10;

interface BaselineReport {
  schemaVersion: 1;
  /** False while an error is not in the baseline. */
  ok: boolean;
  file: string;
  created: boolean;
  written: boolean;
  /** Counts of violations. */
  summary: { baselined: number; added: number; removed: number; refused: number };
}

export function toBaselineReport(update: BaselineUpdate, written: boolean): BaselineReport {
  const { created, entries, added, removed, refused } = update;
  return {
    schemaVersion: 1,
    ok: refused.every(({ severity }) => severity !== 'error'),
    file: BASELINE_FILE,
    created,
    written,
    summary: {
      baselined: countViolations(entries),
      added: added.length,
      removed: countViolations(removed),
      refused: refused.length,
    },
  };
}

/** "12 layer-imports, 1 no-cycles", the most frequent first. */
export function countsByRule(entries: readonly BaselineEntry[]): string {
  return [...groupBy(entries, ({ rule }) => rule)]
    .map(([rule, same]) => ({ rule, count: countViolations(same) }))
    .sort((a, b) => b.count - a.count)
    .map(({ rule, count }) => `${count} ${rule}`)
    .join(', ');
}

function section(heading: string, lines: readonly string[]): string[] {
  if (lines.length === 0) return [];
  const rest = lines.length - MOST_LISTED;
  const shown = rest > 1 ? [...lines.slice(0, MOST_LISTED), `… ${rest} more`] : lines;
  return [heading, ...shown.map((line) => `  ${printable(line)}`), ''];
}

export function formatUpdate(update: BaselineUpdate, { dryRun }: { dryRun: boolean }): string {
  const { created, entries, added, removed, refused } = update;
  const describe = ({ file, rule, message }: (typeof added)[number]): string => `${file}  ${rule}  ${message}`;
  const mended = removed.map(({ file, rule, key = '', members = [] }) =>
    `${file ?? shortList(members)}  ${rule}  ${key}`.trimEnd(),
  );
  const total = plural(countViolations(entries), 'known violation');
  const detail = entries.length > 0 ? ` (${countsByRule(entries)})` : '';
  const verb = dryRun ? 'would hold' : created ? 'was created with' : 'holds';
  return [
    ...section(`Mended, and ${dryRun ? 'to be ' : ''}dropped: ${countViolations(removed)}`, mended),
    ...section(`${dryRun ? 'To be accepted' : 'Accepted'}: ${added.length}`, created ? [] : added.map(describe)),
    ...section(`New, and not accepted: ${refused.length}`, refused.map(describe)),
    printable(`${BASELINE_FILE} ${verb} ${total}${detail}.`),
    ...(refused.length > 0 ? ['The baseline only shrinks. `harness-verify check` says how to mend what is new.'] : []),
    '',
  ].join('\n');
}
