import { folderOf, nameOf, stemOf } from '../../engine/index.js';
import { isIndex } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import type { Movable } from './extractions.js';

export function isNamesake(file: string, name: string): boolean {
  const own = wordsOf(isIndex(file) ? nameOf(folderOf(file)) : stemOf(file));
  return wordsOf(name).slice(0, own.length).join() === own.join() && wordsOf(name).length <= own.length + 1;
}

/** Whether code is what its file is for, and not just something that has been put there. */
export function isMainCode({ file, names }: Pick<Movable, 'file' | 'names'>): boolean {
  return !names || names.some((name) => isNamesake(file, name));
}
