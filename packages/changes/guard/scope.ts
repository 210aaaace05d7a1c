import { isDeepStrictEqual } from 'node:util';
import { isExclusion, isExpired, type Exception, type Resolution } from '../../engine/index.js';
import { fillStar, matchStarKey } from '../../languages/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { surplus } from './patterns.js';

/** Which files the rules see: `ignore`, `tests` and `protected`. */
export function* scopeLoosenings({ old: { config: was }, now: { config: is } }: Comparison): Iterable<Loosening> {
  const changes = [
    ['ignore', surplus(is.ignore, was.ignore), 'is now ignored'],
    ['tests', surplus(is.tests, was.tests), 'now counts as tests, which may import any layer'],
    ['protected', surplus(was.protected, is.protected), 'is no longer protected'],
  ] as const;
  for (const [key, patterns, effect] of changes)
    if (patterns.length > 0) yield { message: `${quoted(patterns)} ${effect}`, origin: is.origins[key] };
}

function isNoWiderThan(is: Exception, was: Exception, rule: string, files: readonly string[]): boolean {
  const endsInTime = was.expires === undefined || (is.expires !== undefined && is.expires <= was.expires);
  const keepsTargets = !was.target || (is.target !== undefined && surplus(is.target, was.target).length === 0);
  return was.rule.includes(rule) && endsInTime && keepsTargets && surplus(files, was.files).length === 0;
}

export function* exceptionLoosenings({ old, now }: Comparison): Iterable<Loosening> {
  for (const is of now.config.exceptions.filter((each) => !isExpired(each))) {
    const excluded = is.files.filter(isExclusion);
    const isKnown = (rule: string, pattern: string): boolean =>
      excluded.includes(pattern) ||
      old.config.exceptions.some((was) => isNoWiderThan(is, was, rule, [pattern, ...excluded]));
    const rules = is.rule.filter((rule) => !is.files.every((pattern) => isKnown(rule, pattern)));
    if (rules.length === 0) continue;
    const message = `an exception to ${rules.join(', ')} for ${quoted(is.files)} is added, widened or prolonged`;
    yield { message, origin: is.origin };
  }
}

function isFollowed(resolution: Resolution): boolean {
  return resolution.to === 'package' ? resolution.known : resolution.to !== 'missing' && resolution.to !== 'external';
}

/** An alias may make an import resolve. It may not send one that resolves somewhere else, away from its rules. */
export function* aliasLoosenings({ old, now }: Comparison): Iterable<Loosening> {
  const [was, is] = [old.resolver.aliases, now.resolver.aliases];
  const changed = [...new Set([...was.keys(), ...is.keys()])].filter(
    (key) => !isDeepStrictEqual(was.get(key), is.get(key)),
  );
  if (changed.length === 0) return;
  const written = old.scripts().flatMap((file) => old.imports(file));
  const named = changed.map((key) => ({ file: 'index.ts', specifier: fillStar(key, 'index') }));
  const diverted = [...written, ...named].find(({ file, specifier }) => {
    if (!matchStarKey(changed, specifier)) return false;
    const before = old.resolver.resolve(file, specifier);
    return isFollowed(before) && !isDeepStrictEqual(before, now.resolver.resolve(file, specifier));
  });
  if (diverted)
    yield { message: `the aliases send "${diverted.specifier}" somewhere else`, origin: now.config.origins.aliases };
}
