import { childPath, folderOf, nameOf, type Import, type Layer, type Project, type Remedy } from '../../engine/index.js';
import { isStyleSheet } from './companions.js';
import { assetOf } from './extractions.js';
import { importsInReach, knowsImporters } from './nearby.js';
import { foldersInLayer } from './placement.js';
import { moveRemedy } from './relocation.js';

/** Moves an image or data file down: to the folder for such files, or else beside the importer. */
export function* moveAsset(project: Project, imported: Import, layers: readonly Layer[]): Iterable<Remedy> {
  const asset = assetOf(project, imported.target ?? '');
  if (!asset || !knowsImporters(project) || isStyleSheet(asset.file)) return;
  const importers = importsInReach(project, asset.file);
  const tops = layers.flatMap((layer) => foldersInLayer(project, layer, imported.file));
  const folder = tops.find((top) => /^(?:assets|static|data)$/.test(nameOf(top))) ?? folderOf(imported.file);
  const to = childPath(folder, asset.fileName);
  yield* moveRemedy(project, `Move ${asset.file} to ${to}.`, [{ movable: asset, to }], importers);
}
