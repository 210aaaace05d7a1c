import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import { crc32 } from 'node:zlib';
import { BUILD_ID } from '../build-info.js';
import { ensureLocalFolder, STATE_FOLDER, writeAtomically } from '../view/write.js';

export interface CacheEntry {
  /** What the entry was computed from. */
  key: string;
  json: string;
}

const FORMAT_VERSION = 1;
const ENTRIES_PER_CHANGE = 200;

/**
 * One cache file: a header with versions and a checksum, then a line of path, key and JSON for each entry.
 * A file that is damaged, outdated or unwritable is only slower.
 */
export class CacheTable {
  private readonly entries = new Map<string, CacheEntry>();
  private readonly fileName: string;
  private changes = 0;

  /** `context` is whatever else the entries depend on; a file made in another context is not read. */
  constructor(
    private readonly id: string,
    private readonly root: string | undefined,
    private readonly context = '',
  ) {
    this.fileName = `${id.replace(/[^\w-].*/s, '')}-${crc32(id).toString(36)}`;
    if (root !== undefined) this.load(`${root}/${STATE_FOLDER}/cache/${this.fileName}`);
  }

  /** JSON in ASCII, which is read several times faster than UTF-8. */
  static asStored(json: string): string {
    return json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  }

  get(path: string): CacheEntry | undefined {
    return this.entries.get(path);
  }

  all(): Iterable<[string, CacheEntry]> {
    return this.entries;
  }

  set(path: string, { key, json }: CacheEntry): void {
    if (path.includes('\t') || path.includes('\n')) return;
    this.entries.set(path, { key, json: CacheTable.asStored(json) });
    this.changes++;
  }

  delete(path: string): void {
    this.entries.delete(path);
  }

  clear(): void {
    this.entries.clear();
  }

  get isWorthSaving(): boolean {
    return this.isWorthRewritingFor(this.changes);
  }

  /** Computing a few entries again on the next run is quicker than rewriting a large file now. */
  isWorthRewritingFor(changes: number): boolean {
    return changes > 0 && changes * ENTRIES_PER_CHANGE >= this.entries.size;
  }

  save(keep?: (path: string) => boolean): void {
    if (this.root === undefined) return;
    this.changes = 0;
    const lines: string[] = [];
    for (const [path, { key, json }] of this.entries) if (!keep || keep(path)) lines.push(`${path}\t${key}\t${json}\n`);
    const body = Buffer.from(lines.join(''));
    try {
      const location = `${ensureLocalFolder(this.root, 'cache')}/${this.fileName}`;
      writeAtomically(location, Buffer.concat([Buffer.from(this.header(body)), body]));
    } catch {
      // A read-only checkout is checked without a cache.
    }
  }

  private header(body: Buffer): string {
    return `${FORMAT_VERSION} ${BUILD_ID} ${crc32(body)} ${JSON.stringify([this.id, this.context])}\n`;
  }

  private load(location: string): void {
    let bytes: Buffer;
    try {
      bytes = fs.readFileSync(location);
    } catch {
      return;
    }
    const bodyStart = bytes.indexOf('\n') + 1;
    const body = bytes.subarray(bodyStart);
    if (bytes.toString('utf8', 0, bodyStart) !== this.header(body)) return;
    const text = body.toString(isAscii(body) ? 'latin1' : 'utf8');
    for (let at = 0; at < text.length;) {
      const keyStart = text.indexOf('\t', at) + 1;
      const jsonStart = text.indexOf('\t', keyStart) + 1;
      const end = text.indexOf('\n', jsonStart);
      const entry = { key: text.slice(keyStart, jsonStart - 1), json: text.slice(jsonStart, end) };
      this.entries.set(text.slice(at, keyStart - 1), entry);
      at = end + 1;
    }
  }
}

/** An entry needs no validation: the checksum and the build id vouch that this very code wrote it. */
export function readEntry(json: string): unknown {
  return JSON.parse(json);
}
