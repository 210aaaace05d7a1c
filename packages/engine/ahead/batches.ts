import { readEntry } from '../cache/cache-table.js';
import { COMMON_OUTCOMES, commonIndexOf } from '../cache/fact-cache.js';
import type { Fact, Outcome } from '../language/source-file.js';
import type { FactSources } from '../model.js';
import type { EarlyOutcome } from '../project/facts.js';
import { readTextFile } from '../view/read-file.js';
import type { Plan, PlannedFact } from './plan.js';

const FILES_IN_BATCH = 24;

/** A number is the index of a common outcome, so that thousands of them need not be built and kept. */
type Cell = EarlyOutcome | number;

/** How deep a recursion may go depends on the thread, and the verdict must not. */
function refuse(): never {
  throw new Error('The text may nest deeply.');
}

export function batchOf(fileIndex: number): number {
  return Math.floor(fileIndex / FILES_IN_BATCH);
}

/** Some facts of a plan's files, computed in batches, each by the first thread that takes it. */
export class Batches {
  private firstFree = 0;
  /** For each batch, a cell for each fact of each file. */
  private readonly kept: (Cell[] | undefined)[] = [];
  private readonly columns: ReadonlyMap<string, number>;

  constructor(
    private readonly plan: Plan,
    private readonly facts: readonly PlannedFact[],
    private readonly catalog: FactSources,
    /** One flag for each batch, shared between the threads. */
    readonly taken = new Int32Array(new SharedArrayBuffer(4 * Math.ceil(plan.files.length / FILES_IN_BATCH))),
  ) {
    this.columns = new Map(facts.map(({ fact }, at) => [fact.id, at]));
  }

  covers({ id }: Fact<unknown>): boolean {
    return this.columns.has(id);
  }

  take(batch: number): boolean {
    return Atomics.exchange(this.taken, batch, 1) === 0;
  }

  takeNext(): number | undefined {
    while (this.firstFree < this.taken.length) if (this.take(this.firstFree++)) return this.firstFree - 1;
    return undefined;
  }

  /** As JSON, even for this thread: a value that holds part of a file's text would keep all of that text alive. */
  compute(batch: number): string {
    const first = batch * FILES_IN_BATCH;
    const cells: Cell[] = [];
    for (const [at, path] of this.plan.files.slice(first, first + FILES_IN_BATCH).entries())
      cells.push(...this.cellsOf(path, this.plan.applying[first + at] ?? 0));
    return JSON.stringify([batch, cells]);
  }

  /** Takes what `compute` gave, on either thread. */
  keep(json: string): void {
    const [batch, cells] = readEntry(json) as [number, Cell[]];
    this.kept[batch] = cells;
  }

  has(batch: number): boolean {
    return this.kept[batch] !== undefined;
  }

  /** What a shortcut gave is handed out once. It is quick to get again, and most of what a run would hold. */
  outcomeOf({ id, packing }: Fact<unknown>, fileIndex: number): EarlyOutcome {
    const cells = this.kept[batchOf(fileIndex)];
    const at = (fileIndex % FILES_IN_BATCH) * this.facts.length + (this.columns.get(id) as number);
    const cell = cells?.[at] ?? null;
    if (typeof cell === 'number') return COMMON_OUTCOMES[cell] as Outcome<unknown>;
    if (!cells || cell === null || Array.isArray(cell)) return cell;
    cells[at] = null;
    return packing ? { shortcut: packing.unpack(cell.shortcut) } : cell;
  }

  private cellsOf(path: string, applying: number): Cell[] {
    try {
      const source = this.catalog.languages.source(path, readTextFile(this.plan.root, path), refuse);
      return this.facts.map(({ fact, bit }) => {
        if ((applying & bit) !== bit || fact.isLikelyAsked?.(source) === false) return null;
        const shortcut = fact.shortcut?.(source);
        if (shortcut !== undefined) return { shortcut: fact.packing?.pack(shortcut) ?? shortcut };
        const outcome = source.outcomeOf(fact);
        return commonIndexOf(outcome) ?? outcome;
      });
    } catch {
      // Whoever asks for this file reads it the usual way, and reports what is wrong with it.
      return this.facts.map(() => null);
    }
  }
}
