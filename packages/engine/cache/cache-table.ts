import fs from 'node:fs';
import { BUILD_ID } from '../build-info.js';
import { remember } from '../collections.js';
import { checksum } from '../text/checksum.js';
import { ensureLocalFolder, STATE_FOLDER, writeAtomically } from '../view/write.js';

export interface CacheEntry {
  /** What the entry was computed from. */
  key: string;
  json: string;
}

const NOTHING_STORED: { bytes: Buffer; offsets: readonly number[] } = { bytes: Buffer.alloc(0), offsets: [] };
const TAB = 9;
const MOST_BYTES_PER_UNIT = 3;
const OFFSET_BYTES = 12;
const FORMAT_VERSION = 2;
const ENTRIES_PER_CHANGE = 200;

function locationOf(id: string, root: string): string {
  return `${root}/${STATE_FOLDER}/cache/${id}`;
}

/** The size of a table's file, if there is one. */
export function storedBytes(id: string, root: string): number | undefined {
  const location = locationOf(id, root);
  return fs.existsSync(location) ? fs.statSync(location, { throwIfNoEntry: false })?.size : undefined;
}

/**
 * One cache file: a line with versions and a checksum, a line of names, a line of byte offsets, and then the entries,
 * which are parsed only when asked for. A file that is damaged, outdated or unwritable is only slower.
 */
export class CacheTable {
  private names: string[] = [];
  private readonly indices = new Map<string, number>();
  /** The text of each entry that differs from `stored`, by its index. A deleted one has "". */
  private readonly changed = new Map<number, string>();
  private stored = NOTHING_STORED;

  /** `context` is whatever else the entries depend on; a file made in another context is not read. */
  constructor(
    private readonly id: string,
    private readonly root: string | undefined,
    private readonly context = '',
  ) {
    if (root !== undefined) this.load(locationOf(id, root));
  }

  has(name: string): boolean {
    const index = this.indices.get(name);
    if (index === undefined) return false;
    const { offsets } = this.stored;
    return this.changed.has(index) ? this.changed.get(index) !== '' : offsets[index] !== offsets[index + 1];
  }

  get(name: string): CacheEntry | undefined {
    const index = this.indices.get(name);
    const text = index === undefined ? '' : this.textAt(index);
    const tab = text.indexOf('\t');
    return tab < 0 ? undefined : { key: text.slice(0, tab), json: text.slice(tab + 1) };
  }

  /** The key alone, without decoding the entry. */
  keyOf(name: string): string | undefined {
    const index = this.indices.get(name);
    if (index === undefined || !this.has(name) || this.changed.has(index)) return this.get(name)?.key;
    const { bytes, offsets } = this.stored;
    return bytes.toString('utf8', offsets[index], bytes.indexOf(TAB, offsets[index]));
  }

  /** An entry needs no validation: the checksum and the build id vouch that this very code wrote it. */
  read(name: string): unknown {
    const entry = this.get(name);
    return entry && readEntry(entry.json);
  }

  /** A number by which entries can refer to a name, with or without an entry. It holds until `save` drops names. */
  indexOf(name: string): number {
    return remember(this.indices, name, () => {
      this.changed.set(this.names.length, '');
      return this.names.push(name) - 1;
    });
  }

  /** By their indices. */
  get allNames(): readonly string[] {
    return this.names;
  }

  set(name: string, { key, json }: CacheEntry): void {
    this.changed.set(this.indexOf(name), `${key}\t${json}`);
  }

  write(name: string, value: unknown): void {
    this.set(name, { key: '', json: JSON.stringify(value) });
  }

  delete(name: string): void {
    if (this.indices.has(name)) this.changed.set(this.indexOf(name), '');
  }

  clear(): void {
    [this.names, this.stored] = [[], NOTHING_STORED];
    this.indices.clear();
    this.changed.clear();
  }

  /** Computing a few entries again on the next run is quicker than rewriting a large file now. */
  isWorthRewritingFor(changes: number): boolean {
    return changes > 0 && changes * ENTRIES_PER_CHANGE >= this.names.length;
  }

  save(keep?: (name: string) => boolean): void {
    if (this.root === undefined) return;
    const kept = [...this.names.keys()].filter((index) => !keep || keep(this.names[index] as string));
    const names = JSON.stringify(kept.map((index) => this.names[index]));
    // The entries are written first, after room for all that comes before them. Unused room takes no memory.
    const first =
      MOST_BYTES_PER_UNIT * (this.header(NOTHING_STORED.bytes).length + names.length) +
      OFFSET_BYTES * (kept.length + 2);
    let room = first + this.stored.bytes.length;
    for (const text of this.changed.values()) room += MOST_BYTES_PER_UNIT * text.length;
    const buffer = Buffer.allocUnsafe(room);
    let end = first;
    const offsets = [0, ...kept.map((index) => (end += this.copyTo(buffer, end, index)) - first)];
    let start = first;
    const prepend = (text: string): number => buffer.write(text, (start -= Buffer.byteLength(text)));
    prepend(`${names}\n${JSON.stringify(offsets)}\n`);
    prepend(this.header(buffer.subarray(start, end)));
    try {
      writeAtomically(`${ensureLocalFolder(this.root, 'cache')}/${this.id}`, buffer.subarray(start, end));
    } catch {
      // A read-only checkout is checked without a cache.
    }
  }

  private textAt(index: number): string {
    const { bytes, offsets } = this.stored;
    return this.changed.get(index) ?? bytes.toString('utf8', offsets[index], offsets[index + 1]);
  }

  private copyTo(target: Buffer, at: number, index: number): number {
    const text = this.changed.get(index);
    const { bytes, offsets } = this.stored;
    return text === undefined ? bytes.copy(target, at, offsets[index], offsets[index + 1]) : target.write(text, at);
  }

  private header(body: Buffer): string {
    const sum = checksum(body).toString(16).padStart(8, '0');
    return `${FORMAT_VERSION} ${BUILD_ID} ${sum} ${JSON.stringify([this.id, this.context])}\n`;
  }

  private load(location: string): void {
    let bytes: Buffer;
    try {
      bytes = fs.readFileSync(location);
    } catch {
      return;
    }
    const namesStart = bytes.indexOf('\n') + 1;
    if (bytes.toString('utf8', 0, namesStart) !== this.header(bytes.subarray(namesStart))) return;
    const offsetsStart = bytes.indexOf('\n', namesStart) + 1;
    const entriesStart = bytes.indexOf('\n', offsetsStart) + 1;
    this.names = readEntry(bytes.toString('utf8', namesStart, offsetsStart)) as string[];
    this.names.forEach((name, index) => this.indices.set(name, index));
    const offsets = readEntry(bytes.toString('latin1', offsetsStart, entriesStart)) as number[];
    this.stored = { bytes: bytes.subarray(entriesStart), offsets };
  }
}

export function readEntry(json: string): unknown {
  return JSON.parse(json);
}
