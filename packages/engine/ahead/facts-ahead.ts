import { SortedList } from '../collections.js';
import type { Fact } from '../language/source-file.js';
import type { Catalog } from '../model.js';
import type { EarlyOutcome } from '../project/facts.js';
import { Batches, batchOf } from './batches.js';
import { HelperThread } from './helper-thread.js';
import { factsOf, remedyFactsOf, type Plan } from './plan.js';

/**
 * Computes all that a run will ask of a file at the first question, so that it is read and parsed once, and its text
 * and tree can be dropped. A second thread, if there is one, works ahead of the questions.
 */
export class FactsAhead {
  private readonly forRules: Batches;
  private readonly forRemedies: Batches;
  private readonly helper: HelperThread | undefined;
  private isHelperLost = false;
  private readonly files: SortedList;

  constructor(
    plan: Plan,
    catalog: Catalog,
    helperScript: string | undefined,
    /** Most violations are then not shown, and say nothing of whether remedies will be asked for. */
    private readonly hasBaseline = false,
  ) {
    this.forRules = new Batches(plan, factsOf(plan, catalog), catalog);
    this.forRemedies = new Batches(plan, remedyFactsOf(plan, catalog), catalog);
    this.files = new SortedList(plan.files);
    const taken = { forRules: this.forRules.taken, forRemedies: this.forRemedies.taken };
    this.helper = helperScript === undefined ? undefined : new HelperThread(helperScript, plan, taken);
  }

  /** Null for what is not in the plan, or could not be computed ahead. */
  get(fact: Fact<unknown>, path: string): EarlyOutcome {
    const batches = this.forRules.covers(fact) ? this.forRules : this.forRemedies;
    const index = batches.covers(fact) ? this.files.indexOf(path) : -1;
    if (index < 0) return null;
    const wanted = batchOf(index);
    if (batches === this.forRemedies) this.helper?.askForRemedyFacts();
    while (!batches.has(wanted)) if (!this.receive()) this.workTowards(batches, wanted);
    return batches.outcomeOf(fact, index);
  }

  expectRemedies(): void {
    if (!this.hasBaseline) this.helper?.askForRemedyFacts();
  }

  private receive(): boolean {
    const delivery = this.helper?.receive();
    if (delivery) this[delivery.purpose].keep(delivery.json);
    return delivery !== undefined;
  }

  /** While the helper has the wanted batch, a later one is better than waiting. */
  private workTowards(batches: Batches, wanted: number): void {
    const own = batches.take(wanted) ? wanted : (batches.takeNext() ?? (this.waitForHelper() ? undefined : wanted));
    if (own !== undefined) batches.keep(batches.compute(own));
  }

  private waitForHelper(): boolean {
    this.isHelperLost ||= !this.helper?.wait();
    return !this.isHelperLost;
  }
}
