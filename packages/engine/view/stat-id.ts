import { mix } from '../text/checksum.js';
import type { RawStat } from './read-file.js';

const fields = new Float64Array(4);
const words = new Int32Array(fields.buffer);

/** Six bits of a sum, as a character from "0" on. */
function digit(sum: number, at: number): number {
  return 48 + ((sum >>> (6 * at)) & 63);
}

/** Sixty bits of a checksum of the size, inode and times. Spelling out the times would cost as much as the stat. */
export function statId({ size, ino, mtimeMs, ctimeMs }: RawStat): string {
  fields[0] = size;
  fields[1] = ino;
  fields[2] = mtimeMs;
  fields[3] = ctimeMs;
  let a = 1;
  let b = 2;
  for (let at = 0; at < words.length; at++) {
    a = mix(a, words[at] as number);
    b = mix(b, words[words.length - 1 - at] as number);
  }
  a = mix(a, 0);
  b = mix(b, 0);
  // prettier-ignore
  return String.fromCharCode(
    digit(a, 0), digit(a, 1), digit(a, 2), digit(a, 3), digit(a, 4),
    digit(b, 0), digit(b, 1), digit(b, 2), digit(b, 3), digit(b, 4),
  );
}
