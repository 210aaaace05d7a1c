import type * as Vm from 'node:vm';
import type * as Jiti from 'jiti';
import {
  configForm,
  errorMessage,
  folderOf,
  isRecord,
  isRelative,
  loadLibrary,
  readDataFile,
  toAbsolutePath,
  UserError,
  type Project,
} from '../../../engine/index.js';
import { builtinFor } from './builtins.js';
import { standIn } from './stand-in.js';

/** Members of packages whose behaviour matters, by package. */
export type KnownPackages = Record<string, Record<string, unknown>>;

const TIME_LIMIT = 10_000;

/**
 * The value of another tool's config, in JSON, YAML or code. Code is run with the project's own files and with
 * stand-ins for every package, so that the result is the same whether or not anything is installed.
 */
export function readToolConfig(project: Project, file: string, known: KnownPackages = {}): unknown {
  if (configForm(file, project.view.read(file) ?? '') !== 'code') return readDataFile(project.view, file).value;
  try {
    return evaluate(project, file, known);
  } catch (error) {
    const cause = isRecord(error) && typeof error.message === 'string' ? error.message : errorMessage(error);
    throw new UserError(`${file} failed to load: ${cause.replace(/\s*\n\s*/g, ' ').slice(0, 200)}`);
  }
}

function evaluate(project: Project, entry: string, known: KnownPackages): unknown {
  const { root, view, resolver } = project;
  const vm = loadLibrary<typeof Vm>('node:vm');
  const jiti = loadLibrary<typeof Jiti>('jiti').createJiti(toAbsolutePath(root, entry), { fsCache: false });
  const builtin = (name: string): unknown => builtinFor(project, folderOf(entry), name);
  const outcome: { value?: unknown; error?: unknown } = { error: new Error('it waits for something') };
  const globals = { process: builtin('process'), console: standIn('console'), URL, structuredClone, outcome };
  // With a queue of its own, a config that awaits has finished when the script returns.
  const context = vm.createContext(globals, { microtaskMode: 'afterEvaluate' });
  const modules = new Map<string, { exports: unknown }>();

  const start = (file: string, mayAwait: boolean): unknown => {
    const filename = toAbsolutePath(root, file);
    const code = jiti.transform({ source: view.read(file) ?? '', filename, ts: /\.[cm]?ts$/.test(file) });
    const parameters = 'module, exports, require, jitiImport, __filename, __dirname';
    // The inner block lets a config declare its own `__dirname` or `require`.
    const source = `(${mayAwait ? 'async ' : ''}function (${parameters}) {{${code.replace(/^#!.*/, '')}\n}})`;
    const run = vm.runInContext(source, context, { filename }) as (...args: unknown[]) => unknown;
    const module = { exports: {} };
    modules.set(file, module);
    const require = Object.assign((specifier: string) => load(file, specifier), { resolve: String });
    const later = (specifier: string): unknown => ({
      then: (next: (value: unknown) => unknown) => next(require(specifier)),
    });
    return run(module, module.exports, require, later, filename, toAbsolutePath(root, folderOf(file)));
  };

  const load = (importer: string, specifier: string): unknown => {
    const resolution = resolver.resolve(importer, specifier);
    if (resolution.to === 'builtin') {
      const isModule = resolution.package === 'module';
      const createRequire = (): unknown => Object.assign((name: string) => load(importer, name), { resolve: String });
      return isModule ? standIn('module', { createRequire }) : builtin(specifier.replace(/^node:/, ''));
    }
    if (resolution.to !== 'file') {
      if (isRelative(specifier) && resolution.to === 'missing') throw new Error(`${specifier} does not exist`);
      return standIn(specifier, known[specifier]);
    }
    const { target } = resolution;
    if (configForm(target, '') !== 'code') return readDataFile(view, target).value;
    if (!modules.has(target)) start(target, false);
    return modules.get(target)?.exports;
  };

  const exported = (): unknown => {
    const value = modules.get(entry)?.exports;
    return isRecord(value) && value.__esModule ? (value.default ?? value.config ?? value) : value;
  };
  Object.assign(context, { begin: () => start(entry, true), exported });
  const driver = `(async () => { await begin(); return exported(); })().then(
    (value) => Object.assign(outcome, { value, error: undefined }), (error) => { outcome.error = error; })`;
  vm.runInContext(driver, context, { timeout: TIME_LIMIT });
  if (outcome.error !== undefined) throw outcome.error;
  return outcome.value;
}
