import {
  folderOf,
  nameOf,
  once,
  unique,
  type Import,
  type Layer,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { isUsedOnlyAsType } from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { legalDelegate } from './class-members.js';
import { climbOf, type Climb } from './climb.js';
import { isUnusedBelow, upwardImports } from './climbers.js';
import { delivers, hasStrayed } from './delivery.js';
import {
  isPlainCode,
  movableOf,
  onlyDescribes,
  partOfFile,
  servesEveryLayer,
  sharesState,
  wholeFile,
  withCarried,
  type Movable,
} from './extractions.js';
import { holdsHooks, holdsViews, isGeneralPurpose, isNamedFor } from './folder-purposes.js';
import { declareInterface, useItsInterface } from './inversion.js';
import { callsWork, isShareable } from './layer-work.js';
import { isMainCode } from './main-code.js';
import { moveAsset } from './move-asset.js';
import { moveImporter } from './move-importer.js';
import { moveModuleDown } from './move-module.js';
import { layersOpenTo } from './move-planner.js';
import { moveTarget, type MoveOptions } from './move-target.js';
import { moveUp } from './move-up.js';
import { knowsImporters, nearbyFirst } from './nearby.js';
import { takeAsParameter } from './parameter.js';
import { rises } from './placement.js';
import { FEW_CALLERS } from './receivers.js';
import { isMoveRemedy, type Move } from './relocation.js';
import { moduleFolderOf } from './units.js';
import { isUsedInItsFile, neediestUser, refusedUsers, usersOf, withOthersOutOfReach } from './users.js';
import type { Wanted } from './wanted.js';

function codeMovedBy(project: Project, remedy: Remedy): Move[] {
  return isMoveRemedy(remedy) ? remedy.moves.filter(({ from }) => !project.layout.isTest(from)) : [];
}

function workMovedBy(project: Project, remedy: Remedy): number {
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
    const old = beside === undefined ? layout.layerOf(wanted.file) : undefined;
    const keepsUsers = (layer: Layer): boolean =>
      !old || usersOf(project, each, file).length === 0 || layout.mayImport(old, layer, typeOnly);
    const layers = options.layers.filter((layer) => layout.mayImport(lowest, layer, typeOnly) && keepsUsers(layer));
    const search = { ...options, layers, beside, isWidelyNeeded };
    return [...nearbyFirst((mayScan) => moveTarget(project, imported, each, { ...search, mayScan }))];
  });
  // The names that others need come along only where they take no further file.
  const extent = (remedy: Remedy): number =>
    isMoveRemedy(remedy) && remedy.moves[0]?.names ? codeMovedBy(project, remedy).length : 0;
  return remedies.toSorted((a, b) => extent(a) - extent(b));
}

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

/** Whether a move down takes a layer's file of types or tables, or a helper that drags more along or has no place for its kind. */
function isAwkward(project: Project, remedy: Remedy): boolean {
  const moves = codeMovedBy(project, remedy);
  return moves.some(({ from, to, names = [] }) => {
    const movable = movableOf(project, { file: from, names });
    if (!movable || onlyDescribes(movable)) return names.length === 0;
    const layer = project.layout.layerOf(to)?.name ?? '';
    return moves.length > 1 || holdsViews(layer) || ![layer, nameOf(folderOf(to))].some(isGeneralPurpose);
  });
}

/** For an import with no layer to go through: the remedies of the first way that has any, from the surest to the last resort. */
export function* firstWayOut(project: Project, imported: Import, wanted: Wanted): Iterable<Remedy> {
  const { file, target = '', typeOnly } = imported;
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
  // A table of many files from one folder is not mended by moving one of them.
  const isOneOfMany = (): boolean =>
    upwardImports(project, file).filter((each) => folderOf(each.target ?? '') === folderOf(target)).length >
    FEW_CALLERS;
  const isProvider = ({ file: own, kinds }: Movable): boolean =>
    kinds.has('other') && moduleFolderOf(project, own) !== undefined;
  // What works with the data below is no more at home among other routes or commands.
  const hasOnlyStrayed = (): boolean => {
    const code = movableOf(project, wanted);
    return !!code && hasStrayed(project, code) && code.imports.some((each) => callsWork(project, each));
  };
  const shared = once((): Remedy[] =>
    imported.typeOnly || isUsedOnlyAsType(project, imported) || isOneOfMany()
      ? []
      : down({
          accepts: (movable) => isShareable(project, movable, isTheirs()) && !sharesState(project, movable),
          layers: hasOnlyStrayed() ? open.filter((layer) => !delivers(project, layer, file)) : open,
          isForAnyLayer: true,
          isTheirs: isTheirs() && !wanted.names.some(servesEveryLayer),
        }),
  );
  // Code that nothing uses yet has been written for its layer.
  const stray = (fewestUsers = 1): Iterable<Remedy> =>
    isUnusedBelow(project, imported)
      ? up(({ members, users }) => members.length === 1 && users.length >= fewestUsers && users.length <= FEW_CALLERS)
      : [];
  const isSideline = (): boolean => {
    const part = partOfFile(project, wanted);
    return !!part && !isMainCode(part);
  };
  const isLeaf = (): boolean =>
    !!movableOf(project, wanted)?.imports.every(
      ({ target: other }) => other === undefined || mayImport(project, file, other),
    );
  const isOfFeature = (): boolean =>
    !!wholeFile(project, wanted.file)?.statements.some(({ kind }) => kind === 'context' || kind === 'component');
  const isAmongHooks = (): boolean =>
    holdsHooks(project.layout.layerOf(wanted.file)?.name ?? '') && !!movableOf(project, wanted)?.kinds.has('hook');
  const isHeavy = (remedy: Remedy): boolean =>
    codeMovedBy(project, remedy).length >= FEW_CALLERS ||
    (isAwkward(project, remedy) && usersOf(project, wanted, file).length > FEW_CALLERS * 2);
  const working = once(() =>
    isOneOfMany()
      ? []
      : down({ accepts: (movable) => !isPlainCode(movable) && !isProvider(movable) && !sharesState(project, movable) }),
  );
  const plain = once(() => down({ accepts: isPlainCode }));
  const ways: (() => Iterable<Remedy>)[] = [
    // One move of the importer, to the files that use it, is better than one for each of its imports.
    () => (upwardImports(project, file).length > 1 && needers.length < FEW_CALLERS ? up(joinsItsUsers) : []),
    () => (plain()[0] && isAwkward(project, plain()[0] as Remedy) ? stray() : []),
    () => (plain()[0] && isHeavy(plain()[0] as Remedy) ? stray(0) : []),
    plain,
    () => (isAmongHooks() ? stray(0) : isLeaf() && !isOfFeature() ? [] : stray()),
    () => moveAsset(project, imported, open),
    () => moveToItsLayer(project, file, wanted),
    () => (isUpward ? useItsInterface(project, imported) : []),
    () => (isUpward ? moveModuleDown(project, imported, wanted) : []),
    () => working().filter((remedy) => workMovedBy(project, remedy) < FEW_CALLERS),
    () => (needers.length > 1 || isTheirs() || isSideline() || isLeaf() ? shared() : []),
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
