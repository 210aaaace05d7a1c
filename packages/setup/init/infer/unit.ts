import { groupBy } from '../../../engine/index.js';

/** Files that go into one layer together: a folder, a package, or files of one kind. */
export interface Unit {
  name: string;
  patterns: string[];
  /** Where convention puts it, from 0 to 1. */
  rank: number | undefined;
}

/** Makes one unit of those that have one name. */
export function poolByName(units: readonly Unit[]): Unit[] {
  return [...groupBy(units, ({ name }) => name)].map(([name, same]) => ({
    name,
    patterns: same.flatMap(({ patterns }) => patterns),
    rank: same[0]?.rank,
  }));
}

/** The files of each folder directly below one, by its name. The files that lie in it are under "". */
export function byChild(folder: string, files: readonly string[]): Map<string, string[]> {
  const start = folder === '' ? 0 : folder.length + 1;
  return groupBy(files, (file) => file.slice(start, Math.max(start, file.indexOf('/', start))));
}
