import type * as Cosmiconfig from 'cosmiconfig';
import type * as Jiti from 'jiti';
import { errorMessage, UserError } from '../errors.js';
import { forgettingModules, loadLibrary } from '../load-library.js';
import { extensionOf, toAbsolutePath } from '../paths/paths.js';
import { isRecord } from '../records.js';
import { oneLine } from '../text/wording.js';
import { DiskView } from '../view/disk-view.js';
import { defineConfig, defineRule } from './define.js';
import { CONFIG_KEY } from './places.js';

/** This package as a config sees it, also where it is not installed. The rest of the API loads when it is used. */
function ownPackage(): object {
  const common: Record<PropertyKey, unknown> = { defineConfig, defineRule, __esModule: true };
  return new Proxy(common, {
    has: (_, name) => name !== 'default' && name !== 'then',
    get: (_, name) =>
      name in common || typeof name === 'symbol' || name === 'default' || name === 'then'
        ? common[name]
        : loadLibrary<Record<string, unknown>>(CONFIG_KEY)[name],
  });
}

/** The default export of a JavaScript or TypeScript config, as it is on disk. */
export function runCode(root: string, path: string): unknown {
  const file = toAbsolutePath(root, path);
  const jiti = loadLibrary<typeof Jiti>('jiti').createJiti(file, {
    // A long-lived process must see edits, and nothing may be written outside the project.
    moduleCache: false,
    fsCache: false,
    virtualModules: { [CONFIG_KEY]: ownPackage() },
  });
  const loader = (filename: string): unknown => {
    const loaded: unknown = jiti.evalModule(new DiskView(root).read(path) ?? '', { filename, forceTranspile: true });
    return isRecord(loaded) && 'default' in loaded ? loaded.default : loaded;
  };
  try {
    const { cosmiconfigSync } = loadLibrary<typeof Cosmiconfig>('cosmiconfig');
    const explorer = cosmiconfigSync(CONFIG_KEY, {
      cache: false,
      searchPlaces: [],
      loaders: { [extensionOf(path)]: loader },
    });
    return forgettingModules((): unknown => explorer.load(file)?.config);
  } catch (error) {
    throw new UserError(`${path} failed to load: ${oneLine(errorMessage(error)).slice(0, 400)}`);
  }
}
