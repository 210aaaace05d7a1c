import type { Layer, Project, Remedy } from '../../engine/index.js';
import { destinationsFor } from './destinations.js';
import { suitsLayer, wholeFile } from './extractions.js';
import { importsInReach } from './nearby.js';
import { isStandIn, mayFollow } from './placement.js';
import { isPortable } from './portable-code.js';
import { importsAtRisk, moveRemedy } from './relocation.js';

function layersForImports(project: Project, file: string): Layer[] {
  const own = project.layout.layerOf(file);
  const distance = ({ level }: Layer): number => Math.abs(level - (own?.level ?? 0));
  return project.config.layers
    .filter((layer) => layer !== own && project.imports(file).every((each) => suitsLayer(project, layer, each)))
    .sort((a, b) => distance(a) - distance(b));
}

/** The other layers in which a file's imports would be legal and its known importers could follow, nearest first. */
export function layersThatFit(project: Project, file: string): Layer[] {
  const importers = importsInReach(project, file);
  return layersForImports(project, file).filter((layer) => importers.every((each) => mayFollow(project, each, layer)));
}

/** Moves a file that is plainly of another layer's kind to that layer, if its imports and importers allow it. */
export function* moveImporter(project: Project, file: string, mayScan: boolean): Iterable<Remedy> {
  const movable = isStandIn(file) ? undefined : wholeFile(project, file);
  if (!movable) return;
  const layers = layersForImports(project, file);
  for (const { layer, to } of isPortable(project, movable) ? destinationsFor(project, movable, layers) : []) {
    if (project.layout.domainOf(file)?.folder !== project.layout.domainOf(to)?.folder) continue;
    const importers = importsAtRisk(project, { movable, to }, mayScan);
    if (!importers?.every((each) => mayFollow(project, each, layer))) continue;
    const verb = project.isUnwritten(file) ? 'Create it as' : 'Move this file to';
    const description = `${verb} ${to} (${layer.name}), where code of its kind lives and its imports are legal.`;
    return yield* moveRemedy(project, description, [{ movable, to }], importers);
  }
}
