import { nameOf, shortList, stemOf, type Layer, type Project } from '../../engine/index.js';

/** Folder names that usually hold the same kind of code. */
const KINDRED = [
  'type schema model entity dto interface contract',
  'util helper lib shared common support',
  'config constant setting env',
  'provider integration adapter connector client telemetry auth infra infrastructure',
  'repo repository db database dao data persistence storage query migration',
  'service usecase use-case logic business core',
  'runtime route handler controller api endpoint job worker task queue cron middleware webhook command store state',
  'ui component page view screen widget layout hook style',
  'app bin cli bootstrap entry',
].map((names) => names.split(' '));

interface Evidence {
  folder: string;
  /** The files there, saved or refused. */
  files: readonly string[];
  /** The files that they import, and that import them. */
  uses: readonly string[];
  usedBy: readonly string[];
}

interface LayerChoice {
  layer: Layer;
  reason: string;
  /** Why the evidence does not settle it. */
  doubt?: string | undefined;
}

function singular(name: string): string {
  return name.toLowerCase().replace(/ies$/, 'y').replace(/s$/, '');
}

function isKindred(word: string, { name }: Layer): boolean {
  const [a, b] = [singular(word), singular(name)];
  return a === b || KINDRED.some((names) => names.includes(a) && names.includes(b));
}

/** Every layer, best first: by the imports that it would make illegal, then by names, then the lowest. */
export function rankLayers({ config, layout }: Project, { folder, files, uses, usedBy }: Evidence): LayerChoice[] {
  const layersOf = (paths: readonly string[]): Layer[] => paths.flatMap((path) => layout.layerOf(path) ?? []);
  const [needed, users] = [layersOf(uses), layersOf(usedBy)];
  const lastWords = files.map(
    (file) =>
      nameOf(file)
        .replace(/\.\w+$/, '')
        .split(/[-_.]|(?=[A-Z])/)
        .at(-1) ?? stemOf(file),
  );
  const ranked = config.layers.map((layer) => ({
    layer,
    conflicts:
      needed.filter((to) => !layout.mayImport(layer, to, true)).length +
      users.filter((from) => !layout.mayImport(from, layer, true)).length,
    byFolder: isKindred(nameOf(folder), layer),
    byFiles: lastWords.filter((word) => isKindred(word, layer)).length * 2 > files.length,
  }));
  const fit = ({ byFolder, byFiles }: (typeof ranked)[number]): number => 2 * Number(byFolder) + Number(byFiles);
  const named = ranked.find((each) => fit(each) > 0)?.layer;
  const possible = ranked.filter(({ conflicts }) => conflicts === 0).map(({ layer }) => layer.name);
  const choiceOf = ({ layer, conflicts, byFolder, byFiles }: (typeof ranked)[number]): LayerChoice => {
    if (conflicts > 0)
      return {
        layer,
        reason: 'the layer that fits most of its imports and importers',
        doubt: 'no layer fits them all',
      };
    if (byFolder || byFiles)
      return { layer, reason: `which ${byFolder ? "the folder's name suggests" : 'the names of its files suggest'}` };
    if (needed.length === 0 && possible.length > 1) {
      const doubt = `neither a name nor an import shows which of ${shortList(possible, 8)} it belongs to`;
      return { layer, reason: 'the layer that may import least', doubt };
    }
    const doubt = named && `its names suggest ${named.name}, so its imports may be what is wrong`;
    return { layer, reason: 'the lowest layer that may import all that it uses', doubt };
  };
  return ranked
    .sort((a, b) => a.conflicts - b.conflicts || fit(b) - fit(a) || a.layer.level - b.layer.level)
    .map(choiceOf);
}
