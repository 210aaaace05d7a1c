import Module from 'node:module';
import path from 'node:path';
import type * as Main from './main.js';

/** The bundle of the quick commands, through the compile cache that Node has from 22.8 on. */
export function loadMain(folder: string, load: NodeJS.Require): typeof Main {
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  return load(path.join(folder, 'quick.cjs')) as typeof Main;
}
