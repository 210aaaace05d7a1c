import { isMend, unique, type Import, type Layer, type Project, type Remedy } from '../../engine/index.js';
import { isScript } from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { isNamedFor } from './destinations.js';
import {
  decision,
  goThrough,
  ifMisplaced,
  inversionDirection,
  otherUsers,
  sharedLayerFor,
  subjectOf,
} from './directions.js';
import type { Movable } from './extractions.js';
import { markAsType } from './import-type.js';
import { declareInterface, useItsInterface } from './inversion.js';
import { moveImporter } from './move-importer.js';
import { layersOpenTo, moveTarget, type MoveOptions } from './move-target.js';
import { importFromElsewhere, routeOf } from './other-entry.js';
import { takeAsParameter } from './parameter.js';
import { isStandIn } from './placement.js';
import { withOthersOutOfReach } from './users.js';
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
  const movesOf = (options: Omit<MoveOptions, 'mayScan'>): Remedy[] =>
    unique([withOthersOutOfReach(project, wanted), wanted]).flatMap((each) => [
      ...nearbyFirst((mayScan) => moveTarget(project, imported, each, { ...options, mayScan })),
    ]);
  if (between.length > 0) {
    yield* useWrapper(project, imported, wanted, between);
    // A layer that must be reached through another keeps its code: only what describes things can go lower.
    const layers = open.filter(({ level }) => level < (to?.level ?? 0));
    const accepts = ({ kinds }: Movable): boolean => !kinds.has('other') && !kinds.has('hook');
    yield* movesOf({ layers, accepts });
  } else {
    const isUpward = !!to && layout.mayImport(to, from, false);
    const beside = isUpward ? file : undefined;
    const moves = movesOf({ layers: open, beside });
    yield* moves;
    if (isUpward && moves.length === 0)
      yield* [
        ...useItsInterface(project, imported),
        ...declareInterface(project, imported),
        ...takeAsParameter(project, imported),
      ];
  }
  if (to && isNamedFor(file, to)) yield* nearbyFirst((mayScan) => moveImporter(project, file, mayScan));
}

/** What to decide when no mend exists for such an import. */
export function layerDirection(project: Project, imported: Import, behindReexport?: Wanted): string | undefined {
  const { layout } = project;
  const { file, target = '', kind } = imported;
  if (isStandIn(file) || isStandIn(target)) return undefined;
  const wanted = behindReexport ?? wantedBy(project, imported, target);
  const to = layout.layerOf(wanted.file);
  const between = layersBetween(project, layout.layerOf(file) as Layer, to);
  if (between.length > 0 && kind !== 'export') return goThrough(project, imported, wanted, between);
  const shared = kind === 'export' ? undefined : sharedLayerFor(project, imported, wanted);
  const what = subjectOf(imported);
  const move =
    shared &&
    `move it from ${wanted.file} to a file of its own in ${shared.name}: it needs nothing that ${shared.name} may not import.`;
  // Every layer needs these, so nobody passes them down.
  if (move && /^(?:log|\w*logger|env)$/i.test(what))
    return decision(`${what} serves every layer, so ${move}`, otherUsers(project, imported, wanted));
  const further = move ? `Or, if ${what} is general-purpose code, ${move}` : ifMisplaced(project, file, to);
  return inversionDirection(project, imported, (caller) => mayImport(project, caller, wanted.file), further);
}
