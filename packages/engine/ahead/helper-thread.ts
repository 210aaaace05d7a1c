import type * as WorkerThreads from 'node:worker_threads';
import { loadLibrary } from '../load-library.js';
import type { Catalog } from '../model.js';
import { Batches } from './batches.js';
import { factsOf, remedyFactsOf, type Plan, type PlannedFact } from './plan.js';

type SharedNumbers = Int32Array<SharedArrayBuffer>;
type Purpose = 'forRules' | 'forRemedies';

interface Assignment {
  plan: Plan;
  taken: Record<Purpose, SharedNumbers>;
  /** Counts the deliveries, so that the main thread can sleep until the next. */
  delivered: SharedNumbers;
  /** Is set to 1 once the run may need the facts for remedies. */
  wantsMore: SharedNumbers;
  port: WorkerThreads.MessagePort;
}

interface Delivery {
  purpose: Purpose;
  json: string;
}

/** A thread that has died never delivers, and a synchronous run cannot hear of it. */
const PATIENCE_MS = 1000;
/** Nor does a thread hear that the run has ended. */
const LONGEST_IDLE_MS = 10_000;

/** It keeps next to nothing, and fresh memory costs more than collecting often. */
const LIMITS = { maxYoungGenerationSizeMb: 6 };

function threads(): typeof WorkerThreads {
  return loadLibrary('node:worker_threads');
}

/** The main thread's end of a second one that computes batches. */
export class HelperThread {
  private readonly delivered = new Int32Array(new SharedArrayBuffer(4));
  private readonly wantsMore = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: WorkerThreads.MessagePort;
  private received = 0;

  /** `script` must call `helpMainThread`. Throws where no thread can be started. */
  constructor(script: string, plan: Plan, taken: Assignment['taken']) {
    // Where a thread finds no address space, V8 ends the whole process.
    if (!canReserveGigabytes()) throw new Error('There may be no room for a thread.');
    const { port1, port2 } = new (threads().MessageChannel)();
    const workerData: Assignment = { plan, taken, delivered: this.delivered, wantsMore: this.wantsMore, port: port2 };
    const worker = new (threads().Worker)(script, { workerData, transferList: [port2], resourceLimits: LIMITS });
    // The main thread computes whatever is not delivered.
    worker.on('error', () => undefined).unref();
    this.port = port1;
  }

  askForRemedyFacts(): void {
    if (Atomics.exchange(this.wantsMore, 0, 1) === 0) Atomics.notify(this.wantsMore, 0);
  }

  receive(): Delivery | undefined {
    const delivery = threads().receiveMessageOnPort(this.port)?.message as Delivery | undefined;
    if (delivery) this.received++;
    return delivery;
  }

  /** False when no delivery comes. */
  wait(): boolean {
    return Atomics.wait(this.delivered, 0, this.received, PATIENCE_MS) !== 'timed-out';
  }
}

/** The second thread's whole job. */
export function helpMainThread(catalog: Catalog): void {
  const { plan, taken, delivered, wantsMore, port } = threads().workerData as Assignment;
  const deliver = (purpose: Purpose, facts: readonly PlannedFact[]): void => {
    const batches = new Batches(plan, facts, catalog, taken[purpose]);
    for (let batch = batches.takeNext(); batch !== undefined; batch = batches.takeNext()) {
      port.postMessage({ purpose, json: batches.compute(batch) } satisfies Delivery);
      Atomics.add(delivered, 0, 1);
      Atomics.notify(delivered, 0);
    }
  };
  deliver('forRules', factsOf(plan, catalog));
  const later = remedyFactsOf(plan, catalog);
  if (later.length > 0 && Atomics.wait(wantsMore, 0, 0, LONGEST_IDLE_MS) !== 'timed-out') deliver('forRemedies', later);
}

/** False under a limit such as `ulimit -v`. Pages that are never touched take no memory. */
function canReserveGigabytes(): boolean {
  try {
    return new SharedArrayBuffer(2 ** 31).byteLength > 0;
  } catch {
    return false;
  }
}
