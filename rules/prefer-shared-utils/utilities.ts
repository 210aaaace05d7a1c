import { functionNamedBy, isDevelopmentCode, selects } from '../../packages/analysis/index.js';
import {
  childPath,
  folderOf,
  GlobSet,
  isExclusion,
  listIfPossible,
  remember,
  type Fact,
  type Project,
  type SourceFile,
} from '../../packages/engine/index.js';
import { exportsFact, isScript, scopesOf, withoutScriptExtension } from '../../packages/languages/index.js';
import { candidatesFact } from './candidates.js';
import { idiomNamed } from './idioms.js';

export interface Utility {
  file: string;
  /** The exported name, and the one to call it by, which differs for a default export. */
  name: string;
  local: string;
}

interface Offer extends Omit<Utility, 'file'> {
  /** Its shape, its idiom and its name. */
  marks: string[];
}

const UTILITIES = /^(?:utils?|utilities|helpers?)$/;
/** These may hold a whole application, so only their own files and their utility folders count. */
const COMMON_GROUND = /^(?:libs?|shared|common|core)$/;
const SHARED_LAYER = /^(?:utils?|utilities|helpers?|shared|common)$/i;

const SLEEP_LIBRARY = /^(?:(?:node:)?timers\/promises|delay)$/;
const HELPER_LIBRARY = /^(?:lodash|es-toolkit|underscore|remeda|radash|ramda)\b/;
const ARITIES = { chunk: 2, debounce: 2, throttle: 2, clamp: 3, capitalize: 1, unique: 1, groupBy: 2 };

export const nameMark = (name: string): string => `named ${name}`;

/** Whether a top-level function can be called with so many arguments. */
function takes(source: SourceFile, name: string, count: number): boolean {
  const syntax = source.syntax();
  const variable = syntax && scopesOf(syntax).lookUp(name, syntax.program);
  const { params = [] } = (variable && functionNamedBy(syntax, variable.identifier)) ?? {};
  const required = params.filter((each) => each.type !== 'AssignmentPattern' && !('optional' in each && each.optional));
  return required.length <= count && count <= params.length;
}

/** A table of its own, so that a question about one file loads the utilities' entries and no others. */
export const offersFact: Fact<Offer[]> = {
  id: 'shared-utilities',
  isLikelyAsked: ({ path }) => /(?:^|\/)(?:utils?|utilities|helpers?)[/.]/.test(path),
  compute(source) {
    const topLevel = source.fact(candidatesFact).filter(({ isTopLevel }) => isTopLevel);
    const functions = new Map(topLevel.map((each) => [each.name, each]));
    return source.fact(exportsFact).flatMap(({ name, local = name, typeOnly, kind, from }) => {
      const { shape, idiom } = functions.get(local) ?? {};
      const called = name === 'default' ? local : name;
      const library = from && /^['"]([^'"]*)/.exec(source.text.slice(from.site, from.site + 100))?.[1];
      const named = idiomNamed(called);
      // A name alone proves nothing: lodash's delay takes a callback, and a team's wait may count seconds.
      const isKnown = named === 'sleep' ? SLEEP_LIBRARY.test(library ?? '') : HELPER_LIBRARY.test(library ?? '');
      const isOwn =
        named !== undefined && named !== 'sleep' && kind === 'function' && takes(source, local, ARITIES[named]);
      const byName = kind === 'function' || functions.has(local) ? nameMark(called) : undefined;
      const marks = [shape, idiom ?? (isKnown || isOwn ? named : undefined), byName].filter(
        (mark) => mark !== undefined,
      );
      return typeOnly || marks.length === 0 || called === 'default' ? [] : [{ name, local: called, marks }];
    });
  },
};

function utilityFilesAt(project: Project, folder: string, takesAll = false): string[] {
  return [...(listIfPossible(project.view, folder) ?? [])].sort().flatMap(([name, kind]) => {
    const path = childPath(folder, name);
    if (kind === 'file')
      return (takesAll || UTILITIES.test(withoutScriptExtension(name))) && project.has(path) ? [path] : [];
    if (UTILITIES.test(name)) return project.files(path);
    const isPackage = takesAll && name === 'src';
    return isPackage || (!takesAll && COMMON_GROUND.test(name)) ? utilityFilesAt(project, path, true) : [];
  });
}

/** The files that layer names and globs cover, found without walking more than their folders. */
function filesOf(project: Project, entries: readonly string[]): string[] {
  const patterns = entries.flatMap((entry) => project.layout.layerNamed(entry)?.files ?? [entry]);
  return new GlobSet(patterns.filter((pattern) => !isExclusion(pattern))).includes
    .flatMap(({ base }) => (project.has(base) ? [base] : project.files(base)))
    .filter((file) => selects(project, entries, file));
}

/** A layer of utilities with a folder of its own. One that is matched anywhere is found by its name. */
function sharedLayerFiles(project: Project): string[] {
  return project.config.layers
    .filter(({ name }) => SHARED_LAYER.test(name))
    .flatMap(({ files }) => files.filter((pattern) => /^[^*{!]+(?:\/\*\*)?$/.test(pattern)))
    .flatMap((pattern) => filesOf(project, [pattern]));
}

/** Keeps a project with thousands of equal utilities linear. */
const MOST_ALIKE = 16;

type Index = Map<string, Utility[]>;

function indexOf(project: Project, files: readonly string[]): Index {
  const index: Index = new Map();
  for (const file of new Set(files)) {
    if (!isScript(file) || isDevelopmentCode(project, file)) continue;
    for (const { name, local, marks } of project.fact(offersFact, file) ?? []) {
      for (const alike of marks.map((mark) => remember(index, mark, () => []))) {
        if (alike.length < MOST_ALIKE) alike.push({ file, name, local });
      }
    }
  }
  return index;
}

const indexes = (): Map<string | readonly string[], Index> => new Map();
const layerIndex = (project: Project): Index => indexOf(project, sharedLayerFiles(project));

function usualIndexes(project: Project, file: string): Index[] {
  const folders: string[] = [];
  for (let folder = file; folder !== '';) folders.push((folder = folderOf(folder)));
  const indexAt = (folder: string): Index => indexOf(project, utilityFilesAt(project, folder));
  return [
    ...folders.map((folder) => remember(project.memo(indexes), folder, () => indexAt(folder))),
    project.memo(layerIndex),
  ];
}

/** The utilities that serve a file, nearest first: the configured ones, or those in the folders above it. */
export function sharedUtilities(
  project: Project,
  file: string,
  shared: readonly string[],
): { like(mark: string): Utility[] } {
  const found =
    shared.length > 0
      ? [remember(project.memo(indexes), shared, () => indexOf(project, filesOf(project, shared)))]
      : usualIndexes(project, file);
  return { like: (mark) => found.flatMap((index) => index.get(mark) ?? []) };
}
