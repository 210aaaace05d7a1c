import fs from 'node:fs';
import nodePath from 'node:path';
import {
  applyTextEdits,
  DiskView,
  ensureLocalFolder,
  errorCode,
  lineEndOf,
  locateInJson,
  replace,
  UserError,
  writableLocation,
  writeProjectFile,
  type TextEdit,
} from '../engine/index.js';
import {
  BLOCKERS_FILE,
  isPassingStatus,
  parseFeatureList,
  readFailedTries,
  type FailedTries,
  type Feature,
  type FeatureList,
} from '../surfaces/index.js';

/** A write takes milliseconds, so a lock this old was left by a process that died. */
const STALE_LOCK_MS = 5000;

/** Agents that work side by side pass features at the same time, and neither write may be lost. */
async function exclusively<Value>(root: string, update: () => Value): Promise<Value> {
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

/** The list's text with one feature marked as passing, and every other character as it was. */
export function withPassingFlag(text: string, list: FeatureList, { entry, origin }: Feature): string {
  const set = (key: string, value: unknown): TextEdit =>
    replace(list.file, locateInJson(text, [...origin.path, key]), JSON.stringify(value));
  const usualStatus = list.features.map(({ status }) => status).find(isPassingStatus) ?? 'passing';
  const flag = typeof entry.passes === 'string' ? 'true' : typeof entry.passes === 'number' ? 1 : true;
  const edits = [
    ...('passes' in entry ? [set('passes', flag)] : []),
    ...('status' in entry && !isPassingStatus(entry.status) ? [set('status', usualStatus)] : []),
  ];
  if ('passes' in entry || 'status' in entry) return applyTextEdits(text, edits);
  const usesStatus = list.features.some((each) => 'status' in each.entry && !('passes' in each.entry));
  const property = usesStatus ? `"status": ${JSON.stringify(usualStatus)}` : '"passes": true';
  const lastKey = Object.keys(entry).at(-1);
  const { start } = locateInJson(text, origin.path);
  const at = lastKey === undefined ? start + 1 : locateInJson(text, [...origin.path, lastKey]).end;
  const gap = /^\s*/.exec(text.slice(start + 1))?.[0].replace(/^\s*\n/, lineEndOf(text)) ?? '';
  return `${text.slice(0, at)}${lastKey === undefined ? '' : ','}${gap}${property}${text.slice(at)}`;
}

/** Reads the list again first: it may have been edited while the tests ran. */
export function markPassing(root: string, file: string, tested: Feature): Promise<void> {
  return exclusively(root, () => {
    const text = new DiskView(root).read(file) ?? '';
    const list = parseFeatureList(text, file);
    const feature = list.find(tested.id);
    if (feature?.name !== tested.name || feature.description !== tested.description)
      throw new UserError(`Feature ${tested.id} was changed in ${file} while its tests ran. Run the command again.`);
    const marked = withPassingFlag(text, list, feature);
    if (!parseFeatureList(marked, file).find(tested.id)?.passes)
      throw new UserError(`Feature ${tested.id} has its flag twice in ${file}. Remove one.`);
    if (marked !== text) writeProjectFile(root, file, marked);
  });
}

function storeTries(root: string, features: readonly FailedTries[]): void {
  if (features.length === 0) fs.rmSync(writableLocation(root, BLOCKERS_FILE), { force: true });
  else writeProjectFile(root, BLOCKERS_FILE, `${JSON.stringify({ version: 1, features }, null, 2)}\n`);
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
