import { folderOf, once, unique, type Import, type Layer, type Project, type Remedy } from '../../engine/index.js';
import { isUsedOnlyAsType } from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { legalDelegate } from './class-members.js';
import { climbOf, type Climb } from './climb.js';
import { isUnusedBelow, upwardImports } from './climbers.js';
import { delivers, hasStrayed } from './delivery.js';
import {
  isPlainCode,
  movableOf,
  partOfFile,
  servesEveryLayer,
  sharesState,
  wholeFile,
  type Movable,
} from './extractions.js';
import { holdsHooks, isNamedFor } from './folder-purposes.js';
import { declareInterface, useItsInterface } from './inversion.js';
import { callsWork, isShareable } from './layer-work.js';
import { isMainCode } from './main-code.js';
import { moveAsset } from './move-asset.js';
import { moveImporter } from './move-importer.js';
import { moveModuleDown } from './move-module.js';
import { layersOpenTo } from './move-planner.js';
import type { MoveOptions } from './move-target.js';
import { moveUp } from './move-up.js';
import { isAwkward, isHeavy, movesDown, workMovedBy } from './moves-down.js';
import { knowsImporters, nearbyFirst } from './nearby.js';
import { takeAsParameter } from './parameter.js';
import { rises } from './placement.js';
import { FEW_CALLERS } from './receivers.js';
import { moduleFolderOf } from './units.js';
import { isUsedInItsFile, refusedUsers, usersOf } from './users.js';
import type { Wanted } from './wanted.js';

/** For an importer whose name says that it is of the layer that it imports. */
export function moveToItsLayer(project: Project, file: string, wanted: Wanted): Iterable<Remedy> {
  const layer = project.layout.layerOf(wanted.file);
  return layer && isNamedFor(file, layer) ? nearbyFirst((mayScan) => moveImporter(project, file, mayScan)) : [];
}

function describes({ members }: Climb): boolean {
  return members.every((each) => each.holdsOnlyTypes);
}

function joinsItsUsers(climb: Climb): boolean {
  return climb.members.length === 1 && unique(climb.users.map(folderOf)).length === 1 && !describes(climb);
}

/** A table of many files from one folder is not mended by moving one of them. */
function isOneOfMany(project: Project, { file, target = '' }: Import): boolean {
  return (
    upwardImports(project, file).filter((each) => folderOf(each.target ?? '') === folderOf(target)).length > FEW_CALLERS
  );
}

function isProvider(project: Project, { file, kinds }: Movable): boolean {
  return kinds.has('other') && moduleFolderOf(project, file) !== undefined;
}

/** What works with the data below suits other routes or commands no better than those that it lies among. */
function isStrayWork(project: Project, wanted: Wanted): boolean {
  const code = movableOf(project, wanted);
  return !!code && hasStrayed(project, code) && code.imports.some((each) => callsWork(project, each));
}

function isSideline(project: Project, wanted: Wanted): boolean {
  const part = partOfFile(project, wanted);
  return !!part && !isMainCode(part);
}

/** Whether some code needs nothing that an importer could not have itself. */
function isLeaf(project: Project, wanted: Wanted, importer: string): boolean {
  return !!movableOf(project, wanted)?.imports.every(
    ({ target }) => target === undefined || mayImport(project, importer, target),
  );
}

function liesWithViews(project: Project, { file }: Wanted): boolean {
  return !!wholeFile(project, file)?.statements.some(({ kind }) => kind === 'context' || kind === 'component');
}

function isAmongHooks(project: Project, wanted: Wanted): boolean {
  return holdsHooks(project.layout.layerOf(wanted.file)?.name ?? '') && !!movableOf(project, wanted)?.kinds.has('hook');
}

/** For an import with no layer to go through: the remedies of the first way that has any, from the surest to the last resort. */
export function* firstWayOut(project: Project, imported: Import, wanted: Wanted): Iterable<Remedy> {
  const { file, typeOnly } = imported;
  const open = layersOpenTo(project, project.layout.layerOf(file) as Layer, typeOnly);
  const isUpward = rises(project, file, wanted.file);
  const down = (options: Partial<MoveOptions>): Remedy[] =>
    movesDown(project, imported, wanted, { layers: open, ...options });
  const mayTurn = isUpward && !legalDelegate(project, imported);
  const up = (accepts: (climb: Climb) => boolean): Iterable<Remedy> => {
    const climb = mayTurn ? climbOf(project, imported) : undefined;
    return climb && accepts(climb) ? moveUp(project, imported, climb) : [];
  };
  const needers = refusedUsers(project, wanted);
  const isTheirs = (): boolean =>
    knowsImporters(project) &&
    !isUsedInItsFile(project, wanted) &&
    usersOf(project, wanted, file).every((user) => needers.includes(user));
  const shared = once((): Remedy[] =>
    imported.typeOnly || isUsedOnlyAsType(project, imported) || isOneOfMany(project, imported)
      ? []
      : down({
          accepts: (movable) => isShareable(project, movable, isTheirs()) && !sharesState(project, movable),
          layers: isStrayWork(project, wanted) ? open.filter((layer) => !delivers(project, layer, file)) : open,
          isForAnyLayer: true,
          isTheirs: isTheirs() && !wanted.names.some(servesEveryLayer),
        }),
  );
  // Code that nothing uses yet has been written for its layer.
  const stray = (fewestUsers = 1): Iterable<Remedy> =>
    isUnusedBelow(project, imported)
      ? up(({ members, users }) => members.length === 1 && users.length >= fewestUsers && users.length <= FEW_CALLERS)
      : [];
  const working = once(() =>
    isOneOfMany(project, imported)
      ? []
      : down({
          accepts: (movable) =>
            !isPlainCode(movable) && !isProvider(project, movable) && !sharesState(project, movable),
        }),
  );
  const plain = once(() => down({ accepts: isPlainCode }));
  const ways: (() => Iterable<Remedy>)[] = [
    // One move of the importer, to the files that use it, is better than one for each of its imports.
    () => (upwardImports(project, file).length > 1 && needers.length < FEW_CALLERS ? up(joinsItsUsers) : []),
    () =>
      plain()
        .slice(0, 1)
        .some((best) => isAwkward(project, best))
        ? stray()
        : [],
    () =>
      plain()
        .slice(0, 1)
        .some((best) => isHeavy(project, best, imported, wanted))
        ? stray(0)
        : [],
    plain,
    () =>
      isAmongHooks(project, wanted)
        ? stray(0)
        : isLeaf(project, wanted, file) && !liesWithViews(project, wanted)
          ? []
          : stray(),
    () => moveAsset(project, imported, open),
    () => moveToItsLayer(project, file, wanted),
    () => (isUpward ? useItsInterface(project, imported) : []),
    () => (isUpward ? moveModuleDown(project, imported, wanted) : []),
    () => working().filter((remedy) => workMovedBy(project, remedy) < FEW_CALLERS),
    () =>
      needers.length > 1 || isTheirs() || isSideline(project, wanted) || isLeaf(project, wanted, file) ? shared() : [],
    () => up((climb) => !describes(climb)),
    working,
    () => (mayTurn ? declareInterface(project, imported) : []),
    shared,
    () => up(describes),
    () => down({ accepts: (movable) => movable.kinds.has('hook') && sharesState(project, movable) }),
    () => (mayTurn && upwardImports(project, file).length === 1 ? takeAsParameter(project, imported) : []),
  ];
  for (const way of ways) {
    const remedies = [...way()];
    if (remedies.length > 0) return yield* remedies;
  }
}
