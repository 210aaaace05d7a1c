import fs from 'node:fs';
import { decodeText, errorCode, UserError } from '../engine/index.js';

/** Each bundle has its own copy of this module, so the way back to the real stream is kept on the getter. */
type StreamGetter = (() => NodeJS.WriteStream) & { real?: () => NodeJS.WriteStream };

function streamGetter(): StreamGetter {
  const { get }: { get?: StreamGetter } = Object.getOwnPropertyDescriptor(process, 'stdout') ?? {};
  return get?.real ?? get ?? (() => process.stdout);
}

/** Standard output itself, also after `divertStrayOutput`. */
export function standardOutput(): NodeJS.WriteStream {
  return streamGetter()();
}

/** What a config or a team's rule prints goes to standard error, where it cannot spoil an answer. */
export function divertStrayOutput(): void {
  const get: StreamGetter = Object.assign(() => process.stderr, { real: streamGetter() });
  Object.defineProperty(process, 'stdout', { configurable: true, enumerable: true, get });
}

function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

/** Writes all of it before returning, so that nothing is cut short at exit. A closed pipe ends the output quietly. */
function writeAll(descriptor: 1 | 2, text: string): void {
  // Only the stream converts text for a Windows console.
  if (process.platform === 'win32') return void (descriptor === 1 ? standardOutput() : process.stderr).write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = errorCode(error);
      if (code === 'EPIPE' || code === 'EBADF' || code === 'ECONNRESET') return;
      if (code !== 'EAGAIN') throw new UserError(`The output cannot be written: ${code}.`);
      pause();
    }
  }
}

/** Reports go here. */
export function writeOut(text: string): void {
  writeAll(1, text);
}

/** Progress and failures go here. */
export function writeError(text: string): void {
  writeAll(2, text);
}

/** All of standard input, decoded like a file. Throws a `UserError` past the limit. */
export function readInput(limitBytes: number): string {
  const chunks: Buffer[] = [];
  for (let size = 0; ;) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    try {
      const length = fs.readSync(0, chunk);
      if (length === 0) break;
      chunks.push(chunk.subarray(0, length));
      size += length;
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') break;
      pause();
    }
    if (size > limitBytes)
      throw new UserError(`Standard input is larger than the limit of ${limitBytes / 2 ** 20} MB.`);
  }
  return decodeText(Buffer.concat(chunks));
}
