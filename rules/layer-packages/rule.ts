import { isDenied, isStandIn, moveImporter, MOVES_CANNOT_BREAK, pathInLayer } from '../../packages/analysis/index.js';
import {
  below,
  defineRule,
  packagePathOf,
  type Import,
  type Layer,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';

/** A file in the nearest layer that may use the package, and that this file may import or be imported by. */
function* splitOff(project: Project, imported: Import, layer: Layer): Iterable<Remedy> {
  const { file, specifier, typeOnly } = imported;
  const { layout, config } = project;
  const distance = ({ level }: Layer): number => Math.abs(level - layer.level);
  const usesIt = (destination: Layer): number =>
    Number(
      destination.packages?.allow !== undefined ||
        /^(?:react|vue|svelte)/.test(specifier) === /^(?:ui|components?|views?)$/.test(destination.name),
    );
  const destinations = config.layers
    .filter(
      (destination) =>
        !isDenied(destination, imported) &&
        (layout.mayImport(layer, destination, false) || layout.mayImport(destination, layer, false)),
    )
    .sort((a, b) => usesIt(b) - usesIt(a) || distance(a) - distance(b));
  for (const destination of destinations.slice(0, 2)) {
    const path = pathInLayer(project, destination, file);
    if (path === undefined) continue;
    const isBelow = layout.mayImport(layer, destination, false);
    const link = isBelow ? { file, to: { path } } : { file: path, to: { path: file } };
    yield {
      description: `Put the code that needs ${packagePathOf(imported)} in ${path} (${destination.name}), and ${isBelow ? 'import that' : 'let that import this file'}.`,
      trial: { files: [{ path }], imports: [{ file: path, to: { specifier }, typeOnly }, link] },
      cannotBreak: MOVES_CANNOT_BREAK,
    };
  }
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
        *remedies() {
          if (isStandIn(file)) return;
          yield* splitOff(project, imported, layer);
          yield* moveImporter(project, file, false);
        },
        fallback: `Take what ${name} provides as an argument, from a layer that may import it.`,
      };
    }
  },
});
