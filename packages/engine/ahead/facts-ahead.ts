import type { Catalog } from '../config/catalog.js';
import type { Fact } from '../syntax/source-file.js';
import { Batches, FILES_IN_BATCH, type FileOutcomes } from './batches.js';
import { HelperThread } from './helper-thread.js';
import { factsOf, type Plan } from './plan.js';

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
    const facts = factsOf(plan, catalog);
    this.batches = new Batches(plan, facts);
    try {
      this.helper = helperScript === undefined ? undefined : new HelperThread(helperScript, plan, this.batches);
    } catch {
      // Node's permission model can forbid threads.
    }
    plan.files.forEach((file, at) => this.fileIndices.set(file, at));
    this.factIndices = new Map(facts.map(({ fact }, at) => [fact.id, at]));
  }

  /** Null for what is not in the plan, or could not be computed ahead. */
  get(fact: Fact<unknown>, path: string): FileOutcomes[number] {
    const factIndex = this.factIndices.get(fact.id);
    const fileIndex = this.fileIndices.get(path);
    if (factIndex === undefined || fileIndex === undefined) return null;
    return this.batch(Math.floor(fileIndex / FILES_IN_BATCH))[fileIndex % FILES_IN_BATCH]?.[factIndex] ?? null;
  }

  private batch(wanted: number): FileOutcomes[] {
    const { batches, computed, helper } = this;
    for (;;) {
      const known = computed.get(wanted);
      if (known) return known;
      const delivery = helper?.receive();
      if (delivery) {
        computed.set(...delivery);
        continue;
      }
      // While the helper has the wanted batch, a later one is better than waiting.
      const own = batches.take(wanted) ? wanted : (batches.takeNext() ?? (helper?.wait() ? undefined : wanted));
      if (own !== undefined) computed.set(own, batches.compute(own));
    }
  }
}
