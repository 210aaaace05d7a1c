import { BLOCKERS_FILE, readFailedTries, type FailedTries } from '../../analysis/index.js';
import { DiskView, writableLocation, writeProjectFile } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import { exclusively } from './lock.js';
import fs from 'node:fs';

function storeTries(root: string, features: readonly FailedTries[]): void {
  if (features.length === 0) fs.rmSync(writableLocation(root, BLOCKERS_FILE), { force: true });
  else writeProjectFile(root, BLOCKERS_FILE, formatJson({ version: 1, features }));
}

/** Returns how many tries have failed now. */
export function recordFailedTry(root: string, id: string, reason: string): Promise<number> {
  return exclusively(root, () => {
    const stored = readFailedTries(new DiskView(root));
    const tries = (stored.find((each) => each.id === id)?.tries ?? 0) + 1;
    storeTries(root, [...stored.filter((each) => each.id !== id), { id, tries, reason, at: new Date().toISOString() }]);
    return tries;
  });
}

/** Returns whether there were any. */
export function forgetFailedTries(root: string, id: string): Promise<boolean> {
  return exclusively(root, () => {
    const stored = readFailedTries(new DiskView(root));
    const kept = stored.filter((each) => each.id !== id);
    if (kept.length < stored.length) storeTries(root, kept);
    return kept.length < stored.length;
  });
}
