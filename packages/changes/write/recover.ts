import { isCode, plural, tryGit } from '../../engine/index.js';
import { DiskSteps } from './disk-steps.js';
import { closeJournal, hasJournal, readJournal, rescue, type Journal } from './journal.js';
import fs from 'node:fs';
import nodePath from 'node:path';

function removeLeftovers(disk: DiskSteps, { pid, steps }: Journal): void {
  for (const { to } of steps) {
    const folder = to === undefined ? undefined : nodePath.dirname(disk.entry(to));
    if (folder === undefined || !fs.existsSync(folder)) continue;
    const isLeftover = (name: string): boolean =>
      name.startsWith(`${nodePath.basename(to ?? '')}.${pid}-`) && name.endsWith('.tmp');
    for (const name of fs.readdirSync(folder).filter(isLeftover)) fs.rmSync(nodePath.join(folder, name));
  }
}

/** Whether git shows later work, which may build on the half-made change: another commit, or an edit of another file. */
function hasLaterWork(root: string, { head, steps, writtenAt }: Journal): boolean {
  const [commit, seconds] = tryGit(root, ['log', '-1', '--format=%H %ct'])?.split(' ') ?? [];
  if (head === undefined ? Number(seconds) >= Math.floor(writtenAt / 1000) : commit !== (head ?? undefined))
    return true;
  const own = new Set(steps.flatMap(({ from, to }) => [from, to]));
  const edited = tryGit(root, ['ls-files', '-z', '--modified', '--others', '--exclude-standard'])?.split('\0') ?? [];
  return edited
    .filter((path) => isCode(path) && !own.has(path))
    .some((path) => (fs.statSync(nodePath.join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0) > writtenAt);
}

/**
 * Takes back what a killed run left half done, but only while the project is as that run left it.
 * Returns what to tell the user, or nothing when there was no such run.
 */
export function recover(root: string): string[] {
  if (!hasJournal(root)) return [];
  const journal = readJournal(root);
  const { steps } = journal;
  const disk = new DiskSteps(root);
  removeLeftovers(disk, journal);
  const isStale = steps.length > 0 && (!steps.every((step) => disk.isUndisturbed(step)) || hasLaterWork(root, journal));
  const folder = isStale ? rescue(root, steps) : undefined;
  if (!isStale) for (const step of steps.toReversed()) disk.takeBack(step);
  closeJournal(root);
  if (!isStale) return ['An earlier fix was interrupted. Its changes were taken back.'];
  return [
    `An earlier fix of ${plural(steps.length, 'file')} was interrupted. Work has gone on since, so nothing was taken back.`,
    ...(folder === undefined ? [] : [`The texts from before it are in ${folder}`]),
  ];
}
