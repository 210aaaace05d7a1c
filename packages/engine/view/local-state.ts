import fs from 'node:fs';
import nodePath from 'node:path';
import { isUserError } from '../errors.js';
import { ensureLocalFolder, STATE_FOLDER, writeAtomically } from './write.js';

/** Unlike the cache, what is kept here cannot be computed again. */
const FOLDER = 'sessions';
const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

function locationOf(root: string, name: string): string {
  return nodePath.join(root, STATE_FOLDER, FOLDER, `${name}.json`);
}

/** A value that belongs to one working tree. Undefined when it is missing or damaged. */
export function readLocalState(root: string, name: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(locationOf(root, name), 'utf8'));
  } catch {
    return undefined;
  }
}

/** Tells whether it could be stored. Values that nobody has written for a month are dropped. */
export function writeLocalState(root: string, name: string, value: unknown): boolean {
  try {
    const folder = ensureLocalFolder(root, FOLDER);
    for (const entry of fs.readdirSync(folder).filter((each) => each.endsWith('.json'))) {
      const location = nodePath.join(folder, entry);
      const { mtimeMs = Date.now() } = fs.statSync(location, { throwIfNoEntry: false }) ?? {};
      if (Date.now() - mtimeMs > KEPT_MS) fs.rmSync(location, { force: true });
    }
    writeAtomically(locationOf(root, name), JSON.stringify(value));
    return true;
  } catch (error) {
    if (isUserError(error)) return false;
    throw error;
  }
}
