import { isMend, type Import, type Layer, type Project, type Remedy } from '../../engine/index.js';
import { isScript } from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { cheapest, MOST_COST } from './costs.js';
import { hasStrayed } from './delivery.js';
import { inversionDirection } from './directions.js';
import { isPlainCode, type Movable } from './extractions.js';
import { goThrough } from './go-through.js';
import { markAsType } from './import-type.js';
import { useInjectedWrapper } from './injected-wrapper.js';
import { layersOpenTo } from './move-planner.js';
import { movesDown } from './moves-down.js';
import { seesAll } from './nearby.js';
import { importFromElsewhere, routeOf } from './other-entry.js';
import { isStandIn } from './placement.js';
import { isPortable } from './portable-code.js';
import { importFromPackage, removeUnusedReexport } from './reexports.js';
import { removeUnused } from './unused-import.js';
import { wantedBy, type Wanted } from './wanted.js';
import { firstWayOut, moveToItsLayer } from './ways-out.js';
import { useWrapper } from './wrappers.js';

/** The layers through which one layer is meant to reach another. */
function layersBetween(project: Project, from: Layer, to: Layer | undefined): Layer[] {
  const leadsThere = (layer: Layer): boolean =>
    !!to && layer !== from && layer !== to && project.layout.mayImport(layer, to, false);
  return layersOpenTo(project, from, false).filter(leadsThere);
}

/** The ways out of an import that a layer may not make, the smallest change first. Only `mayMove` lets code move. */
export function* layerRemedies(
  project: Project,
  imported: Import,
  behindReexport?: Wanted,
  mayMove = true,
): Iterable<Remedy> {
  const { layout } = project;
  const { file, target = '', typeOnly } = imported;
  if (isStandIn(file) || isStandIn(target) || !isScript(file)) return;
  // A write that is being judged may add the import now and its use next.
  if (seesAll(project)) yield* removeUnused(project, imported);
  const wanted = behindReexport ?? wantedBy(project, imported, target);
  const from = layout.layerOf(file) as Layer;
  const to = layout.layerOf(wanted.file);
  const open = layersOpenTo(project, from, typeOnly);
  const isOpen = (path: string): boolean => open.includes(layout.layerOf(path) ?? from) && !layout.isTest(path);
  const between = layersBetween(project, from, to);
  const sameCode = [
    ...importFromPackage(project, imported),
    ...(to && layout.mayImport(from, to, true) ? markAsType(project, imported) : []),
    ...(isOpen(wanted.file) || project.exports(target).some((each) => each.from)
      ? importFromElsewhere(project, imported, (origin) => (isOpen(origin.file) ? routeOf(origin).filter(isOpen) : []))
      : []),
    ...removeUnusedReexport(project, imported),
  ];
  yield* sameCode;
  if (sameCode.some(isMend) || isOpen(wanted.file)) return;
  if (between.length === 0) return yield* mayMove ? firstWayOut(project, imported, wanted) : [];
  const mayHave = (each: string): boolean => mayImport(project, each, wanted.file);
  const wrappers = [...useWrapper(project, imported, wanted, between)];
  yield* wrappers;
  if (wrappers.length > 0 || !mayMove) return;
  yield* useInjectedWrapper(project, imported, { wanted, layers: between, mayHave });
  // A layer that must be reached through another keeps its code: only what describes things, or has strayed there, can go lower.
  const layers = open.filter(({ level }) => level < (to?.level ?? 0));
  const accepts = (movable: Movable): boolean =>
    (isPlainCode(movable) && isPortable(project, movable)) || hasStrayed(project, movable);
  yield* cheapest(movesDown(project, imported, wanted, { layers, accepts }), MOST_COST);
  yield* moveToItsLayer(project, file, wanted);
}

/** What to decide when no mend exists for such an import. */
export function layerDirection(project: Project, imported: Import, behindReexport?: Wanted): string | undefined {
  const { layout } = project;
  const { file, target = '', kind } = imported;
  if (isStandIn(file) || isStandIn(target)) return undefined;
  const wanted = behindReexport ?? wantedBy(project, imported, target);
  const layers = layersBetween(project, layout.layerOf(file) as Layer, layout.layerOf(wanted.file));
  const mayHave = (caller: string): boolean =>
    [target, wanted.file].some((each) => mayImport(project, caller, each, imported.typeOnly));
  const through =
    layers.length > 0 && kind !== 'export' ? goThrough(project, imported, { wanted, layers, mayHave }) : undefined;
  return through ?? inversionDirection(project, imported, { mayHave, wanted, mayMove: true });
}
