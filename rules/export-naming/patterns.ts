import { camelCased, capitalized, wordsOf } from '../../packages/analysis/index.js';
import { closed, nameList, nonEmptyTextSchema, oneOrMore, optionalKey } from '../../packages/engine/index.js';
import { KINDS } from './kinds.js';
import * as v from 'valibot';

const STYLES = {
  PascalCase: {
    fits: (name: string) => /^[\p{Lu}\p{Lo}][\p{L}\p{M}\d]*$/u.test(name),
    join: (words: string[]) => words.map(capitalized).join(''),
  },
  camelCase: {
    fits: (name: string) => /^[\p{Ll}\p{Lo}][\p{L}\p{M}\d]*$/u.test(name),
    join: camelCased,
  },
  UPPER_CASE: {
    fits: (name: string) => /^[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}\d_]*$/u.test(name),
    join: (words: string[]) => words.join('_').toUpperCase(),
  },
  snake_case: {
    fits: (name: string) => /^[\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\d_]*$/u.test(name),
    join: (words: string[]) => words.join('_'),
  },
};

type Style = keyof typeof STYLES;

function isRegExp(source: string): boolean {
  try {
    return RegExp(source, 'u') instanceof RegExp;
  } catch {
    return false;
  }
}

export const patternSchema = v.pipe(
  closed({
    where: optionalKey(nameList, 'Layer names or globs. Unset: everywhere.'),
    layer: optionalKey(nameList, 'The same as "where".'),
    kind: optionalKey(oneOrMore(v.picklist(KINDS)), 'Unset: every export but types and errors.'),
    prefix: optionalKey(nameList, 'What the name starts with, or a choice of such.'),
    suffix: optionalKey(nameList, 'What the name ends in, or a choice of such.'),
    style: optionalKey(v.picklist(Object.keys(STYLES) as Style[]), 'How the name is spelled.'),
    match: optionalKey(
      v.pipe(nonEmptyTextSchema, v.check(isRegExp, 'is not a valid regular expression')),
      'A regular expression.',
    ),
    why: optionalKey(nonEmptyTextSchema, 'The reason shown with a refusal.'),
  }),
  v.check(
    ({ prefix, suffix, style, match }) => (prefix ?? suffix ?? style ?? match) !== undefined,
    'needs one of "prefix", "suffix", "style" and "match"',
  ),
);

export type Pattern = v.InferOutput<typeof patternSchema>;

export const DEFAULT_PATTERNS: readonly Pattern[] = [
  { kind: ['schema'], suffix: ['Schema'] },
  { kind: ['component'], style: 'PascalCase' },
  { kind: ['service'], suffix: ['Service'] },
];

/** `USER_SCHEMA` and `schema` end in "Schema" too. */
function endsIn(name: string, suffix: string): boolean {
  const [words, ending] = [wordsOf(name), wordsOf(suffix)];
  return name.endsWith(suffix) || (ending.length > 0 && words.slice(-ending.length).join() === ending.join());
}

/** `user` does not start with "use", nor `Item` with "I". */
function startsWith(name: string, prefix: string): boolean {
  return name.startsWith(prefix) && !(/\p{L}$/u.test(prefix) && /^\p{Ll}/u.test(name.slice(prefix.length)));
}

export function fits(name: string, { prefix, suffix, style, match }: Pattern): boolean {
  return (
    (prefix?.some((each) => startsWith(name, each)) ?? true) &&
    (suffix?.some((each) => endsIn(name, each)) ?? true) &&
    (style === undefined || STYLES[style].fits(name)) &&
    (match === undefined || new RegExp(match, 'u').test(name))
  );
}

export function demandOf({ prefix, suffix, style, match }: Pattern): string {
  const demands = [
    style && `be ${style}`,
    prefix && `start with ${prefix.join(' or ')}`,
    suffix && `end in ${suffix.join(' or ')}`,
    match && `match /${match}/`,
  ];
  return demands.filter(Boolean).join(' and ');
}

/** Endings that only say, in another word, what the wanted one says. */
const STANDS_IN = /(?<=.)(?:Manager|Svc|Srv|Helper|Validator|Shape|Repo)$/;

/** The nearest name that fits, if one can be told. */
export function correctedName(name: string, pattern: Pattern): string | undefined {
  const { prefix: [prefix] = [], suffix: [suffix] = [], style } = pattern;
  const isUpper = name.length > 1 && STYLES.UPPER_CASE.fits(name);
  let better = name;
  if (prefix && !fits(name, { prefix: pattern.prefix })) better = prefix + capitalized(better);
  if (suffix && !fits(name, { suffix: pattern.suffix })) {
    better = isUpper ? `${better}_${suffix.toUpperCase()}` : better.replace(STANDS_IN, '') + suffix;
  }
  if (style && !fits(better, { style })) better = STYLES[style].join(wordsOf(better));
  return fits(better, pattern) && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(better) ? better : undefined;
}
