import type { GraphStore } from '../cache/graph-store.js';
import { allBelow, byPathsAlone, currentReader } from '../cache/reads.js';
import type { Walk } from '../cache/stored-graph.js';
import { remember, SortedList } from '../collections.js';
import { CONFIG_MARKS, configsIn } from '../config/search.js';
import { isUserError } from '../errors.js';
import { TrackedFiles } from '../git/tracked-files.js';
import type { Languages } from '../language/languages.js';
import { isCode } from '../paths/code-files.js';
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

interface Found {
  files: string[];
  covered: string[];
}

/** Which files belong to the project. It answers for one path without walking the tree. */
export class FileSet {
  readonly gitignore: Gitignore;
  /** Folders that the walk left out for having a config of their own, with its path. */
  readonly nestedProjects: Map<string, string>;
  /** Folders that the walk could not enter, with the reason. */
  readonly unreadableFolders: Map<string, string>;
  private readonly ignored: GlobSet;
  private readonly skippedFolders: Map<string, boolean>;
  private readonly tracked: TrackedFiles;
  private readonly listings = new Map<string, readonly string[]>();
  private sorted: SortedList | undefined;
  private whole: Omit<Walk, 'nestedProjects'> | undefined;

  constructor(
    private readonly view: FileView,
    ignorePatterns: readonly string[],
    private readonly languages: Languages,
    /** Code in a layer is checked while git tracks it, whatever .gitignore says. */
    private readonly isLayered: (path: string) => boolean,
    private readonly store?: GraphStore,
    /** A set under the same rules, from which this one differs by some files. */
    private readonly base?: { fileSet: FileSet; added: readonly string[]; deleted: ReadonlySet<string> },
    /** A set in the same repository, whose knowledge of git and .gitignore files holds here too. */
    sibling: FileSet | undefined = base?.fileSet,
  ) {
    this.gitignore = sibling?.gitignore ?? new Gitignore(view);
    this.tracked = sibling?.tracked ?? new TrackedFiles(view.root);
    this.ignored = base?.fileSet.ignored ?? new GlobSet(ignorePatterns);
    this.skippedFolders = base?.fileSet.skippedFolders ?? new Map();
    this.nestedProjects = base?.fileSet.nestedProjects ?? new Map();
    this.unreadableFolders = base?.fileSet.unreadableFolders ?? new Map();
  }

  /** Whether a file at this path would be left unchecked. */
  excludes(path: string): boolean {
    if (isOutside(path) || NEVER_SOURCE.has(nameOf(path)) || this.ignored.matches(path)) return true;
    if (!this.skipsFolder(folderOf(path)) && !this.gitignore.coversFile(path)) return false;
    return !(this.countsIfTracked(path) && this.tracked.has(path));
  }

  /** The project's files below a folder, sorted. */
  under(start: string): readonly string[] {
    currentReader()?.noteListing(allBelow(start));
    return this.listings.get(start) ?? byPathsAlone(() => remember(this.listings, start, () => this.list(start)));
  }

  private list(start: string): readonly string[] {
    if (this.base) {
      const { fileSet, added, deleted } = this.base;
      const kept = fileSet.under(start).filter((path) => !deleted.has(path));
      return [...kept, ...added.filter((path) => isWithin(start, folderOf(path)) && !this.excludes(path))].sort();
    }
    const all = this.listings.get('');
    if (all && this.view.realPath(start) === start) return sliceUnder(all, start);
    const { files, covered } = start === '' ? (this.whole = this.adoptStoredWalk() ?? this.walk('')) : this.walk(start);
    const candidates = covered.filter((path) => path.endsWith('/') || this.isLayered(path));
    const tracked = this.tracked.among(candidates).filter((path) => this.countsIfTracked(path));
    return tracked.length === 0 ? files : [...files, ...tracked].sort();
  }

  /** Whether a file is among all the project's files, if those have been listed. It spares a look at the rules. */
  lists(path: string): boolean {
    const all = this.listings.get('');
    return all !== undefined && (this.sorted ??= new SortedList(all)).indexOf(path) >= 0;
  }

  /** Whether all files have been listed, by a walk or from the set that this one differs from. */
  get isListed(): boolean {
    return this.listings.has('') && this.unreadableFolders.size === 0;
  }

