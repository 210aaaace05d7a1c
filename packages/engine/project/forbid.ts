import type { ForbidEntry } from '../config/sections/layers.js';
import { captureNames, capturePath, fillCaptures } from '../paths/captures.js';

/**
 * A `forbid` entry as it holds for one importer, with what `from` captures of its path filled in on both sides.
 * An entry without captures is itself. Undefined when none of its patterns captures the path.
 */
export function forbidFor<Entry extends ForbidEntry>(entry: Entry, importer: string): Entry | undefined {
  if (!entry.from.some((pattern) => captureNames(pattern).length > 0)) return entry;
  const values = entry.from.map((pattern) => capturePath(pattern, importer)).find(Boolean);
  const filled = (patterns: readonly string[]): string[] => patterns.map((pattern) => fillCaptures(pattern, values));
  return values && { ...entry, from: filled(entry.from), to: filled(entry.to) };
}
