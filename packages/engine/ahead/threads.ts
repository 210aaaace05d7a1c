import type * as WorkerThreads from 'node:worker_threads';
import { loadLibrary } from '../load-library.js';

/** A second thread keeps next to nothing, and fresh memory costs more than collecting often. */
const LIMITS = { maxYoungGenerationSizeMb: 6 };

export function threads(): typeof WorkerThreads {
  return loadLibrary('node:worker_threads');
}

/** `script` must call `helpMainThread`. The start may fail unseen, so the caller must be able to do the work itself. */
export function startThread(script: string, workerData: object, transferList: WorkerThreads.MessagePort[] = []): void {
  try {
    // Where a thread finds no address space, V8 ends the whole process. Under a limit such as `ulimit -v`, this throws
    // first. Pages that are never touched take no memory.
    void new SharedArrayBuffer(2 ** 31);
    const worker = new (threads().Worker)(script, { workerData, transferList, resourceLimits: LIMITS });
    worker.on('error', () => undefined).unref();
  } catch {
    // Limits, or Node's permission model, can rule out threads.
  }
}
