import { expand } from 'brace-expansion';
import picomatch from 'picomatch/posix.js';
import { once } from '../collections.js';
import { UserError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { escapeRegExp } from '../text/wording.js';
import { folderOf, nameOf } from './paths.js';

type Segment =
  | { kind: 'any-depth' }
  | { kind: 'any' }
  | { kind: 'literal'; names: ReadonlySet<string> }
  | { kind: 'wildcard'; test: (name: string) => boolean };

const WILDCARD = /[*?[]|[+@!]\(/;

/** Spells a pattern one way: forward slashes, no "./", and a trailing slash as "everything below". */
export function normalizePattern(pattern: string): string {
  const slashed = pattern
    .trim()
    .normalize('NFC')
    .replaceAll('\\', '/')
    .replace(/\/{2,}/g, '/')
    .replace(/^(?:\.?\/)+/, '');
  if (slashed === '' || slashed === '.') return '**';
  return slashed.endsWith('/') ? `${slashed}**` : slashed;
}

/** Why a pattern is refused: matching it could take minutes. */
export function globMistake(pattern: string): string | undefined {
  if (pattern.trim() === '') return 'a pattern may not be empty';
  if (pattern.length > LIMITS.globLength) return `a pattern may have at most ${LIMITS.globLength} characters`;
  if (/[*+]\([^)]*[*+(|?]/.test(pattern)) return 'a repeated group, *(…) or +(…), may hold plain text only';
  const wildcards = (segment: string): number => segment.match(/\*+|[+!?]\(/g)?.length ?? 0;
  if (pattern.split(/[/\\,]/).some((segment) => wildcards(segment) > LIMITS.wildcardsInOneSegment)) {
    return `a path segment may have at most ${LIMITS.wildcardsInOneSegment} wildcards`;
  }
  const mayExplode = pattern.split('{').length > 4 || /\{[^}]*\.\./.test(pattern);
  if (mayExplode && expandBraces(pattern).length > LIMITS.globAlternatives) {
    return `braces may give at most ${LIMITS.globAlternatives} alternatives`;
  }
  return undefined;
}

export function expandBraces(pattern: string): string[] {
  if (!pattern.includes('{')) return [pattern];
  const flat = /^([^{}]*)\{([^{}]*,[^{}]*)\}([^{}]*)$/.exec(pattern);
  if (flat) return (flat[2] ?? '').split(',').map((choice) => `${flat[1]}${choice}${flat[3]}`);
  return expand(pattern, { max: LIMITS.globAlternatives + 1 });
}

/**
 * The names that a segment with no wildcard stands for. "[id]" and "[...slug]" are route folders. With more text
 * after the bracket, as in "[Mm]igrations" and "[id].tsx", it may be either that or a character class, and is both.
 */
function plainNames(text: string): string[] | undefined {
  if (!WILDCARD.test(text)) return [text];
  const [, members = '', rest = ''] = /^\[(\w+)\]([\w.-]+)$/.exec(text) ?? [];
  if (rest !== '') return [text, ...[...members].map((member) => member + rest)];
  return /^\[{1,2}[\w.]+\]{1,2}[\w.]*$/.test(text) ? [text] : undefined;
}

function compileSegment(text: string): Segment {
  if (text === '**') return { kind: 'any-depth' };
  if (text === '*') return { kind: 'any' };
  const choices = expandBraces(text);
  const names = choices.map(plainNames);
  if (names.every((each) => each !== undefined)) return { kind: 'literal', names: new Set(names.flat()) };
  if (choices.every((choice) => /^[^?[(*]*(?:\*+[^?[(*]*){0,2}$/.test(choice))) {
    // With at most two stars, a regular expression cannot backtrack far.
    const either = choices.map((choice) => choice.split(/\*+/).map(escapeRegExp).join('.*')).join('|');
    const expression = new RegExp(`^(?:${either})$`, 's');
    return { kind: 'wildcard', test: (name) => expression.test(name) };
  }
  const tests = choices.map(compileWildcard);
  return { kind: 'wildcard', test: (name) => tests.some((test) => test(name)) };
}

function compileWildcard(text: string): (name: string) => boolean {
  if (!/[?[(]/.test(text)) {
    const parts = text.split(/\*+/);
    return (name) => matchesStars(parts, name);
  }
  const escaped = /[?*+@!]\(/.test(text) ? text : text.replace(/[()]/g, '\\$&');
  const matcher = once(() => picomatch(escaped, { dot: true, nonegate: true }));
  return (name) => name === text || matcher()(name);
}

/** A "*" stands for any text. */
export function matchesName(pattern: string, name: string): boolean {
  return pattern.includes('*') ? matchesStars(pattern.split(/\*+/), name) : pattern === name;
}

/** Matches text that has only `*` in it, without backtracking. */
function matchesStars(parts: readonly string[], name: string): boolean {
  const first = parts[0] ?? '';
  const last = parts[parts.length - 1] ?? '';
  if (parts.length === 1) return name === first;
  if (!name.endsWith(last) || !name.startsWith(first)) return false;
  let at = first.length;
  for (let index = 1; index < parts.length - 1; index++) {
    const part = parts[index] ?? '';
    at = name.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return at <= name.length - last.length;
}

function accepts(segment: Segment, name: string): boolean {
  if (segment.kind === 'literal') return segment.names.has(name);
  return segment.kind === 'wildcard' ? segment.test(name) : true;
}

/** How one pattern treats the files of one folder. */
export interface FolderMatch {
  literals: number;
  /** The depth of the match, if every file of the folder matches. */
  all: number | undefined;
  /** The test of the file's own name, if only that is left to pass, and the depth of that match. */
  byName: { last: Segment; depth: number } | undefined;
}

export function inNormalForm(text: string): string {
  return /[^ -~]/.test(text) ? text.normalize('NFC') : text;
}

let latestSplit = { folder: '', names: [] as readonly string[] };

/** Many patterns are tried on one folder in turn. */
function namesOf(folder: string): readonly string[] {
  if (latestSplit.folder !== folder) latestSplit = { folder, names: folder === '' ? [] : folder.split('/') };
  return latestSplit.names;
}

/** The depth at which a file of that folder matches. */
export function matchName({ all, byName }: FolderMatch, name: string, innermost = false): number | undefined {
  if (!byName || (all !== undefined && !innermost)) return all;
  return accepts(byName.last, name) ? byName.depth : all;
}

interface Variant {
  segments: Segment[];
  literals: number;
  /** Every folder that can hold a match has one of these names in its path. */
  needed: ReadonlySet<string> | undefined;
}

/**
 * One pattern, matched segment by segment so that the place of a match is known, and folder by folder so that a
 * large project costs little. A pattern that ends in a literal name also covers everything below that folder.
 */
export class Glob {
  readonly pattern: string;
  private readonly variants: Variant[];
  /** The folder that every match lies in or below, with a slash at its end unless it is the root. */
  private readonly plainPrefix: string;
  /** For a pattern that treats all folders within that one alike: how. */
  private readonly withinPlain: readonly FolderMatch[] | undefined;

  constructor(pattern: string) {
    const problem = globMistake(pattern);
    if (problem) throw new UserError(`Cannot use the pattern "${pattern.slice(0, 80)}": ${problem}.`);
    this.pattern = normalizePattern(pattern);
    const variants = /\{[^}]*\/|\{[^}]*\*\*/.test(this.pattern) ? expandBraces(this.pattern) : [this.pattern];
    this.variants = variants.map((variant) => {
      const segments = variant.split('/').filter(Boolean).map(compileSegment);
      const literals = segments.filter((each) => each.kind === 'literal');
      return {
        segments,
        literals: literals.length,
        needed: literals.findLast((each) => each !== segments.at(-1))?.names,
      };
    });
    const { base } = this;
    const folder = base === this.pattern ? folderOf(base) : base;
    this.plainPrefix = folder === '' ? '' : `${folder}/`;
    const rest = this.pattern.slice(this.plainPrefix.length);
    const segments = this.variants.length === 1 ? this.variants[0]?.segments : undefined;
    const isAnywhere = /^\*\*\/[^/]+$/.test(rest) && segments?.at(-1)?.kind === 'wildcard';
    this.withinPlain = rest === '**' || isAnywhere ? this.matchesAmong(namesOf(folder), false) : undefined;
  }

  matches(path: string): boolean {
    const name = inNormalForm(nameOf(path));
    return this.inFolder(inNormalForm(folderOf(path))).some((match) => matchName(match, name) !== undefined);
  }

  /** Empty when no file of the folder, given in normal form, can match. */
  inFolder(folder: string, innermost = false): readonly FolderMatch[] {
    const { plainPrefix } = this;
    const isWithinPrefix =
      folder.startsWith(plainPrefix) || (folder.length === plainPrefix.length - 1 && plainPrefix.startsWith(folder));
    return isWithinPrefix ? (this.withinPlain ?? this.matchesAmong(namesOf(folder), innermost)) : NO_MATCH;
  }

  private matchesAmong(names: readonly string[], innermost: boolean): readonly FolderMatch[] {
    let matches = NO_MATCH;
    for (const { segments, literals, needed } of this.variants) {
      const last = segments[segments.length - 1];
      if (!last || (needed && !names.some((name) => needed.has(name)))) continue;
      const depthOf = (count: number, isOpenEnded: boolean): number | undefined =>
        matchFrom({ segments, count, isOpenEnded, names, innermost, dead: undefined }, 0, 0, -1);
      const { length } = segments;
      const all =
        last.kind === 'any-depth'
          ? depthOf(length - 1, true)
          : last.kind === 'literal'
            ? depthOf(length, true)
            : undefined;
      const depth = last.kind === 'any-depth' ? undefined : depthOf(length - 1, false);
      const byName = depth === undefined ? undefined : { last, depth: last.kind === 'literal' ? names.length : depth };
      if (all !== undefined || byName) matches = [...matches, { literals, all, byName }];
    }
    return matches;
  }

  /** The deepest folder or file that holds every match. */
  get base(): string {
    const names = this.pattern.split('/');
    const firstWild = names.findIndex((name) => WILDCARD.test(name) || name.includes('{'));
    return names.slice(0, firstWild < 0 ? undefined : firstWild).join('/');
  }
}

export const NO_MATCH: readonly FolderMatch[] = [];

/** The first `count` segments against the names of a folder. */
interface Attempt {
  segments: readonly Segment[];
  count: number;
  /** Whether names may be left over. */
  isOpenEnded: boolean;
  names: readonly string[];
  innermost: boolean;
  /** Places where a later `**` has already failed, which keeps many of them polynomial. */
  dead: Set<number> | undefined;
}

/** The index of the name that the last literal segment matched (-1 for none), or undefined for no match. */
function matchFrom(attempt: Attempt, first: number, firstName: number, depthSoFar: number): number | undefined {
  const { segments, count, names } = attempt;
  let depth = depthSoFar;
  let at = firstName;
  for (let index = first; index < count; index++, at++) {
    const segment = segments[index] as Segment;
    if (segment.kind === 'any-depth') {
      return index === count - 1 ? depth : matchAtAnyDepth(attempt, index + 1, at, depth, first > 0);
    }
    if (at >= names.length || !accepts(segment, names[at] as string)) return undefined;
    if (segment.kind === 'literal') depth = at;
  }
  return at === names.length || attempt.isOpenEnded ? depth : undefined;
}

function matchAtAnyDepth(
  attempt: Attempt,
  next: number,
  at: number,
  depth: number,
  nested: boolean,
): number | undefined {
  const { length } = attempt.names;
  const place = next * (length + 1) + at;
  if (attempt.dead?.has(place)) return undefined;
  for (let step = 0; step <= length - at; step++) {
    const found = matchFrom(attempt, next, attempt.innermost ? length - step : at + step, depth);
    if (found !== undefined) return found;
  }
  if (nested) (attempt.dead ??= new Set()).add(place);
  return undefined;
}
