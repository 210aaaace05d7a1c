import { remember } from '../collections.js';
import { escapeRegExp } from '../text/wording.js';
import { isExclusion } from './glob-set.js';
import { expandBraces, Glob, normalizePattern } from './glob.js';

// A pattern may name a part of a path segment, as in "src/modules/<module>" or "feature-<domain>".

export type Captures = Readonly<Record<string, string>>;

const CAPTURE = /<(\w+)>/g;

export function captureNames(pattern: string): string[] {
  return [...pattern.matchAll(CAPTURE)].map((found) => found[1] as string);
}

/** Fills in the captures. One that has no value becomes a wildcard, which stands for a folder at the pattern's end. */
export function fillCaptures(pattern: string, values: Captures = {}): string {
  const last = pattern.slice(pattern.lastIndexOf('/') + 1);
  const endsInOpenFolder = !/[.*]/.test(last) && captureNames(last).some((name) => !Object.hasOwn(values, name));
  const filled = pattern.replace(CAPTURE, (_, name: string) =>
    Object.hasOwn(values, name) ? (values[name] as string) : '*',
  );
  return endsInOpenFolder ? `${filled}/**` : filled;
}

const expressions = new Map<string, RegExp>();

/** What one segment of a pattern captures of a name, or undefined when it does not match. */
export function captureName(segment: string, name: string): Captures | undefined {
  const names = captureNames(segment);
  if (names.length === 0) return new Glob(segment).matches(name) ? {} : undefined;
  const expression = remember(expressions, segment, () => {
    const source = escapeRegExp(segment).replaceAll('\\*', '.*').replaceAll('\\?', '.').replace(CAPTURE, '(.+?)');
    return new RegExp(`^${source}$`, 's');
  });
  const found = expression.exec(name);
  return found ? Object.fromEntries(names.map((each, at) => [each, found[at + 1] as string])) : undefined;
}

/** The outermost way in which a pattern's segments match the start of a path. */
function captureFrom([segment, ...rest]: readonly string[], names: readonly string[]): Captures | undefined {
  if (segment === undefined) return {};
  const [name, ...below] = names;
  if (name === undefined) return undefined;
  if (segment === '**') return captureFrom(rest, names) ?? captureFrom([segment, ...rest], below);
  const own = captureName(segment, name);
  const further = own && captureFrom(rest, below);
  return further && { ...further, ...own };
}

const globs = new Map<string, Glob>();

/** What a pattern captures of a path, or undefined when it does not match. */
export function capturePath(pattern: string, path: string): Captures | undefined {
  if (isExclusion(pattern) || !remember(globs, pattern, () => new Glob(fillCaptures(pattern))).matches(path))
    return undefined;
  return expandBraces(normalizePattern(pattern))
    .map((variant) => captureFrom(variant.split('/'), path.split('/')))
    .find(Boolean);
}
