import { childPath, globMistake, groupBy, unique } from '../../engine/index.js';

/** A pattern for a path as it is, whatever characters it has. */
export function patternFor(path: string): string {
  const pattern = path.replace(/[*{}[\],\\]|^[! ]| $|[+@!](?=\()/g, '?').replaceAll('?(', '??');
  // Only a pattern that ends in plain text covers what lies below it.
  return /\?[^/]*$/.test(pattern) ? `${pattern}{,/**}` : pattern;
}

export function below(folder: string, pattern: string): string {
  return childPath(patternFor(folder).replace(/\{,\/\*\*\}$/, ''), pattern);
}

export function anyOf(names: readonly string[]): string {
  const choices = unique(names).sort();
  return choices.length === 1 ? (choices[0] ?? '') : `{${choices.join(',')}}`;
}

/** One pattern for folders of one depth, with `name(index)` for each segment in which they differ. */
export function shapeOf(folders: readonly string[], name: (at: number) => string): string {
  const lists = folders.map((folder) => folder.split('/'));
  return (lists[0] ?? [])
    .map((segment, at) => (lists.every((names) => names[at] === segment) ? below(segment, '').slice(0, -1) : name(at)))
    .join('/');
}

const MOST_CHOICES = 40;

/** Joins patterns that differ in one plain segment: "a/b" and "a/c" become "a/{b,c}". */
export function compact(patterns: readonly string[]): string[] {
  let paths = unique(patterns).map((pattern) => (pattern.includes('{,') ? [pattern] : pattern.split('/')));
  const longest = paths.reduce((most, { length }) => Math.max(most, length), 0);
  for (let at = longest - 1; at >= 0; at--) {
    const groups = groupBy(paths, (names) =>
      /^[^*?{!]+$/.test(names[at] ?? '') ? names.map((name, index) => (index === at ? '\0' : name)).join('/') : names,
    );
    paths = [...groups.values()].flatMap((same) => {
      if (same.length === 1 || same.length > MOST_CHOICES) return same;
      const choice = anyOf(same.map((names) => names[at] ?? ''));
      return [(same[0] ?? []).map((name, index) => (index === at ? choice : name))];
    });
  }
  const joined = paths.map((names) => names.join('/'));
  return joined.some((pattern) => globMistake(pattern)) ? unique(patterns) : joined;
}
