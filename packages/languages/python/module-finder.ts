import { childPath, listIfPossible, remember, type FileView } from '../../engine/index.js';

/** What a dotted name leads to. */
export interface Module {
  /** Undefined for a namespace package. */
  file: string | undefined;
  /** Where its submodules are. None for a plain module. */
  folders: string[];
  /** Whether it, or a package above it, has an `__init__.py`, so that no other distribution can add to it. */
  isClosed: boolean;
}

const COMPILED = /^([^.]+)\.(?:pyx|(?:[^.]+\.)?(?:so|pyd))$/;

/** Finds one name in some folders as the interpreter does: a package, then a module, and last a namespace package. */
export class ModuleFinder {
  private readonly compiled = new Map<string, Map<string, string>>();

  constructor(private readonly view: FileView) {}

  find(folders: readonly string[], name: string, isClosed = false): Module | undefined {
    const portions: string[] = [];
    for (const folder of folders) {
      const path = childPath(folder, name);
      const isFolder = listIfPossible(this.view, folder)?.has(name) && this.view.kind(path) === 'folder';
      const init = isFolder ? this.fileOf(path, '__init__') : undefined;
      if (init !== undefined) return { file: init, folders: [path], isClosed: true };
      const file = this.fileOf(folder, name);
      if (file !== undefined) return { file, folders: [], isClosed: true };
      if (isFolder) portions.push(path);
    }
    return portions.length > 0 ? { file: undefined, folders: portions, isClosed } : undefined;
  }

  /** A stub stands for a compiled module, so that the answer is the same before and after a build. */
  private fileOf(folder: string, name: string): string | undefined {
    const entries = listIfPossible(this.view, folder);
    const source = [`${name}.py`, `${name}.pyi`].find(
      (each) => entries?.has(each) && this.view.kind(childPath(folder, each)) === 'file',
    );
    const compiled = (): Map<string, string> =>
      new Map(
        [...(entries?.keys() ?? [])]
          .sort()
          .reverse()
          .map((each) => [COMPILED.exec(each)?.[1] ?? '', each]),
      );
    const found = source ?? remember(this.compiled, folder, compiled).get(name);
    return found && childPath(folder, found);
  }
}