  /** The outcome of the whole walk, if there was one and it can be kept. */
  get wholeWalk(): Walk | undefined {
    const walk = this.unreadableFolders.size === 0 ? this.whole : undefined;
    return walk && { ...walk, nestedProjects: [...this.nestedProjects] };
  }

  private adoptStoredWalk(): Omit<Walk, 'nestedProjects'> | undefined {
    const stored = this.store?.walk();
    // Another kind of file may mark a folder as installed code.
    if (!stored?.added.every((path) => isCode(path) && this.view.realPath(path) === path)) return undefined;
    for (const [folder, config] of stored.nestedProjects) this.nestedProjects.set(folder, config);
    if (stored.added.length === 0) return stored;
    const found = { files: [...stored.files], covered: [...stored.covered] };
    for (const path of stored.added)
      if (!isOutside(path) && !this.skipsFolder(folderOf(path)))
        this.sortFile(folderOf(path), nameOf(path), path, found);
    return { ...found, files: found.files.sort() };
  }

  /** Whether a file is code in a layer that nothing but .gitignore leaves out. */
  private countsIfTracked(path: string): boolean {
    if (!isCode(path) || !this.isLayered(path) || this.ignored.matches(path)) return false;
    for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder))
      if (this.isNeverSource(folder) || configsIn(this.view, folder).length > 0) return false;
    return this.view.kind(path) === 'file';
  }

  private walk(start: string): Found {
    const found: Found = { files: [], covered: [] };
    const followed = new Set<string>();
    const pending: string[] = [];
    const enter = (folder: string): void => {
      if (!this.skipsFolder(folder)) pending.push(folder);
      else if (!this.isNeverSource(folder) && this.gitignore.coversFolder(folder)) found.covered.push(`${folder}/`);
    };
    if (!isOutside(start)) enter(start);
    for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
      for (const [name, entry] of this.entriesOf(folder)) {
        const path = childPath(folder, name);
        const kind = entry === 'link' ? this.kindOfLink(path, followed) : entry;
        if (kind === 'folder') enter(path);
        if (kind === 'file') this.sortFile(folder, name, path, found);
      }
    }
    return { ...found, files: found.files.sort() };
  }

  private sortFile(folder: string, name: string, path: string, { files, covered }: Found): void {
    if (NEVER_SOURCE.has(name)) return;
    if (this.gitignore.coversEntry(folder, name, path)) {
      if (isCode(path)) covered.push(path);
    } else if (!this.ignored.matches(path)) files.push(path);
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

  private isNeverSource(folder: string): boolean {
    if (NEVER_SOURCE.has(nameOf(folder)) || folder.endsWith('.claude/worktrees')) return true;
    return this.languages.isInstalledFolder(folder, this.view);
  }

  private skipsFolder(folder: string): boolean {
    if (folder === '') return false;
    return (
      this.skippedFolders.get(folder) ??
      remember(this.skippedFolders, folder, () => {
        if (this.isNeverSource(folder)) return true;
        if (this.skipsFolder(folderOf(folder)) || this.gitignore.coversFolder(folder)) return true;
        // No real name is a lone NUL, so this asks whether any name at all would be ignored, at any depth.
        const ignoresAll =
          this.ignored.includes.length > 0 &&
          ['\0', '\0/\0'].every((anything) => this.ignored.matches(`${folder}/${anything}`));
        return (ignoresAll && !this.ignored.hasExclusions) || byPathsAlone(() => this.hasOwnConfig(folder));
      })
    );
  }

  private hasOwnConfig(folder: string): boolean {
    let mayHave = false;
    for (const name of this.entriesOf(folder).keys()) mayHave ||= CONFIG_MARKS.has(name);
    const [config] = mayHave ? configsIn(this.view, folder) : [];
    if (config !== undefined && !this.ignored.matches(config)) this.nestedProjects.set(folder, config);
    return config !== undefined;
  }
}

function sliceUnder(files: readonly string[], folder: string): string[] {
  const sorted = new SortedList(files);
  // "0" is the character after "/".
  return files.slice(sorted.firstFrom(`${folder}/`), sorted.firstFrom(`${folder}0`));
}
