import { Glob, inNormalForm, matchName, NO_MATCH, type FolderMatch } from './glob.js';
import { folderOf, nameOf } from './paths.js';

interface FolderMatches {
  folder: string;
  wanted: readonly FolderMatch[];
  unwanted: readonly FolderMatch[];
}

/** A list of patterns, in which those that start with `!` exclude. */
export class GlobSet {
  readonly includes: readonly Glob[];
  private readonly excludes: readonly Glob[];
  private readonly folders = new Map<string, FolderMatches>();
  private latest: FolderMatches | undefined;

  constructor(readonly patterns: readonly string[]) {
    this.includes = patterns.filter((pattern) => !isExclusion(pattern)).map((pattern) => new Glob(pattern));
    this.excludes = patterns.filter(isExclusion).map((pattern) => new Glob(pattern.slice(1)));
  }

  get hasExclusions(): boolean {
    return this.excludes.length > 0;
  }

  matches(path: string): boolean {
    if (this.includes.length === 0) return false;
    const { wanted, unwanted } = this.inFolder(folderOf(path));
    return wanted.length > 0 && anyMatches(wanted, path) && !anyMatches(unwanted, path);
  }

  leavesOut(path: string): boolean {
    return this.hasExclusions && anyMatches(this.inFolder(folderOf(path)).unwanted, path);
  }

  private inFolder(folder: string): FolderMatches {
    // Files come in sorted order, so the folder is mostly the one before.
    if (this.latest?.folder === folder) return this.latest;
    let matches = this.folders.get(folder);
    if (!matches) {
      const normal = inNormalForm(folder);
      matches = { folder, wanted: matchesIn(normal, this.includes), unwanted: matchesIn(normal, this.excludes) };
      this.folders.set(folder, matches);
    }
    return (this.latest = matches);
  }
}

function matchesIn(folder: string, globs: readonly Glob[]): readonly FolderMatch[] {
  let matches = NO_MATCH;
  for (const glob of globs) {
    const own = glob.inFolder(folder);
    if (own.length > 0) matches = matches.length > 0 ? matches.concat(own) : own;
  }
  return matches;
}

function anyMatches(matches: readonly FolderMatch[], path: string): boolean {
  let name: string | undefined;
  for (const match of matches) {
    if (match.all !== undefined || matchName(match, (name ??= inNormalForm(nameOf(path)))) !== undefined) return true;
  }
  return false;
}

export function isExclusion(pattern: string): boolean {
  return pattern.startsWith('!') && !pattern.startsWith('!(');
}
