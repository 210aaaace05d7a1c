import * as v from 'valibot';
import {
  closed,
  defineRule,
  folderOf,
  globList,
  GlobSet,
  isIndex,
  isToolFile,
  nameOf,
} from '../../packages/engine/index.js';
import { folderInLayer } from '../../packages/remedies/index.js';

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
        *remedies() {
          const homes = config.layers.flatMap((layer) => {
            const folder = folderInLayer(project, layer, file);
            return folder === undefined ? [] : [`${folder}/ (${layer.name})`];
          });
          if (homes.length > 0) yield { description: `Put ${nameOf(file)} in one of: ${homes.join(', ')}.` };
        },
        fallback: `Put it where a layer matches: ${config.layers.map(({ name, files }) => `${files[0]} (${name})`).join(', ')}.`,
      },
    ];
  },
});
