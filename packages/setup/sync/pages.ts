import { effectiveLayer, surfaceMapOf } from '../../analysis/index.js';
import { folderOf, unique, type Layer, type Project } from '../../engine/index.js';
import { layerDiagram, markdownCode as code, markdownTable, type Lesson } from '../../report/index.js';
import { domainFolders, placesOf } from './places.js';
import {
  bullets,
  chosenRules,
  codeList,
  COMMAND,
  domainLimit,
  entryFor,
  layerLimits,
  links,
  mayImport,
  principle,
  principlesOf,
  prohibition,
  publicFiles,
  readFirst,
  sentence,
} from './statements.js';

const PLACES_IN_MAP = 3;
const LESSONS_IN_MAP = 3;

function part(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, bullets(lines)] : [];
}

function layerInMap(project: Project, written: Layer): string {
  const layer = effectiveLayer(project, written);
  const lower = project.config.layers.slice(0, layer.level).map(({ name }) => name);
  const isUsual = layer.mayImportTypes.length === 0 && layer.mayImport.toSorted().join() === lower.sort().join();
  const limit = isUsual ? '' : ` Imports ${layer.mayImport.length > 0 ? 'only ' : ''}${mayImport(layer)}.`;
  return `${code(layer.name)}: ${codeList(placesOf(project, written), PLACES_IN_MAP)}.${limit}`;
}

function protectedPaths({ config }: Project): string[] {
  return config.protected.length > 0 ? [`Only a person may change ${codeList(config.protected)}.`] : [];
}

function commands({ config }: Project): string[] {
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
  const principles = principlesOf(project).map(({ rule }) => rule.id);
  const rules = [
    ...publicFiles(project),
    ...protectedPaths(project),
    ...(principles.length > 0 ? [`This project's own principles: ${codeList(principles, 10)}.`] : []),
    ...lessons.slice(0, LESSONS_IN_MAP).map(({ topic }) => `Often refused: ${topic.text}`),
  ];
  const order =
    config.layers.length > 0 ? ' Layers, lowest first; each imports only itself and those listed before it:' : '';
  return [
    '## Architecture rules',
    `${links(page, [architecturePage])} has every rule with its reason.${order}`,
    bullets(config.layers.map((layer) => layerInMap(project, layer))),
    ...part('Also:', rules),
    ...part('Commands:', commands(project)),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function layersPart(project: Project, page: string): string[] {
  const { layers } = project.config;
  if (layers.length === 0) return [];
  const rows = layers.map((layer) => [
    code(layer.name),
    codeList(placesOf(project, layer)),
    mayImport(effectiveLayer(project, layer)),
  ]);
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
  const domains = [...project.memo(domainFolders)];
  if (domains.length === 0) return [];
  const homes = unique(domains.flatMap(([, folders]) => folders.map((folder) => `${folderOf(folder)}/`)));
  const notes = domains.flatMap(([name]) => {
    const lines = [...domainLimit(project, name), ...readFirst(page, entryFor(project.config.domains?.docs, name))];
    return lines.length > 0 ? [`${code(name)}: ${lines.join(' ')}`] : [];
  });
  const names = codeList(domains.map(([name]) => name));
  return [
    '## Domains',
    [`In ${codeList(homes, PLACES_IN_MAP)}: ${names}.`, ...publicFiles(project)].join(' '),
    bullets(notes),
  ];
}

export function architectureSection(project: Project, page: string): string {
  const surfaces = surfaceMapOf(project).surfaces.map(({ name, description, files, features, docs }) =>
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
    ...part('## Principles', [...principlesOf(project), ...chosenRules(project)].map(principle)),
    ...part('## Surfaces', surfaces),
    `These rules come from ${code(project.config.file ?? '')}, and ${code(`${COMMAND} check`)} enforces them.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
