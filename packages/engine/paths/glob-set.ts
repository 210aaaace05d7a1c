import { Glob, splitPath } from './glob.js';

/** A list of patterns, in which those that start with `!` exclude. */
export class GlobSet {
  readonly includes: readonly Glob[];
  private readonly excludes: readonly Glob[];

  constructor(patterns: readonly string[]) {
    this.includes = patterns.filter((pattern) => !isExclusion(pattern)).map((pattern) => new Glob(pattern));
    this.excludes = patterns.filter(isExclusion).map((pattern) => new Glob(pattern.slice(1)));
  }

  get hasExclusions(): boolean {
    return this.excludes.length > 0;
  }

  matches(path: string): boolean {
    if (this.includes.length === 0) return false;
    const names = splitPath(path);
    return this.includes.some((glob) => glob.match(names)) && !this.leavesOut(names);
  }

  leavesOut(names: readonly string[]): boolean {
    return this.excludes.some((glob) => glob.match(names));
  }
}

export function isExclusion(pattern: string): boolean {
  return pattern.startsWith('!') && !pattern.startsWith('!(');
}
