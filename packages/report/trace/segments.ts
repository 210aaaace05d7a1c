import fs from 'node:fs';
import { ensureLocalFolder, STATE_FOLDER, writableLocation } from '../../engine/index.js';

/** Refusals, and warnings that let a change through. */
export type TraceKind = 'failures' | 'warnings';

export const SEGMENT_BYTES = 256 * 1024;
export const SEGMENTS_KEPT = 4;

export function traceFolder(kind: TraceKind): string {
  return `${STATE_FOLDER}/trace/${kind}`;
}

function segmentName(number: number): string {
  return `${String(number).padStart(6, '0')}.jsonl`;
}

function endsMidLine(descriptor: number): boolean {
  const { size } = fs.fstatSync(descriptor);
  const last = Buffer.alloc(1);
  return size > 0 && fs.readSync(descriptor, last, 0, 1, size - 1) === 1 && last[0] !== 0x0a;
}

/**
 * Appends a line to the newest numbered file, starts the next when that is full, and drops the oldest. No file is
 * ever renamed or rewritten and a line is one write in append mode, so parallel writers need no lock.
 */
export function appendLine(root: string, kind: TraceKind, line: string): void {
  ensureLocalFolder(root, 'trace');
  const folder = writableLocation(root, traceFolder(kind));
  fs.mkdirSync(folder, { recursive: true });
  const numbers = fs.readdirSync(folder).flatMap((name) => (/^\d{6}\.jsonl$/.test(name) ? [parseInt(name, 10)] : []));
  const place = (number: number): string => `${folder}/${segmentName(number)}`;
  const newest = Math.max(1, ...numbers);
  const isFull = (fs.statSync(place(newest), { throwIfNoEntry: false })?.size ?? 0) >= SEGMENT_BYTES;
  const current = isFull ? newest + 1 : newest;
  const { O_RDWR, O_APPEND, O_CREAT, O_NOFOLLOW } = fs.constants;
  const descriptor = fs.openSync(place(current), O_RDWR | O_APPEND | O_CREAT | O_NOFOLLOW);
  try {
    fs.writeSync(descriptor, `${endsMidLine(descriptor) ? '\n' : ''}${line}\n`);
  } finally {
    fs.closeSync(descriptor);
  }
  for (const number of numbers) if (number <= current - SEGMENTS_KEPT) fs.rmSync(place(number), { force: true });
}
