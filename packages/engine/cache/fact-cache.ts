import { remember } from '../collections.js';
import type { FileView } from '../view/file-view.js';
import { CacheTable, readEntry } from './cache-table.js';
import { isInState, stateOf } from './file-state.js';

/** The outcome of most facts in most files, which is not worth a parse. */
const EMPTY_LIST_JSON = '[[]]';

/** Keeps what was computed from each file's text, in memory and (given a root) on disk. */
export class FactCache {
  private readonly tables = new Map<string, CacheTable>();

  constructor(readonly root?: string) {}

  /** Undefined unless a value was kept for the file as it is now. */
  get(id: string, view: FileView, path: string): unknown {
    const stat = view.stat(path);
    const entry = stat && this.tableOf(id).get(path);
    if (!entry) return undefined;
    if (entry.key !== stat.id) {
      if (!isInState(view, path, entry.key)) return undefined;
      if (stat.settled) this.tableOf(id).set(path, { ...entry, key: stat.id });
    }
    return entry.json === EMPTY_LIST_JSON ? [[]] : readEntry(entry.json);
  }

  /** Computes a value, and keeps it unless the file is only planned. */
  add<Value>(id: string, view: FileView, path: string, compute: () => Value): Value {
    if (!view.stat(path)) return compute();
    const start = Date.now();
    const value = compute();
    this.tableOf(id).set(path, { key: stateOf(view, path), json: JSON.stringify(value) }, 1 + Date.now() - start);
    return value;
  }

  /** Writes what changed. `keep` drops the entries of files that are gone. */
  save(keep?: (path: string) => boolean): void {
    for (const table of this.tables.values()) if (table.isWorthSaving) table.save(keep);
  }

  private tableOf(id: string): CacheTable {
    return this.tables.get(id) ?? remember(this.tables, id, () => new CacheTable(id, this.root));
  }
}
