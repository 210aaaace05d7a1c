import type { Import, Layer, Project, Remedy } from '../../engine/index.js';
import { legalDelegate } from './class-members.js';
import { upwardImports } from './climbers.js';
import { cheapest, MOST_COST, SURE_COST } from './costs.js';
import { isNamedFor } from './folder-purposes.js';
import { declareInterface, useItsInterface } from './inversion.js';
import { declareMemberType } from './member-type.js';
import { moveAsset } from './move-asset.js';
import { moveImporter } from './move-importer.js';
import { moveModuleDown } from './move-module.js';
import { layersOpenTo } from './move-planner.js';
import { proposalsUp } from './move-up.js';
import { movesDown } from './moves-down.js';
import { nearbyFirst } from './nearby.js';
import { takeAsParameter } from './parameter.js';
import { rises } from './placement.js';
import type { Wanted } from './wanted.js';

/** For an importer whose name says that it is of the layer that it imports. */
export function moveToItsLayer(project: Project, file: string, wanted: Wanted): Iterable<Remedy> {
  const layer = project.layout.layerOf(wanted.file);
  return layer && isNamedFor(file, layer) ? nearbyFirst((mayScan) => moveImporter(project, file, mayScan)) : [];
}

/** For an import with no layer to go through: the remedies of the first way that has any, from the surest to the last resort. */
export function* firstWayOut(project: Project, imported: Import, wanted: Wanted): Iterable<Remedy> {
  const { file, typeOnly } = imported;
  const layers = layersOpenTo(project, project.layout.layerOf(file) as Layer, typeOnly);
  const isUpward = rises(project, file, wanted.file);
  const mayTurn = isUpward && !legalDelegate(project, imported);
  const down = movesDown(project, imported, wanted, { layers });
  const ways: (() => Iterable<Remedy>)[] = [
    () => (isUpward ? declareMemberType(project, imported) : []),
    () => cheapest(down, SURE_COST),
    () => moveAsset(project, imported, layers),
    () => moveToItsLayer(project, file, wanted),
    () => (isUpward ? useItsInterface(project, imported) : []),
    () => (isUpward ? moveModuleDown(project, imported, wanted) : []),
    () => (mayTurn ? declareInterface(project, imported) : []),
    () => cheapest([...down, ...(mayTurn ? proposalsUp(project, imported) : [])], MOST_COST),
    () => (mayTurn && upwardImports(project, file).length === 1 ? takeAsParameter(project, imported) : []),
    // What only describes things has no other way out, however much of it must move.
    () =>
      cheapest(
        down.filter(({ onlyDescribes }) => onlyDescribes),
        3 * MOST_COST,
      ),
  ];
  for (const way of ways) {
    const remedies = [...way()];
    if (remedies.length > 0) return yield* remedies;
  }
}
