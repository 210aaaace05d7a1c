import nodePath from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { remember } from '../collections.js';
import { childPath, folderOf, isOutside, toProjectPath } from '../paths/paths.js';
import { parentFolder, readIfPossible, type FileView } from '../view/file-view.js';

interface IgnoreFile {
  rules: Ignore;
  /** Turns a project path into one relative to the file's folder. */
  localPath(path: string): string;
}

/** The .gitignore files of a project and of the repository around it, applied without git. */
export class Gitignore {
  private readonly chains = new Map<string, readonly IgnoreFile[]>();
  private readonly folders = new Map<string, boolean>();
  private readonly files = new Map<string, boolean>();

  constructor(private readonly view: FileView) {}

  /** Also for a file that does not exist. */
  coversFile(path: string): boolean {
    if (isOutside(path) || path === '') return false;
    return remember(this.files, path, () => this.coversFolder(folderOf(path)) || this.lastWord(folderOf(path), path));
  }

  coversFolder(folder: string): boolean {
    if (folder === '') return false;
    return remember(
      this.folders,
      folder,
      () => this.coversFolder(folderOf(folder)) || this.lastWord(folderOf(folder), `${folder}/`),
    );
  }

  private lastWord(folder: string, path: string): boolean {
    for (const { rules, localPath } of this.chainOf(folder)) {
      const { ignored, unignored } = rules.test(localPath(path));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Innermost first. */
  private chainOf(folder: string): readonly IgnoreFile[] {
    return remember(this.chains, folder, () => {
      const outer = folder === '' ? this.aboveRoot() : this.chainOf(folderOf(folder));
      const rules = this.rulesIn(folder);
      const skip = folder === '' ? 0 : folder.length + 1;
      return rules ? [{ rules, localPath: (path: string) => path.slice(skip) }, ...outer] : outer;
    });
  }

  private aboveRoot(): IgnoreFile[] {
    const found: IgnoreFile[] = [];
    for (let folder: string | undefined = ''; folder !== undefined; folder = parentFolder(this.view, folder)) {
      const rules = folder === '' ? undefined : this.rulesIn(folder);
      const prefix = `${toProjectPath(nodePath.resolve(this.view.root, folder), this.view.root)}/`;
      // A project inside an ignored folder is not part of that repository.
      if (rules?.ignores(prefix)) return [];
      if (rules) found.push({ rules, localPath: (path) => prefix + path });
      if (this.view.kind(childPath(folder, '.git'))) return found;
    }
    return [];
  }

  private rulesIn(folder: string): Ignore | undefined {
    const file = childPath(folder, '.gitignore');
    const text = this.view.kind(file) === 'file' ? readIfPossible(this.view, file) : undefined;
    return text === undefined ? undefined : ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  }
}
