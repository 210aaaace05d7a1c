import { closedLayers, effectiveLayer, surfaceMapOf, whereOf, type Surface } from '../../analysis/index.js';
import { groupBy, isCode, isWithin, Selector, unique, type Layer, type Project } from '../../engine/index.js';
import { markdownCode as code, type Lesson } from '../../report/index.js';
import { domainPlaces, layerGlobs, plainGlobs } from './places.js';
import {
  codeList,
  COMMAND,
  docsOf,
  domainLimit,
  layerLimits,
  mayImport,
  principle,
  principlesOf,
  prohibition,
  publicFiles,
  sentence,
} from './statements.js';

const LESSONS_IN_SLICE = 3;
const SMALL_MAP = 12;

/** The guidance for one part of the project, which an agent loads when it touches a file there. */
export interface Slice {
  kind: 'layer' | 'domain' | 'surface';
  name: string;
  globs: string[];
  description: string | undefined;
  lines: string[];
  docs: readonly string[];
}

function lessonLines(lessons: readonly Lesson[], belongs: (file: string) => boolean): string[] {
  const own = lessons.filter(({ file }) => belongs(file));
  return own.slice(0, LESSONS_IN_SLICE).map(({ topic }) => `Often refused: ${topic.text}`);
}

function layerSlice(project: Project, layer: Layer, lessons: readonly Lesson[]): Slice {
  const { config, layout } = project;
  const isOwn = (file: string): boolean => layout.layerOf(file) === layer;
  const files = project.files().filter((file) => isOwn(file) && isCode(file));
  const applies = (entries: readonly string[]): boolean => {
    const selector = new Selector(project, entries);
    if (files.length > 0) return files.some((file) => selector.hasFile(file));
    return entries.includes(layer.name) || (entries.includes('**') && !entries.includes(`!${layer.name}`));
  };
  const effective = effectiveLayer(project, layer);
  const denied = closedLayers(project, effective);
  const refusal = `It may not import ${codeList(denied)}.${sentence(layer.why)}${sentence(layer.fix)}`;
  const lines = [
    `It may import ${mayImport(effective)}.`,
    ...(denied.length > 0 ? [refusal] : []),
    ...layerLimits(layer),
    ...publicFiles(
      project,
      layout.domainBlocks.filter((block) => files.some((file) => block.domainsOf(file).length > 0)),
    ),
    ...config.forbid.filter(({ from }) => applies(from)).map(prohibition),
    ...principlesOf(project)
      .filter(({ rule }) => applies(whereOf(rule) ?? ['**']))
      .map(principle),
    ...lessonLines(lessons, isOwn),
  ];
  const { name, description, docs = [] } = layer;
  return { kind: 'layer', name, description, globs: layerGlobs(project, layer), lines, docs };
}

/** Only for a domain that has something of its own to say. */
function domainSlices(project: Project, lessons: readonly Lesson[]): Slice[] {
  const crossings = lessons.filter(({ rule }) => rule === 'domain-boundaries');
  // Domains of two blocks may share a name, and then share a slice.
  return [...groupBy(project.memo(domainPlaces), ({ name }) => name)].flatMap(([name, places]) => {
    const docs = places.flatMap(docsOf);
    const folders = unique(places.flatMap((place) => place.folders));
    const own = [
      ...unique(places.flatMap(domainLimit)),
      ...lessonLines(crossings, (file) => folders.some((folder) => isWithin(folder, file))),
    ];
    if (own.length + docs.length === 0) return [];
    const lines = [
      ...publicFiles(
        project,
        places.map(({ block }) => block),
      ),
      ...own,
    ];
    return [
      { kind: 'domain', name, description: undefined, globs: folders.map((folder) => `${folder}/**`), lines, docs },
    ];
  });
}

/** In a large map, a surface that only lists its tests has nothing to say that `affected` does not. */
export function notableSurfaces(project: Project): readonly Surface[] {
  const { surfaces, invariants } = surfaceMapOf(project);
  const isNotable = ({ name, features, docs }: Surface): boolean =>
    features.length + docs.length > 0 || invariants.some(({ triggers }) => triggers.includes(name));
  return surfaces.length > SMALL_MAP ? surfaces.filter(isNotable) : surfaces;
}

function surfaceSlice(project: Project, surface: Surface, lessons: readonly Lesson[]): Slice {
  const { name, description, files, features, tests, docs } = surface;
  const invariants = surfaceMapOf(project).invariants.filter(({ triggers }) => triggers.includes(name));
  const lines = [
    ...(features.length > 0 ? [`A change here can break these features: ${codeList(features)}.`] : []),
    ...(tests.length > 0 ? [`Its tests: ${codeList(tests)}.`] : []),
    ...invariants.map(({ id, description: what }) => `Invariant ${code(id)}.${sentence(what)}`),
    `${code(`${COMMAND} affected`)} lists the tests to run after a change.`,
    ...lessonLines(lessons, (file) => surface.covers(file)),
  ];
  return { kind: 'surface', name, description, globs: plainGlobs(project, files), lines, docs };
}

export function slicesOf(project: Project, lessons: readonly Lesson[]): Slice[] {
  const slices = [
    ...project.config.layers.map((layer) => layerSlice(project, layer, lessons)),
    ...domainSlices(project, lessons),
    ...notableSurfaces(project).map((surface) => surfaceSlice(project, surface, lessons)),
  ];
  // Without a glob, an agent would load it for every task.
  return slices.filter(({ globs }) => globs.length > 0);
}
