import { once, remember } from '../collections.js';
import { childPath, folderOf, toProjectPath } from '../paths/paths.js';
import { gitEnvironment } from './environment.js';
import { tryGit } from './git.js';
import fs from 'node:fs';
import nodePath from 'node:path';

/** Past this many, one question to git is quicker than searching the index for each. */
const MOST_SEARCHES = 50;

/** The top of the working tree that a folder lies in, found without starting git. */
export function workTreeOf(folder: string): string | undefined {
  if (fs.existsSync(nodePath.join(folder, '.git'))) return folder;
  return nodePath.dirname(folder) === folder ? undefined : workTreeOf(nodePath.dirname(folder));
}

/** The bytes of the index, when they spell out every path. */
function plainIndex(top: string): Buffer | undefined {
  try {
    const entry = nodePath.join(top, '.git');
    const link = fs.statSync(entry).isFile() ? fs.readFileSync(entry, 'utf8').replace(/^gitdir: |\s+$/g, '') : entry;
    const folder = nodePath.resolve(top, link);
    const names = fs.readdirSync(folder);
    if (gitEnvironment().GIT_INDEX_FILE || names.some((name) => name.startsWith('sharedindex.'))) return undefined;
    if (!names.includes('index')) return Buffer.alloc(0);
    const bytes = fs.readFileSync(nodePath.join(folder, 'index'));
    return bytes.readUInt32BE(4) <= 3 ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** An entry's path follows its length, with two more bytes between them when it has extended flags. */
function hasPathStarting(index: Buffer, start: string): boolean {
  for (let at = index.indexOf(start, 12); at >= 0; at = index.indexOf(start, at + 1)) {
    const length = index.indexOf(0, at) - at;
    if ([2, 4].some((back) => (index.readUInt16BE(at - back) & 0xfff) === length)) return true;
  }
  return false;
}

/** Tells which files git tracks. It starts git only when the index may hold one that is asked about. */
export class TrackedFiles {
  private readonly repository = once(() => {
    const top = workTreeOf(this.root);
    return top === undefined ? undefined : { top, index: plainIndex(top) };
  });
  private readonly listed = once(() => new Set(tryGit(this.root, ['ls-files', '-z'])?.split('\0')));

  constructor(private readonly root: string) {}

  has(path: string): boolean {
    return this.mayHave([path]) && this.listed().has(path);
  }

  /** The tracked ones among some files, and in some folders, whose paths end in a slash. */
  among(paths: readonly string[]): string[] {
    if (paths.length === 0 || !this.mayHave(paths)) return [];
    const wanted = new Set(paths);
    const folders = new Map([['', false]]);
    const isWanted = (folder: string): boolean =>
      remember(folders, folder, () => wanted.has(`${folder}/`) || isWanted(folderOf(folder)));
    return [...this.listed()].filter((file) => wanted.has(file) || isWanted(folderOf(file)));
  }

  private mayHave(paths: readonly string[]): boolean {
    const { top, index } = this.repository() ?? {};
    if (top === undefined) return false;
    if (!index || paths.length > MOST_SEARCHES) return true;
    const prefix = toProjectPath(top, this.root);
    return paths.some((path) => hasPathStarting(index, childPath(prefix, path)));
  }
}
