import {
  extensionOf,
  importedNames,
  originOf,
  remember,
  shortList,
  stemOf,
  unique,
  type Import,
  type Layer,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { isIndex, isScript, namesTaken } from '../../languages/index.js';
import { excerptOf } from './excerpts.js';
import { scriptsAround, scriptsBelow, scriptsIn, sharedDepth } from './nearby.js';
import { indexesAbove, nameIn, specifierLike } from './other-entry.js';
import { foldersInLayer, pathInLayer } from './placement.js';
import { publicFiles } from './public-entry.js';

/** What an import is after: names that a file declares. With no names, anything in the file. */
export interface Wanted {
  file: string;
  names: readonly string[];
}

/** An export that uses wanted names. */
interface Wrapper {
  file: string;
  name: string;
  uses: string[];
  /** How much else it does. The thinnest wrapper is the closest substitute. */
  size: number;
}

const MOST_FILES_READ = 6;
const MOST_EXPORTS_READ = 60;

/** The first word of a file's name. */
function topicOf(file: string): string {
  return (
    stemOf(file)
      .split(/[-_]|(?=[A-Z])/)[0]
      ?.toLowerCase() ?? ''
  );
}

/** The scripts of some layers around a file, those nearest and named alike first. */
function scriptsOfLayers(project: Project, layers: readonly Layer[], near: string): string[] {
  const folders = layers.flatMap((layer) => foldersInLayer(project, layer, near).slice(0, 2));
  const scripts = folders.flatMap((folder) => scriptsBelow(project, folder) ?? scriptsIn(project, folder));
  const topic = topicOf(near);
  const merit = (file: string): number =>
    2 * sharedDepth(file, near) + Number(stemOf(file).toLowerCase().startsWith(topic));
  return unique([...scripts, ...scriptsAround(project, near)])
    .filter((file) => layers.includes(project.layout.layerOf(file) as Layer))
    .sort((a, b) => merit(b) - merit(a));
}

/** The local names under which a file holds wanted ones. */
function localsOf(project: Project, file: string, wanted: Wanted): Map<string, string[]> {
  const locals = new Map<string, string[]>();
  for (const imported of project.writtenImports(file)) {
    const { target, kind } = imported;
    if (target === undefined || kind === 'export' || (target !== wanted.file && !isIndex(target))) continue;
    for (const name of namesTaken(project, imported)) {
      const origin = originOf(project, target, name.imported);
      if (origin?.file !== wanted.file || origin.declaration?.typeOnly) continue;
      if (wanted.names.length === 0 || wanted.names.includes(origin.name))
        remember(locals, name.local, () => []).push(origin.declaration?.local ?? origin.name);
    }
  }
  return locals;
}

function findWrappers(project: Project, layers: readonly Layer[], wanted: Wanted): Wrapper[] {
  const users = scriptsOfLayers(project, layers, wanted.file)
    .map((file) => ({ file, locals: localsOf(project, file, wanted) }))
    .filter(({ file, locals }) => locals.size > 0 && file !== wanted.file)
    .slice(0, MOST_FILES_READ);
  const wrappers = users.flatMap(({ file, locals }) =>
    project
      .exports(file)
      .slice(0, MOST_EXPORTS_READ)
      .flatMap(({ name, typeOnly }): Wrapper[] => {
        const excerpt = typeOnly ? undefined : excerptOf(project, file, [name]);
        const uses = unique([...locals].flatMap(([local, names]) => (excerpt?.locals.has(local) ? names : [])));
        const size = excerpt?.statements.reduce((sum, { start, end }) => sum + end - start, 0) ?? 0;
        return uses.length > 0 ? [{ file, name, uses, size }] : [];
      }),
  );
  return wrappers.sort((a, b) => b.uses.length - a.uses.length || a.size - b.size);
}

/** The file and name by which an importer should take a wrapper: its index or public entry, if it has one. */
function entryOf(project: Project, importer: string, { file, name }: Wrapper): { entry: string; name: string } {
  const { layout } = project;
  const domain = layout.domainOf(file);
  const own = layout.domainOf(importer);
  const isForeign = domain !== undefined && !(own && layout.isSameDomain(own, domain));
  const indexes = indexesAbove(project, file).filter((index) => layout.layerOf(index) === layout.layerOf(file));
  const origin = originOf(project, file, name);
  for (const entry of isForeign ? publicFiles(project, domain, own) : indexes) {
    const exported = origin && nameIn(project, entry, origin, name);
    if (exported !== undefined) return { entry, name: exported };
  }
  return { entry: file, name };
}

const knownWrappers = (): Map<string, Wrapper[]> => new Map();

/** The export, in one of some layers, that already uses what an import is after. */
export function* useWrapper(
  project: Project,
  imported: Import,
  wanted: Wanted,
  layers: readonly Layer[],
): Iterable<Remedy> {
  const key = [wanted.file, ...wanted.names, ...layers.map(({ name }) => name)].join('\0');
  const wrappers = remember(project.memo(knownWrappers), key, () => findWrappers(project, layers, wanted));
  const covered = new Set<string>();
  for (const wrapper of wrappers.filter(({ file }) => file !== imported.file)) {
    if (covered.size >= 2 || wrapper.uses.every((name) => covered.has(name))) continue;
    const { entry, name } = entryOf(project, imported.file, wrapper);
    if (!mayReach(project, imported.file, entry)) continue;
    for (const used of wrapper.uses) covered.add(used);
    const isCall = project
      .exports(wanted.file)
      .some(({ local, kind }) => local === wrapper.uses[0] && kind === 'function');
    const place = imported.kind === 'planned' && entry !== wrapper.file ? ` (in ${wrapper.file})` : '';
    const subject = name === 'default' ? 'default export' : name;
    yield {
      description: `Import from "${specifierLike(project, imported, entry)}": its ${subject}${place} already ${isCall ? 'calls' : 'uses'} ${shortList(wrapper.uses)}.`,
      trial: { imports: [{ file: imported.file, to: { path: entry }, clause: `{ ${name} }` }] },
    };
  }
}

function mayReach({ layout }: Project, importer: string, entry: string): boolean {
  const [from, to] = [layout.domainOf(importer), layout.domainOf(entry)];
  return !from || !to || layout.isSameDomain(from, to) || layout.isPublic(entry, from);
}

/** Where to write a wrapper that does not exist yet. */
export function* addWrapper(project: Project, imported: Import, wanted: Wanted, layer: Layer): Iterable<Remedy> {
  const { layout } = project;
  const domain = layout.domainOf(wanted.file);
  const candidates = scriptsOfLayers(project, [layer], wanted.file).filter(
    (file) => layout.domainOf(file)?.folder === domain?.folder && file !== imported.file,
  );
  const reachable = candidates.filter((file) => mayReach(project, imported.file, file));
  const host =
    reachable.find((file) => project.writtenImports(file).some(({ target }) => target === wanted.file)) ??
    reachable.find((file) => !isIndex(file) && (domain !== undefined || topicOf(file) === topicOf(wanted.file))) ??
    (domain && reachable[0]) ??
    pathInLayer(project, layer, wanted.file, stemOf(wanted.file) + extensionOf(wanted.file)) ??
    reachable[0];
  if (host === undefined || !isScript(wanted.file)) return;
  const what = shortList(wanted.names.filter((name) => name !== 'default')) || wanted.file;
  yield {
    description: `Add a function to ${host} (${layer.name}) that uses ${what}, and import that.`,
    trial: {
      files: [{ path: host }],
      imports: [
        { file: host, to: { path: wanted.file } },
        { file: imported.file, to: { path: host } },
      ],
    },
  };
}

/** What an import is after, behind any re-exports when they all lead to one file. */
export function wantedBy(project: Project, imported: Import, target: string): Wanted {
  const isWhole = importedNames(imported).some((name) => name.imported === '*' && name.local === '*');
  const names = isWhole ? [] : namesTaken(project, imported).map((name) => name.imported);
  const origins = isIndex(target) ? names.map((name) => originOf(project, target, name)) : [];
  const [first] = origins;
  return first && first.name !== '*' && origins.every((origin) => origin?.file === first.file)
    ? { file: first.file, names: unique(origins.map((origin) => origin?.name ?? '')) }
    : { file: target, names: unique(names) };
}
