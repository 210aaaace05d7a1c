import { folderOf, unique, type BaselineEntry } from '../../engine/index.js';
import type { Survey } from './survey.js';

const AUTO_IMPORTERS = ['nuxt', 'unplugin-auto-import', 'unplugin-vue-components'];

/** Where the config and the baseline say less than their reader would think, a sentence each. */
export function caveatsOf({ project, sources }: Survey, baseline: readonly BaselineEntry[]): string[] {
  const { manifests } = project.resolver;
  const folders = unique(sources.map(folderOf));
  const importer = AUTO_IMPORTERS.find((name) => folders.some((folder) => manifests.declaring(folder, name)));
  const dependencies = [...(manifests.at('')?.dependencies.keys() ?? [])];
  const isUninstalled = dependencies.length > 0 && !dependencies.some((name) => manifests.installed('', name));
  return [
    ...(importer ? [`${importer} lets code use names without importing them. Only written imports are checked.`] : []),
    ...(isUninstalled && baseline.some(({ rule }) => rule === 'no-unresolved')
      ? [
          'No dependency is installed, so more imports may be unresolved. After installing, run `harness-verify baseline`.',
        ]
      : []),
  ];
}
