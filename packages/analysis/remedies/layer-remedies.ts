import type { Import, Layer, Project, Remedy } from '../../engine/index.js';
import { isComponentFile } from '../../languages/index.js';
import { isConstant, type Movable } from './extractions.js';
import { markAsType } from './import-type.js';
import { moveImporter } from './move-importer.js';
import { layersOpenTo, moveTarget } from './move-target.js';
import { importFromElsewhere, routeOf } from './other-entry.js';
import { isStandIn } from './placement.js';
import { addWrapper, useWrapper, wantedBy, type Wanted } from './wrappers.js';

/** Yields the remedies that a look nearby finds. Only when there is none may the search scan the project. */
export function* nearbyFirst(search: (mayScan: boolean) => Iterable<Remedy>): Iterable<Remedy> {
  let found = false;
  for (const remedy of search(false)) {
    found = true;
    yield remedy;
  }
  if (!found) yield* search(true);
}

/** The ways out of an import that a layer may not make, the smallest change first. */
export function layerRemedies(project: Project, imported: Import, behindReexport?: Wanted): Iterable<Remedy> {
  const { layout } = project;
  const { file, target = '', typeOnly } = imported;
  if (isStandIn(file) || isStandIn(target)) return [];
  const wanted = behindReexport ?? wantedBy(project, imported, target);
  const from = layout.layerOf(file) as Layer;
  const to = layout.layerOf(wanted.file);
  const open = layersOpenTo(project, from, typeOnly);
  const isOpen = (path: string): boolean => open.includes(layout.layerOf(path) ?? from) && !layout.isTest(path);
  const between = open.filter((layer) => to && layer !== from && layer !== to && layout.mayImport(layer, to, false));
  // A layer that must be reached through another keeps its code: only its types and constants can go lower.
  const isInert = ({ holdsOnlyTypes, names }: Movable): boolean =>
    holdsOnlyTypes || (names?.every(isConstant) ?? false);
  const isScreen = file.endsWith('x') || isComponentFile(file);
  return nearbyFirst(function* (mayScan) {
    const fitsElsewhere = project.has(wanted.file) && (between.length === 0 || !isScreen);
    if (mayScan && fitsElsewhere) yield* moveImporter(project, file, true);
    if (!mayScan) {
      if (to && layout.mayImport(from, to, true)) yield* markAsType(project, imported);
      if (isOpen(wanted.file) || project.exports(target).some((each) => each.from))
        yield* importFromElsewhere(project, imported, (origin) =>
          isOpen(origin.file) ? routeOf(origin).filter(isOpen) : [],
        );
    }
    if (between.length === 0) {
      yield* moveTarget(project, imported, wanted, { layers: open, mayScan });
    } else {
      const wrappers = [...useWrapper(project, imported, wanted, between)];
      yield* wrappers;
      const lower = open.filter(({ level }) => level < (to?.level ?? 0));
      yield* moveTarget(project, imported, wanted, { layers: lower, mayScan, accepts: isInert });
      if (wrappers.length === 0 && !typeOnly && project.has(wanted.file))
        yield* addWrapper(project, imported, wanted, between.at(-1) as Layer);
    }
    if (!mayScan && fitsElsewhere) yield* moveImporter(project, file, false);
  });
}
