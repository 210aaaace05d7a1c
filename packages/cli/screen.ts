import fs from 'node:fs';
import type * as Tty from 'node:tty';
import { loadLibrary } from '../engine/index.js';
import { writeError } from './output.js';

const QUIET_MS = 700;
const REDRAW_MS = 100;
const LOG_LINE_MS = 10_000;

export function isTerminal(descriptor: 1 | 2): boolean {
  // Loading node:tty takes longer than ruling out a pipe or a file.
  const mayBe = process.platform === 'win32' || fs.fstatSync(descriptor).isCharacterDevice();
  return mayBe && loadLibrary<typeof Tty>('node:tty').isatty(descriptor);
}

/** Whether the cursor can be moved. */
export function canRedraw(descriptor: 1 | 2): boolean {
  return process.env.TERM !== 'dumb' && isTerminal(descriptor);
}

export function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : canRedraw(1);
}

/** Runs a job and shows how far it is, once it proves long: in place on a terminal, and now and then in a log. */
export function withProgress<Result>(
  job: (onProgress: (done: number, total: number) => void) => Result,
  unit = 'files',
): Result {
  let due = Date.now() + QUIET_MS;
  let inPlace: boolean | undefined;
  const onProgress = (done: number, total: number): void => {
    if (Date.now() < due) return;
    const isFirst = inPlace === undefined;
    inPlace ??= canRedraw(2);
    due = Date.now() + (inPlace ? REDRAW_MS : LOG_LINE_MS);
    if (inPlace) writeError(`\r\x1b[KChecking ${done} of ${total} ${unit}`);
    else if (!isFirst) writeError(`Checking ${done} of ${total} ${unit}\n`);
  };
  try {
    return job(onProgress);
  } finally {
    if (inPlace) writeError('\r\x1b[K');
  }
}
