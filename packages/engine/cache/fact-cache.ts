import type * as Crypto from 'node:crypto';
import { remember } from '../collections.js';
import { loadLibrary } from '../load-library.js';
import type { FileView } from '../view/file-view.js';
import { CacheTable } from './cache-table.js';

/**
 * Keeps what was computed from each file's text, in memory and (given a root) on disk.
 * An entry is trusted by the file's stamp, or by a hash of its text while the stamp could still hide a write.
 */
export class FactCache {
  private readonly tables = new Map<string, CacheTable>();

  constructor(private readonly root?: string) {}

  table(id: string): CacheTable {
    return remember(this.tables, id, () => new CacheTable(id, this.root));
  }

  get<Value>(id: string, view: FileView, path: string, compute: () => Value): Value {
    const stamp = view.stamp(path);
    if (!stamp) return compute();
    const table = this.table(id);
    const entry = table.get(path);
    if (entry?.key === stamp.id) return JSON.parse(entry.json) as Value;
    const hash = !stamp.settled || entry?.key.startsWith('#') ? hashOf(view.read(path) ?? '') : '';
    const key = stamp.settled ? stamp.id : hash;
    if (entry?.key === hash) {
      if (key !== hash) table.set(path, { key, json: entry.json });
      return JSON.parse(entry.json) as Value;
    }
    const value = compute();
    table.set(path, { key, json: JSON.stringify(value) });
    return value;
  }

  /** Writes what changed. `keep` drops the entries of files that are gone. */
  save(keep?: (path: string) => boolean): void {
    for (const table of this.tables.values()) table.save(keep);
  }
}

function hashOf(text: string): string {
  return `#${loadLibrary<typeof Crypto>('node:crypto').createHash('sha1').update(text).digest('base64')}`;
}
