import fs from 'node:fs';
import { errorCode, UserError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { decodeText } from '../text/encoding.js';

export function unreadable(path: string, error: unknown): UserError {
  const code = errorCode(error);
  return new UserError(`${path} cannot be read: ${code === 'EACCES' ? 'permission denied' : code}.`);
}

export type RawStat = Pick<fs.Stats, 'mode' | 'size' | 'ino' | 'mtimeMs' | 'ctimeMs'>;

const NO_THROW = { throwIfNoEntry: false };

export function statIfPossible(root: string, path: string): RawStat | undefined {
  try {
    return fs.statSync(`${root}/${path}`, NO_THROW);
  } catch {
    // A loop of links, or a folder that may not be entered, holds nothing.
    return undefined;
  }
}

/** The decoded text of a plain file. Throws a `UserError` when it cannot be read, or is too large. */
export function readTextFile(root: string, path: string): string {
  let bytes: Buffer | undefined;
  try {
    bytes = readBytes(`${root}/${path}`);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (!bytes) throw new UserError(`${path} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
  return decodeText(bytes);
}

const BLOCK_BYTES = 512;
let scratch: Buffer | undefined;

/** Undefined past the limit. The bytes last until the next call: one buffer spares each small file a `stat`. */
function readBytes(location: string): Buffer | undefined {
  const descriptor = fs.openSync(location, 'r');
  try {
    scratch ??= Buffer.allocUnsafeSlow(2 ** 18);
    let length = 0;
    for (let read = -1; read !== 0 && length < scratch.length;) {
      length += read = fs.readSync(descriptor, scratch, length, scratch.length - length, length);
      // Before the end of a file, a read stops only at the end of a block.
      if (length % BLOCK_BYTES !== 0) break;
    }
    if (length < scratch.length) return scratch.subarray(0, length);
    return fs.fstatSync(descriptor).size > LIMITS.fileBytes ? undefined : fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
