import type { Outcome } from '../language/source-file.js';
import type { Catalog } from '../model.js';
import { readTextFile } from '../view/read-file.js';
import { factsOf, type Plan, type PlannedFact } from './plan.js';

export const FILES_IN_BATCH = 24;

/** Stands for the commonest outcome, an empty list, so that thousands of them need not be built and kept. */
export const NOTHING_FOUND = 0;

/** One for each fact of the plan. Null where it is left to whoever asks for it. */
export type FileOutcomes = (Outcome<unknown> | { shortcut: unknown } | typeof NOTHING_FOUND | null)[];

export type ComputedBatch = [batch: number, files: FileOutcomes[]];

/** How deep a recursion may go depends on the thread, and the verdict must not. */
function refuse(): never {
  throw new Error('The text may nest deeply.');
}

/** Deals a plan's files out in batches, each to the first thread that takes it. */
export class Batches {
  readonly facts: readonly PlannedFact[];
  private firstFree = 0;

  constructor(
    private readonly plan: Plan,
    private readonly catalog: Catalog,
    /** One flag for each batch, shared between the threads. */
    readonly taken = new Int32Array(new SharedArrayBuffer(4 * Math.ceil(plan.files.length / FILES_IN_BATCH))),
  ) {
    this.facts = factsOf(plan, catalog);
  }

  take(batch: number): boolean {
    return Atomics.exchange(this.taken, batch, 1) === 0;
  }

  takeNext(): number | undefined {
    while (this.firstFree < this.taken.length) if (this.take(this.firstFree++)) return this.firstFree - 1;
    return undefined;
  }

  /** As JSON, even for this thread: a value that holds part of a file's text would keep all of that text alive. */
  compute(batch: number, withOptional = false): string {
    const first = batch * FILES_IN_BATCH;
    const files = this.plan.files
      .slice(first, first + FILES_IN_BATCH)
      .map((path, at) => this.outcomesOf(path, this.plan.applying[first + at] ?? 0, withOptional));
    return JSON.stringify([batch, files] satisfies ComputedBatch);
  }

  private outcomesOf(path: string, applying: number, withOptional: boolean): FileOutcomes {
    try {
      const source = this.catalog.languages.source(path, readTextFile(this.plan.root, path), refuse);
      return this.facts.map(({ fact, bit, isOptional }) => {
        if (isOptional && !withOptional) return null;
        if ((applying & bit) !== bit || fact.isLikelyAsked?.(source) === false) return null;
        const shortcut = fact.shortcut?.(source);
        if (shortcut !== undefined) return { shortcut };
        const outcome = source.outcomeOf(fact);
        return Array.isArray(outcome[0]) && outcome[0].length === 0 && !outcome[1] ? NOTHING_FOUND : outcome;
      });
    } catch {
      // Whoever asks for this file reads it the usual way, and reports what is wrong with it.
      return [];
    }
  }
}
