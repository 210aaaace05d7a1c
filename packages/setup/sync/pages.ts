import { effectiveLayer, surfaceMapOf } from '../../analysis/index.js';
import { recipeNames } from '../../changes/index.js';
import { folderOf, groupBy, plural, unique, type Layer, type Project } from '../../engine/index.js';
import { layerDiagram, markdownCode as code, markdownTable, type Lesson } from '../../report/index.js';
import { domainPlaces, placesOf } from './places.js';
import { notableSurfaces } from './slices.js';
import {
  bullets,
  chosenRules,
  codeList,
  COMMAND,
  docsOf,
  domainLimit,
  layerLimits,
  links,
  mayImport,
  principle,
  principlesOf,
  prohibition,
  publicFiles,
  readFirst,
  ruleName,
  sentence,
} from './statements.js';

const PLACES_IN_MAP = 3;
const LESSONS_IN_MAP = 3;
/** The map stays about a page long. `explain` and the architecture page have the rest. */
const LAYERS_IN_MAP = 20;
const DOMAINS_IN_MAP = 12;
const RULES_IN_MAP = 4;

function part(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, bullets(lines)] : [];
}

function importsAllBelow({ config }: Project, layer: Layer): boolean {
  const lower = config.layers.slice(0, layer.level).map(({ name }) => name);
  return layer.mayImportTypes.length === 0 && layer.mayImport.toSorted().join() === lower.sort().join();
}

function layerInMap(project: Project, written: Layer): string {
  const layer = effectiveLayer(project, written);
  const only = layer.mayImport.length > 0 ? 'only ' : '';
  const limit = importsAllBelow(project, layer) ? '' : ` Imports ${only}${mayImport(layer)}.`;
  const naming = layer.naming?.length ? ` File names: ${layer.naming.join(' or ')}.` : '';
  const places = codeList(placesOf(project, written), PLACES_IN_MAP);
  return `${code(layer.name)}: ${places}.${sentence(layer.description)}${limit}${naming}`;
}

/** The first few lines, and how many are left. */
function capped(lines: readonly string[], most: number, noun: string): string[] {
  return lines.length > most + 1
    ? [...lines.slice(0, most), `${plural(lines.length - most, `more ${noun}`)}.`]
    : [...lines];
}

function domainLines(project: Project, most?: number): string[] {
  return [...groupBy(project.memo(domainPlaces), ({ block }) => block).values()].map((places) => {
    const parents = unique(places.flatMap(({ folders }) => folders.map((folder) => `${folderOf(folder)}/`)));
    return `Domains in ${codeList(parents, PLACES_IN_MAP)}: ${codeList(
      places.map(({ name }) => name),
      most,
    )}.`;
  });
}

function protectedPaths({ config }: Project): string[] {
  return config.protected.length > 0 ? [`Only a person may change ${codeList(config.protected)}.`] : [];
}

function commands({ config, view }: Project): string[] {
  const recipes = recipeNames(view);
  const run = (rest: string): string => code(`${COMMAND} ${rest}`);
  const hasMap = config.surfaces !== undefined || config.features !== undefined;
  return [
    `${run('explain PATH')}: the layer of a path, and what it may import.`,
    `${run('--action "create file PATH"')} or ${run('--action "PATH imports PATH"')}: ask before you write.`,
    `${run('check --changed')}: check your work. Follow the \`Fix:\` lines, and never loosen the config.`,
    ...(hasMap ? [`${run('affected')}: the tests that your change can break.`] : []),
    ...(config.features
      ? [`${run('feature next')}, then ${run('feature pass ID')}: take a feature, and prove it.`]
      : []),
    ...(recipes.length > 0
      ? [`${run('recipe run NAME VALUE')}: start a routine task from a recipe: ${codeList(recipes)}.`]
      : []),
    ...(config.gate ? [`${run('gate')}: every stage, before you call a task done.`] : []),
  ];
}

