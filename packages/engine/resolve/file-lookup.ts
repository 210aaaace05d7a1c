import { remember } from '../collections.js';
import { childPath, extensionOf, isOutside, joinPath, toProjectPath } from '../paths/paths.js';
import { listIfPossible, type FileView } from '../view/file-view.js';
import type { Manifests } from './manifests.js';

const EXTENSIONS = '.ts .tsx .js .jsx .mts .mjs .cts .cjs .d.ts .vue .svelte .astro .json'.split(' ');
/** React Native picks one of these for each platform. */
const PLATFORM_EXTENSIONS = ['.native', '.ios', '.android', '.web'].flatMap((platform) =>
  ['.ts', '.tsx', '.js', '.jsx'].map((extension) => platform + extension),
);
const ALL_EXTENSIONS = [...EXTENSIONS, ...PLATFORM_EXTENSIONS];

/** The source comes first, so that a build beside it changes nothing. */
const TWINS: Readonly<Record<string, readonly string[]>> = {
  '.ts': ['.ts', '.tsx', '.d.ts'],
  '.tsx': ['.tsx', '.ts'],
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.jsx', '.ts', '.js'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
  '.cjs': ['.cts', '.cjs', '.d.cts'],
};

/** Finds the file that a path without its extension or its "/index" stands for. */
export class FileLookup {
  private readonly found = new Map<string, string | undefined>();
  private readonly foldedNames = new Map<string, Map<string, string>>();

  constructor(
    private readonly view: FileView,
    private readonly manifests: Manifests,
  ) {}

  /** A path that ends in "/" names a folder only. */
  find(path: string): string | undefined {
    return remember(this.found, path, () =>
      this.search(path, (each) => (this.view.kind(each) === 'file' ? each : undefined)),
    );
  }

  /** What a system that ignores letter case and Unicode form would find. */
  findIgnoringCase(path: string): string | undefined {
    return isOutside(path) ? undefined : this.search(path, (each) => this.fileIgnoringCase(each));
  }

  /** Joins, and comes back into the project when a path only passes through its parent. */
  join(folder: string, relative: string): string {
    const joined = joinPath(folder, relative);
    const path = isOutside(joined) ? toProjectPath(this.view.root, joined) : joined;
    return /(?:^|\/)\.{0,2}$/.test(relative) ? `${path}/` : path;
  }

  private search(path: string, file: (candidate: string) => string | undefined): string | undefined {
    const folder = path.replace(/\/$/, '');
    return (folder === path ? asFile(path, file) : undefined) ?? this.mainOf(folder, file) ?? asIndex(folder, file);
  }

  private mainOf(folder: string, file: (candidate: string) => string | undefined): string | undefined {
    const manifest = this.manifests.at(folder)?.json;
    const main = manifest?.source ?? manifest?.module ?? manifest?.main;
    if (typeof main !== 'string') return undefined;
    return asFile(joinPath(folder, main), file) ?? asIndex(joinPath(folder, main), file);
  }

  private fileIgnoringCase(path: string): string | undefined {
    let actual = '';
    for (const name of path.split('/')) {
      const match = this.view.kind(childPath(actual, name)) ? name : this.namesIn(actual).get(fold(name));
      if (match === undefined) return undefined;
      actual = childPath(actual, match);
    }
    return this.view.kind(actual) === 'file' ? actual : undefined;
  }

  private namesIn(folder: string): Map<string, string> {
    return remember(this.foldedNames, folder, () => {
      const names = [...(listIfPossible(this.view, folder)?.keys() ?? [])].sort();
      return new Map(names.map((name) => [fold(name), name]));
    });
  }
}

function fold(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

function firstOf(
  base: string,
  endings: readonly string[],
  file: (candidate: string) => string | undefined,
): string | undefined {
  for (const ending of endings) {
    const found = file(base + ending);
    if (found !== undefined) return found;
  }
  return undefined;
}

function asFile(path: string, file: (candidate: string) => string | undefined): string | undefined {
  const extension = extensionOf(path);
  const twins = TWINS[extension];
  const exact = twins ? firstOf(path.slice(0, -extension.length), twins, file) : file(path);
  return exact ?? firstOf(path, ALL_EXTENSIONS, file);
}

function asIndex(folder: string, file: (candidate: string) => string | undefined): string | undefined {
  return firstOf(childPath(folder, 'index'), ALL_EXTENSIONS, file);
}
