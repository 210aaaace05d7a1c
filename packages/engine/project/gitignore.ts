import nodePath from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { once, remember } from '../collections.js';
import { childPath, folderOf, isOutside, nameOf, toProjectPath } from '../paths/paths.js';
import { escapeRegExp } from '../text/wording.js';
import { hasFile, parentFolder, readIfPossible, type FileView } from '../view/file-view.js';

const OPTIONS = { ignorecase: false, allowRelativePaths: true };

interface Rules {
  /** A quick test that passes every entry that a rule could match, and few others. */
  mayMatch(name: string, path: string): boolean;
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
      const local = localPath(path);
      if (!rules.mayMatch(name, local)) continue;
      const { ignored, unignored } = testAlone(rules.exact(), local);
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

/** A regular expression that every name matched by one segment of a rule passes; "" when that is any name. */
function nameTest(segment: string): string {
  if (/[\\[]/.test(segment)) return escapeRegExp(/^[^\\[*?]*/.exec(segment)?.[0] ?? '');
  const pieces = segment.split(/[*?]+/).map(escapeRegExp);
  const longest = [...pieces].sort((a, b) => b.length - a.length)[0] ?? '';
  return pieces.length === 1 ? `^${longest}$` : longest !== '' && longest === pieces.at(-1) ? `${longest}$` : longest;
}

function compileRules(text: string): Rules {
  const names: string[] = [];
  const folders: string[] = [];
  for (const line of text.split(/\r?\n/)) {
    if (line.trim() === '' || line.startsWith('#')) continue;
    const [last = '', parent = ''] = line.replace(/^!/, '').trimEnd().replace(/\/+$/, '').split('/').reverse();
    // "logs/*" says nothing of the name, but much of its folder.
    if (nameTest(last) === '' && /^[^\\[*?]+$/.test(parent)) folders.push(`${parent}/`);
    else names.push(nameTest(last));
  }
  const byName = new RegExp(names.length > 0 ? names.join('|') : '(?!)');
  const byFolder = new RegExp(folders.length > 0 ? folders.map(escapeRegExp).join('|') : '(?!)');
  return {
    mayMatch: (name, path) => byName.test(name) || byFolder.test(path),
    exact: once(() => ignore(OPTIONS).add(text)),
  };
}

/** The library lets an ignored folder cover all below it, though a deeper .gitignore may have taken the folder back. */
function testAlone(rules: Ignore, path: string): { ignored: boolean; unignored: boolean } {
  const parent = folderOf(path.replace(/\/$/, ''));
  if (parent === '' || !rules.ignores(`${parent}/`)) return rules.test(path);
  const ancestors = parent.split('/').map((_, depth) => `!/${'*/'.repeat(depth + 1)}`);
  return ignore(OPTIONS).add(rules).add(ancestors).test(path);
}
