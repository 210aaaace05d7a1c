import nodePath from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { remember } from '../collections.js';
import { childPath, folderOf, isOutside, nameOf, toProjectPath } from '../paths/paths.js';
import { escapeRegExp } from '../text/wording.js';
import { hasFile, parentFolder, readIfPossible, type FileView } from '../view/file-view.js';

const OPTIONS = { ignorecase: false, allowRelativePaths: true };

interface Rules {
  /** The rules that an entry could match, and few others. Compiling all of them takes longer than many answers. */
  about(name: string, path: string): Ignore | undefined;
  all(): Ignore;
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
      const candidates = rules.about(name, local);
      if (!candidates) continue;
      const { ignored, unignored } = testAlone(candidates, local);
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
      if (rules?.all().ignores(prefix)) return [];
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

/** Text that every name matched by one segment of a rule holds, with a slash for each end of the name that it lies at. */
function clueTo(segment: string): string {
  if (/[\\[]/.test(segment)) return /^[^\\[*?]*/.exec(segment)?.[0] ?? '';
  const literals = segment.split(/[*?]+/);
  const longest = literals.reduce((best, literal) => (literal.length > best.length ? literal : best));
  return literals.length === 1
    ? `/${longest}/`
    : longest !== '' && longest === literals.at(-1)
      ? `${longest}/`
      : longest;
}

interface Line {
  text: string;
  clue: string;
  isClueInPath: boolean;
}

function toLine(text: string): Line {
  const [last = '', parent = ''] = text.replace(/^!/, '').trimEnd().replace(/\/+$/, '').split('/').reverse();
  const clue = clueTo(last);
  // "logs/*" says nothing of the name, but much of its folder.
  const isClueInPath = clue === '' && /^[^\\[*?]+$/.test(parent);
  return { text, clue: isClueInPath ? `${parent}/` : clue, isClueInPath };
}

function anyClue(lines: readonly Line[]): RegExp {
  return new RegExp(lines.length > 0 ? lines.map(({ clue }) => escapeRegExp(clue)).join('|') : '(?!)');
}

function compileRules(text: string): Rules {
  const lines = text
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .map(toLine);
  const inName = anyClue(lines.filter(({ isClueInPath }) => !isClueInPath));
  const inPath = anyClue(lines.filter(({ isClueInPath }) => isClueInPath));
  const subsets = new Map<string, Ignore>();
  const compiled = (some: string): Ignore => remember(subsets, some, () => ignore(OPTIONS).add(some));
  return {
    all: () => compiled(text),
    about(name, path) {
      const marked = `/${name}/`;
      if (!inName.test(marked) && !inPath.test(path)) return undefined;
      const candidates = lines.filter(({ clue, isClueInPath }) => (isClueInPath ? path : marked).includes(clue));
      return compiled(candidates.map((line) => line.text).join('\n'));
    },
  };
}

/** The library lets an ignored folder cover all below it, though a deeper .gitignore may have taken the folder back. */
function testAlone(rules: Ignore, path: string): { ignored: boolean; unignored: boolean } {
  const parent = folderOf(path.replace(/\/$/, ''));
  if (parent === '' || !rules.ignores(`${parent}/`)) return rules.test(path);
  const ancestors = parent.split('/').map((_, depth) => `!/${'*/'.repeat(depth + 1)}`);
  return ignore(OPTIONS).add(rules).add(ancestors).test(path);
}
