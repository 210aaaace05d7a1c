import {
  isDevelopmentCode,
  isLoadedByConvention,
  isPackageEntry,
  isRunFromTerminal,
  isSmallProject,
  isTemplate,
  isTrial,
  isUnlistedTest,
  packageOf,
} from '../../packages/analysis/index.js';
import { folderOf, groupBy, relativePath, unique, type Project } from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';
import { candidatesFact, type Candidate } from './candidates.js';
import type { Utility } from './utilities.js';

/** A top-level function of the project, wherever it lives. */
export interface Twin {
  file: string;
  candidate: Candidate;
}

/** In syntax nodes. Shorter functions are alike by chance, unless they have one name too. */
const TELLING_SIZE = 25;
/** A shorter function is one expression, which owners would rather repeat than import. */
const WORTH_SHARING = 20;
/** From here on, the likeness to an exported function is worth a warning. */
const RECOGNISABLE = 16;
/** Where neither is exported, sharing it takes a new module, which a short function earns only by its number. */
const SUBSTANTIAL = 40;
export const MANY_COPIES = 3;
const MOST_TWINS = 50;

const HOLDS_UTILITIES = /(?:^|[/.-])(?:utils?|helpers?)[/.]|(?:Utils?|Helpers?)\.\w+$/;

interface Index {
  byShape: Map<string | undefined, Twin[]>;
  byName: Map<string | undefined, Twin[]>;
}

function indexOf(project: Project, files: readonly string[]): Index {
  const twins = files.flatMap((file) =>
    (project.fact(candidatesFact, file) ?? []).flatMap((candidate) =>
      candidate.isTopLevel ? { file, candidate } : [],
    ),
  );
  return {
    byShape: groupBy(twins, ({ candidate }) => candidate.shape),
    byName: groupBy(
      twins.filter(({ file }) => HOLDS_UTILITIES.test(file)),
      ({ candidate }) => candidate.name,
    ),
  };
}

function wholeIndex(project: Project): Index {
  const shipped = project.scripts().filter((file) => !isDevelopmentCode(project, file));
  return indexOf(project, shipped);
}

/** The functions to compare a file's with: the project's, or for a quick verdict, those of the files that it imports. */
export function functionsAround(project: Project, file: string, isQuick: boolean): Index {
  if (!isQuick) return project.memo(wholeIndex);
  const imported = project.imports(file).flatMap(({ target }) => target ?? []);
  const scripts = unique(imported).filter((each) => isScript(each) && project.has(each));
  return indexOf(project, scripts);
}

/** `./client` is another module in each folder. */
function importsOf(project: Project, { file, candidate }: Twin): string {
  const targets = (candidate.imports ?? []).map(
    (specifier) => project.imports(file).find((each) => each.specifier === specifier)?.target ?? specifier,
  );
  return targets.sort().join();
}

/** Scripts, migrations and numbered versions are written to stand alone. */
export function isApart(project: Project, file: string): boolean {
  return (
    isRunFromTerminal(project, file) ||
    isTemplate(file) ||
    isTrial(file) ||
    isUnlistedTest(project, file) ||
    /[.-]v\d+\.\d/.test(file)
  );
}

/** A package's `server` and `src` are often built apart, and do not import each other. */
export function isSameProgram(project: Project, file: string, other: string): boolean {
  const folder = packageOf(project, file);
  if (packageOf(project, other) !== folder) return false;
  const treeOf = (path: string): string => relativePath(folder, folderOf(path)).split('/')[0] ?? '';
  const leadsThere = (from: string, to: string): boolean =>
    project.imports(from).some(({ target }) => target !== undefined && treeOf(target) === treeOf(to));
  return treeOf(file) === treeOf(other) || leadsThere(file, other);
}

const OWN_ADAPTER =
  /^(?:.*\/)?(?:providers|adapters|integrations|connectors|drivers|clis)\/(?!_|(?:shared|common|core|utils?|helpers)\/)[^/]+\//;

/** The adapters of two outside services are often kept apart on purpose. */
export function areSiblingAdapters(file: string, other: string): boolean {
  const [own, others] = [file, other].map((path) => OWN_ADAPTER.exec(path)?.[0]);
  return own !== undefined && others !== undefined && own !== others;
}

/** A dead file is mended by deleting it, with its copies. */
function isUnused(project: Project, file: string): boolean {
  const isLoaded =
    project.importers(file).length > 0 || isLoadedByConvention(project, file) || isPackageEntry(project, file);
  return !isLoaded && !isSmallProject(project);
}

/** The same function in other files, in the order of their paths. */
export function twinsOf(project: Project, { byShape }: Index, own: Twin): Twin[] {
  const { shape, name, size } = own.candidate;
  return (shape === undefined ? [] : (byShape.get(shape) ?? []))
    .slice(0, MOST_TWINS)
    .filter(
      (each) =>
        each.file !== own.file &&
        (size >= TELLING_SIZE ||
          each.candidate.name === name ||
          (size >= RECOGNISABLE && !!asUtility(project, each))) &&
        !isApart(project, each.file) &&
        ![own, each].some(({ file }) => isUnused(project, file)) &&
        importsOf(project, each) === importsOf(project, own),
    );
}

export function asUtility(project: Project, { file, candidate }: Twin): Utility | undefined {
  const entry = project
    .exports(file)
    .find(({ name, local = name }) => local === candidate.name && !name.startsWith('_'));
  return entry && { file, name: entry.name, local: entry.name === 'default' ? (candidate.name ?? '') : entry.name };
}

export function isOneLiner({ size }: Candidate): boolean {
  return size < WORTH_SHARING;
}

export function isSubstantial({ size }: Candidate): boolean {
  return size >= SUBSTANTIAL;
}

/** Whether an owner would surely import it rather than keep a copy. */
export function isWorthImporting({ size }: Candidate, { file }: Utility): boolean {
  return size >= TELLING_SIZE || HOLDS_UTILITIES.test(file);
}
