import {
  below,
  defineRule,
  matchesPackage,
  packagePathOf,
  type Import,
  type Layer,
} from '../../packages/engine/index.js';
import { folderInLayer, teamAdvice } from '../../packages/remedies/index.js';

function isDenied({ packages }: Layer, imported: Import): boolean {
  if (!packages) return false;
  const listed = (patterns: readonly string[] = []): boolean =>
    patterns.some((pattern) => matchesPackage(pattern, imported));
  return listed(packages.deny ?? (packages.allow ? ['*'] : [])) && !listed(packages.allow);
}

export const rule = defineRule({
  id: 'layer-packages',
  description: 'A package or built-in that is denied to the layer.',
  why: 'A layer that stays free of a technology can be tested and reused without it.',
  onByDefault: true,
  files: 'code',
  *checkFile({ project }, file) {
    const layer = project.layout.layerOf(file);
    if (!layer?.packages) return;
    for (const imported of project.imports(file)) {
      if (!isDenied(layer, imported)) continue;
      const name = packagePathOf(imported);
      yield {
        start: imported.start,
        end: imported.end,
        target: name,
        message: `${layer.name} may not import the ${imported.resolution.to === 'builtin' ? 'built-in' : 'package'} ${name}`,
        why: layer.why,
        origin: below(layer.origin, 'packages'),
        *remedies() {
          yield* teamAdvice(layer.fix);
          const homes = project.config.layers.filter((other) => !isDenied(other, imported));
          const nearestFirst = homes.sort((a, b) => Math.abs(a.level - layer.level) - Math.abs(b.level - layer.level));
          const places = nearestFirst.flatMap((home) => {
            const folder = folderInLayer(project, home, file);
            return folder === undefined ? [] : [`${folder}/ (${home.name})`];
          });
          if (places.length > 0)
            yield { description: `Put the code that needs ${name} in ${places.slice(0, 3).join(' or ')}.` };
        },
        fallback: `Take what ${name} provides as an argument, from a layer that may import it.`,
      };
    }
  },
});
