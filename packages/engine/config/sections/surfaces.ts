import * as v from 'valibot';
import { closed, optionalKey, nameList, globList, nonEmptyText } from '../schema-parts.js';

const surfaceSchema = closed({
  description: optionalKey(nonEmptyText, 'What the surface is.'),
  files: globList,
  features: optionalKey(nameList, 'The features that rest on these files.'),
  tests: optionalKey(globList, 'Tests to run when these files change.'),
  docs: optionalKey(nameList, 'Pages to read before changing the surface.'),
});

export const surfacesSchema = v.union([nonEmptyText, v.record(v.string(), surfaceSchema)]);
