import type { CacheTable } from '../cache/cache-table.js';
import { remember, SortedList } from '../collections.js';

/** A search of the sorted list for this share of its files takes as long as making a map of them. */
const SHARE_SEARCHED = 1 / 20;

/**
 * A text for each file in each of some columns, empty until it is set. A file goes by its place in the project's list.
 */
export class AnswerTable {
  /** The one place of all paths that are not in the list. */
  readonly elsewhere: number;
  private readonly columns = new Map<string, string[]>();
  private readonly changed = new Set<string>();
  private readonly sorted: SortedList;
  private places: Map<string, number> | undefined;
  private searches = 0;

  constructor(
    readonly files: readonly string[],
    private readonly table: CacheTable,
    /** The places of the files that have come since the table was stored, in order. */
    readonly added: readonly number[],
  ) {
    this.elsewhere = files.length;
    this.sorted = new SortedList(files);
  }

  placeOf(path: string): number {
    if (++this.searches > this.elsewhere * SHARE_SEARCHED) {
      this.places ??= new Map(this.files.map((file, place) => [file, place]));
      return this.places.get(path) ?? this.elsewhere;
    }
    const place = this.sorted.indexOf(path);
    return place < 0 ? this.elsewhere : place;
  }

  has(id: string): boolean {
    return this.table.has(`answers ${id}`);
  }

  column(id: string): readonly string[] {
    return remember(this.columns, id, () => {
      const stored = this.table.get(`answers ${id}`)?.json.split('\t');
      for (const place of this.added) stored?.splice(place, 0, '');
      return stored ?? this.files.map(() => '');
    });
  }

  /** The place that a stored one is now. */
  shifted(stored: number): number {
    return this.added.reduce((place, added) => place + Number(added <= place), stored);
  }

  /** Whether the cell was different. */
  set(id: string, place: number, text: string): boolean {
    const column = this.column(id) as string[];
    if (column[place] === text) return false;
    column[place] = text;
    this.changed.add(id);
    return true;
  }

  write(): void {
    const stored =
      this.added.length > 0 ? this.table.allNames.flatMap((name) => /^answers (.*)/s.exec(name)?.[1] ?? []) : [];
    for (const id of new Set([...stored, ...this.changed]))
      this.table.set(`answers ${id}`, { key: '', json: this.column(id).join('\t') });
  }
}
