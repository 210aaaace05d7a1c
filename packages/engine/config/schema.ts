import * as v from 'valibot';
import { closed, globList, nameList, nonEmptyTextSchema, optionalKey } from './schema-parts.js';
import { exceptionSchema } from './sections/exceptions.js';
import { gateSchema } from './sections/gate.js';
import { domainsSchema, forbidSchema, layerSchema } from './sections/layers.js';
import { principleSchema, type BanChecks } from './sections/principles.js';
import { surfacesSchema } from './sections/surfaces.js';

export const LEVELS = ['error', 'warn', 'warning', 'off'] as const;
export type Level = (typeof LEVELS)[number];
export type RuleEntry = Level | [Level] | [Level, Record<string, unknown>];

const level = v.picklist(LEVELS);
const levelWithOptions = v.strictTuple([level, v.optional(v.record(v.string(), v.unknown()))]);
const ruleEntry = v.lazy((input) => (Array.isArray(input) ? levelWithOptions : level)) as v.GenericSchema<RuleEntry>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema defines the type
export function configSchema(checks: BanChecks) {
  return closed({
    $schema: optionalKey(v.string(), 'The JSON Schema, for editors.'),
    version: optionalKey(
      v.literal(1, 'this release reads config version 1; upgrade harness-verify'),
      'The format of this file.',
    ),
    extends: optionalKey(nameList, 'Presets, files or packages to build on, in order.'),
    ignore: optionalKey(globList, 'Files that are not checked, beside those in .gitignore.'),
    tests: optionalKey(globList, 'Test files. [] makes tests ordinary files.'),
    aliases: optionalKey(v.record(v.string(), nameList), 'Import aliases that no tsconfig or package.json declares.'),
    layers: optionalKey(v.array(layerSchema), 'Lowest first. A layer imports itself and any lower one.'),
    layerMatch: optionalKey(
      v.picklist(['outermost', 'innermost']),
      'Which folder decides when patterns of several layers tie.',
    ),
    domains: optionalKey(domainsSchema, 'Vertical slices, and what they may see of each other.'),
    forbid: optionalKey(v.array(forbidSchema), 'Imports that are never allowed.'),
    protected: optionalKey(globList, 'Paths that only a person may change.'),
    rules: optionalKey(v.record(v.string(), ruleEntry), 'A level, or [level, options], for each rule id.'),
    principles: optionalKey(v.array(principleSchema(checks)), "The team's own rules."),
    exceptions: optionalKey(v.array(exceptionSchema), 'Places where a rule does not apply.'),
    surfaces: optionalKey(surfacesSchema, 'Which features rest on which files, or the path of a file that says so.'),
    features: optionalKey(nonEmptyTextSchema, 'The path of the feature list.'),
    gate: optionalKey(gateSchema, 'The stages of `harness-verify gate`, in order.'),
    trace: optionalKey(v.boolean(), 'False stops refusals from being recorded.'),
  });
}

export type SchemaInput = v.InferInput<ReturnType<typeof configSchema>>;

/** A valid config, with every single value that stands for a list made into one. */
export type Settings = v.InferOutput<ReturnType<typeof configSchema>>;
