import type { GraphStore } from '../cache/graph-store.js';
import type { Walk } from '../cache/stored-graph.js';
import { remember } from '../collections.js';
import { CONFIG_MARKS, configsIn } from '../config/search.js';
import { isUserError } from '../errors.js';
import { GlobSet } from '../paths/glob-set.js';
import { childPath, folderOf, isOutside, isWithin, nameOf } from '../paths/paths.js';
import type { FileView } from '../view/file-view.js';
import { STATE_FOLDER } from '../view/write.js';
import { Gitignore } from './gitignore.js';

const NEVER_SOURCE = new Set([
  'node_modules',
  '.git',
  '.hg',
  '.svn',
  '.yarn',
  '.pnpm-store',
  '.pnp.cjs',
  '.pnp.loader.mjs',
  STATE_FOLDER,
]);

/** Which files belong to the project. It answers for one path without walking the tree. */
export class FileSet {
  readonly gitignore: Gitignore;
  /** Folders that the walk left out for having a config of their own, with its path. */
  readonly nestedProjects: Map<string, string>;
  /** Folders that the walk could not enter, with the reason. */
  readonly unreadableFolders: Map<string, string>;
  private readonly ignored: GlobSet;
  private readonly skippedFolders: Map<string, boolean>;
  private readonly walks = new Map<string, readonly string[]>();

  constructor(
    private readonly view: FileView,
    ignorePatterns: readonly string[],
    private readonly store?: GraphStore,
    /** A set under the same rules, from which this one differs by some files. */
    private readonly base?: { fileSet: FileSet; added: readonly string[]; deleted: ReadonlySet<string> },
  ) {
    this.gitignore = base?.fileSet.gitignore ?? new Gitignore(view);
    this.ignored = base?.fileSet.ignored ?? new GlobSet(ignorePatterns);
    this.skippedFolders = base?.fileSet.skippedFolders ?? new Map();
    this.nestedProjects = base?.fileSet.nestedProjects ?? new Map();
    this.unreadableFolders = base?.fileSet.unreadableFolders ?? new Map();
  }

  /** Whether a file at this path would be left unchecked. */
  excludes(path: string): boolean {
    if (isOutside(path) || NEVER_SOURCE.has(nameOf(path)) || this.skipsFolder(folderOf(path))) return true;
    return this.gitignore.coversFile(path) || this.ignored.matches(path);
  }

  /** The project's files below a folder, sorted. */
  under(start: string): readonly string[] {
    return remember(this.walks, start, () => {
      if (this.base) {
        const { fileSet, added, deleted } = this.base;
        const kept = fileSet.under(start).filter((path) => !deleted.has(path));
        return [...kept, ...added.filter((path) => isWithin(start, folderOf(path)) && !this.excludes(path))].sort();
      }
      const all = start === '' ? this.adoptStoredWalk() : this.walks.get('');
      if (start === '') return all ?? this.walk(start);
      return all && this.view.realPath(start) === start ? sliceUnder(all, start) : this.walk(start);
    });
  }

  /** The outcome of the whole walk, if there was one and it can be kept. */
  get wholeWalk(): Walk | undefined {
    const files = this.unreadableFolders.size === 0 ? this.walks.get('') : undefined;
    return files && { files, nestedProjects: [...this.nestedProjects] };
  }

  private adoptStoredWalk(): readonly string[] | undefined {
    const stored = this.store?.walk();
    if (!stored) return undefined;
    for (const [folder, config] of stored.nestedProjects) this.nestedProjects.set(folder, config);
    this.walks.set('', stored.files);
    return stored.files;
  }

  private walk(start: string): string[] {
    const files: string[] = [];
    const followed = new Set<string>();
    const pending = isOutside(start) || this.skipsFolder(start) ? [] : [start];
    for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
      for (const [name, entry] of this.entriesOf(folder)) {
        const path = childPath(folder, name);
        const kind = entry === 'link' ? this.kindOfLink(path, followed) : entry;
        if (kind === 'folder' && !this.skipsFolder(path)) pending.push(path);
        if (kind !== 'file' || NEVER_SOURCE.has(name) || this.gitignore.coversEntry(folder, name, path)) continue;
        if (!this.ignored.matches(path)) files.push(path);
      }
    }
    return files.sort();
  }

  /** A link within the project is checked at its real place. One that leads out is followed, once. */
  private kindOfLink(path: string, followed: Set<string>): 'file' | 'folder' | undefined {
    const real = this.view.realPath(path);
    const leadsToAncestor = /^(?:\.\.\/?)+$/.test(real);
    if (!isOutside(real) || leadsToAncestor || followed.has(real)) return undefined;
    followed.add(real);
    return this.view.kind(path);
  }

  private entriesOf(folder: string): ReadonlyMap<string, 'file' | 'folder' | 'link'> {
    try {
      return this.view.list(folder) ?? new Map();
    } catch (error) {
      if (!isUserError(error)) throw error;
      this.unreadableFolders.set(folder, error.message);
      return new Map();
    }
  }

  private skipsFolder(folder: string): boolean {
    if (folder === '') return false;
    return (
      this.skippedFolders.get(folder) ??
      remember(this.skippedFolders, folder, () => {
        if (NEVER_SOURCE.has(nameOf(folder)) || folder.endsWith('.claude/worktrees')) return true;
        if (this.skipsFolder(folderOf(folder)) || this.gitignore.coversFolder(folder)) return true;
        // No real name is a lone NUL, so this asks whether any name at all would be ignored, at any depth.
        const ignoresAll =
          this.ignored.includes.length > 0 &&
          ['\0', '\0/\0'].every((anything) => this.ignored.matches(`${folder}/${anything}`));
        return (ignoresAll && !this.ignored.hasExclusions) || this.hasOwnConfig(folder);
      })
    );
  }

  private hasOwnConfig(folder: string): boolean {
    const mayHave = [...this.entriesOf(folder).keys()].some((name) => CONFIG_MARKS.has(name));
    const [config] = mayHave ? configsIn(this.view, folder) : [];
    if (config !== undefined && !this.ignored.matches(config)) this.nestedProjects.set(folder, config);
    return config !== undefined;
  }
}

function sliceUnder(sorted: readonly string[], folder: string): string[] {
  // "0" is the character after "/".
  return sorted.slice(firstFrom(sorted, `${folder}/`), firstFrom(sorted, `${folder}0`));
}

function firstFrom(sorted: readonly string[], path: string): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as string) < path) low = middle + 1;
    else high = middle;
  }
  return low;
}
