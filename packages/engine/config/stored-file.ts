import * as v from 'valibot';
import { UserError } from '../errors.js';
import { isRecord } from '../records.js';
import { parseJsonc } from '../text/jsonc.js';
import { jsonOrigin, mistakesError, schemaMistakes } from './mistakes.js';

/** One of the JSON formats in .harness-verify/. */
export interface StoredFormat<Content> {
  file: string;
  /** How an error names it: "The baseline". */
  title: string;
  version: number;
  /** Of all but `version`. */
  schema: v.GenericSchema<unknown, Content>;
}

/** Throws a `UserError` for a damaged file, and for one that a later release wrote. */
export function parseStoredFile<Content>(
  { file, title, version, schema }: StoredFormat<Content>,
  text: string,
): Content {
  const value = parseJsonc(text, file);
  if (isRecord(value) && typeof value.version === 'number' && value.version > version) {
    throw new UserError(`${file} has format version ${value.version}, which needs a newer harness-verify.`);
  }
  const versioned = v.safeParse(v.object({ version: v.literal(version) }), value);
  const content = v.safeParse(schema, value);
  if (versioned.success && content.success) return content.output;
  throw mistakesError(title, schemaMistakes(jsonOrigin(file, text), versioned.issues ?? content.issues ?? []));
}
