import { Components, forwardedFiles, remember, type Layer, type Project } from '../../engine/index.js';

/** For each file, the layers that its re-exports can reach. It spares nearly every import a look at its names. */
export function forwardedLayers(project: Project): (file: string) => ReadonlySet<Layer> {
  const isBarrel = (file: string): boolean => forwardedFiles(project, file).length > 0;
  const direct = new Map<string, { targets: string[]; barrels: string[] }>();
  const forwardedBy = (barrel: string): { targets: string[]; barrels: string[] } =>
    remember(direct, barrel, () => {
      const targets = forwardedFiles(project, barrel);
      return { targets, barrels: targets.filter(isBarrel) };
    });
  // Most files pass nothing on, and need no place in the search.
  const components = new Components((barrel) => forwardedBy(barrel).barrels);
  const known = new Map<readonly string[], Set<Layer>>();
  const none = new Set<Layer>();
  return (start) => {
    if (!direct.has(start) && !isBarrel(start)) return none;
    const pending = [components.of(start)];
    for (let group = pending.at(-1); group; group = pending.at(-1)) {
      const members = known.has(group) ? [] : group.map(forwardedBy);
      const further = members.flatMap(({ barrels }) => barrels.map((barrel) => components.of(barrel)));
      const waiting = further.filter((other) => other !== group && !known.has(other));
      for (const other of waiting) pending.push(other);
      if (waiting.length > 0) continue;
      const layers = [
        ...members.flatMap(({ targets }) => targets.map((target) => project.layout.layerOf(target))),
        ...further.flatMap((other) => [...(known.get(other) ?? [])]),
      ];
      remember(known, group, () => new Set(layers.filter((layer) => layer !== undefined)));
      pending.pop();
    }
    return known.get(components.of(start)) ?? none;
  };
}

const knownSuspects = (): Map<string, Set<string>> => new Map();

/** The names that a barrel may bring from beyond a layer's reach. Only the branches that lead there are parsed. */
export function suspectNames(project: Project, barrel: string, layer: Layer): ReadonlySet<string> {
  const { layout } = project;
  const isClosed = (other: Layer | undefined): boolean => !!other && !layout.mayImport(layer, other, false);
  const leadsBeyond = (file: string): boolean =>
    isClosed(layout.layerOf(file)) || [...project.memo(forwardedLayers)(file)].some(isClosed);
  return remember(project.memo(knownSuspects), `${barrel}\0${layer.name}`, () => {
    const files = new Set([barrel]);
    for (const file of files) for (const next of forwardedFiles(project, file).filter(leadsBeyond)) files.add(next);
    return new Set([...files].flatMap((file) => project.exports(file).map(({ name }) => name)));
  });
}
