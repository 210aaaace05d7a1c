import type * as Oxc from 'oxc-parser';
import { isStackOverflow, loadLibrary } from '../../../engine/index.js';

export type ParseResult = Pick<Oxc.ParseResult, 'program' | 'comments' | 'errors'>;

export function oxc(): typeof Oxc {
  return loadLibrary<typeof Oxc>('oxc-parser');
}

/**
 * Raw transfer is several times as quick as JSON once it has started. Its start compiles much code, and its buffer makes
 * V8 collect the whole heap, so the larger the heap, the more text must have come to be worth it.
 */
const HEAP_BYTES_PER_CHARACTER = 32;
const SMALL_HEAP = 2 ** 25;
let charactersThroughJson = 30_000;
let charactersParsed = 0;
let isWorthRawTransfer = false;
let hasRawTransfer = true;

export function parseWithOxc(path: string, code: string, options: Oxc.ParserOptions): ParseResult {
  charactersParsed += code.length;
  if (!isWorthRawTransfer && charactersParsed > charactersThroughJson) {
    charactersThroughJson = (process.memoryUsage().heapUsed - SMALL_HEAP) / HEAP_BYTES_PER_CHARACTER;
    isWorthRawTransfer = charactersParsed > charactersThroughJson;
  }
  if (hasRawTransfer && isWorthRawTransfer) {
    try {
      return oxc().parseSync(path, code, { ...options, rawTransfer: true } as Oxc.ParserOptions);
    } catch (error) {
      // It recurses where JSON.parse does not, and reserves gigabytes of address space, which a system may refuse.
      hasRawTransfer = isStackOverflow(error);
    }
  }
  return oxc().parseSync(path, code, options);
}
