import { folderOf, nameOf, unique, type Import, type Layer, type Project, type Remedy } from '../../engine/index.js';
import { movableOf, onlyDescribes, withCarried } from './extractions.js';
import { holdsViews, isGeneralPurpose } from './folder-purposes.js';
import { moveTarget, type MoveOptions } from './move-target.js';
import { nearbyFirst } from './nearby.js';
import { rises } from './placement.js';
import { FEW_CALLERS } from './receivers.js';
import { isMoveRemedy, type Move } from './relocation.js';
import { neediestUser, refusedUsers, usersOf, withOthersOutOfReach } from './users.js';
import type { Wanted } from './wanted.js';

function codeMovedBy(project: Project, remedy: Remedy): Move[] {
  return isMoveRemedy(remedy) ? remedy.moves.filter(({ from }) => !project.layout.isTest(from)) : [];
}

export function workMovedBy(project: Project, remedy: Remedy): number {
  return codeMovedBy(project, remedy).filter(({ from, names = [] }) => {
    const movable = movableOf(project, { file: from, names });
    return !!movable && !onlyDescribes(movable);
  }).length;
}

/** The moves that put some names within reach of all that need them, with the others that would be asked for next. */
export function movesDown(
  project: Project,
  imported: Import,
  wanted: Wanted,
  options: Omit<MoveOptions, 'mayScan'>,
): Remedy[] {
  const { layout } = project;
  const { file, typeOnly } = imported;
  const remedies = unique([withOthersOutOfReach(project, wanted), wanted]).flatMap((each) => {
    const beside = rises(project, file, wanted.file)
      ? neediestUser(project, withCarried(project, each), file)
      : undefined;
    const isWidelyNeeded = unique(refusedUsers(project, each).map(folderOf)).length > 2;
    const lowest = layout.layerOf(beside ?? file) as Layer;
    // Between layers that do not know each other, the code's old one must reach it too.
    const old =
      beside === undefined && usersOf(project, each, file).length > 0 ? layout.layerOf(wanted.file) : undefined;
    const keepsUsers = (layer: Layer): boolean => !old || layout.mayImport(old, layer, typeOnly);
    const layers = options.layers.filter((layer) => layout.mayImport(lowest, layer, typeOnly) && keepsUsers(layer));
    const search = { ...options, layers, beside, isWidelyNeeded };
    return [...nearbyFirst((mayScan) => moveTarget(project, imported, each, { ...search, mayScan }))];
  });
  // The names that others need come along only where they take no further file.
  const extent = (remedy: Remedy): number =>
    isMoveRemedy(remedy) && remedy.moves[0]?.names ? codeMovedBy(project, remedy).length : 0;
  return remedies.toSorted((a, b) => extent(a) - extent(b));
}

/** Whether a move down takes a layer's file of types or tables, or a helper that drags more along or has no place for its kind. */
export function isAwkward(project: Project, remedy: Remedy): boolean {
  const moves = codeMovedBy(project, remedy);
  return moves.some(({ from, to, names = [] }) => {
    const movable = movableOf(project, { file: from, names });
    if (!movable || onlyDescribes(movable)) return names.length === 0;
    const layer = project.layout.layerOf(to)?.name ?? '';
    return moves.length > 1 || holdsViews(layer) || ![layer, nameOf(folderOf(to))].some(isGeneralPurpose);
  });
}

/** Whether a move down takes several files, or is awkward and changes many users. */
export function isHeavy(project: Project, remedy: Remedy, { file }: Import, wanted: Wanted): boolean {
  return (
    codeMovedBy(project, remedy).length >= FEW_CALLERS ||
    (isAwkward(project, remedy) && usersOf(project, wanted, file).length > FEW_CALLERS * 2)
  );
}
