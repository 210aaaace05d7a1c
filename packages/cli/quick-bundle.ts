import fs from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import type * as Main from './main.js';

function readIfThere(file: string): Buffer | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
}

export function bytecodeFile(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}.bytecode`;
}

/**
 * Runs the bundle of the quick commands from the bytecode that the build left beside it.
 * Under another Node, or on another kind of machine, the source is compiled instead.
 */
export function loadQuickBundle(file: string): { script: Script; main: typeof Main.main } {
  const source = `(function (module, require, __filename) {${fs.readFileSync(file, 'utf8')}\n})`;
  const script = new Script(source, { filename: file, cachedData: readIfThere(bytecodeFile(file)) });
  const module = { exports: {} as typeof Main };
  (script.runInThisContext() as (...args: unknown[]) => void)(module, createRequire(file), file);
  return { script, main: module.exports.main };
}
