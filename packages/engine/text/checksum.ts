import type * as Zlib from 'node:zlib';
import { loadLibrary } from '../load-library.js';

/** CRC-32. Loading zlib takes longer than many runs do, so it waits until a sum is needed. */
export function checksum(data: Buffer | string): number {
  return loadLibrary<typeof Zlib>('node:zlib').crc32(data);
}
