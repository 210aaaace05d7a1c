import type * as WorkerThreads from 'node:worker_threads';
import type { FactSources } from '../model.js';
import { Batches } from './batches.js';
import { factsOf, remedyFactsOf, type Plan, type PlannedFact } from './plan.js';
import { takeStats, type StatsAssignment } from './stats-ahead.js';
import { startThread, threads } from './threads.js';

type SharedNumbers = Int32Array<SharedArrayBuffer>;
type Purpose = 'forRules' | 'forRemedies';

interface Assignment {
  job: 'facts';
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

/** The main thread's end of a second one that computes batches. */
export class HelperThread {
  private readonly delivered = new Int32Array(new SharedArrayBuffer(4));
  private readonly wantsMore = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: WorkerThreads.MessagePort;
  private received = 0;

  constructor(script: string, plan: Plan, taken: Assignment['taken']) {
    const { port1, port2 } = new (threads().MessageChannel)();
    const { delivered, wantsMore } = this;
    const assignment: Assignment = { job: 'facts', plan, taken, delivered, wantsMore, port: port2 };
    startThread(script, assignment, [port2]);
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

function ownAssignment(): Assignment | StatsAssignment {
  return threads().workerData as Assignment | StatsAssignment;
}

/** Whether this second thread is to compute the facts of some rules. */
export function helpNeedsRules(): boolean {
  const assignment = ownAssignment();
  return assignment.job === 'facts' && assignment.plan.rules.length > 0;
}

/** The second thread's whole job. */
export function helpMainThread(catalog: FactSources): void {
  const assignment = ownAssignment();
  if (assignment.job === 'stats') takeStats(assignment);
  else computeFacts(assignment, catalog);
}

function computeFacts({ plan, taken, delivered, wantsMore, port }: Assignment, catalog: FactSources): void {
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
