import type * as WorkerThreads from 'node:worker_threads';
import { loadLibrary } from '../load-library.js';
import type { Catalog } from '../model.js';
import { Batches } from './batches.js';
import type { Plan } from './plan.js';

interface Assignment {
  plan: Plan;
  taken: Int32Array<SharedArrayBuffer>;
  /** Counts the deliveries, so that the main thread can sleep until the next. */
  delivered: Int32Array<SharedArrayBuffer>;
  port: WorkerThreads.MessagePort;
}

/** A thread that has died never delivers, and a synchronous run cannot hear of it. */
const PATIENCE_MS = 1000;

function threads(): typeof WorkerThreads {
  return loadLibrary('node:worker_threads');
}

/** The main thread's end of a second one that computes batches. */
export class HelperThread {
  private readonly delivered = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: WorkerThreads.MessagePort;
  private received = 0;

  /** `script` must call `helpMainThread`. Throws where no thread can be started. */
  constructor(script: string, plan: Plan, { taken }: Batches) {
    // Where a thread finds no address space, V8 ends the whole process.
    if (!canReserveGigabytes()) throw new Error('There may be no room for a thread.');
    const { port1, port2 } = new (threads().MessageChannel)();
    const workerData: Assignment = { plan, taken, delivered: this.delivered, port: port2 };
    const worker = new (threads().Worker)(script, { workerData, transferList: [port2] });
    // The main thread computes whatever is not delivered.
    worker.on('error', () => undefined).unref();
    this.port = port1;
  }

  receive(): string | undefined {
    const json = threads().receiveMessageOnPort(this.port)?.message as string | undefined;
    if (json !== undefined) this.received++;
    return json;
  }

  /** False when no delivery comes. */
  wait(): boolean {
    return Atomics.wait(this.delivered, 0, this.received, PATIENCE_MS) !== 'timed-out';
  }
}

/** The second thread's whole job. */
export function helpMainThread(catalog: Catalog): void {
  const { plan, taken, delivered, port } = threads().workerData as Assignment;
  const batches = new Batches(plan, catalog, taken);
  for (let batch = batches.takeNext(); batch !== undefined; batch = batches.takeNext()) {
    port.postMessage(batches.compute(batch, true));
    Atomics.add(delivered, 0, 1);
    Atomics.notify(delivered, 0);
  }
}

/** False under a limit such as `ulimit -v`. Pages that are never touched take no memory. */
function canReserveGigabytes(): boolean {
  try {
    return new SharedArrayBuffer(2 ** 31).byteLength > 0;
  } catch {
    return false;
  }
}
