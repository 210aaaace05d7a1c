import {
  ANY_DOMAIN,
  decision,
  globsOption,
  isGenerated,
  isLoadedByConvention,
  isPackageEntry,
  isRunFromTerminal,
  isToolFile,
  layersThatFit,
  moveImporter,
  MOVES_CANNOT_BREAK,
  nearbyFirst,
  pathInLayer,
  seesAll,
} from '../../packages/analysis/index.js';
import {
  closed,
  defineRule,
  folderOf,
  nameOf,
  shortList,
  type Layer,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';
import { isIndex, isScript } from '../../packages/languages/index.js';

/** With no imports to go by, only the author knows the layer, so each one's path is named. */
function* everyDestination(project: Project, file: string): Iterable<Remedy> {
  const destinations = project.config.layers.flatMap((layer) => {
    const path = pathInLayer(project, layer, file);
    return path === undefined ? [] : [{ path, layer }];
  });
  if (destinations.length === 0) return;
  yield {
    description: `Put it in the layer that it belongs to: ${destinations.map(({ path, layer }) => `${path} (${layer.name})`).join(', ')}.`,
    trial: { files: destinations.map(({ path }) => ({ path })) },
    cannotBreak: MOVES_CANNOT_BREAK,
  };
}

/** The layers that a file's imports and importers leave open. Which of them it belongs to, only its author knows. */
function choiceOfLayers(project: Project, file: string): string | undefined {
  const layers = layersThatFit(project, file);
  const near = project
    .imports(file)
    .find(({ target }) => target !== undefined && project.layout.domainOf(target))?.target;
  const placeIn = (layer: Layer): string | undefined => {
    const path = pathInLayer(project, layer, file);
    return near !== undefined && path?.includes(ANY_DOMAIN) ? pathInLayer(project, layer, near, nameOf(file)) : path;
  };
  const places = layers.map((layer) => `${placeIn(layer) ?? layer.files[0]} (${layer.name})`);
  if (layers.length === 0)
    return decision(
      'no layer fits both what this file imports and what imports it. Split it, or cut one of those imports.',
    );
  return decision(
    `choose its layer by what the code does. Its imports${seesAll(project) ? ' and importers' : ''} allow ${shortList(places, 4)}.`,
    isScript(file) &&
      !project.isUnwritten(file) &&
      (isLoadedByConvention(project, file) || isPackageEntry(project, file) || isRunFromTerminal(project, file)) &&
      'It is loaded by its path, so what loads it must follow, or the owner adds it to a layer where it is.',
  );
}

function plainAdvice({ config }: Project): string {
  return `Put it where a layer matches: ${config.layers.map(({ name, files }) => `${files[0]} (${name})`).join(', ')}.`;
}

export const rule = defineRule({
  id: 'no-unlayered',
  description: 'A source file that is in no layer.',
  why: 'No layer rule applies to a file outside the layers, so its imports go unchecked.',
  severity: 'warning',
  onByDefault: true,
  files: 'code',
  options: closed({
    allow: globsOption([]),
  }),
  checkFile({ project, options }, file) {
    const { layout, config } = project;
    if (config.layers.length === 0 || layout.isTest(file) || layout.layerOf(file)) return [];
    const isDomainEntry = isIndex(file) && layout.domainOf(file)?.folder === folderOf(file);
    if (isDomainEntry || isToolFile(project, file) || options.allow.matches(file)) return [];
    if (!project.isUnwritten(file) && isGenerated(project, file)) return [];
    return [
      {
        key: folderOf(file),
        message: `${file} is in no layer`,
        remedies: () =>
          project.isUnwritten(file) && project.imports(file).length === 0
            ? everyDestination(project, file)
            : nearbyFirst((mayScan) => moveImporter(project, file, mayScan)),
        direction: () => choiceOfLayers(project, file),
        fallback: project.memo(plainAdvice),
      },
    ];
  },
});
