import { compareText } from '../collections.js';
import { UserError } from '../errors.js';
import { locateInJson, type KeyPath } from '../text/jsonc.js';
import { lineAt } from '../text/line-map.js';
import { plural, printable, suggestion } from '../text/wording.js';
import { UNKNOWN_KEY } from './schema-parts.js';

/** Where a value was written. */
export interface Origin {
  /** A file's project path, or a preset's name. */
  source: string;
  isPreset: boolean;
  path: KeyPath;
  /** The line of a key path in that file. */
  lineOf(path: KeyPath): number | undefined;
}

export interface Mistake {
  origin: Origin;
  message: string;
}

/** An issue as any Standard Schema library gives it. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

/** The top of a JSON file. */
export function jsonOrigin(file: string, text: string): Origin {
  return { source: file, isPreset: false, path: [], lineOf: (keys) => lineAt(text, locateInJson(text, keys).start) };
}

export function below(origin: Origin, ...keys: KeyPath): Origin {
  return { ...origin, path: [...origin.path, ...keys] };
}

/** "harness-verify.config.json:12", or "preset six-layers". */
export function placeOf(origin: Origin): string {
  if (origin.isPreset) return `preset ${origin.source}`;
  const line = origin.lineOf(origin.path);
  return line === undefined ? origin.source : `${origin.source}:${line}`;
}

export function spellKeyPath(path: KeyPath): string {
  return path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at === 0 ? key : `.${key}`)).join('');
}

export function schemaMistakes(origin: Origin, issues: readonly SchemaIssue[]): Mistake[] {
  return issues.map((issue) => {
    const keys = (issue.path ?? []).map((step) => (typeof step === 'object' ? step.key : step) as string | number);
    return { origin: below(origin, ...keys), message: explain(issue, String(keys.at(-1))) };
  });
}

function explain(issue: SchemaIssue, lastKey: string): string {
  if (issue.message.startsWith(UNKNOWN_KEY)) {
    return `unknown key. ${suggestion(lastKey, issue.message.slice(UNKNOWN_KEY.length).split(' ').filter(Boolean))}`;
  }
  const { type, expected, received, input } = issue as SchemaIssue & Record<string, unknown>;
  if (issue.message.startsWith('Invalid key') && received === 'undefined') return 'is missing.';
  if (type === 'picklist' && typeof input === 'string') {
    const choices = [...String(expected).matchAll(/"([^"]*)"/g)].map((found) => found[1] ?? '');
    return `"${input}" is not a choice. ${suggestion(input, choices)}`;
  }
  if (!issue.message.startsWith('Invalid type')) return issue.message.replace(/\.?$/, '.');
  const inWords = (kind: unknown): string =>
    String(kind)
      .replace(/\bArray\b/, 'a list')
      .replace(/\bObject\b/, 'an object');
  return `expected ${inWords(expected)}, got ${inWords(received)}.`;
}

/** One error that lists every mistake with its file and key. */
export function mistakesError(what: string, mistakes: readonly Mistake[]): UserError {
  const lineOf = ({ origin }: Mistake): number => origin.lineOf(origin.path) ?? 0;
  const inOrder = [...mistakes].sort((a, b) => compareText(a.origin.source, b.origin.source) || lineOf(a) - lineOf(b));
  const lines = inOrder.map(({ origin, message }) => {
    const key = origin.path.length > 0 ? `${spellKeyPath(origin.path)}: ` : '';
    return `  ${printable(`${placeOf(origin)}: ${key}${message}`)}`;
  });
  return new UserError(`${what} has ${plural(lines.length, 'mistake')}:\n${lines.join('\n')}`);
}

/** Any Standard Schema, such as one from valibot, zod or arktype. */
export interface OptionsSchema<Options> {
  readonly '~standard': {
    readonly validate: (value: unknown) => OptionsResult<Options> | Promise<OptionsResult<Options>>;
  };
}

type OptionsResult<Options> =
  { readonly value: Options; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };
