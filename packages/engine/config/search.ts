import { childPath, folderOf } from '../paths/paths.js';
import { readIfPossible, type FileView } from '../view/file-view.js';
import { CONFIG_PLACES, holdsConfigKey } from './places.js';

/** The names in a folder's listing that a config can be behind. */
export const CONFIG_MARKS: ReadonlySet<string> = new Set(CONFIG_PLACES.map((place) => place.replace(/\/.*/, '')));

export function isConfigAt(view: FileView, path: string): boolean {
  if (view.kind(path) !== 'file') return false;
  return !path.endsWith('package.json') || holdsConfigKey(readIfPossible(view, path) ?? '');
}

/** The configs that a search would find in a folder. */
export function configsIn(view: FileView, folder: string): string[] {
  return CONFIG_PLACES.map((place) => childPath(folder, place)).filter((path) => isConfigAt(view, path));
}

/** The folder that a config at this path would make a project of its own. */
export function folderRuledBy(path: string): string | undefined {
  const place = CONFIG_PLACES.findLast((each) => path.endsWith(each) && (path.at(-each.length - 1) ?? '/') === '/');
  return place === undefined ? undefined : folderOf(path.slice(0, path.length - place.length + 1));
}
