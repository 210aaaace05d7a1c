import {
  DiskView,
  folderOf,
  isOutside,
  listIfPossible,
  readIfPossible,
  STATE_FOLDER,
  type EntryKind,
  type FileStat,
  type FileView,
} from '../../engine/index.js';

type Listing = ReadonlyMap<string, EntryKind | 'link'>;

/** Notes what a snapshot has taken from the disk, so that it can tell later whether the disk still says the same. */
export class RecordingView implements FileView {
  readonly root: string;
  private readonly files = new Set<string>();
  private readonly folders = new Set<string>();
  /** Folders above the root change for unrelated reasons, so only the paths that were asked for count there. */
  private readonly outside = new Set<string>();
  /** Stats under which the content was compared, and which no later write can leave as they are. */
  private readonly confirmed = new Map<string, string>();

  /** `disk` must remember its answers. */
  constructor(private readonly disk: FileView) {
    this.root = disk.root;
  }

  kind(path: string): EntryKind | undefined {
    if (isOutside(path)) this.outside.add(path);
    else if (path !== '') this.folders.add(folderOf(path));
    return this.disk.kind(path);
  }

  list(folder: string): Listing | undefined {
    this.folders.add(folder);
    return this.disk.list(folder);
  }

  read(path: string): string | undefined {
    this.stat(path);
    return this.disk.read(path);
  }

  realPath(path: string): string {
    return this.disk.realPath(path);
  }

  readonly stamp: FileView['stat'] = (path) => this.stat(path);

  stat(path: string): FileStat | undefined {
    this.files.add(path);
    return this.disk.stat(path);
  }

  /** Whether anything that was read or listed has changed. */
  isOutdated(): boolean {
    const now = new DiskView(this.root);
    for (const path of this.files) if (this.fileDiffers(now, path)) return true;
    for (const folder of this.folders) if (this.folderDiffers(now, folder)) return true;
    for (const path of this.outside) if (now.kind(path) !== this.disk.kind(path)) return true;
    return false;
  }

  /** The same for some files only. */
  hasChanged(paths: readonly string[]): boolean {
    const now = new DiskView(this.root);
    return paths.some((path) => this.files.has(path) && this.fileDiffers(now, path));
  }

  private fileDiffers(now: FileView, path: string): boolean {
    const stat = now.stat(path);
    if (stat?.id !== this.disk.stat(path)?.id) return true;
    if (!stat || this.isVouchedFor(path, stat)) return false;
    return !this.confirm(path, stat, readIfPossible(now, path) === readIfPossible(this.disk, path));
  }

  private folderDiffers(now: FileView, folder: string): boolean {
    const stat = now.stat(folder);
    if (stat && this.isVouchedFor(folder, stat)) return false;
    return !this.confirm(folder, stat, sameListing(listIfPossible(now, folder), listIfPossible(this.disk, folder)));
  }

  /** A settled stat is older than the snapshot, so it holds even if it was taken after the content. */
  private isVouchedFor(path: string, { id }: FileStat): boolean {
    const old = this.disk.stat(path);
    return (old?.settled === true && old.id === id) || this.confirmed.get(path) === id;
  }

  private confirm(path: string, stat: FileStat | undefined, isSame: boolean): boolean {
    if (isSame && stat?.settled) this.confirmed.set(path, stat.id);
    return isSame;
  }
}

function sameListing(a: Listing | undefined, b: Listing | undefined): boolean {
  if (!a || !b) return a === b;
  // Saving the cache creates the state folder. The baseline in it is followed as a file.
  return [...a.keys(), ...b.keys()].every((name) => name === STATE_FOLDER || a.get(name) === b.get(name));
}
