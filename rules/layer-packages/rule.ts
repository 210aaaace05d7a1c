import {
  decision,
  goThrough,
  intermediaries,
  inversionDirection,
  isDenied,
  isStandIn,
  moveImporter,
  subjectOf,
} from '../../packages/analysis/index.js';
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
  const where = `The layers that may import it: ${allowed.map(({ name }) => name).join(', ')}.`;
  const own = layout.layerOf(imported.file) as Layer;
  const layers = allowed.filter((layer) => layout.mayImport(own, layer, false));
  const search = { wanted: undefined, mayHave, layers };
  if (isStandIn(imported.file)) return undefined;
  if (allowed.length === 0)
    return decision(`no layer may import it, so write what this file needs ${subjectOf(imported)} for without it.`);
  const isUsedBelow =
    layers.length > 0 && imported.kind !== 'export' && intermediaries(project, imported, search).users.length > 0;
  return `${(isUsedBelow && goThrough(project, imported, search)) || inversionDirection(project, imported, { mayHave })} ${where}`;
}

export const rule = defineRule({
  id: 'layer-packages',
  description: 'A package or built-in that is denied to the layer.',
  why: 'A layer that stays free of a technology can be tested and reused without it.',
  onByDefault: true,
  files: 'code',
  hasWork: ({ layers }) => layers.some(({ packages }) => packages),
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
