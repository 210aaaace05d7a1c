import fs from 'node:fs';
import { Script } from 'node:vm';
import type * as Main from './main.js';

function readIfThere(file: string): Buffer | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
}

/** Loading bytecode takes time too, so each kind of run has its own, with only what it calls. */
export type RunKind = 'check' | 'action' | 'hook' | 'helper';

export function kindOfRun(args: readonly string[]): RunKind {
  return args[0] === 'hook' ? 'hook' : args.includes('--action') ? 'action' : 'check';
}

export function bytecodeFile(bundle: string, kind: RunKind): string {
  return `${bundle}.${kind}.${process.version}-${process.platform}-${process.arch}.bytecode`;
}

/**
 * Runs the bundle of the quick commands from the bytecode that the build left beside it.
 * Under another Node, or on another kind of machine, the source is compiled instead.
 */
export function loadQuickBundle(
  file: string,
  kind: RunKind,
  load: NodeJS.Require,
): { script: Script; exports: typeof Main } {
  // The build leaves the bundle in ASCII, and wrapped in a function.
  const source = fs.readFileSync(file).toString('latin1');
  const script = new Script(source, { filename: file, cachedData: readIfThere(bytecodeFile(file, kind)) });
  const module = { exports: {} as typeof Main };
  (script.runInThisContext() as (...args: unknown[]) => void)(module, load, file);
  return { script, exports: module.exports };
}
