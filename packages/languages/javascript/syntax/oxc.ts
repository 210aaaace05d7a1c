import type * as Oxc from 'oxc-parser';
import { isStackOverflow, loadLibrary } from '../../../engine/index.js';

export type ParseResult = Pick<Oxc.ParseResult, 'program' | 'comments' | 'errors'>;

export function oxc(): typeof Oxc {
  return loadLibrary<typeof Oxc>('oxc-parser');
}

/** Raw transfer is several times as quick as JSON, once the code that does it has been loaded and compiled. */
const CHARACTERS_THROUGH_JSON = 30_000;
let charactersParsed = 0;
let hasRawTransfer = true;

export function parseWithOxc(path: string, code: string, options: Oxc.ParserOptions): ParseResult {
  charactersParsed += code.length;
  if (hasRawTransfer && charactersParsed > CHARACTERS_THROUGH_JSON) {
    try {
      return oxc().parseSync(path, code, { ...options, rawTransfer: true } as Oxc.ParserOptions);
    } catch (error) {
      // It recurses where JSON.parse does not, and reserves gigabytes of address space, which a system may refuse.
      hasRawTransfer = isStackOverflow(error);
    }
  }
  return oxc().parseSync(path, code, options);
}
