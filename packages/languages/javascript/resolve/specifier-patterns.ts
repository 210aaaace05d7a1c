/** "@scope/name" or "name", without any subpath. */
export function packageNameOf(specifier: string): string {
  const slash = specifier.indexOf('/', specifier.startsWith('@') ? specifier.indexOf('/') + 1 : 0);
  return slash < 0 ? specifier : specifier.slice(0, slash);
}

export interface StarMatch {
  key: string;
  /** What the "*" stood for. */
  star: string;
}

/** The best of some keys with at most one "*": an exact one, else the longest prefix, as Node and TypeScript choose. */
export function matchStarKey(keys: Iterable<string>, specifier: string): StarMatch | undefined {
  let best: StarMatch | undefined;
  for (const key of keys) {
    const star = key.indexOf('*');
    if (star < 0) {
      if (key === specifier) return { key, star: '' };
      continue;
    }
    const suffix = key.slice(star + 1);
    if (specifier.length < key.length - 1 || !specifier.startsWith(key.slice(0, star)) || !specifier.endsWith(suffix))
      continue;
    const bestStar = best?.key.indexOf('*') ?? -1;
    if (star > bestStar || (star === bestStar && key.length > (best?.key.length ?? 0))) {
      best = { key, star: specifier.slice(star, specifier.length - suffix.length) };
    }
  }
  return best;
}

export function fillStar(target: string, star: string): string {
  const at = target.indexOf('*');
  return at >= 0 && at === target.length - 1 ? target.slice(0, at) + star : target.split('*').join(star);
}
