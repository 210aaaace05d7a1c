import fs from 'node:fs';
import nodePath from 'node:path';
import * as v from 'valibot';
import {
  ensureLocalFolder,
  errorCode,
  parseJsonc,
  STATE_FOLDER,
  UserError,
  writableLocation,
  writeAtomically,
} from '../../engine/index.js';

/** A step with the bytes that its file has before and after. `bytes` is undefined when they stay. */
export interface DiskStep {
  from: string | undefined;
  to: string | undefined;
  old: Buffer | undefined;
  bytes: Buffer | undefined;
}

const FOLDER_NAME = 'fix';
const JOURNAL_FILE = `${STATE_FOLDER}/${FOLDER_NAME}/journal.json`;

function journalSchema(): v.GenericSchema<unknown, { pid: number; steps: DiskStep[] }> {
  const bytes = v.optional(
    v.pipe(
      v.string(),
      v.transform((text) => Buffer.from(text, 'base64')),
    ),
  );
  const step = v.pipe(
    v.object({ from: v.optional(v.string()), to: v.optional(v.string()), old: bytes, bytes }),
    v.transform(({ from, to, old, bytes: written }): DiskStep => ({ from, to, old, bytes: written })),
  );
  return v.object({ version: v.literal(1), pid: v.number(), steps: v.array(step) });
}

/** Records what is about to be done, with every old text. Only one run can hold the journal. */
export function openJournal(root: string, steps: readonly DiskStep[]): void {
  const location = nodePath.join(ensureLocalFolder(root, FOLDER_NAME), nodePath.basename(JOURNAL_FILE));
  const stored = steps.map(({ from, to, old, bytes }) => ({
    from,
    to,
    old: old?.toString('base64'),
    bytes: bytes?.toString('base64'),
  }));
  try {
    fs.writeFileSync(location, JSON.stringify({ version: 1, pid: process.pid, steps: stored }), {
      flag: 'wx',
      flush: true,
    });
  } catch (error) {
    if (errorCode(error) === 'EEXIST')
      throw new UserError('Another `harness-verify fix` is writing. Nothing was changed.');
    fs.rmSync(location, { force: true });
    throw new UserError(`${JOURNAL_FILE} cannot be written: ${errorCode(error)}. Nothing was changed.`);
  }
}

export function closeJournal(root: string): void {
  const location = writableLocation(root, JOURNAL_FILE);
  const folder = nodePath.dirname(location);
  fs.rmSync(location, { force: true });
  if (fs.readdirSync(folder).every((name) => name === '.gitignore')) fs.rmSync(folder, { recursive: true });
  removeEmptyFolders(root, STATE_FOLDER);
}

/** Removes a folder and those above it for as long as they are empty. */
export function removeEmptyFolders(root: string, start: string): void {
  try {
    for (let folder = start; folder !== '.' && folder !== ''; folder = nodePath.posix.dirname(folder))
      fs.rmdirSync(nodePath.join(root, folder));
  } catch {
    // It holds something, which ends the climb.
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Writing takes moments. An older journal's process id may belong to another program by now. */
const LONGEST_WRITE_MS = 60_000;

export function hasJournal(root: string): boolean {
  return fs.existsSync(nodePath.join(root, JOURNAL_FILE));
}

/** The journal of a run that was killed. One that was cut short itself has no steps, as nothing had been touched. */
export function readJournal(root: string): { pid: number; steps: DiskStep[] } {
  const location = writableLocation(root, JOURNAL_FILE);
  const text = fs.readFileSync(location, 'utf8');
  const pid = Number(/"pid":(\d+)/.exec(text)?.[1] ?? process.pid);
  if (isRunning(pid) && Date.now() - fs.statSync(location).mtimeMs < LONGEST_WRITE_MS)
    throw new UserError(`Another \`harness-verify fix\` (process ${pid}) is writing. Nothing was changed.`);
  if (!text.endsWith(']}')) return { pid, steps: [] };
  const { success, output } = v.safeParse(journalSchema(), parseJsonc(text, JOURNAL_FILE));
  if (success) return output;
  throw new UserError(
    `${JOURNAL_FILE} is damaged or from a newer harness-verify. Check the working tree, then delete it.`,
  );
}

/** Keeps an old text that could not be put back, and returns the path that it now has. */
export function rescue(root: string, path: string, bytes: Buffer): string {
  const kept = `${STATE_FOLDER}/${FOLDER_NAME}/rescued/${Date.now()}/${path}`;
  writeAtomically(writableLocation(root, kept), bytes);
  return kept;
}
