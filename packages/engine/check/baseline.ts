import * as v from 'valibot';
import { compareText, isRecord } from '../collections.js';
import { mistakesError, schemaMistakes } from '../config/mistakes.js';
import { UserError } from '../errors.js';
import type { Project } from '../project/project.js';
import { locateInJson, parseJsonc, type KeyPath } from '../text/jsonc.js';
import { LineMap } from '../text/line-map.js';
import { STATE_FOLDER } from '../view/write.js';
import { identityOf, type LedgerEntry } from './ledger.js';

export const BASELINE_FILE = `${STATE_FOLDER}/baseline.json`;
const FORMAT_VERSION = 1;

function baselineSchema(): v.GenericSchema<unknown, { entries: LedgerEntry[] }> {
  const path = v.pipe(
    v.string(),
    v.transform((written) => written.replaceAll('\\', '/').replace(/^\.\//, '')),
  );
  const entry = v.object({
    rule: v.string(),
    file: v.optional(path),
    key: v.optional(v.string()),
    count: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
    size: v.optional(v.number()),
    members: v.optional(v.array(path)),
  });
  return v.object({ version: v.literal(FORMAT_VERSION), entries: v.array(entry) });
}

export function parseBaseline(text: string): LedgerEntry[] {
  const value = parseJsonc(text, BASELINE_FILE);
  if (isRecord(value) && typeof value.version === 'number' && value.version > FORMAT_VERSION) {
    throw new UserError(`${BASELINE_FILE} has format version ${value.version}, which needs a newer harness-verify.`);
  }
  const { success, output, issues } = v.safeParse(baselineSchema(), value);
  if (success) return output.entries;
  const lineOf = (keys: KeyPath): number => new LineMap(text).positionAt(locateInJson(text, keys).start).line;
  throw mistakesError(
    'The baseline',
    schemaMistakes({ source: BASELINE_FILE, isPreset: false, path: [], lineOf }, issues),
  );
}

/** The project's accepted violations. Use it through `project.memo`. */
export function baselineOf({ view }: Project): readonly LedgerEntry[] {
  const text = view.read(BASELINE_FILE);
  return text === undefined ? [] : parseBaseline(text);
}

/** Sorted, with one entry on each line and one line for each member of a cycle, so that branches merge. */
export function formatBaseline(entries: readonly LedgerEntry[]): string {
  const lines = entries
    .map((entry) => ({ entry, identity: identityOf(entry) }))
    .sort((a, b) => compareText(a.identity, b.identity))
    .map(({ entry: { file, rule, key, count, size, members } }) => {
      const fields = Object.entries({ file, rule, key, count, size })
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
      if (members)
        fields.push(`"members": [\n${members.map((member) => `      ${JSON.stringify(member)}`).join(',\n')}\n    ]`);
      return `\n    { ${fields.join(', ')} }`;
    });
  return `{\n  "version": ${FORMAT_VERSION},\n  "entries": [${lines.join(',')}\n  ]\n}\n`;
}
