import { readEntry } from '../cache/cache-table.js';
import type { Fact, Outcome } from '../language/source-file.js';
import type { Catalog } from '../model.js';
import { Batches, FILES_IN_BATCH, NOTHING_FOUND, type ComputedBatch, type FileOutcomes } from './batches.js';
import { HelperThread } from './helper-thread.js';
import type { Plan } from './plan.js';

const EMPTY_LIST: Outcome<unknown> = [Object.freeze([])];

/**
 * Computes all that a run will ask of a file at the first question, so that it is read and parsed once, and its text
 * and tree can be dropped. A second thread, if there is one, works ahead of the questions.
 */
export class FactsAhead {
  private readonly batches: Batches;
  private readonly fileIndices = new Map<string, number>();
  private readonly factIndices: ReadonlyMap<string, number>;
  private readonly computed = new Map<number, FileOutcomes[]>();
  private readonly helper: HelperThread | undefined;

  constructor(plan: Plan, catalog: Catalog, helperScript: string | undefined) {
    this.batches = new Batches(plan, catalog);
    try {
      this.helper = helperScript === undefined ? undefined : new HelperThread(helperScript, plan, this.batches);
    } catch {
      // Limits, or Node's permission model, can rule out threads.
    }
    plan.files.forEach((file, at) => this.fileIndices.set(file, at));
    this.factIndices = new Map(this.batches.facts.map(({ fact }, at) => [fact.id, at]));
  }

  /** Null for what is not in the plan, or could not be computed ahead. */
  get(fact: Fact<unknown>, path: string): Exclude<FileOutcomes[number], typeof NOTHING_FOUND> {
    const factIndex = this.factIndices.get(fact.id);
    const fileIndex = this.fileIndices.get(path);
    if (factIndex === undefined || fileIndex === undefined) return null;
    const outcome = this.batch(Math.floor(fileIndex / FILES_IN_BATCH))[fileIndex % FILES_IN_BATCH]?.[factIndex];
    return outcome === NOTHING_FOUND ? EMPTY_LIST : (outcome ?? null);
  }

  private batch(wanted: number): FileOutcomes[] {
    while (!this.computed.has(wanted)) {
      const json = this.helper?.receive() ?? this.workTowards(wanted);
      if (json !== undefined) this.computed.set(...(readEntry(json) as ComputedBatch));
    }
    return this.computed.get(wanted) as FileOutcomes[];
  }

  /** While the helper has the wanted batch, a later one is better than waiting. */
  private workTowards(wanted: number): string | undefined {
    const { batches, helper } = this;
    const own = batches.take(wanted) ? wanted : (batches.takeNext() ?? (helper?.wait() ? undefined : wanted));
    return own === undefined ? undefined : batches.compute(own);
  }
}
