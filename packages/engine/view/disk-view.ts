import fs from 'node:fs';
import { remember } from '../collections.js';
import { errorCode, UserError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { childPath, folderOf, isOutside, nameOf, toProjectPath } from '../paths/paths.js';
import { decodeText } from '../text/encoding.js';
import type { EntryKind, FileView, Stamp } from './file-view.js';

type Listing = Map<string, EntryKind | 'link'>;

/** The coarsest clock of a file system in use (FAT) ticks every two seconds. */
const TICK_MS = 2000;
const MISSING = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);

/** The files on disk. Each answer is remembered, so one view stays consistent while files change. */
export class DiskView implements FileView {
  private readonly listings = new Map<string, Listing | UserError | undefined>();
  private readonly stats = new Map<string, fs.Stats | undefined>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly realFolders = new Map<string, string>();
  private readonly openedAt = Date.now();

  constructor(readonly root: string) {}

  kind(path: string): EntryKind | undefined {
    if (path === '') return 'folder';
    const entry = isOutside(path) ? 'link' : this.entry(path);
    if (entry !== 'link') return entry;
    const stats = this.stat(path);
    return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : undefined;
  }

  list(folder: string): Listing | undefined {
    const listing = this.listing(folder);
    if (listing instanceof UserError) throw listing;
    return listing;
  }

  read(path: string): string | undefined {
    return remember(this.texts, path, () => (this.kind(path) === 'file' ? this.readFile(path) : undefined));
  }

  realPath(path: string): string {
    if (path === '') return path;
    if (isOutside(path) || this.entry(path) === 'link') return this.followLinks(path);
    const folder = folderOf(path);
    const realFolder = remember(this.realFolders, folder, () => this.realPath(folder));
    return realFolder === folder ? path : childPath(realFolder, nameOf(path));
  }

  stamp(path: string): Stamp | undefined {
    const stats = this.stat(path);
    if (!stats) return undefined;
    return {
      id: `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`,
      settled: Math.max(stats.ctimeMs, stats.mtimeMs) < this.openedAt - TICK_MS,
    };
  }

  private entry(path: string): EntryKind | 'link' | undefined {
    const listing = this.listing(folderOf(path));
    return listing instanceof Map ? listing.get(nameOf(path)) : undefined;
  }

  private listing(folder: string): Listing | UserError | undefined {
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

  private readFile(path: string): string | undefined {
    // The stamp is taken before the text, so a write in between can only make a cache entry look outdated.
    const size = this.stat(path)?.size ?? 0;
    if (size > LIMITS.fileBytes) {
      throw new UserError(`${path} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
    }
    try {
      const text = fs.readFileSync(`${this.root}/${path}`, 'utf8');
      const isPlain = text.charCodeAt(0) !== 0xfeff && !text.includes('\uFFFD') && !text.includes('\0');
      return isPlain ? text : decodeText(fs.readFileSync(`${this.root}/${path}`));
    } catch (error) {
      throw unreadable(path, error);
    }
  }

  private stat(path: string): fs.Stats | undefined {
    return remember(this.stats, path, () => {
      try {
        return fs.statSync(`${this.root}/${path}`, { throwIfNoEntry: false });
      } catch {
        return undefined;
      }
    });
  }

  private followLinks(path: string): string {
    try {
      return toProjectPath(this.root, fs.realpathSync(`${this.root}/${path}`));
    } catch {
      return path;
    }
  }
}

function unreadable(path: string, error: unknown): UserError {
  const code = errorCode(error);
  return new UserError(`${path} cannot be read: ${code === 'EACCES' ? 'permission denied' : code}.`);
}
