import { remember } from '../collections.js';
import { childPath, folderOf, nameOf } from '../paths/paths.js';
import type { EntryKind, FileStat, FileView } from './file-view.js';

/** Text by project path; null deletes the file. */
export type Overlay = ReadonlyMap<string, string | null>;

type Listing = ReadonlyMap<string, EntryKind | 'link'>;

/** Another view with some files added, replaced or removed. Nothing is written. */
export class OverlayView implements FileView {
  readonly root: string;
  private readonly edited = new Map<string, Map<string, EntryKind | null>>();
  private readonly listings = new Map<string, Listing>();

  constructor(
    private readonly base: FileView,
    private readonly overlay: Overlay,
  ) {
    this.root = base.root;
    for (const [path, text] of overlay) {
      this.record(path, text === null ? null : 'file');
      if (text === null) continue;
      for (let folder = folderOf(path); base.kind(folder) !== 'folder'; folder = folderOf(folder)) {
        this.record(folder, 'folder');
      }
    }
  }

  kind(path: string): EntryKind | undefined {
    const edited = this.edited.get(folderOf(path))?.get(nameOf(path));
    return edited === undefined ? this.base.kind(path) : (edited ?? undefined);
  }

  list(folder: string): Listing | undefined {
    const edits = this.edited.get(folder);
    if (!edits) return this.base.list(folder);
    return remember(this.listings, folder, () => {
      const listing = new Map(this.base.list(folder));
      for (const [name, kind] of edits) {
        if (kind === null) listing.delete(name);
        else if (this.base.kind(childPath(folder, name)) !== kind) listing.set(name, kind);
      }
      return listing;
    });
  }

  read(path: string): string | undefined {
    const text = this.overlay.get(path);
    if (text === undefined) return this.base.read(path);
    return text?.replace(/^\uFEFF/, '');
  }

  realPath(path: string): string {
    return this.base.realPath(path);
  }

  readonly stamp: FileView['stat'] = (path) => this.stat(path);

  stat(path: string): FileStat | undefined {
    return this.overlay.has(path) ? undefined : this.base.stat(path);
  }

  private record(path: string, kind: EntryKind | null): void {
    const edits = remember(this.edited, folderOf(path), () => new Map<string, EntryKind | null>());
    if (kind !== null || !edits.has(nameOf(path))) edits.set(nameOf(path), kind);
  }
}
