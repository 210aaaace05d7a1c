import fs from 'node:fs';
import nodePath from 'node:path';
import { errorCode, errorMessage, UserError } from '../errors.js';
import { isOutside, toProjectPath } from '../paths/paths.js';
import { detectEncoding, encodeText } from '../text/encoding.js';

export const STATE_FOLDER = '.harness-verify';

/** The real place of a path that may not exist yet. */
export function realLocation(absolute: string): string {
  try {
    return fs.realpathSync(absolute);
  } catch {
    const parent = nodePath.dirname(absolute);
    return parent === absolute ? absolute : nodePath.join(realLocation(parent), nodePath.basename(absolute));
  }
}

/** The absolute place to write a project path to. Refuses one that leaves the project, through a link too. */
export function writableLocation(root: string, path: string): string {
  const location = realLocation(nodePath.resolve(root, path));
  if (isOutside(toProjectPath(root, location)))
    throw new UserError(`${path} is outside the project; it was not written.`);
  return location;
}

/** Replaces a file in one step, so that a reader or a crash sees the old bytes or the new. Keeps its mode. */
export function writeAtomically(location: string, content: string | Buffer): void {
  const temporary = `${location}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    fs.mkdirSync(nodePath.dirname(location), { recursive: true });
    const mode = fs.statSync(location, { throwIfNoEntry: false })?.mode;
    try {
      fs.writeFileSync(temporary, content, { flag: 'wx' });
      if (mode !== undefined) fs.chmodSync(temporary, mode);
      fs.renameSync(temporary, location);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  } catch (error) {
    throw new UserError(`${location} cannot be written: ${errorCode(error) ?? errorMessage(error)}.`);
  }
}

/** The bytes for a file's new text, in the encoding that the file has now. */
export function encodeLike(location: string, text: string): Buffer {
  const exists = fs.existsSync(location) && fs.statSync(location).isFile();
  return exists ? encodeText(text, detectEncoding(fs.readFileSync(location))) : Buffer.from(text);
}

/** Writes a user's file atomically, in its own encoding and through its links. */
export function writeProjectFile(root: string, path: string, text: string): void {
  const location = writableLocation(root, path);
  writeAtomically(location, encodeLike(location, text));
}

/** Creates a folder of local state that ignores itself in git, and returns its absolute path. */
export function ensureLocalFolder(root: string, name: string): string {
  const folder = writableLocation(root, `${STATE_FOLDER}/${name}`);
  const ignoreFile = nodePath.join(folder, '.gitignore');
  if (!fs.existsSync(ignoreFile)) writeAtomically(ignoreFile, '*\n');
  return folder;
}
