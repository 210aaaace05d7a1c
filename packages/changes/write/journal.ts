import {
  ensureLocalFolder,
  errorCode,
  headCommit,
  parseJsonc,
  STATE_FOLDER,
  UserError,
  writableLocation,
  writeAtomically,
} from '../../engine/index.js';
import { removeEmptyFolders, type DiskStep } from './disk-steps.js';
import fs from 'node:fs';
import nodePath from 'node:path';
import * as v from 'valibot';

export interface Journal {
  pid: number;
  /** The commit that was checked out, null for none. The first release did not record it. */
  head?: string | null | undefined;
  writtenAt: number;
  steps: DiskStep[];
}

const FOLDER_NAME = 'fix';
const JOURNAL_FILE = `${STATE_FOLDER}/${FOLDER_NAME}/journal.json`;

function journalSchema(): v.GenericSchema<unknown, Omit<Journal, 'writtenAt'>> {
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
  return v.object({ version: v.literal(1), pid: v.number(), head: v.nullish(v.string()), steps: v.array(step) });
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
  const head = headCommit(root) ?? null;
  try {
    fs.writeFileSync(location, JSON.stringify({ version: 1, pid: process.pid, head, steps: stored }), {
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
export function readJournal(root: string): Journal {
  const location = writableLocation(root, JOURNAL_FILE);
  const text = fs.readFileSync(location, 'utf8');
  const pid = Number(/"pid":(\d+)/.exec(text)?.[1] ?? process.pid);
  const writtenAt = fs.statSync(location).mtimeMs;
  if (isRunning(pid) && Date.now() - writtenAt < LONGEST_WRITE_MS)
    throw new UserError(`Another \`harness-verify fix\` (process ${pid}) is writing. Nothing was changed.`);
  if (!text.endsWith(']}')) return { pid, writtenAt, steps: [] };
  const { success, output } = v.safeParse(journalSchema(), parseJsonc(text, JOURNAL_FILE));
  if (success) return { ...output, writtenAt };
  throw new UserError(
    `${JOURNAL_FILE} is damaged or from a newer harness-verify. Check the working tree, then delete it.`,
  );
}

/** Keeps the old texts of steps that are not taken back, and returns their folder if there are any. */
export function rescue(root: string, steps: readonly DiskStep[]): string | undefined {
  const folder = `${STATE_FOLDER}/${FOLDER_NAME}/rescued/${Date.now()}`;
  for (const { from, old } of steps) if (old) writeAtomically(writableLocation(root, `${folder}/${from}`), old);
  return steps.some(({ old }) => old) ? folder : undefined;
}
