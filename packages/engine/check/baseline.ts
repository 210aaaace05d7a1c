import * as v from 'valibot';
import { compareText, groupBy, unique } from '../collections.js';
import { parseStoredFile } from '../config/stored-file.js';
import { UserError } from '../errors.js';
import type { Project } from '../model.js';
import { lineAt } from '../text/line-map.js';
import { STATE_FOLDER } from '../view/write.js';
import { identityOf, type BaselineEntry } from './baseline-entries.js';

export const BASELINE_FILE = `${STATE_FOLDER}/baseline.json`;
const FORMAT_VERSION = 1;

/** One line of the file. The files of a cycle each have one, and share a `group`. */
interface Line extends Omit<BaselineEntry, 'members'> {
  file: string;
  group?: string | undefined;
}

function baselineSchema(): v.GenericSchema<unknown, { entries: Line[] }> {
  const path = v.pipe(
    v.string(),
    v.transform((written) => written.replaceAll('\\', '/').replace(/^\.\//, '')),
  );
  const line = v.object({
    file: path,
    rule: v.string(),
    key: v.optional(v.string()),
    count: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
    size: v.optional(v.number()),
    group: v.optional(path),
  });
  return v.object({ entries: v.array(line) });
}

export function parseBaseline(written: string): BaselineEntry[] {
  const conflict = /^<{7}(?: |\r?$)/m.exec(written);
  if (conflict) {
    throw new UserError(
      `${BASELINE_FILE}:${lineAt(written, conflict.index)}: unresolved merge conflict markers. ` +
        'Delete the marker lines, keep both sides, and run `harness-verify baseline`.',
    );
  }
  assertEntriesWhole(written);
  // A merge that keeps both sides can put a line after the last one, which has no comma.
  const text = written.replace(/\}(?=\r?\n[ \t]*\{)/g, '},');
  const format = { file: BASELINE_FILE, title: 'The baseline', version: FORMAT_VERSION, schema: baselineSchema() };
  return entriesOf(parseStoredFile(format, text).entries);
}

/** Where a formatter gave each key a line, a merge can run two entries into one, of which JSON would keep the last. */
function assertEntriesWhole(text: string): void {
  if (!/^\s*"(?:file|rule|key|count|size|group)"\s*:/m.test(text)) return;
  const keys = new Set<string>();
  for (const { 0: token, 1: key, index } of text.matchAll(
    /("(?:[^"\\\n]|\\.)*")\s*:|"(?:[^"\\\n]|\\.)*"|\/\/.*|[{}]/g,
  )) {
    if (token === '{' || token === '}') keys.clear();
    if (key === undefined) continue;
    if (keys.has(key)) {
      throw new UserError(
        `${BASELINE_FILE}:${lineAt(text, index)}: an entry has ${key} twice, as when a merge ` +
          'runs two entries together. Run `harness-verify baseline`, which takes the entries from both branches.',
      );
    }
    keys.add(key);
  }
}

/** A line that a merge left twice counts once, with the larger of its numbers. */
function entriesOf(lines: readonly Line[]): BaselineEntry[] {
  const keyOf = (line: Line): string => (line.group === undefined ? identityOf(line) : `\0${line.rule}\0${line.group}`);
  return [...groupBy(lines, keyOf).values()].map((same) => {
    const first = same[0] as Line;
    if (first.group !== undefined) return { rule: first.rule, members: unique(same.map(({ file }) => file)).sort() };
    const largest = (field: 'count' | 'size'): number | undefined =>
      same.reduce((most, line) => Math.max(most, line[field] ?? 0), 0) || undefined;
    return same.length === 1 ? first : { ...first, count: largest('count'), size: largest('size') };
  });
}

/** The project's accepted violations. Use it through `project.memo`. */
export function baselineOf({ view }: Project): readonly BaselineEntry[] {
  const text = view.read(BASELINE_FILE);
  return text === undefined ? [] : parseBaseline(text);
}

/** Sorted by file. Every line stands alone, so that any mix of two branches' lines is a baseline. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries
    .flatMap(({ file = '', rule, key, count, size, members }): Line[] =>
      members ? members.map((each) => ({ file: each, rule, group: members[0] })) : [{ file, rule, key, count, size }],
    )
    .sort((a, b) => compareText(identityOf(a), identityOf(b)))
    .map((line) => {
      const fields = Object.entries(line).filter(([, value]) => value !== undefined);
      return `\n    { ${fields.map(([name, value]) => `"${name}": ${JSON.stringify(value)}`).join(', ')} }`;
    });
  return `{\n  "version": ${FORMAT_VERSION},\n  "entries": [${lines.join(',')}\n  ]\n}\n`;
}
