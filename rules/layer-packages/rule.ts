import { inversionDirection, isDenied, moveImporter } from '../../packages/analysis/index.js';
import {
  below,
  defineRule,
  packagePathOf,
  type Import,
  type Layer,
  type Project,
} from '../../packages/engine/index.js';

function directionFor(project: Project, imported: Import): string | undefined {
  const { layout, config } = project;
  const allowed = config.layers.filter((layer) => !isDenied(layer, imported));
  const mayHave = (file: string): boolean => allowed.includes(layout.layerOf(file) as Layer);
  const layers =
    allowed.length > 0
      ? `The layers that may import it: ${allowed.map(({ name }) => name).join(', ')}.`
      : 'No layer may import it.';
  return inversionDirection(project, imported, mayHave, layers);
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
        teamFix: layer.fix,
        remedies: () => moveImporter(project, file, false),
        direction: () => directionFor(project, imported),
        fallback: `Take what ${name} provides as an argument, from a layer that may import it.`,
      };
    }
  },
});
