declare module 'oxc-parser/src-js/generated/visit/keys.js' {
  const keys: Record<string, string[]>;
  export default keys;
}

declare module 'oxc-parser/src-js/wrap.js' {
  export function jsonParseAst(json: string): import('oxc-parser').Program;
}

declare module 'oxc-parser/src-js/generated/constants.js' {
  export const ACTIVE_SIZE: number;
  export const BUFFER_SIZE: number;
  export const COMMITTED_START_POINTER_POS: number;
  export const SOURCE_PADDING: number;
}

declare module 'oxc-parser/src-js/generated/deserialize/ts.js' {
  import type { ParseResult } from 'oxc-parser';

  export function deserialize(memory: Uint8Array, code: string, start: number, length: number): ParseResult;
}