/** What every task needs. The rest is in the architecture page and in the slices. */
export function mapSection(
  project: Project,
  page: string,
  architecturePage: string,
  lessons: readonly Lesson[],
): string {
  const { config } = project;
  const bans = config.forbid.map((entry) => prohibition({ ...entry, why: undefined, fix: undefined }));
  const principles = principlesOf(project).map(({ rule }) => `${code(rule.id)}:${sentence(rule.description)}`);
  const rules = [
    ...capped(domainLines(project, DOMAINS_IN_MAP), RULES_IN_MAP, 'domain folder'),
    ...capped(publicFiles(project), RULES_IN_MAP, 'boundary rule'),
    ...capped(bans, RULES_IN_MAP, 'prohibition'),
    ...protectedPaths(project),
    ...capped(principles, RULES_IN_MAP, 'principle'),
    ...lessons.slice(0, LESSONS_IN_MAP).map(({ topic }) => `Often refused: ${topic.text}`),
  ];
  const order =
    config.layers.length > 0 ? ' Layers, lowest first; each imports only itself and those listed before it:' : '';
  return [
    '## Architecture rules',
    `${links(page, [architecturePage])} has the rest, with the reasons.${order}`,
    bullets(
      capped(
        config.layers.map((layer) => layerInMap(project, layer)),
        LAYERS_IN_MAP,
        'layer',
      ),
    ),
    ...part('Also:', rules),
    ...part('Commands:', commands(project)),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function layersPart(project: Project, page: string): string[] {
  const { layers } = project.config;
  if (layers.length === 0) return [];
  const rows = layers.map((written) => {
    const layer = effectiveLayer(project, written);
    const allowed =
      layer.level > PLACES_IN_MAP && importsAllBelow(project, layer) ? 'all listed before it' : mayImport(layer);
    return [code(layer.name), codeList(placesOf(project, written)), allowed];
  });
  const notes = layers.flatMap((layer) => {
    const further = [...layerLimits(layer), ...readFirst(page, layer.docs)].map((line) => ` ${line}`).join('');
    const note = `${sentence(layer.description)}${sentence(layer.why)}${further}`;
    return note === '' ? [] : [`${code(layer.name)}:${note}`];
  });
  return [
    '## Layers',
    'Lowest first. Tests may import any layer, and only tests may import tests.',
    `<!-- prettier-ignore -->\n${markdownTable(['Layer', 'Files', 'May import'], rows)}`,
    bullets(notes),
    `\`\`\`mermaid\n${layerDiagram({ ...project.config, layers: layers.map((layer) => effectiveLayer(project, layer)) })}\`\`\``,
    'A layer may import whatever its solid arrows lead to, unless a dashed arrow says otherwise.',
  ];
}

function domainsPart(project: Project, page: string): string[] {
  const places = project.memo(domainPlaces);
  if (places.length === 0) return [];
  const alike = groupBy(places, (place) => [...domainLimit(place), ...readFirst(page, docsOf(place))].join(' '));
  const notes = [...alike].flatMap(([note, same]) =>
    note === '' ? [] : `${codeList(same.map(({ name }) => name))}: ${note}`,
  );
  return ['## Domains', [...domainLines(project), ...publicFiles(project)].join(' '), bullets(notes)];
}

/** A built-in rule explains itself when it refuses, so its name is enough here. */
function principlesPart(project: Project): string[] {
  const builtIn = chosenRules(project).map(ruleName);
  const lines = builtIn.length > 0 ? [`Built in: ${builtIn.join(', ')}.`] : [];
  return part('## Principles', [...principlesOf(project).map(principle), ...lines]);
}

export function architectureSection(project: Project, page: string): string {
  const notable = notableSurfaces(project);
  const others = surfaceMapOf(project).surfaces.length - notable.length;
  const surfaces = notable.map(({ name, description, files, features, docs }) =>
    [
      `${code(name)}: ${codeList(files)}.${sentence(description)}`,
      ...(features.length > 0 ? [`Features that rest on it: ${codeList(features)}.`] : []),
      ...readFirst(page, docs),
    ].join(' '),
  );
  return [
    ...layersPart(project, page),
    ...domainsPart(project, page),
    ...part('## Prohibitions', [...project.config.forbid.map(prohibition), ...protectedPaths(project)]),
    ...principlesPart(project),
    ...part('## Surfaces', [
      ...surfaces,
      ...(others > 0
        ? [`${plural(others, 'surface')} list only tests, which ${code(`${COMMAND} affected`)} selects.`]
        : []),
    ]),
    `These rules come from ${code(project.config.file ?? '')}, and ${code(`${COMMAND} check`)} enforces them.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
