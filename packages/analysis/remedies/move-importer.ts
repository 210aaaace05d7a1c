import type { Import, Layer, Project, Remedy } from '../../engine/index.js';
import { destinationsFor } from './destinations.js';
import { suitsLayer, wholeFile } from './extractions.js';
import { isStandIn } from './placement.js';
import { importsAtRisk, trialOf } from './relocation.js';

/** The place where all of a file's imports would be legal, and where those that import it still may. */
export function* moveImporter(project: Project, file: string, mayScan: boolean): Iterable<Remedy> {
  const { layout, config } = project;
  const movable = wholeFile(project, file);
  if (!movable || isStandIn(file)) return;
  const own = layout.layerOf(file);
  const distance = ({ level }: Layer): number => Math.abs(level - (own?.level ?? 0));
  const layers = config.layers
    .filter((layer) => layer !== own && movable.imports.every((each) => suitsLayer(project, layer, each)))
    .sort((a, b) => distance(a) - distance(b));
  const inDomain = ({ target }: Import): boolean => target !== undefined && layout.domainOf(target) !== undefined;
  for (const { layer, to } of destinationsFor(project, movable, layers, {
    near: movable.imports.find(inDomain)?.target,
  })) {
    const leavesDomain = layout.domainOf(file) !== undefined && layout.domainOf(to) === undefined;
    if (leavesDomain && !mayScan) continue;
    const importers = importsAtRisk(project, { movable, to }, mayScan);
    const mayFollow = ({ file: importer, typeOnly }: Import): boolean =>
      layout.mayImport(layout.layerOf(importer) ?? layer, layer, typeOnly);
    if (!importers?.every(mayFollow)) continue;
    const verb = project.isUnwritten(file) ? 'Create it as' : 'Move this file to';
    yield {
      description: `${verb} ${to} (${layer.name}), where its imports are legal.`,
      ...trialOf(project, [{ movable, to }], importers),
    };
    return;
  }
}
