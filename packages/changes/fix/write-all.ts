import fs from 'node:fs';
import nodePath from 'node:path';
import {
  decodeText,
  detectEncoding,
  encodeText,
  errorCode,
  errorMessage,
  folderOf,
  isUserError,
  UserError,
  writableLocation,
  writeAtomically,
  type Project,
} from '../../engine/index.js';
import {
  closeJournal,
  hasJournal,
  openJournal,
  readJournal,
  removeEmptyFolders,
  rescue,
  type DiskStep,
} from './journal.js';
import type { FileStep } from './pending-edits.js';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The real place of a path, with its last name spelled as given, since a rename may change only its letter case. */
function locate(root: string, path: string): string {
  return nodePath.join(writableLocation(root, folderOf(path)), nodePath.basename(path));
}

function readExact(root: string, path: string | undefined): Buffer | undefined {
  if (path === undefined || !fs.existsSync(locate(root, path))) return undefined;
  const isSpelledSo = fs.readdirSync(nodePath.dirname(locate(root, path))).includes(nodePath.basename(path));
  return isSpelledSo ? fs.readFileSync(writableLocation(root, path)) : undefined;
}

/** New text in the encoding of the old bytes. */
export function encodeAs(old: Buffer | undefined, text: string): Buffer {
  return old ? encodeText(text, detectEncoding(old)) : Buffer.from(text);
}

/** Everything that can be known to fail does so here, before any file is touched. */
function prepare(base: Project, { from, to, text }: FileStep): DiskStep {
  const { root } = base;
  const inode = (path: string | undefined): number | undefined =>
    path === undefined ? undefined : fs.lstatSync(locate(root, path), { throwIfNoEntry: false })?.ino;
  if (to !== from && inode(to) !== undefined && inode(to) !== inode(from)) throw new UserError(`${to} already exists.`);
  if (from === undefined) return { from, to, old: undefined, bytes: encodeAs(undefined, text ?? '') };
  if (text === undefined && to !== undefined) return { from, to, old: undefined, bytes: undefined };
  fs.accessSync(writableLocation(root, from), fs.constants.W_OK);
  const old = fs.readFileSync(writableLocation(root, from));
  if (decodeText(old) !== base.text(from)) throw new UserError(`${from} has changed since it was read.`);
  if (!encodeAs(old, decodeText(old)).equals(old)) throw new UserError(`${from} is not text in one encoding.`);
  return { from, to, old, bytes: text === undefined ? undefined : encodeAs(old, text) };
}

function rename(root: string, from: string, to: string): void {
  fs.mkdirSync(nodePath.dirname(locate(root, to)), { recursive: true });
  fs.renameSync(locate(root, from), locate(root, to));
  removeEmptyFolders(root, folderOf(from));
}

function perform(root: string, { from, to, bytes }: DiskStep): void {
  if (to === undefined) return fs.rmSync(locate(root, from as string));
  if (from !== undefined && from !== to) rename(root, from, to);
  if (bytes) writeAtomically(writableLocation(root, to), bytes);
}

/** Takes a step back, however far it got. A file that someone has edited since is left, and its old text is kept aside. */
function undo(root: string, { from, to, old, bytes }: DiskStep): string[] {
  const now = readExact(root, to);
  const isOurs = now !== undefined && bytes !== undefined && now.equals(bytes);
  if (from === undefined) {
    if (isOurs) fs.rmSync(locate(root, to as string));
    removeEmptyFolders(root, folderOf(to as string));
    return [];
  }
  if (to === undefined) {
    if (old && !readExact(root, from)) writeAtomically(locate(root, from), old);
    return [];
  }
  if (isOurs && old) writeAtomically(writableLocation(root, to), old);
  if (from !== to && now && !readExact(root, from)) rename(root, to, from);
  if (from !== to) removeEmptyFolders(root, folderOf(to));
  return old && !readExact(root, from)?.equals(old)
    ? [`${from} was edited since; its earlier text is in ${rescue(root, from, old)}`]
    : [];
}

function undoAll(root: string, steps: readonly DiskStep[]): string[] {
  const remarks = [...steps].reverse().flatMap((step) => undo(root, step));
  closeJournal(root);
  return remarks;
}

function reasonOf(error: unknown, step: FileStep | DiskStep): string {
  return isUserError(error)
    ? error.message
    : `${step.from ?? step.to} cannot be changed: ${errorCode(error) ?? errorMessage(error)}.`;
}

/** Changes all files or none. New files come first and deletions last, so that every text is on disk at every moment. */
export function writeAll(base: Project, steps: readonly FileStep[]): void {
  const { root } = base;
  const order = ({ from, to }: DiskStep): number => (from === undefined ? 0 : to === undefined ? 2 : 1);
  const prepared = steps.map((step) => {
    try {
      return prepare(base, step);
    } catch (error) {
      throw new UserError(`${reasonOf(error, step)} Nothing was changed.`);
    }
  });
  if (prepared.length === 0) return;
  // With a listener, a signal waits for the event loop, and so for the last file.
  const wait = (): void => undefined;
  for (const signal of INTERRUPTS) process.on(signal, wait);
  try {
    openJournal(
      root,
      prepared.sort((a, b) => order(a) - order(b)),
    );
    for (const [done, step] of prepared.entries()) {
      try {
        perform(root, step);
      } catch (error) {
        undoAll(root, prepared.slice(0, done + 1));
        throw new UserError(`${reasonOf(error, step)} Nothing was changed.`);
      }
    }
    closeJournal(root);
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, wait);
  }
}

/** Takes back what a killed run left half done. Returns what to tell the user, or nothing when there was no such run. */
export function recover(root: string): string[] {
  if (!hasJournal(root)) return [];
  const { pid, steps } = readJournal(root);
  for (const { to } of steps) {
    const folder = to === undefined ? undefined : nodePath.dirname(locate(root, to));
    if (folder === undefined || !fs.existsSync(folder)) continue;
    const isLeftover = (name: string): boolean =>
      name.startsWith(`${nodePath.basename(to ?? '')}.${pid}-`) && name.endsWith('.tmp');
    for (const name of fs.readdirSync(folder).filter(isLeftover)) fs.rmSync(nodePath.join(folder, name));
  }
  return ['An earlier fix was interrupted. Its changes were taken back.', ...undoAll(root, steps)];
}
