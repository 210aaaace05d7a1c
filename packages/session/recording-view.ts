import {
  DiskView,
  folderOf,
  isOutside,
  listIfPossible,
  readIfPossible,
  STATE_FOLDER,
  type EntryKind,
  type FileView,
  type Stamp,
} from '../engine/index.js';

type Listing = ReadonlyMap<string, EntryKind | 'link'>;

/** Notes what a snapshot has taken from the disk, so that it can tell later whether the disk still says the same. */
export class RecordingView implements FileView {
  readonly root: string;
  private readonly files = new Set<string>();
  private readonly folders = new Set<string>();
  /** Folders above the root change for unrelated reasons, so only the paths that were asked for count there. */
  private readonly outside = new Set<string>();
  /** Stamps under which the content was compared, and which no later write can leave as they are. */
  private readonly confirmed = new Map<string, string>();

  /** `disk` must remember its answers. */
  constructor(private readonly disk: FileView) {
    this.root = disk.root;
  }

  /** How many paths `isOutdated` has to look at. */
  get size(): number {
    return this.files.size + this.folders.size + this.outside.size;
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
    this.stamp(path);
    return this.disk.read(path);
  }

  realPath(path: string): string {
    return this.disk.realPath(path);
  }

  stamp(path: string): Stamp | undefined {
    this.files.add(path);
    return this.disk.stamp(path);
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
    const stamp = now.stamp(path);
    if (stamp?.id !== this.disk.stamp(path)?.id) return true;
    if (!stamp || this.isVouchedFor(path, stamp)) return false;
    return !this.confirm(path, stamp, readIfPossible(now, path) === readIfPossible(this.disk, path));
  }

  private folderDiffers(now: FileView, folder: string): boolean {
    const stamp = now.stamp(folder);
    if (stamp && this.isVouchedFor(folder, stamp)) return false;
    return !this.confirm(folder, stamp, sameListing(listIfPossible(now, folder), listIfPossible(this.disk, folder)));
  }

  /** A settled stamp is older than the snapshot, so it holds even if it was taken after the content. */
  private isVouchedFor(path: string, { id }: Stamp): boolean {
    const old = this.disk.stamp(path);
    return (old?.settled === true && old.id === id) || this.confirmed.get(path) === id;
  }

  private confirm(path: string, stamp: Stamp | undefined, isSame: boolean): boolean {
    if (isSame && stamp?.settled) this.confirmed.set(path, stamp.id);
    return isSame;
  }
}

function sameListing(a: Listing | undefined, b: Listing | undefined): boolean {
  if (!a || !b) return a === b;
  // Saving the cache creates the state folder. The baseline in it is followed as a file.
  return [...a.keys(), ...b.keys()].every((name) => name === STATE_FOLDER || a.get(name) === b.get(name));
}
