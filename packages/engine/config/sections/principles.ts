import * as v from 'valibot';
import { isRecord } from '../../records.js';
import {
  closed,
  globList,
  nameList,
  nonEmptyTextSchema,
  oneOrMore,
  optionalKey,
  type Severity,
} from '../schema-parts.js';

/** Things that a file can hold, which a principle bans or requires. */
export interface CodePatterns {
  calls: string[];
  imports: string[];
  selectors: string[];
  texts: string[];
}

/** A principle that a config declares, in one spelling. Its own patterns are the banned ones. */
export interface Principle extends CodePatterns {
  id: string;
  where: string[];
  /** Narrows the ban on `imports` to these exports. */
  names: string[];
  allowTypes: boolean;
  bansNewFiles: boolean;
  required: CodePatterns & { exports: string[] };
  why: string;
  fix: string | undefined;
  good: string[];
  bad: string[];
  description: string | undefined;
  message: string | undefined;
  severity: Severity;
}

/** Say what is wrong with a ban, if anything. That takes a syntax, which the engine does not know. */
export interface BanChecks {
  call(written: string): string | undefined;
  selector(written: string): string | undefined;
  text(written: string): string | undefined;
}

type TextList = v.GenericSchema<string | string[], string[]>;

function checkedList(mistakeOf: (text: string) => string | undefined): TextList {
  const check = v.rawCheck<string>(({ dataset, addIssue }) => {
    const message = dataset.typed ? mistakeOf(dataset.value) : undefined;
    if (message !== undefined) addIssue({ message });
  });
  return oneOrMore(v.pipe(v.string(), check));
}

/** The documented key, which comes first, and the other spellings that are read like it. */
function spelled<const Key extends string, const Schema extends v.GenericSchema>(
  keys: readonly Key[],
  schema: Schema,
  description: string,
): Record<Key, ReturnType<typeof optionalKey<Schema>>> {
  const entries = keys.map((key, at) => [
    key,
    optionalKey(schema, at === 0 ? description : `The same as "${keys[0]}".`),
  ]);
  return Object.fromEntries(entries) as Record<Key, ReturnType<typeof optionalKey<Schema>>>;
}

const WHERE = ['where', 'in', 'files', 'layers', 'layer'] as const;
const BAN = ['ban', 'banned', 'forbid', 'deny'] as const;
const CALL = ['call', 'calls'] as const;
const IMPORT = ['import', 'imports'] as const;
const SELECTOR = ['selector', 'selectors', 'ast'] as const;
const TEXT = ['text', 'texts'] as const;
const NAMES = ['names', 'importNames'] as const;
const REQUIRE = ['require', 'required'] as const;
const EXPORT = ['export', 'exports'] as const;
const WHY = ['why', 'reason'] as const;
const GOOD = ['good', 'valid'] as const;
const BAD = ['bad', 'invalid'] as const;

const exampleEntries = {
  ...spelled(GOOD, nameList, 'Code that must pass.'),
  ...spelled(BAD, nameList, 'Code that must be refused.'),
};

const placeObject = v.pipe(
  closed({ layers: v.optional(nameList), files: v.optional(globList) }),
  v.transform(({ layers = [], files = [] }) => [...layers, ...files]),
);
const where = v.lazy((input) =>
  input === undefined ? v.union([globList, placeObject]) : isRecord(input) ? placeObject : globList,
) as v.GenericSchema<string | string[] | v.InferInput<typeof placeObject>, string[]>;

const BAN_SHAPE =
  '{ "call": "Date.now" }, { "import": "axios" }, { "selector": "TSEnumDeclaration" }, { "text": "TODO" } or { "newFiles": true }';
const REQUIRE_SHAPE = '{ "call": "authorize" }, { "import": "server-only" } or { "export": "default" }';

