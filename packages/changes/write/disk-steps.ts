import {
  decodeText,
  detectEncoding,
  encodeText,
  folderOf,
  realLocation,
  unique,
  UserError,
  writableLocation,
  writeAtomically,
} from '../../engine/index.js';
import fs from 'node:fs';
import nodePath from 'node:path';

/** What happens to one file: `from` alone deletes it, `to` alone creates it, and both modify or move it. */
export interface FileStep {
  from: string | undefined;
  to: string | undefined;
  /** Undefined when the text stays as it is. */
  text: string | undefined;
  /** The text of `from` that the step was worked out on. */
  before?: string | undefined;
}

/** A step with the bytes that its file has before and after. `bytes` is undefined when they stay. */
export interface DiskStep {
  from: string | undefined;
  to: string | undefined;
  old: Buffer | undefined;
  bytes: Buffer | undefined;
  /** The permissions of a file that is deleted. */
  mode?: number | undefined;
}

/** New text in the encoding of the old bytes. */
export function encodeAs(old: Buffer | undefined, text: string): Buffer {
  return old ? encodeText(text, detectEncoding(old)) : Buffer.from(text);
}

/** Removes a folder and those above it for as long as they are empty. */
export function removeEmptyFolders(root: string, start: string): void {
  try {
    for (let folder = start; !/^(?:\.?|(?:.*\/)?\.\.)$/.test(folder); folder = nodePath.posix.dirname(folder))
      fs.rmdirSync(nodePath.join(root, folder));
  } catch {
    // It holds something, which ends the climb.
  }
}

/** Takes single steps in a project's folder, and takes them back. */
export class DiskSteps {
  constructor(
    private readonly root: string,
    private readonly mayLeaveRoot = false,
  ) {}

  /** Everything that can be known to fail does so here, before any file is touched. */
  prepare({ from, to, text, before }: FileStep): DiskStep {
    const inode = (path: string | undefined): number | undefined =>
      path === undefined ? undefined : fs.lstatSync(this.entry(path), { throwIfNoEntry: false })?.ino;
    if (to !== from && inode(to) !== undefined && inode(to) !== inode(from))
      throw new UserError(`${to} already exists.`);
    if (from === undefined) return { from, to, old: undefined, bytes: encodeAs(undefined, text ?? '') };
    if (text === undefined && to !== undefined) return { from, to, old: undefined, bytes: undefined };
    fs.accessSync(this.content(from), fs.constants.W_OK);
    const old = fs.readFileSync(this.content(from));
    if (decodeText(old) !== before) throw new UserError(`${from} has changed since it was read.`);
    if (!encodeAs(old, before).equals(old)) throw new UserError(`${from} is not text in one encoding.`);
    if (text === undefined) return { from, to, old, bytes: undefined, mode: fs.statSync(this.content(from)).mode };
    return { from, to, old, bytes: encodeAs(old, text) };
  }

  take({ from, to, bytes }: DiskStep): void {
    if (to === undefined) return fs.rmSync(this.entry(from as string));
    if (from !== undefined && from !== to) this.rename(from, to);
    if (bytes) writeAtomically(this.content(to), bytes);
  }

  /** Whether a step's file is as the step found it or left it, so that nobody else has touched it. */
  isUndisturbed({ from, to, old, bytes }: DiskStep): boolean {
    const [first, second] = unique([from, to]).flatMap((path) => this.read(path) ?? []);
    if (!first || second) return !first && (from === undefined || to === undefined);
    return (!old && !bytes) || [old, bytes].some((known) => known?.equals(first));
  }

  /** Takes a step back, however far it got. A file that someone else has written to since keeps their text. */
  takeBack({ from, to, old, bytes, mode }: DiskStep): void {
    if (to === undefined) {
      if (!old || from === undefined || this.read(from)) return;
      writeAtomically(this.entry(from), old);
      if (mode !== undefined) fs.chmodSync(this.entry(from), mode);
      return;
    }
    const now = this.read(to);
    if (now && bytes?.equals(now)) {
      if (old) writeAtomically(this.content(to), old);
      else fs.rmSync(this.entry(to));
    }
    if (from !== undefined && from !== to && now && !this.read(from)) this.rename(to, from);
    if (from !== to) removeEmptyFolders(this.root, folderOf(to));
  }

  /** The real place of a path, with its last name spelled as given, since a rename may change only its letter case. */
  entry(path: string): string {
    return nodePath.join(this.content(folderOf(path)), nodePath.basename(path));
  }

  /** The same through a link at the path's end. */
  private content(path: string): string {
    return this.mayLeaveRoot ? realLocation(nodePath.resolve(this.root, path)) : writableLocation(this.root, path);
  }

  private read(path: string | undefined): Buffer | undefined {
    if (path === undefined || !fs.existsSync(this.entry(path))) return undefined;
    const isSpelledSo = fs.readdirSync(nodePath.dirname(this.entry(path))).includes(nodePath.basename(path));
    return isSpelledSo ? fs.readFileSync(this.content(path)) : undefined;
  }

  private rename(from: string, to: string): void {
    fs.mkdirSync(nodePath.dirname(this.entry(to)), { recursive: true });
    fs.renameSync(this.entry(from), this.entry(to));
    removeEmptyFolders(this.root, folderOf(from));
  }
}
