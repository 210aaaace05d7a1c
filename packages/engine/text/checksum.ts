import type * as Zlib from 'node:zlib';
import { loadLibrary } from '../load-library.js';

/** Up to here, a loop is done before zlib has loaded. */
const MOST_BYTES_IN_LOOP = 2 ** 18;

/** Can be undone for either input, so that no single changed value leaves a sum as it is. */
function mix(sum: number, value: number): number {
  const product = Math.imul(sum ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** 32 bits that tell accidental changes. */
export function checksum(data: Buffer | string): number {
  if (data.length > MOST_BYTES_IN_LOOP) return loadLibrary<typeof Zlib>('node:zlib').crc32(data);
  let sum = data.length;
  if (typeof data === 'string') {
    for (let at = 0; at < data.length; at++) sum = mix(sum, data.charCodeAt(at));
    return sum >>> 0;
  }
  const words = new Int32Array((data.length + 3) >> 2);
  new Uint8Array(words.buffer).set(data);
  for (let at = 0; at < words.length; at++) sum = mix(sum, words[at] as number);
  return sum >>> 0;
}
