import { createRequire } from 'node:module';
import type * as Oxc from 'oxc-parser';
import visitorKeys from 'oxc-parser/src-js/generated/visit/keys.js';
import { jsonParseAst } from 'oxc-parser/src-js/wrap.js';
import { once } from '../collections.js';
import { libraryPath, loadLibrary } from '../load-library.js';

export { visitorKeys };

export type ParseResult = Pick<Oxc.ParseResult, 'program' | 'comments' | 'errors'>;

interface Binding {
  parseSync(...args: Parameters<typeof Oxc.parseSync>): Omit<ParseResult, 'program'> & { program: string };
}

const ABI: Partial<Record<NodeJS.Platform, string>> = { linux: '-gnu', win32: '-msvc' };

/**
 * The package's own entry starts Node's module loader, which takes a tenth of a hook's time, and builds a module
 * record that nothing here reads. So on common systems its native part is called directly, which is why its
 * version is pinned.
 */
const binding = once((): Binding | undefined => {
  try {
    const name = `@oxc-parser/binding-${process.platform}-${process.arch}${ABI[process.platform] ?? ''}`;
    return createRequire(libraryPath('oxc-parser'))(name) as Binding;
  } catch {
    return undefined;
  }
});

export function parseWithOxc(path: string, code: string, options: Oxc.ParserOptions): ParseResult {
  const result = binding()?.parseSync(path, code, options);
  if (!result) return loadLibrary<typeof Oxc>('oxc-parser').parseSync(path, code, options);
  return { program: jsonParseAst(result.program), comments: result.comments, errors: result.errors };
}
