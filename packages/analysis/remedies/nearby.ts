import {
  childPath,
  entryNames,
  folderOf,
  GlobSet,
  listIfPossible,
  nameOf,
  remember,
  stemOf,
  unique,
  type Import,
  type Layer,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { isScript } from '../../languages/index.js';

/** How many files a remedy may look at before the look counts as a scan of the project. */
const MOST_FILES = 250;

const walks = (): Map<string, string[] | undefined> => new Map();

/** The scripts below a folder, or undefined when there are too many for a quick look. */
export function scriptsBelow(project: Project, start: string): string[] | undefined {
  return remember(project.memo(walks), start, () => {
    const scripts: string[] = [];
    const folders = [start];
    for (const folder of folders) {
      for (const [name, kind] of listIfPossible(project.view, folder) ?? []) {
        const path = childPath(folder, name);
        if (kind === 'folder' && !project.fileSet.excludes(`${path}/\0`)) folders.push(path);
        else if (kind === 'file' && isScript(path)) scripts.push(path);
      }
      if (scripts.length > MOST_FILES || folders.length > MOST_FILES) return undefined;
    }
    return scripts.filter((path) => project.has(path)).sort();
  });
}

const scriptsByFolder = (): Map<string, readonly string[]> => new Map();

/** The scripts that lie directly in a folder. */
export function scriptsIn(project: Project, folder: string): readonly string[] {
  return remember(project.memo(scriptsByFolder), folder, () =>
    entryNames(project.view, folder)
      .map((name) => childPath(folder, name))
      .filter((path) => isScript(path) && project.has(path))
      .sort(),
  );
}

/** The scripts below the widest folder around a file that is still small. */
export function scriptsAround(project: Project, file: string): string[] {
  let found: string[] = [];
  for (let folder = folderOf(file); ; folder = folderOf(folder)) {
    const scripts = scriptsBelow(project, folder);
    if (!scripts) return found;
    if (folder === '') return scripts;
    found = scripts;
  }
}

/** The imports of a file that some layers hold, or undefined when finding them would take a scan. */
export function importersInLayers(project: Project, file: string, layers: readonly Layer[]): Import[] | undefined {
  const bases = unique(layers.flatMap((layer) => basesOf(project, layer)));
  const scriptsAt = (base: string): string[] | undefined =>
    project.view.kind(base) === 'file' ? [base] : scriptsBelow(project, base);
  if (!bases.every(scriptsAt)) return undefined;
  const indexOf = (base: string): ImportsByTarget => indexByTarget(project, scriptsAt(base) ?? []);
  return bases.flatMap((base) => remember(project.memo(importsIn), base, () => indexOf(base)).get(file) ?? []);
}

/** The same for layers of any size. It reads their files, and no others. */
export function scanLayersForImporters(project: Project, file: string, layers: readonly Layer[]): Import[] {
  const indexOf = (layer: Layer): ImportsByTarget => {
    const files = basesOf(project, layer).flatMap((base) => (project.has(base) ? [base] : project.files(base)));
    const own = unique(files).filter((path) => project.layout.layerOf(path) === layer);
    return indexByTarget(project, own);
  };
  return layers.flatMap((layer) => remember(project.memo(importsIn), layer, () => indexOf(layer)).get(file) ?? []);
}

function basesOf(project: Project, layer: Layer): string[] {
  return project.memo(layerBases).get(layer) ?? [];
}

type ImportsByTarget = Map<string, Import[]>;

const importsIn = (): Map<Layer | string, ImportsByTarget> => new Map();

function layerBases({ config }: Project): Map<Layer, string[]> {
  return new Map(config.layers.map((layer) => [layer, new GlobSet(layer.files).includes.map(({ base }) => base)]));
}

function indexByTarget(project: Project, scripts: readonly string[]): ImportsByTarget {
  const index = new Map<string, Import[]>();
  for (const imported of scripts.flatMap((script) => project.imports(script)))
    if (imported.target !== undefined) remember(index, imported.target, () => []).push(imported);
  return index;
}

/** How many leading folders two paths have in common. */
export function sharedDepth(a: string, b: string): number {
  let depth = 0;
  for (let at = 0; at < a.length && a[at] === b[at]; at++) if (a[at] === '/') depth++;
  return depth;
}

/** Whether this run has listed the whole project anyway, as a whole check and `fix` do. */
export function seesAll(project: Project): boolean {
  return project.fileSet.isListed;
}

/** Whether `importsInReach` finds every importer. */
export function knowsImporters(project: Project): boolean {
  return seesAll(project) || scriptsBelow(project, '') !== undefined;
}

/** For advice that holds only if it holds for every importer. What the files nearby do not rule out is worth a scan. */
export function afterScan<Found>(project: Project, find: () => Found | undefined): Found | undefined {
  const found = find();
  if (found === undefined || knowsImporters(project)) return found;
  project.sources();
  return seesAll(project) ? find() : undefined;
}

/** All sources where that is cheap, and else the scripts around a file. */
export function sourcesInReach(project: Project, near: string): readonly string[] {
  return knowsImporters(project) ? project.sources() : scriptsAround(project, near);
}

/** The files, tests aside, that are known to import a file. For a question about one file, only those around it. */
export function importsInReach(project: Project, file: string): Import[] {
  const around = (): Import[] => scriptsAround(project, file).flatMap((each) => project.imports(each));
  const imports = knowsImporters(project) ? project.importers(file) : around().filter(({ target }) => target === file);
  return imports.filter((each) => each.file !== file && !project.layout.isTest(each.file));
}

/** The first word of a file's name. */
export function topicOf(file: string): string {
  return (
    stemOf(file)
      .split(/[-_]|(?=[A-Z])/)[0]
      ?.toLowerCase() ?? ''
  );
}

/** Some files by how near they are to one: by shared folders, then by a folder or file name like its own. */
export function nearestFirst(file: string, others: readonly string[]): string[] {
  const nearness = (other: string): number =>
    4 * sharedDepth(file, other) +
    2 * Number(nameOf(folderOf(other)) === nameOf(folderOf(file))) +
    Number(topicOf(other) === topicOf(file));
  return others.toSorted((a, b) => nearness(b) - nearness(a));
}

/** Yields the remedies that a look nearby finds. Only when there is none may the search scan the project. */
export function* nearbyFirst(search: (mayScan: boolean) => Iterable<Remedy>): Iterable<Remedy> {
  let found = false;
  for (const remedy of search(false)) {
    found = true;
    yield remedy;
  }
  if (!found) yield* search(true);
}
