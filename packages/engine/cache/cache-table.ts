import fs from 'node:fs';
import { BUILD_ID } from '../build-info.js';
import { checksum } from '../text/checksum.js';
import { ensureLocalFolder, STATE_FOLDER, writeAtomically } from '../view/write.js';

export interface CacheEntry {
  /** What the entry was computed from. */
  key: string;
  json: string;
}

const FORMAT_VERSION = 1;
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
  /** A number is the index of an entry that is still in `stored`. */
  private readonly entries = new Map<string, CacheEntry | number>();
  private stored: { bytes: Buffer; offsets: readonly number[] } = { bytes: Buffer.alloc(0), offsets: [] };

  /** `context` is whatever else the entries depend on; a file made in another context is not read. */
  constructor(
    private readonly id: string,
    private readonly root: string | undefined,
    private readonly context = '',
  ) {
    if (root !== undefined) this.load(locationOf(id, root));
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  get(name: string): CacheEntry | undefined {
    const entry = this.entries.get(name);
    if (typeof entry !== 'number') return entry;
    const text = this.storedText(entry);
    const tab = text.indexOf('\t');
    return { key: text.slice(0, tab), json: text.slice(tab + 1) };
  }

  /** An entry needs no validation: the checksum and the build id vouch that this very code wrote it. */
  read(name: string): unknown {
    const entry = this.get(name);
    return entry && readEntry(entry.json);
  }

  names(): string[] {
    return [...this.entries.keys()];
  }

  set(name: string, entry: CacheEntry): void {
    if (!name.includes('\t') && !name.includes('\n')) this.entries.set(name, entry);
  }

  write(name: string, value: unknown): void {
    this.set(name, { key: '', json: JSON.stringify(value) });
  }

  delete(name: string): void {
    this.entries.delete(name);
  }

  clear(): void {
    this.entries.clear();
  }

  /** Computing a few entries again on the next run is quicker than rewriting a large file now. */
  isWorthRewritingFor(changes: number): boolean {
    return changes > 0 && changes * ENTRIES_PER_CHANGE >= this.entries.size;
  }

  save(keep?: (name: string) => boolean): void {
    if (this.root === undefined) return;
    const kept = [...this.entries].filter(([name]) => !keep || keep(name));
    const bodies = kept.map(([, entry]) =>
      typeof entry === 'number' ? this.storedText(entry) : `${entry.key}\t${entry.json}`,
    );
    let size = 0;
    const offsets = [0, ...bodies.map((each) => (size += Buffer.byteLength(each)))];
    const names = kept.map(([name]) => `${name}\t`).join('');
    const body = Buffer.from(`${names}\n${JSON.stringify(offsets)}\n${bodies.join('')}`);
    try {
      const location = `${ensureLocalFolder(this.root, 'cache')}/${this.id}`;
      writeAtomically(location, Buffer.concat([Buffer.from(this.header(body)), body]));
    } catch {
      // A read-only checkout is checked without a cache.
    }
  }

  private storedText(index: number): string {
    const { bytes, offsets } = this.stored;
    return bytes.toString('utf8', offsets[index], offsets[index + 1]);
  }

  private header(body: Buffer): string {
    return `${FORMAT_VERSION} ${BUILD_ID} ${checksum(body)} ${JSON.stringify([this.id, this.context])}\n`;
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
    const names = bytes.toString('utf8', namesStart, offsetsStart).split('\t');
    for (let index = 0; index < names.length - 1; index++) this.entries.set(names[index] as string, index);
    const offsets = readEntry(bytes.toString('latin1', offsetsStart, entriesStart)) as number[];
    this.stored = { bytes: bytes.subarray(entriesStart), offsets };
  }
}

export function readEntry(json: string): unknown {
  return JSON.parse(json);
}
