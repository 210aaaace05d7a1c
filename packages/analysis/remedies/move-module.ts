import { childPath, isWithin, nameOf, type Import, type Layer, type Project, type Remedy } from '../../engine/index.js';
import { suitsLayer, wholeFile } from './extractions.js';
import { isInner } from './folder-purposes.js';
import { isModuleFile } from './injection.js';
import { importsInReach, knowsImporters, scriptsIn } from './nearby.js';
import { subjectOf } from './needers.js';
import { foldersIn, foldersInLayer, isFreePath } from './placement.js';
import { moveRemedy, pathAfter } from './relocation.js';
import { codeIn, moduleFolderOf } from './units.js';
import { neediestUser } from './users.js';
import type { Wanted } from './wanted.js';

const TAKES_REQUESTS = /[.-](?:controller|resolver|gateway|routes?)\.\w+$/;

/** Moves a framework's module down, folder and all, if it takes no requests and the lower layer is made of such modules. */
export function* moveModuleDown(project: Project, imported: Import, wanted: Wanted): Iterable<Remedy> {
  const from = moduleFolderOf(project, wanted.file);
  if (from === undefined) return;
  const user = neediestUser(project, wanted, imported.file);
  const layer = project.layout.layerOf(user) as Layer;
  const members = codeIn(project, from).flatMap((file) => wholeFile(project, file) ?? []);
  const canFollow = (each: Import): boolean => isWithin(from, each.target ?? '') || suitsLayer(project, layer, each);
  const holdsModules = (top: string): boolean =>
    foldersIn(project, top).some((folder) => scriptsIn(project, folder).some(isModuleFile));
  const top = foldersInLayer(project, layer, user).find(holdsModules);
  const isClosed = members.every(({ file, imports }) => !TAKES_REQUESTS.test(file) && imports.every(canFollow));
  if (top === undefined || isInner(layer) || members.length === 0 || !isClosed) return;
  const folder = { from, to: childPath(top, nameOf(from)) };
  if (!isFreePath(project, folder.to) || !knowsImporters(project)) return;
  const importers = members.flatMap(({ file }) => importsInReach(project, file));
  yield* moveRemedy(
    project,
    `Move the folder ${from}, the module of ${subjectOf(imported)}, to ${folder.to} (${layer.name}). It needs nothing from above.`,
    members.map((movable) => ({ movable, to: pathAfter(folder, movable.file) })),
    importers,
    { folders: [folder] },
  );
}
