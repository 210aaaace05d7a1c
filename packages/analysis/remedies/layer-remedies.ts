import {
  folderOf,
  isMend,
  nameOf,
  once,
  unique,
  type Import,
  type Layer,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { isScript, isUsedOnlyAsType } from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { legalDelegate } from './class-members.js';
import { climbOf, type Climb } from './climb.js';
import { isUnusedBelow, upwardImports } from './climbers.js';
import { describesOnly } from './decision.js';
import { inversionDirection } from './directions.js';
import { isPlainCode, movableOf, onlyDescribes, partOfFile, withCarried, type Movable } from './extractions.js';
import { holdsViews, isGeneralPurpose, isNamedFor } from './folder-purposes.js';
import { goThrough } from './go-through.js';
import { markAsType } from './import-type.js';
import { useInjectedWrapper } from './injected-wrapper.js';
import { declareInterface, useItsInterface } from './inversion.js';
import { isMainCode } from './main-code.js';
import { isShareable } from './move-down.js';
import { moveImporter } from './move-importer.js';
import { moveModuleDown } from './move-module.js';
import { layersOpenTo, moveAsset, moveTarget, type MoveOptions } from './move-target.js';
import { moveUp } from './move-up.js';
import { knowsImporters } from './nearby.js';
import { importFromElsewhere, routeOf } from './other-entry.js';
import { takeAsParameter } from './parameter.js';
import { isStandIn } from './placement.js';
import { FEW_CALLERS } from './receivers.js';
import { isMoveRemedy } from './relocation.js';
import { moduleFolderOf } from './units.js';
import { neediestUser, refusedUsers, usersOf, withOthersOutOfReach } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';
import { useWrapper } from './wrappers.js';

/** Yields the remedies that a look nearby finds. Only when there is none may the search scan the project. */
export function* nearbyFirst(search: (mayScan: boolean) => Iterable<Remedy>): Iterable<Remedy> {
  let found = false;
  for (const remedy of search(false)) {
    found = true;
    yield remedy;
  }
  if (!found) yield* search(true);
}

/** The layers through which one layer is meant to reach another. */
function layersBetween(project: Project, from: Layer, to: Layer | undefined): Layer[] {
  const leadsThere = (layer: Layer): boolean =>
    !!to && layer !== from && layer !== to && project.layout.mayImport(layer, to, false);
  return layersOpenTo(project, from, false).filter(leadsThere);
}

/** The ways out of an import that a layer may not make, the smallest change first. */
export function* layerRemedies(project: Project, imported: Import, behindReexport?: Wanted): Iterable<Remedy> {
  const { layout } = project;
  const { file, target = '', typeOnly } = imported;
  if (isStandIn(file) || isStandIn(target) || !isScript(file)) return;
  const wanted = behindReexport ?? wantedBy(project, imported, target);
  const from = layout.layerOf(file) as Layer;
  const to = layout.layerOf(wanted.file);
  const open = layersOpenTo(project, from, typeOnly);
  const isOpen = (path: string): boolean => open.includes(layout.layerOf(path) ?? from) && !layout.isTest(path);
  const between = layersBetween(project, from, to);
  const sameCode = [
    ...(to && layout.mayImport(from, to, true) ? markAsType(project, imported) : []),
    ...(isOpen(wanted.file) || project.exports(target).some((each) => each.from)
      ? importFromElsewhere(project, imported, (origin) => (isOpen(origin.file) ? routeOf(origin).filter(isOpen) : []))
      : []),
  ];
  yield* sameCode;
  if (sameCode.some(isMend) || isOpen(wanted.file)) return;
  const isUpward = !!to && layout.mayImport(to, from, false);
  const movesOf = (options: Omit<MoveOptions, 'mayScan'>): Remedy[] =>
    unique([withOthersOutOfReach(project, wanted), wanted]).flatMap((each) => {
      const beside = isUpward ? neediestUser(project, withCarried(project, each), file) : undefined;
      const isWidelyNeeded = unique(refusedUsers(project, each).map(folderOf)).length > 2;
      const lowest = layout.layerOf(beside ?? file) ?? from;
      const layers = options.layers.filter((layer) => layout.mayImport(lowest, layer, typeOnly));
      return [
        ...nearbyFirst((mayScan) =>
          moveTarget(project, imported, each, { ...options, layers, beside, isWidelyNeeded, mayScan }),
        ),
      ];
    });
  const named = (): Iterable<Remedy> =>
    to && isNamedFor(file, to) ? nearbyFirst((mayScan) => moveImporter(project, file, mayScan)) : [];
  if (between.length > 0) {
    const mayHave = (each: string): boolean => mayImport(project, each, wanted.file);
    const wrappers = [...useWrapper(project, imported, wanted, between)];
    yield* wrappers;
    if (wrappers.length > 0) return;
    yield* useInjectedWrapper(project, imported, { wanted, layers: between, mayHave });
    // A layer that must be reached through another keeps its code: only what describes things can go lower.
    yield* movesOf({ layers: open.filter(({ level }) => level < (to?.level ?? 0)), accepts: isPlainCode });
    return yield* named();
  }
  const down = (options: Partial<MoveOptions>): Remedy[] => movesOf({ layers: open, ...options });
  const isDelegated = !!legalDelegate(project, imported);
  const mayTurn = isUpward && !isDelegated;
  const up = (accepts: (climb: Climb) => boolean): Iterable<Remedy> => {
    const climb = mayTurn ? climbOf(project, imported) : undefined;
    return climb && accepts(climb) ? moveUp(project, imported, climb) : [];
  };
  const needers = refusedUsers(project, wanted);
  const isTheirs = (): boolean =>
    knowsImporters(project) && usersOf(project, wanted, file).every((user) => needers.includes(user));
  // A table of many files from one folder is not mended by moving one of them.
  const isOneOfMany = (): boolean =>
    upwardImports(project, file).filter((each) => folderOf(each.target ?? '') === folderOf(target)).length >
    FEW_CALLERS;
  const isProvider = ({ file: own, kinds }: Movable): boolean =>
    kinds.has('other') && moduleFolderOf(project, own) !== undefined;
  const shared = (): Remedy[] =>
    imported.typeOnly || isUsedOnlyAsType(project, imported) || isOneOfMany()
      ? []
      : down({
          accepts: (movable) => isShareable(project, movable, isTheirs()),
          isForAnyLayer: true,
          isTheirs: isTheirs(),
        });
  const stray = (mostUsers: number): Iterable<Remedy> =>
    isUnusedBelow(project, imported)
      ? up(({ members, users }) => members.length === 1 && users.length <= mostUsers)
      : [];
  const isSideline = (): boolean => {
    const part = partOfFile(project, wanted);
    return !!part && !isMainCode(part);
  };
  const plain = once(() => down({ accepts: isPlainCode }));
  const ways: (() => Iterable<Remedy>)[] = [
    // One move of the importer, to the files that use it, is better than one for each of its imports.
    () => (upwardImports(project, file).length > 1 && needers.length < FEW_CALLERS ? up(joinsItsUsers) : []),
    () => (describesOnly(project, wanted) ? [] : stray(0)),
    () => (plain()[0] && isAwkward(project, plain()[0] as Remedy) ? stray(FEW_CALLERS) : []),
    plain,
    () => moveAsset(project, imported, open),
    named,
    () => (isUpward ? useItsInterface(project, imported) : []),
    () => (isUpward ? moveModuleDown(project, imported, wanted) : []),
    () => (isOneOfMany() ? [] : down({ accepts: (movable) => !isPlainCode(movable) && !isProvider(movable) })),
    () => (needers.length > 1 || isTheirs() || isSideline() ? shared() : []),
    () => up((climb) => !describes(climb)),
    () => (mayTurn ? declareInterface(project, imported) : []),
    shared,
    () => up(describes),
    () => (mayTurn && upwardImports(project, file).length === 1 ? takeAsParameter(project, imported) : []),
  ];
  for (const way of ways) {
    const remedies = [...way()];
    if (remedies.length > 0) return yield* remedies;
  }
}

function describes({ members }: Climb): boolean {
  return members.every((each) => each.holdsOnlyTypes);
}

function joinsItsUsers(climb: Climb): boolean {
  return climb.members.length === 1 && unique(climb.users.map(folderOf)).length === 1 && !describes(climb);
}

/** Whether a move down takes a layer's file of types or tables, or a helper that drags more along or has no place for its kind. */
function isAwkward(project: Project, remedy: Remedy): boolean {
  const moves = isMoveRemedy(remedy) ? remedy.moves.filter(({ from }) => !project.layout.isTest(from)) : [];
  return moves.some(({ from, to, names = [] }) => {
    const movable = movableOf(project, { file: from, names });
    if (!movable || onlyDescribes(movable)) return names.length === 0;
    const layer = project.layout.layerOf(to)?.name ?? '';
    return moves.length > 1 || holdsViews(layer) || ![layer, nameOf(folderOf(to))].some(isGeneralPurpose);
  });
}

/** What to decide when no mend exists for such an import. */
export function layerDirection(project: Project, imported: Import, behindReexport?: Wanted): string | undefined {
  const { layout } = project;
  const { file, target = '', kind } = imported;
  if (isStandIn(file) || isStandIn(target)) return undefined;
  const wanted = behindReexport ?? wantedBy(project, imported, target);
  const layers = layersBetween(project, layout.layerOf(file) as Layer, layout.layerOf(wanted.file));
  const mayHave = (caller: string): boolean => [target, wanted.file].some((each) => mayImport(project, caller, each));
  const through =
    layers.length > 0 && kind !== 'export' ? goThrough(project, imported, { wanted, layers, mayHave }) : undefined;
  return through ?? inversionDirection(project, imported, { mayHave, wanted, mayMove: true });
}
