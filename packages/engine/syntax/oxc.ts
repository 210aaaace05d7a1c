import { createRequire } from 'node:module';
import type * as Oxc from 'oxc-parser';
import {
  ACTIVE_SIZE,
  BUFFER_SIZE,
  COMMITTED_START_POINTER_POS,
  SOURCE_PADDING,
} from 'oxc-parser/src-js/generated/constants.js';
import { deserialize } from 'oxc-parser/src-js/generated/deserialize/ts.js';
import visitorKeys from 'oxc-parser/src-js/generated/visit/keys.js';
import { jsonParseAst } from 'oxc-parser/src-js/wrap.js';
import { once } from '../collections.js';
import { isStackOverflow } from '../errors.js';
import { libraryPath, loadLibrary } from '../load-library.js';

export { visitorKeys };

export type ParseResult = Pick<Oxc.ParseResult, 'program' | 'comments' | 'errors'>;
type Parse<Result> = (path: string, code: string, options: Oxc.ParserOptions) => Result;

interface Binding {
  parseSync: Parse<Omit<ParseResult, 'program'> & { program: string }>;
  rawTransferSupported(): boolean;
  createBuffer(): ArrayBuffer;
  commitBuffer(memory: ArrayBuffer, from: number): void;
  parseRawSync(path: string, memory: ArrayBuffer, start: number, length: number, options: Oxc.ParserOptions): void;
}

const ABIS: Partial<Record<NodeJS.Platform, string[]>> = { linux: ['-gnu', '-musl'], win32: ['-msvc'] };

/**
 * The package's own entry starts Node's module loader, which takes a tenth of a hook's time. So on common systems its
 * native part is called directly, which is why its version is pinned.
 */
const binding = once((): Binding | undefined => {
  for (const abi of ABIS[process.platform] ?? ['']) {
    try {
      const name = `@oxc-parser/binding-${process.platform}-${process.arch}${abi}`;
      return createRequire(libraryPath('oxc-parser'))(name) as Binding;
    } catch {
      // It is not installed, or is for the other C library.
    }
  }
  return undefined;
});

/** Address space that the parser builds its tree in. Undefined where the system will not reserve that much. */
const sharedMemory = once(() => {
  try {
    const memory = binding()?.rawTransferSupported() ? binding()?.createBuffer() : undefined;
    return (
      memory &&
      Object.assign(Buffer.from(memory, 0, BUFFER_SIZE), {
        int32: new Int32Array(memory, 0, BUFFER_SIZE / 4),
        float64: new Float64Array(memory, 0, BUFFER_SIZE / 8),
        committedStart: new Int32Array(memory, COMMITTED_START_POINTER_POS, 1),
      })
    );
  } catch {
    return undefined;
  }
});

/** False under a limit on address space, such as `ulimit -v`. */
export function canReserveGigabytes(): boolean {
  return sharedMemory() !== undefined;
}

/** Reads the tree straight from the parser's memory. Undefined where that cannot be done. */
export const parseThroughMemory: Parse<ParseResult | undefined> = (path, code, options) => {
  const [native, bytes] = [binding(), sharedMemory()];
  if (!native || !bytes) return undefined;
  const room = 3 * code.length;
  const start = ACTIVE_SIZE - SOURCE_PADDING - room;
  // Only the end of the space is backed by memory, and a write before it would take the process down.
  if (start < (bytes.committedStart[0] ?? 0)) native.commitBuffer(bytes.buffer, start);
  const length = bytes.write(code, start, room);
  native.parseRawSync(path, bytes.buffer, start, length, options);
  try {
    // The text as the parser saw it, in which a lone surrogate has been replaced.
    return deserialize(
      bytes,
      length === code.length ? code : bytes.toString('utf8', start, start + length),
      start,
      length,
    );
  } catch (error) {
    // It recurses, and JSON.parse does not.
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
};

export const parseThroughJson: Parse<ParseResult> = (path, code, options) => {
  const result = binding()?.parseSync(path, code, options);
  if (!result) return loadLibrary<typeof Oxc>('oxc-parser').parseSync(path, code, options);
  return { program: jsonParseAst(result.program), comments: result.comments, errors: result.errors };
};

/** Reading memory is several times as quick as JSON, once the code that does it has been compiled. */
const CHARACTERS_THROUGH_JSON = 30_000;
let charactersParsed = 0;

export const parseWithOxc: Parse<ParseResult> = (path, code, options) => {
  charactersParsed += code.length;
  const direct = charactersParsed > CHARACTERS_THROUGH_JSON ? parseThroughMemory(path, code, options) : undefined;
  return direct ?? parseThroughJson(path, code, options);
};
