import {
  folderOf,
  groupBy,
  hasMarks,
  plural,
  stemOf,
  unique,
  UserError,
  type Layer,
  type Layout,
  type Preset,
} from '../../engine/index.js';
import { draftAppsApart } from './apps-apart.js';
import { EMPTY_DRAFT, joinDrafts, type ConfigDraft, type DraftLayer } from './config-draft.js';
import { draftDomains, draftPublicEntries } from './domains.js';
import type { Division } from './infer/parts.js';
import { conventionalRank } from './infer/roles.js';
import { splitPart } from './infer/split.js';
import { compact, patternFor } from './patterns.js';
import { layoutOf, share, withSettings, type Survey } from './survey.js';

/** A preset fits when it places this share of the program, and refuses no more than this share of its imports. */
const FIT = { placed: 0.75, refused: 0.4 };

export interface Recognition {
  preset: Preset | undefined;
  /** Why presets whose marks are there were passed over. */
  notes: string[];
}

export function recognisePreset(survey: Survey, { parts }: Division): Recognition {
  const { project, links } = survey;
  const program = parts.flatMap(({ files }) => files);
  const folders = unique(['', ...parts.map(({ folder }) => folder)]);
  const fits = project.catalog.presets
    .filter((preset) => folders.some((folder) => hasMarks(project.view, preset, folder)))
    .map((preset) => {
      const layout = layoutOf(project, { extends: [preset.id] });
      const placed = share(program, (file) => layout.layerOf(file));
      return {
        preset,
        placed,
        refused: share(links, ({ from, to }) => refuses(layout, layout.layerOf(from), layout.layerOf(to))),
      };
    })
    .sort((a, b) => b.placed - b.refused - (a.placed - a.refused));
  const best = fits.find(({ placed, refused }) => placed >= FIT.placed && refused <= FIT.refused);
  const notes = fits.map(
    ({ preset, placed, refused }) =>
      `Tried the ${preset.id} preset: it places ${Math.round(placed * 100)}% of the files and refuses ${Math.round(refused * 100)}% of the imports.`,
  );
  return { preset: best?.preset, notes: best ? [] : notes };
}

function refuses(layout: Layout, from: Layer | undefined, to: Layer | undefined): boolean {
  return from !== undefined && to !== undefined && !layout.mayImport(from, to, false);
}

/** A config that extends a preset, and adds what the preset does not place. */
export function draftFromPreset(survey: Survey, division: Division, { id, description }: Preset): ConfigDraft {
  const base = { extends: [id] };
  const { layout, config } = withSettings(survey.project, base);
  const placed = survey.sources.filter((file) => layout.layerOf(file)).length;
  if (placed === 0 && survey.sources.length > 0) {
    throw new UserError(`The ${id} preset places none of this project's files. Without --preset, layers are inferred.`);
  }
  const layers = amendments(survey, division, layout, config.layers);
  const draft: ConfigDraft = {
    settings: { ...base, ...(layers.length > 0 ? { layers } : {}) },
    comments: { extends: description, layers: 'Files that the preset does not place, added to its layers.' },
    notes: [description, `The preset places ${placed} of ${plural(survey.sources.length, 'source file')} by itself.`],
  };
  const domains = !config.domains
    ? draftDomains(
        survey,
        division.parts.flatMap((part) => splitPart(survey, part).slices),
      )
    : config.domains.public
      ? loosenedDomains(survey, layout)
      : draftPublicEntries(survey, layout);
  return joinDrafts(draft, domains, draftAppsApart(survey, division.parts, draft.settings));
}

/** A project that never followed the preset's public entries keeps the layers, and is not buried in findings. */
function loosenedDomains({ links }: Survey, layout: Layout): ConfigDraft {
  const crossing = links.filter(({ from, to }) => {
    const [own, other] = [layout.domainOf(from), layout.domainOf(to)];
    return own && other && own.folder !== other.folder;
  });
  const refused = crossing.filter(({ to }) => !layout.isPublic(to)).length;
  if (refused < 10 || refused < crossing.length / 2) return EMPTY_DRAFT;
  return {
    settings: { domains: { public: ['**'] } },
    comments: { domains: "Every file stays public. Remove this to hold the domains to the preset's entries." },
    notes: [
      `${plural(refused, 'import')} between domains pass the preset's public entries by, so every file stays public.`,
    ],
  };
}

/** Puts each folder that the preset leaves out into the layer where it breaks the fewest imports. */
function amendments(survey: Survey, { parts }: Division, layout: Layout, layers: readonly Layer[]): DraftLayer[] {
  const isPlaced = (file: string): boolean => layout.layerOf(file) !== undefined;
  const needsAll = share(survey.sources, isPlaced) < 0.85;
  const wanted = needsAll ? survey.sources : parts.flatMap(({ files }) => files);
  const occupied = new Set<string>(['']);
  for (const file of survey.sources.filter(isPlaced))
    for (let folder = folderOf(file); !occupied.has(folder); folder = folderOf(folder)) occupied.add(folder);
  const outermost = (path: string): string => (occupied.has(folderOf(path)) ? path : outermost(folderOf(path)));
  const leftovers = groupBy(
    wanted.filter((file) => !isPlaced(file)),
    outermost,
  );
  const inUse = layers.filter(
    (layer) => layer === layers.at(-1) || survey.sources.some((file) => layout.layerOf(file) === layer),
  );
  const chosen = new Map<string, Layer | undefined>();
  const layerOf = (file: string): Layer | undefined => layout.layerOf(file) ?? chosen.get(outermost(file));
  // Twice, since leftovers import each other.
  for (const [path, files] of [...leftovers, ...leftovers]) {
    const others = (next: (file: string) => readonly string[]): (Layer | undefined)[] =>
      files
        .flatMap((file) => next(file))
        .filter((file) => !files.includes(file))
        .map(layerOf);
    const [imports, importers] = [others(survey.importsOf), others(survey.importersOf)];
    const cost = (layer: Layer): number =>
      imports.filter((to) => refuses(layout, layer, to)).length +
      importers.filter((from) => refuses(layout, from, layer)).length;
    // Of equal layers the highest, which forbids its files the least, unless the name says otherwise.
    const liesLow = (conventionalRank(stemOf(path)) ?? 1) < 0.3;
    chosen.set(path, (liesLow ? [...inUse] : [...inUse].reverse()).sort((a, b) => cost(a) - cost(b))[0]);
  }
  return layers.flatMap((layer) => {
    const paths = [...chosen].flatMap(([path, home]) => (home === layer ? patternFor(path) : []));
    return paths.length > 0 ? { name: layer.name, files: compact(paths) } : [];
  });
}
