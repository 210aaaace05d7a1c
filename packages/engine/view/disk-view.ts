import fs from 'node:fs';
import { currentReader, listingOf, TEXT } from '../cache/reads.js';
import { remember } from '../collections.js';
import { errorCode, UserError } from '../errors.js';
import { childPath, folderOf, isOutside, nameOf, toProjectPath } from '../paths/paths.js';
import type { EntryKind, FileStat, FileView } from './file-view.js';
import { readTextFile, statIfPossible, unreadable, type RawStat } from './read-file.js';
import { statId } from './stat-id.js';
import { STATE_FOLDER } from './write.js';

type Listing = Map<string, EntryKind | 'link'>;

export interface DiskStat extends FileStat {
  kind: EntryKind | undefined;
}

/** A file system that keeps whole seconds may tick every two (FAT). The others tick with the kernel's timer. */
const COARSE_TICK_MS = 2000;
const FINE_TICK_MS = 50;
const IN_STATE_FOLDER = `${STATE_FOLDER}/`;
const MISSING = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);

/** The files on disk. Each answer is remembered, so one view stays consistent while files change. */
export class DiskView implements FileView {
  /** Gives stats that were taken elsewhere, since this view was opened. */
  statAhead: ((path: string) => RawStat | undefined) | undefined;
  private readonly listings = new Map<string, Listing | UserError | undefined>();
  private readonly stats = new Map<string, DiskStat | undefined>();
  private readonly followed = new Set<string>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly realFolders = new Map<string, string>();
  private readonly openedAt = Date.now();

  constructor(readonly root: string) {}

  kind(path: string): EntryKind | undefined {
    if (path === '') return 'folder';
    // No record holds the listing of our own folder.
    if (currentReader() && path.startsWith(IN_STATE_FOLDER)) currentReader()?.noteRead(TEXT, path);
    const entry = isOutside(path) ? 'link' : this.entry(path);
    if (entry !== 'link') return entry;
    this.followed.add(path);
    return this.stat(path)?.kind;
  }

  list(folder: string): Listing | undefined {
    currentReader()?.noteListing(listingOf(folder));
    const listing = this.listing(folder);
    if (listing instanceof UserError) throw listing;
    return listing;
  }

  read(path: string): string | undefined {
    currentReader()?.noteRead(TEXT, path);
    return remember(this.texts, path, () => (this.kind(path) === 'file' ? readTextFile(this.root, path) : undefined));
  }

  realPath(path: string): string {
    if (path === '') return path;
    if (isOutside(path) || this.entry(path) === 'link') return this.followLinks(path);
    const folder = folderOf(path);
    const realFolder = remember(this.realFolders, folder, () => this.realPath(folder));
    return realFolder === folder ? path : childPath(realFolder, nameOf(path));
  }

  readonly stamp: FileView['stat'] = (path) => this.stat(path);

  stat(path: string): DiskStat | undefined {
    const known = this.stats.get(path);
    if (known || this.stats.has(path)) return known;
    const stats = this.statAhead?.(path) ?? statIfPossible(this.root, path);
    const stat = stats && toStat(stats, this.openedAt);
    this.stats.set(path, stat);
    return stat;
  }

  /** The paths whose text or stat was asked for. */
  get lookedAt(): Iterable<string> {
    return [...this.stats.keys(), ...[...this.texts.keys()].filter((path) => !this.stats.has(path))];
  }

  listedFolders(): Iterable<string> {
    return [...this.listings].flatMap(([folder, listing]) => (listing === undefined ? [] : [folder]));
  }

  /** The links, and the paths above the root, that were asked about. No listing shows where they lead. */
  followedPaths(): Iterable<string> {
    return [...this.followed];
  }

  private entry(path: string): EntryKind | 'link' | undefined {
    const listing = this.listing(folderOf(path));
    const entry = listing instanceof Map ? listing.get(nameOf(path)) : undefined;
    if (!entry) currentReader()?.noteListing(path);
    return entry;
  }

  private listing(folder: string): Listing | UserError | undefined {
    const known = this.listings.get(folder);
    if (known) return known;
    return remember(this.listings, folder, () =>
      this.kind(folder) === 'folder' ? this.readFolder(folder) : undefined,
    );
  }

  private readFolder(folder: string): Listing | UserError | undefined {
    const listing: Listing = new Map();
    try {
      for (const entry of fs.readdirSync(`${this.root}/${folder}`, { withFileTypes: true })) {
        if (entry.isFile()) listing.set(entry.name, 'file');
        else if (entry.isDirectory()) listing.set(entry.name, 'folder');
        else if (entry.isSymbolicLink()) listing.set(entry.name, 'link');
      }
    } catch (error) {
      return MISSING.has(errorCode(error) ?? '') ? undefined : unreadable(folder || '.', error);
    }
    return listing;
  }

  private followLinks(path: string): string {
    this.followed.add(path);
    try {
      return toProjectPath(this.root, fs.realpathSync(`${this.root}/${path}`));
    } catch {
      return path;
    }
  }
}

/** A stat that was settled when the view opened describes whatever the view has read since, in either order. */
function toStat(stat: RawStat, openedAt: number): DiskStat {
  const { mtimeMs, ctimeMs, mode } = stat;
  const { S_IFMT, S_IFREG, S_IFDIR } = fs.constants;
  const tick = ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  return {
    id: statId(stat),
    settled: Math.max(ctimeMs, mtimeMs) < openedAt - tick,
    kind: (mode & S_IFMT) === S_IFREG ? 'file' : (mode & S_IFMT) === S_IFDIR ? 'folder' : undefined,
  };
}
