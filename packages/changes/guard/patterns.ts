import { expandBraces, globMistake, GlobSet, isExclusion, normalizePattern } from '../../engine/index.js';

/**
 * Paths that stand for all that a pattern matches. A wildcard stays in them as a literal "*", which only another
 * wildcard matches: a pattern that matches them all covers this one, also for files that are not written yet.
 */
export function witnessesOf(pattern: string): string[] {
  const bare = isExclusion(pattern) ? pattern.slice(1) : pattern;
  if (globMistake(bare) !== undefined) return [];
  return expandBraces(normalizePattern(bare)).flatMap((variant) => {
    const isOpenEnded = !/[*?]|\.\w+$/.test(variant.slice(variant.lastIndexOf('/') + 1));
    const whole = isOpenEnded ? `${variant}/**` : variant;
    return [whole.replace(/\*\*\//g, '').replace(/\*\*/g, '*'), whole.replace(/\*\*/g, '*/*/*')];
  });
}

export function covers(patterns: readonly string[], pattern: string): boolean {
  if (patterns.includes(pattern)) return true;
  // "?", "[!a]" and "!(a)" match the "*" of a witness, though not all that it stands for.
  const mayMislead = (each: string): boolean => /[*?[(]/.test(pattern) && /\?|\[[!^]|!\(/.test(each);
  const set = new GlobSet(patterns.filter((each) => globMistake(each) === undefined && !mayMislead(each)));
  const witnesses = witnessesOf(pattern);
  return witnesses.length > 0 && witnesses.every((path) => set.matches(path));
}

function mayOverlap(a: string, b: string): boolean {
  const [first = '', second = ''] = [a, b].map((pattern) => normalizePattern(pattern).split(/[*?{[]|[+@!]?\(/)[0]);
  return first.startsWith(second) || second.startsWith(first);
}

function halves(patterns: readonly string[]): { includes: string[]; excludes: string[] } {
  return {
    includes: patterns.filter((pattern) => !isExclusion(pattern)),
    excludes: patterns.filter(isExclusion).map((pattern) => pattern.slice(1)),
  };
}

/** The patterns by which `wider` matches paths that `narrower` does not. Empty when it matches none. */
export function surplus(wider: readonly string[], narrower: readonly string[]): string[] {
  const [more, less] = [halves(wider), halves(narrower)];
  const isFreed = (excluded: string): boolean =>
    !covers(more.excludes, excluded) && more.includes.some((included) => mayOverlap(included, excluded));
  return [...more.includes.filter((pattern) => !covers(less.includes, pattern)), ...less.excludes.filter(isFreed)];
}

/** Whether a list of package patterns covers another: "foo" covers "foo/bar", and "fs" covers "node:fs". */
export function coversPackage(patterns: readonly string[], name: string): boolean {
  const usable = patterns.filter((pattern) => name.startsWith('node:') || name !== '*' || !pattern.startsWith('node:'));
  const bare = (each: string): string => (each === 'node:*' ? 'node:/*' : each.replace(/^node:/, ''));
  if (
    usable.some((pattern) => pattern === '*' || pattern === '**' || (pattern === 'node:*' && name.startsWith('node:')))
  )
    return true;
  return covers(
    usable.map((pattern) => `${bare(pattern)}/**`),
    `${bare(name)}/**`,
  );
}
