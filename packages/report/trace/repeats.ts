import { compareText, groupBy, remember, toArray } from '../../engine/index.js';
import type { TracedFinding, TraceEntry } from './entry.js';

/** From this many times on, something is a pattern. */
export const REPEATS = 3;

interface Repeat {
  key: string;
  /** The number of entries, however many findings of this key each holds. */
  count: number;
  /** Oldest first. */
  findings: [TracedFinding, ...TracedFinding[]];
}

/** The keys that `REPEATS` entries or more share, most frequent first. */
export function repeatsIn(
  entries: readonly TraceEntry[],
  keysOf: (finding: TracedFinding) => string | readonly string[] | undefined,
): Repeat[] {
  const repeats = new Map<string, { count: number; findings: TracedFinding[] }>();
  for (const { findings } of entries) {
    const keyed = findings.flatMap((finding) => toArray(keysOf(finding)).map((key) => ({ key, finding })));
    for (const [key, same] of groupBy(keyed, (each) => each.key)) {
      const repeat = remember(repeats, key, () => ({ count: 0, findings: [] }));
      repeat.count++;
      repeat.findings.push(...same.map(({ finding }) => finding));
    }
  }
  return [...repeats]
    .filter(([, { count }]) => count >= REPEATS)
    .map(([key, { count, findings }]) => ({ key, count, findings: findings as Repeat['findings'] }))
    .sort((a, b) => b.count - a.count || compareText(a.key, b.key));
}
