import { createRequire } from 'node:module';
import type * as Jiti from 'jiti';
import { remember } from './collections.js';
import { errorCode } from './errors.js';

const loaded = new Map<string, unknown>();
let load: NodeJS.Require | undefined;

function loader(): NodeJS.Require {
  return (load ??= createRequire(import.meta.url));
}

function loadNow(name: string): unknown {
  try {
    return loader()(name);
  } catch (error) {
    if (!process.versions.pnp || errorCode(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    // Under Yarn's Plug'n'Play, `require` cannot follow the imports of a module in an archive.
    return loadLibrary<typeof Jiti>('jiti').createJiti(import.meta.url, { fsCache: false, tryNative: false })(name);
  }
}

/**
 * Loads a run-time dependency or built-in on first use. ESLint rules and `analyzeImports` are synchronous,
 * so `import()` cannot serve, and a static import would slow every start.
 */
export function loadLibrary<Library>(name: string): Library {
  return remember(loaded, name, loadNow) as Library;
}

export function libraryPath(name: string): string {
  return loader().resolve(name);
}

/** Runs a load, and then lets go of the user's modules that Node kept from it, so that the next load sees edits. */
export function forgettingModules<Result>(run: () => Result): Result {
  const { cache } = loader();
  const known = new Set(Object.keys(cache));
  try {
    return run();
  } finally {
    for (const file of Object.keys(cache)) {
      if (!known.has(file) && !file.includes('node_modules')) Reflect.deleteProperty(cache, file);
    }
  }
}
