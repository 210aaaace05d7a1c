import {
  childPath,
  entryNames,
  extensionOf,
  folderOf,
  hasFile,
  isOutside,
  joinPath,
  listIfPossible,
  nameOf,
  remember,
  toProjectPath,
  unique,
  type FileView,
} from '../../../engine/index.js';
import { PLATFORM_SUFFIXES, withoutScriptExtension } from '../file-kinds.js';
import type { Manifests } from './manifests.js';

const EXTENSIONS = '.ts .tsx .js .jsx .mts .mjs .cts .cjs .d.ts .vue .svelte .astro .json'.split(' ');
const PLATFORM_EXTENSIONS = PLATFORM_SUFFIXES.flatMap((platform) =>
  ['.ts', '.tsx', '.js', '.jsx'].map((extension) => platform + extension),
);
const ALL_EXTENSIONS = [...EXTENSIONS, ...PLATFORM_EXTENSIONS];
const AS_WRITTEN = [''];

/** The source comes first, so that a build beside it changes nothing. */
const TWINS: Readonly<Record<string, readonly string[]>> = {
  '.ts': ['.ts', '.tsx', '.d.ts'],
  '.tsx': ['.tsx', '.ts'],
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.jsx', '.ts', '.js'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
  '.cjs': ['.cts', '.cjs', '.d.cts'],
};

/** Finds the first file of a folder that is named by a base and one of some endings. */
type FileTest = (folder: string, base: string, endings: readonly string[]) => string | undefined;

/** Finds the file that a path without its extension or its "/index" stands for. */
export class FileLookup {
  /** Every path that was searched for an import, without a script extension. */
  readonly lookedUp = new Set<string>();
  private readonly found = new Map<string, string | null>();
  private readonly actualFolders = new Map<string, string | undefined>();
  private readonly foldedNames = new Map<string, Map<string, string>>();

  constructor(
    private readonly view: FileView,
    private readonly manifests: Manifests,
  ) {}

  /** A path that ends in "/" names a folder only. */
  find(path: string): string | undefined {
    return this.search(path, this.exactly);
  }

  /** The same for an import, whose result is kept until a file appears where it looked. */
  findForImport(path: string): string | undefined {
    const known = this.found.get(path);
    if (known !== undefined) return known ?? undefined;
    const found = this.search(path, this.exactly, this.lookedUp);
    this.found.set(path, found ?? null);
    return found;
  }

  /** What a system that ignores letter case and Unicode form would find. */
  findIgnoringCase(path: string): string | undefined {
    return isOutside(path) ? undefined : this.search(path, this.ignoringCase);
  }

  /** Joins, and comes back into the project when a path only passes through its parent. */
  join(folder: string, relative: string): string {
    const joined = joinPath(folder, relative);
    const path = isOutside(joined) ? toProjectPath(this.view.root, joined) : joined;
    return (relative.endsWith('.') || relative.endsWith('/')) && /(?:^|\/)\.{0,2}$/.test(relative) ? `${path}/` : path;
  }

  private readonly exactly: FileTest = (folder, base, endings) => {
    const isListed = !isOutside(folder);
    const listing = isListed ? listIfPossible(this.view, folder) : undefined;
    if (isListed && !listing) return undefined;
    for (const ending of endings) {
      const name = base + ending;
      const entry = listing ? listing.get(name) : 'link';
      if (entry === 'file' || (entry === 'link' && hasFile(this.view, folder, name))) return childPath(folder, name);
    }
    return undefined;
  };

  private readonly ignoringCase: FileTest = (folder, base, endings) => {
    for (const ending of endings) {
      const path = this.entryIgnoringCase(folder, base + ending);
      if (path !== undefined && this.view.kind(path) === 'file') return path;
    }
    return undefined;
  };

  private search(path: string, file: FileTest, noted?: Set<string>): string | undefined {
    const folder = path.endsWith('/') ? path.slice(0, -1) : path;
    noted?.add(withoutScriptExtension(folder));
    return (
      (folder === path ? asFile(path, file) : undefined) ?? this.mainOf(folder, file, noted) ?? asIndex(folder, file)
    );
  }

  private mainOf(folder: string, file: FileTest, noted: Set<string> | undefined): string | undefined {
    const manifest = this.manifests.at(folder)?.json;
    const main = manifest?.source ?? manifest?.module ?? manifest?.main;
    if (typeof main !== 'string') return undefined;
    const path = joinPath(folder, main);
    noted?.add(withoutScriptExtension(path));
    return asFile(path, file) ?? asIndex(path, file);
  }

  private entryIgnoringCase(written: string, name: string): string | undefined {
    const folder =
      written &&
      remember(this.actualFolders, written, () => this.entryIgnoringCase(folderOf(written), nameOf(written)));
    const match = folder === undefined ? undefined : this.namesIn(folder).get(fold(name));
    if (folder === undefined || match === undefined) return undefined;
    return childPath(folder, this.view.kind(childPath(folder, name)) ? name : match);
  }

  private namesIn(folder: string): Map<string, string> {
    return remember(this.foldedNames, folder, () => {
      const names = entryNames(this.view, folder).sort();
      return new Map(names.map((name) => [fold(name), name]));
    });
  }
}

function fold(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

function asFile(path: string, file: FileTest): string | undefined {
  const folder = folderOf(path);
  const name = nameOf(path);
  const extension = extensionOf(name);
  const twins = TWINS[extension];
  const exact = twins ? file(folder, name.slice(0, -extension.length), twins) : file(folder, name, AS_WRITTEN);
  return exact ?? file(folder, name, ALL_EXTENSIONS);
}

function asIndex(folder: string, file: FileTest): string | undefined {
  return file(folder, 'index', ALL_EXTENSIONS);
}

/** The entries of `lookedUp` under which a search would have met this file. */
export function lookupKeysOf(file: string): string[] {
  const bare = ALL_EXTENSIONS.filter((ending) => file.endsWith(ending)).map((ending) => file.slice(0, -ending.length));
  const folders = bare.filter((path) => nameOf(path) === 'index').map(folderOf);
  return unique([file, ...bare, ...folders].map(withoutScriptExtension));
}
