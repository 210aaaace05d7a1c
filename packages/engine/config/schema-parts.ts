import * as v from 'valibot';
import { globMistake } from '../paths/glob.js';

/** Marks the issue of an unknown key. The keys that would be right follow it. */
export const UNKNOWN_KEY = 'unknown key; known: ';

/** An object that reports every unknown key, where valibot's strict object stops at the first. */
export function closed<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, undefined> {
  const schema = v.objectWithRest(entries, v.never(UNKNOWN_KEY + Object.keys(entries).join(' ')));
  return schema as unknown as v.StrictObjectSchema<Entries, undefined>;
}

/** An optional key, with the text that editors show for it. */
export function optionalKey<const Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.OptionalSchema<v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>>, undefined> {
  return v.optional(v.pipe(schema, v.description(description)));
}

/** One item or a list, kept as written. A plain union would hide which part of either is wrong. */
export function itemOrList<Item extends v.GenericSchema, List extends v.GenericSchema>(
  item: Item,
  list: List,
): v.GenericSchema<v.InferInput<Item> | v.InferInput<List>, v.InferOutput<Item> | v.InferOutput<List>> {
  // The JSON Schema generator passes no input, and gets both forms.
  return v.lazy((input) => (input === undefined ? v.union([item, list]) : Array.isArray(input) ? list : item));
}

/** A list, for which a single value may stand. */
export function oneOrMore<Value extends string>(
  item: v.GenericSchema<Value>,
): v.GenericSchema<Value | Value[], Value[]> {
  const list = v.array(item);
  const single = v.pipe(
    item,
    v.transform((value: Value) => [value]),
  );
  // The JSON Schema generator passes no input, and gets both forms.
  return v.lazy((input) =>
    input === undefined ? v.union([item, list]) : Array.isArray(input) ? list : single,
  ) as v.GenericSchema<Value | Value[], Value[]>;
}

export const nonEmptyTextSchema: v.GenericSchema<string> = v.pipe(v.string(), v.nonEmpty('may not be empty'));

const globPatternSchema: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.check(
    (value) => globMistake(value) === undefined,
    ({ input }) => globMistake(input) ?? '',
  ),
);

export const globList: v.GenericSchema<string | string[], string[]> = oneOrMore(globPatternSchema);
export const nameList: v.GenericSchema<string | string[], string[]> = oneOrMore(nonEmptyTextSchema);

export type Severity = 'error' | 'warning';