/** An object, with a message that shows its shape to whoever writes a bare text in its place. */
function shaped<const Schema extends v.GenericSchema>(
  schema: Schema,
  message: string,
): v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>> {
  return v.lazy((input) => (input === undefined || isRecord(input) ? schema : v.never(message)));
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema defines the type
function entrySchema(checks: BanChecks) {
  const patternEntries = {
    ...spelled(CALL, checkedList(checks.call), 'Calls, such as "Date.now", "new Date" or "*.query".'),
    ...spelled(IMPORT, globList, 'Packages, layer names or globs.'),
    ...spelled(SELECTOR, checkedList(checks.selector), 'AST selectors, as in ESLint.'),
    ...spelled(TEXT, checkedList(checks.text), 'Text in a file of any kind: as written, or a "/regular expression/i".'),
  };
  const banEntries = {
    ...patternEntries,
    ...spelled(NAMES, nameList, 'Bans only these exports of "import", such as "useEffect" or "default".'),
    allowTypes: optionalKey(v.boolean(), 'Lets type-only imports pass.'),
    newFiles: optionalKey(v.boolean(), 'Refuses a change that adds a file there.'),
  };
  const ban = shaped(closed(banEntries), `must say what kind of thing is banned: ${BAN_SHAPE}`);
  const required = shaped(
    closed({ ...patternEntries, ...spelled(EXPORT, nameList, 'Exported names, such as "default" or "*Schema".') }),
    `must say what kind of thing is required: ${REQUIRE_SHAPE}`,
  );
  return closed({
    id: v.pipe(
      v.string(),
      v.regex(/^[\w@][\w./-]*$/, 'must be a name such as "no-raw-dates"'),
      v.description('Names the principle in reports, "rules" and "exceptions".'),
    ),
    ...spelled(WHERE, where, 'Layer names, globs or "tests". A "!" entry excludes. Unset: every file but tests.'),
    ...spelled(BAN, ban, 'What may not be written there.'),
    ...banEntries,
    ...spelled(REQUIRE, required, 'What every file there must have.'),
    ...spelled(WHY, nonEmptyTextSchema, 'The reason shown with a refusal.'),
    fix: optionalKey(nonEmptyTextSchema, 'The advice shown with a refusal.'),
    ...exampleEntries,
    examples: optionalKey(closed(exampleEntries), 'Another place for "good" and "bad".'),
    description: optionalKey(nonEmptyTextSchema, 'The principle in one line, for generated docs.'),
    message: optionalKey(nonEmptyTextSchema, "Replaces a finding's first line."),
    severity: optionalKey(v.picklist(['error', 'warn', 'warning']), 'Defaults to "error".'),
  });
}

export type PrincipleInput = v.InferInput<ReturnType<typeof entrySchema>>;
type Written = v.InferOutput<ReturnType<typeof entrySchema>>;

function gathered<Key extends string>(
  holders: readonly (Partial<Record<Key, string | string[] | undefined>> | undefined)[],
  keys: readonly Key[],
): string[] {
  return holders.flatMap((holder) => keys.flatMap((key): string | string[] => holder?.[key] ?? []));
}

type PatternKey = (typeof CALL | typeof IMPORT | typeof SELECTOR | typeof TEXT)[number];

function patternsOf(holders: readonly (Partial<Record<PatternKey, string[] | undefined>> | undefined)[]): CodePatterns {
  return {
    calls: gathered(holders, CALL),
    imports: gathered(holders, IMPORT),
    selectors: gathered(holders, SELECTOR),
    texts: gathered(holders, TEXT),
  };
}

export function toPrinciple(written: Written): Principle {
  const { id, fix, description, message, severity } = written;
  const bans = [written, ...BAN.map((key) => written[key])];
  const requirements = REQUIRE.map((key) => written[key]);
  const places = gathered([written], WHERE);
  return {
    id,
    where: places.length > 0 ? places : ['**', '!tests'],
    ...patternsOf(bans),
    names: gathered(bans, NAMES),
    allowTypes: bans.some((ban) => ban?.allowTypes),
    bansNewFiles: bans.some((ban) => ban?.newFiles),
    required: { ...patternsOf(requirements), exports: gathered(requirements, EXPORT) },
    why: gathered([written], WHY).join(' '),
    fix,
    good: gathered([written, written.examples], GOOD),
    bad: gathered([written, written.examples], BAD),
    description,
    message,
    severity: severity === undefined || severity === 'error' ? 'error' : 'warning',
  };
}

/** A rule written in code, as far as the schema cares. */
export interface CodedRule {
  id: string;
  description: string;
}

export function isCodedRule(value: unknown): value is CodedRule {
  if (!isRecord(value) || typeof value.id !== 'string') return false;
  return [value.checkFile, value.checkProject, value.checkChange].some((check) => typeof check === 'function');
}

export type PrincipleSchema = v.GenericSchema<PrincipleInput | CodedRule, Written | CodedRule>;

export function principleSchema(checks: BanChecks): PrincipleSchema {
  const declared = v.pipe(
    entrySchema(checks),
    v.rawCheck(({ dataset, addIssue }) => {
      if (dataset.issues) return;
      const principle = toPrinciple(dataset.value as Written);
      const { calls, imports, selectors, texts, required, why } = principle;
      const patterns = [calls, imports, selectors, texts, ...Object.values(required)].flat();
      if (patterns.length === 0 && !principle.bansNewFiles)
        addIssue({
          message: `bans nothing and requires nothing. Add "ban": ${BAN_SHAPE}; or "require": ${REQUIRE_SHAPE}`,
        });
      if (imports.length === 0 && (principle.names.length > 0 || principle.allowTypes))
        addIssue({ message: 'has "names" or "allowTypes", which narrow a ban on an "import", but bans no import' });
      if (why === '') addIssue({ message: 'needs "why": the reason that is shown with a refusal' });
    }),
  );
  const coded = v.custom<CodedRule>(isCodedRule);
  return v.lazy((input) => (isCodedRule(input) ? coded : declared)) as PrincipleSchema;
}
