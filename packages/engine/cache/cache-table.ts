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

/**
 * One cache file: a header with versions and a checksum, then a line of path, key and JSON for each entry.
 * A file that is damaged, outdated or unwritable is only slower.
 */
export class CacheTable {
  private readonly entries = new Map<string, CacheEntry>();
  private readonly fileName: string;
  private changed = false;

  constructor(
    private readonly id: string,
    private readonly root: string | undefined,
  ) {
    this.fileName = `${id.replace(/[^\w-].*/s, '')}-${crc32(id).toString(36)}`;
    if (root !== undefined) this.load(`${root}/${STATE_FOLDER}/cache/${this.fileName}`);
  }

  get(path: string): CacheEntry | undefined {
    return this.entries.get(path);
  }

  set(path: string, entry: CacheEntry): void {
    if (/[\t\n]/.test(path)) return;
    this.entries.set(path, entry);
    this.changed = true;
  }

  save(keep?: (path: string) => boolean): void {
    if (!this.changed || this.root === undefined) return;
    this.changed = false;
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
    return `${FORMAT_VERSION} ${BUILD_ID} ${crc32(body)} ${JSON.stringify(this.id)}\n`;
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
    const text = body.toString();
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
