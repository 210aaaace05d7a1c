import { childPath, CONFIG_PLACES, holdsConfigKey, readIfPossible, type FileView } from '../engine/index.js';

export function isConfigAt(view: FileView, path: string): boolean {
  if (view.kind(path) !== 'file') return false;
  return !path.endsWith('package.json') || holdsConfigKey(readIfPossible(view, path) ?? '');
}

/** The configs that a search would find in a folder. */
export function configsIn(view: FileView, folder: string): string[] {
  return CONFIG_PLACES.map((place) => childPath(folder, place)).filter((path) => isConfigAt(view, path));
}
