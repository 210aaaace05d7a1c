import { remember } from '../collections.js';
import type { FileView } from '../view/file-view.js';
import { CacheTable, readEntry } from './cache-table.js';
import { isInState, stateOf } from './file-state.js';

/** Keeps what was computed from each file's text, in memory and (given a root) on disk. */
export class FactCache {
  private readonly tables = new Map<string, CacheTable>();

  constructor(readonly root?: string) {}

  get<Value>(id: string, view: FileView, path: string, compute: () => Value): Value {
    if (!view.stat(path)) return compute();
    const table = remember(this.tables, id, () => new CacheTable(id, this.root));
    const entry = table.get(path);
    if (entry && isInState(view, path, entry.key)) {
      if (entry.key.startsWith('#') && view.stat(path)?.settled)
        table.set(path, { ...entry, key: stateOf(view, path) });
      return readEntry(entry.json) as Value;
    }
    const start = Date.now();
    const value = compute();
    table.set(path, { key: stateOf(view, path), json: JSON.stringify(value) }, 1 + Date.now() - start);
    return value;
  }

  /** Writes what changed. `keep` drops the entries of files that are gone. */
  save(keep?: (path: string) => boolean): void {
    for (const table of this.tables.values()) if (table.isWorthSaving) table.save(keep);
  }
}
