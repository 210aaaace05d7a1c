import { expand } from 'brace-expansion';
import picomatch from 'picomatch/posix.js';
import { once } from '../collections.js';
import { UserError } from '../errors.js';
import { LIMITS } from '../limits.js';

type Segment =
  | { kind: 'any-depth' }
  | { kind: 'any' }
  | { kind: 'literal'; names: ReadonlySet<string> }
  | { kind: 'wildcard'; test: (name: string) => boolean };

/** How a pattern matched, which decides between layers. */
export interface GlobMatch {
  /** The number of literal segments in the pattern. */
  literals: number;
  /** The index of the path segment that the last literal segment matched, or -1. */
  depth: number;
}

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
export function globProblem(pattern: string): string | undefined {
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

function compileSegment(text: string): Segment {
  if (text === '**') return { kind: 'any-depth' };
  if (text === '*') return { kind: 'any' };
  const choices = expandBraces(text);
  // "[id]" and "[...slug]" are route folders, not character classes.
  const isPlain = (choice: string): boolean => !WILDCARD.test(choice) || /^\[{1,2}[\w.]+\]{1,2}[\w.]*$/.test(choice);
  if (choices.every(isPlain)) return { kind: 'literal', names: new Set(choices) };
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
  return (name) => matcher()(name);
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

export function splitPath(path: string): string[] {
  return path.normalize('NFC').split('/');
}

/**
 * One pattern, matched segment by segment so that the place of a match is known.
 * A pattern that ends in a literal name also covers everything below that folder.
 */
export class Glob {
  readonly pattern: string;
  private readonly variants: Segment[][];

  constructor(pattern: string) {
    const problem = globProblem(pattern);
    if (problem) throw new UserError(`Cannot use the pattern "${pattern.slice(0, 80)}": ${problem}.`);
    this.pattern = normalizePattern(pattern);
    const variants = /\{[^}]*\/|\{[^}]*\*\*/.test(this.pattern) ? expandBraces(this.pattern) : [this.pattern];
    this.variants = variants.map((variant) => variant.split('/').filter(Boolean).map(compileSegment));
  }

  matches(path: string): boolean {
    return this.match(splitPath(path)) !== undefined;
  }

  match(names: readonly string[], innermost = false): GlobMatch | undefined {
    let best: GlobMatch | undefined;
    for (const segments of this.variants) {
      const depth = matchFrom({ segments, names, innermost, dead: undefined }, 0, 0, -1);
      if (depth === undefined) continue;
      const literals = segments.filter(({ kind }) => kind === 'literal').length;
      if (!best || literals > best.literals) best = { literals, depth };
    }
    return best;
  }

  /** The deepest folder or file that holds every match. */
  get base(): string {
    const names = this.pattern.split('/');
    const firstWild = names.findIndex((name) => WILDCARD.test(name) || name.includes('{'));
    return names.slice(0, firstWild < 0 ? undefined : firstWild).join('/');
  }
}

interface Attempt {
  segments: readonly Segment[];
  names: readonly string[];
  innermost: boolean;
  /** Places where a later `**` has already failed, which keeps many of them polynomial. */
  dead: Set<number> | undefined;
}

function matchFrom(attempt: Attempt, first: number, firstName: number, depthSoFar: number): number | undefined {
  const { segments, names } = attempt;
  let depth = depthSoFar;
  let at = firstName;
  for (let index = first; index < segments.length; index++, at++) {
    const segment = segments[index] as Segment;
    if (at >= names.length) return undefined;
    if (segment.kind === 'any-depth') {
      return index === segments.length - 1 ? depth : matchAtAnyDepth(attempt, index + 1, at, depth, first > 0);
    }
    if (!accepts(segment, names[at] as string)) return undefined;
    if (segment.kind === 'literal') depth = at;
  }
  return at === names.length || segments[segments.length - 1]?.kind === 'literal' ? depth : undefined;
}

function matchAtAnyDepth(
  attempt: Attempt,
  next: number,
  at: number,
  depth: number,
  nested: boolean,
): number | undefined {
  const { length } = attempt.names;
  const place = next * length + at;
  if (attempt.dead?.has(place)) return undefined;
  for (let step = 0; step < length - at; step++) {
    const found = matchFrom(attempt, next, attempt.innermost ? length - 1 - step : at + step, depth);
    if (found !== undefined) return found;
  }
  if (nested) (attempt.dead ??= new Set()).add(place);
  return undefined;
}
