import { once } from '../collections.js';
import type { Outcome } from '../language/source-file.js';
import type { FileView } from '../view/file-view.js';
import { CacheTable, readEntry } from './cache-table.js';
import { isInState, stateOf } from './file-state.js';

/** The outcomes of most facts in most files. Each is stored as its index here, and shared by all who ask. */
export const COMMON_OUTCOMES: readonly Outcome<unknown>[] = [[Object.freeze([])], [false], [true], [null]].map(
  (each) => Object.freeze(each) as Outcome<unknown>,
);

/** Undefined for an outcome that is like none of the common ones. */
export function commonIndexOf([value, trouble]: Outcome<unknown>): number | undefined {
  if (trouble) return undefined;
  if (Array.isArray(value)) return value.length === 0 ? 0 : undefined;
  return value === false ? 1 : value === true ? 2 : value === null ? 3 : undefined;
}

/** No file can have this name. */
const FACT_IDS = '/facts';

/** All that is known of a file in one state: for each fact's column, its JSON or "". */
interface Row {
  state: string;
  cells: string[];
}

/** Whether an outcome costs nothing to get from the cache again. */
export function isCommonOutcome(outcome: Outcome<unknown>): boolean {
  return COMMON_OUTCOMES.includes(outcome);
}

/** Keeps what was computed from each file's text, in memory and (given a root) on disk. A file is validated once for all its facts. */
export class FactCache {
  private readonly rows = new Map<string, Row>();
  private readonly unsaved = new Set<string>();
  private effort = 0;
  private stored: CacheTable | undefined;
  /** Rules run file by file, so the row asked for is mostly the one before. */
  private latest: { view: FileView; path: string; row: Row | undefined } | undefined;
  private readonly columns = once(
    () => new Map(((this.table.read(FACT_IDS) as string[] | undefined) ?? []).map((id, column) => [id, column])),
  );

  constructor(readonly root?: string) {}

  /** Undefined unless an outcome was kept for the file as it is now. */
  get(id: string, view: FileView, path: string): Outcome<unknown> | undefined {
    const column = this.columns().get(id);
    const cell = column === undefined ? undefined : this.rowOf(view, path)?.cells[column];
    if (!cell) return undefined;
    return cell.length === 1 ? COMMON_OUTCOMES[Number(cell)] : (readEntry(cell) as Outcome<unknown>);
  }

  /** Computes an outcome, and keeps it unless the file is only planned. */
  add<Value>(id: string, view: FileView, path: string, compute: () => Outcome<Value>): Outcome<Value> {
    if (!view.stat(path)) return compute();
    const start = Date.now();
    const outcome = compute();
    const columns = this.columns();
    if (!columns.has(id)) columns.set(id, columns.size);
    const row = this.rowOf(view, path) ?? { state: stateOf(view, path), cells: [] };
    row.cells[columns.get(id) as number] = JSON.stringify(commonIndexOf(outcome) ?? outcome);
    this.rows.set(path, row);
    this.latest = { view, path, row };
    this.noteChange(path, 1 + Date.now() - start);
    return outcome;
  }

  /** Writes what changed. `keep` drops the entries of files that are gone, or ignored and not asked for. */
  save(keep?: (path: string) => boolean): void {
    const table = this.stored;
    if (this.root === undefined || !table?.isWorthRewritingFor(this.effort)) return;
    for (const path of this.unsaved) {
      const { state, cells } = this.rows.get(path) as Row;
      table.set(path, { key: state, json: cells.join('\t') });
    }
    table.write(FACT_IDS, [...this.columns().keys()]);
    table.save(keep && ((name) => name === FACT_IDS || keep(name) || this.rows.has(name)));
    this.unsaved.clear();
    this.effort = 0;
  }

  private get table(): CacheTable {
    return (this.stored ??= new CacheTable('facts', this.root));
  }

  /** `effort` is what making the change again would take, in about milliseconds. */
  private noteChange(path: string, effort: number): void {
    this.unsaved.add(path);
    this.effort += effort;
  }

  private rowOf(view: FileView, path: string): Row | undefined {
    if (this.latest?.path !== path || this.latest.view !== view)
      this.latest = { view, path, row: this.currentRow(view, path) };
    return this.latest.row;
  }

  private currentRow(view: FileView, path: string): Row | undefined {
    const stat = view.stat(path);
    const row = stat && (this.rows.get(path) ?? this.storedRow(path));
    if (!row || row.state === stat.id) return row;
    if (!isInState(view, path, row.state)) return undefined;
    if (stat.settled) {
      row.state = stat.id;
      this.noteChange(path, 1);
    }
    return row;
  }

  private storedRow(path: string): Row | undefined {
    const entry = this.table.get(path);
    const row = entry && { state: entry.key, cells: entry.json.split('\t') };
    if (row) this.rows.set(path, row);
    return row;
  }
}
