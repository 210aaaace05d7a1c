import fs from 'node:fs';
import nodePath from 'node:path';
import { ensureLocalFolder, errorCode, UserError } from '../../engine/index.js';

/** A write takes milliseconds, so a lock this old was left by a process that died. */
const STALE_LOCK_MS = 5000;

/** Agents that work side by side pass features at the same time, and neither write may be lost. */
export async function exclusively<Value>(root: string, update: () => Value): Promise<Value> {
  const lock = nodePath.join(ensureLocalFolder(root, 'cache'), 'features.lock');
  for (;;) {
    try {
      fs.mkdirSync(lock);
      break;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw new UserError(`${lock} cannot be written: ${errorCode(error)}.`);
      const since = fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Math.abs(Date.now() - since) > STALE_LOCK_MS) fs.rmSync(lock, { recursive: true, force: true });
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
  try {
    return update();
  } finally {
    fs.rmSync(lock, { recursive: true, force: true });
  }
}
