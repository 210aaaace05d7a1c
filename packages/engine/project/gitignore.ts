import nodePath from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { once, remember } from '../collections.js';
import { childPath, folderOf, isOutside, nameOf, toProjectPath } from '../paths/paths.js';
import { escapeRegExp } from '../text/wording.js';
import { hasFile, parentFolder, readIfPossible, type FileView } from '../view/file-view.js';

interface Rules {
  /** A quick test that passes every name that a rule could match, and few others. */
  mayMatch: RegExp;
  exact(): Ignore;
}

interface IgnoreFile {
  rules: Rules;
  /** Turns a project path into one relative to the file's folder. */
  localPath(path: string): string;
}

/** The .gitignore files of a project and of the repository around it, applied without git. */
export class Gitignore {
  private readonly chains = new Map<string, readonly IgnoreFile[]>();
  private readonly folders = new Map<string, boolean>();

  constructor(private readonly view: FileView) {}

  /** Also for a file that does not exist. */
  coversFile(path: string): boolean {
    if (isOutside(path) || path === '') return false;
    const folder = folderOf(path);
    return this.coversFolder(folder) || this.coversEntry(folder, nameOf(path), path);
  }

  coversFolder(folder: string): boolean {
    if (folder === '') return false;
    let isCovered = this.folders.get(folder);
    if (isCovered === undefined) {
      const parent = folderOf(folder);
      this.folders.set(
        folder,
        (isCovered = this.coversFolder(parent) || this.coversEntry(parent, nameOf(folder), `${folder}/`)),
      );
    }
    return isCovered;
  }

  /** For an entry of a folder that is not covered itself. A folder's path ends in a slash. */
  coversEntry(folder: string, name: string, path: string): boolean {
    for (const { rules, localPath } of this.chainOf(folder)) {
      if (!rules.mayMatch.test(name)) continue;
      const { ignored, unignored } = rules.exact().test(localPath(path));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Innermost first. */
  private chainOf(folder: string): readonly IgnoreFile[] {
    return (
      this.chains.get(folder) ??
      remember(this.chains, folder, () => {
        const outer = folder === '' ? this.aboveRoot() : this.chainOf(folderOf(folder));
        const rules = this.rulesIn(folder);
        const skip = folder === '' ? 0 : folder.length + 1;
        return rules ? [{ rules, localPath: (path: string) => path.slice(skip) }, ...outer] : outer;
      })
    );
  }

  private aboveRoot(): IgnoreFile[] {
    const found: IgnoreFile[] = [];
    for (let folder: string | undefined = ''; folder !== undefined; folder = parentFolder(this.view, folder)) {
      const rules = folder === '' ? undefined : this.rulesIn(folder);
      const prefix = `${toProjectPath(nodePath.resolve(this.view.root, folder), this.view.root)}/`;
      // A project inside an ignored folder is not part of that repository.
      if (rules?.exact().ignores(prefix)) return [];
      if (rules) found.push({ rules, localPath: (path) => prefix + path });
      if (this.view.kind(childPath(folder, '.git'))) return found;
    }
    return [];
  }

  private rulesIn(folder: string): Rules | undefined {
    const text = hasFile(this.view, folder, '.gitignore')
      ? readIfPossible(this.view, childPath(folder, '.gitignore'))
      : undefined;
    return text === undefined ? undefined : remember(compiledRules, text, compileRules);
  }
}

/** By text, so that the snapshots and overlays of a process share the work. */
const compiledRules = new Map<string, Rules>();

function compileRules(text: string): Rules {
  const tests = text.split(/\r?\n/).flatMap((line) => {
    if (line.trim() === '' || line.startsWith('#')) return [];
    const last = line.replace(/^!/, '').trimEnd().replace(/\/+$/, '').split('/').at(-1) ?? '';
    if (/[\\[]/.test(last)) return [escapeRegExp(/^[^\\[*?]*/.exec(last)?.[0] ?? '')];
    const pieces = last.split(/[*?]+/).map(escapeRegExp);
    const longest = [...pieces].sort((a, b) => b.length - a.length)[0] ?? '';
    return [pieces.length === 1 ? `^${longest}$` : longest === pieces.at(-1) ? `${longest}$` : longest];
  });
  return {
    mayMatch: new RegExp(tests.length > 0 ? tests.join('|') : '(?!)'),
    exact: once(() => ignore({ ignorecase: false, allowRelativePaths: true }).add(text)),
  };
}
