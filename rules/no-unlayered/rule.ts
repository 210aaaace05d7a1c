import * as v from 'valibot';
import {
  isToolFile,
  moveImporter,
  MOVES_CANNOT_BREAK,
  nearbyFirst,
  pathInLayer,
} from '../../packages/analysis/index.js';
import {
  closed,
  defineRule,
  folderOf,
  globList,
  GlobSet,
  type Project,
  type Remedy,
} from '../../packages/engine/index.js';
import { isIndex } from '../../packages/languages/index.js';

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
    allow: v.pipe(
      v.optional(globList, []),
      v.transform((patterns) => new GlobSet(patterns)),
    ),
  }),
  checkFile({ project, options }, file) {
    const { layout, config } = project;
    if (config.layers.length === 0 || layout.isTest(file) || layout.layerOf(file)) return [];
    const isDomainEntry = isIndex(file) && layout.domainOf(file)?.folder === folderOf(file);
    if (isDomainEntry || isToolFile(project, file) || options.allow.matches(file)) return [];
    return [
      {
        key: folderOf(file),
        message: `${file} is in no layer`,
        remedies: () =>
          project.isUnwritten(file) && project.imports(file).length === 0
            ? everyDestination(project, file)
            : nearbyFirst((mayScan) => moveImporter(project, file, mayScan)),
        fallback: project.memo(plainAdvice),
      },
    ];
  },
});
