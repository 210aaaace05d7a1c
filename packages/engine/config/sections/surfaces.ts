import * as v from 'valibot';
import { closed, globList, itemOrList, nameList, nonEmptyTextSchema, optionalKey } from '../schema-parts.js';

const featureId = v.union([nonEmptyTextSchema, v.number()], 'expected the id of a feature');

/** Ids, of which one may stand for a list. Some feature lists number their entries. */
const featureIdsSchema = itemOrList(featureId, v.array(featureId));

export const surfaceKeys = {
  description: optionalKey(v.nullable(v.string()), 'What the surface is.'),
  files: v.pipe(globList, v.description('Globs or folders of the surface. A "!" pattern excludes.')),
  features: optionalKey(featureIdsSchema, 'The features that rest on these files.'),
  affected_features: optionalKey(featureIdsSchema, 'The same as "features", as system-contract.json spells it.'),
  tests: optionalKey(globList, 'Tests to run when these files change.'),
  docs: optionalKey(nameList, 'Pages to read before changing the surface.'),
};

const surfaceSchema = closed(surfaceKeys);
const surfacesByName = v.record(v.string(), surfaceSchema);
const noList = v.never('expected an object with one key for each surface, or the path of a file');

export type SurfaceEntry = v.InferOutput<typeof surfaceSchema>;

// A union would hide which key of which surface is wrong. The JSON Schema generator passes no input.
export const surfacesSchema = v.lazy((input) => {
  if (input === undefined) return v.union([nonEmptyTextSchema, surfacesByName]);
  return typeof input === 'string' ? nonEmptyTextSchema : Array.isArray(input) ? noList : surfacesByName;
}) as v.GenericSchema<string | v.InferInput<typeof surfacesByName>, string | Record<string, SurfaceEntry>>;
