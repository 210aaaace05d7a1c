import { folderOf, GlobSet, isExclusion, unique } from '../../engine/index.js';
import { compact, patternFor } from './patterns.js';

export function matching(files: readonly string[], patterns: readonly string[]): string[] {
  const globs = new GlobSet(patterns);
  return files.filter((file) => globs.matches(file));
}

export function excluding(patterns: readonly string[]): string[] {
  return patterns.map((pattern) => `!${pattern}`);
}

/** Gives a file's outermost folder that holds nothing of `unwanted`, or else the file itself. */
export function outermostWithout(unwanted: readonly string[]): (file: string) => string {
  const mixed = new Set(['']);
  for (const file of unwanted)
    for (let folder = folderOf(file); !mixed.has(folder); folder = folderOf(folder)) mixed.add(folder);
  const outermost = (path: string): string => (mixed.has(folderOf(path)) ? path : outermost(folderOf(path)));
  return outermost;
}

/** The outermost folders and files that hold all of `wanted` and nothing of `unwanted`. */
export function coverOf(wanted: readonly string[], unwanted: readonly string[]): string[] {
  return compact(unique(wanted.map(outermostWithout(unwanted))).map(patternFor));
}

export function outermostFirst(files: readonly string[]): string[] {
  return files.toSorted((a, b) => a.split('/').length - b.split('/').length);
}

/**
 * Patterns that select exactly `wanted` among `all`. They are the owner's own, `includes` without some of
 * `excludes`, as far as those serve, and today's folders and files for the rest.
 */
export function describeFiles(
  all: readonly string[],
  wanted: readonly string[],
  includes: readonly string[],
  excludes: readonly string[] = [],
): string[] {
  const isWanted = new Set(wanted);
  const positive = includes.filter((each) => !isExclusion(each) && matching(wanted, [each]).length > 0);
  const covered = new Set(matching(all, positive));
  const missing = wanted.filter((file) => !covered.has(file));
  let surplus = [...covered].filter((file) => !isWanted.has(file));
  const spared: string[] = [];
  for (const pattern of [...includes.filter(isExclusion).map((each) => each.slice(1)), ...excludes]) {
    const hit = new Set(isExclusion(pattern) ? [] : matching(surplus, [pattern]));
    if (hit.size === 0 || matching(wanted, [pattern]).length > 0) continue;
    spared.push(pattern);
    surplus = surplus.filter((file) => !hit.has(file));
  }
  const unwanted = all.filter((file) => !isWanted.has(file));
  return [
    ...compact(positive),
    ...coverOf(missing, unwanted),
    ...excluding([...compact(spared), ...coverOf(surplus, wanted)]),
  ];
}
