import { globMistake, GlobSet, remember, unique, type Project } from '../../engine/index.js';
import { featureListOf } from './feature-list.js';
import { surfaceMapOf, type Surface } from './surface-map.js';

/** The ids of the features that rest on a surface: those that it lists, and those whose `touches` names it. */
export function featuresOfSurface(project: Project, surface: Surface): readonly string[] {
  return remember(project.memo(knownLinks), surface, () => {
    const list = featureListOf(project);
    const touching = list?.features.filter(({ touches }) => touches.some(({ text }) => text === surface.name)) ?? [];
    return unique([...surface.features.map((id) => list?.find(id)?.id ?? id), ...touching.map(({ id }) => id)]);
  });
}

function knownLinks(): Map<Surface, string[]> {
  return new Map();
}

/** Names that are no surface, read as paths. `touches` and `triggers` may hold either. */
export function pathsAmong(project: Project, names: readonly string[]): GlobSet {
  const surfaces = new Set(surfaceMapOf(project).surfaces.map(({ name }) => name));
  return new GlobSet(names.filter((name) => !surfaces.has(name) && globMistake(name) === undefined));
}
