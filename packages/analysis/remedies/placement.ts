import {
  childPath,
  entryNames,
  expandBraces,
  extensionOf,
  folderOf,
  isCode,
  isExclusion,
  listIfPossible,
  nameOf,
  normalizePattern,
  remember,
  stemOf,
  unique,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isIndex, isScript, withoutScriptExtension } from '../../languages/index.js';
import { packageOf } from '../code/entry-points.js';
import { nameForLayer } from './naming.js';
import { sharedDepth } from './nearby.js';

/** Stands in a path where the layer needs a domain and nothing tells which. */
export const ANY_DOMAIN = '<domain>';

function folderPatterns({ config }: Project): Map<Layer, string[]> {
  const foldersOf = (layer: Layer): string[] =>
    layer.files
      .filter((pattern) => !isExclusion(pattern) && !pattern.startsWith('tag:'))
      .map((pattern) => normalizePattern(pattern).replace(/(?:\/\*\*)?(?:\/\*\.[^/]*|\/\*)?$/, ''))
      .filter((pattern) => !/\.[^/]*$/.test(nameOf(pattern)))
      .flatMap(expandBraces);
  return new Map(config.layers.map((layer) => [layer, unique(foldersOf(layer))]));
}

/** A folder pattern with its wildcards filled from the folder that the file comes from. */
function fill(pattern: string, own: readonly string[]): string | undefined {
  const [head = '', tail] = pattern.split(/(?<=^|\/)\*\*\//);
  const names = head.split('/').filter(Boolean);
  if (tail !== undefined) {
    const anchor = own.indexOf(tail.split('/')[0] as string, names.length);
    const up = tail.startsWith('src/') ? names.length : own.length - 1;
    names.push(...own.slice(names.length, Math.max(0, anchor >= 0 ? anchor : up)), ...tail.split('/'));
  }
  let follows = true;
  const filled = names.map((name, at) => {
    const chosen = name === '*' ? ((follows ? own[at] : undefined) ?? ANY_DOMAIN) : name;
    follows &&= chosen === own[at];
    return chosen;
  });
  return filled.some((name) => /[*?]/.test(name)) ? undefined : filled.join('/');
}

export function foldersIn({ view }: Project, parent: string): string[] {
  return [...(listIfPossible(view, parent) ?? [])]
    .flatMap(([name, kind]) => (kind === 'folder' ? [childPath(parent, name)] : []))
    .sort();
}

/** The files that a layer's patterns name one by one. */
export function listedFiles({ files }: Layer): string[] {
  return files
    .filter((pattern) => !isExclusion(pattern))
    .flatMap((pattern) => expandBraces(normalizePattern(pattern)))
    .filter((path) => isCode(path) && !/[*?]/.test(path));
}

export function isListedInConfig({ config }: Project, file: string): boolean {
  return config.layers.some((layer) => listedFiles(layer).includes(file));
}

/** Whether a path stands for any file of a folder or layer, as in an action that names no file. */
export function isStandIn(path: string | undefined): boolean {
  return path?.includes('*') ?? false;
}

function holdsOtherLanguage({ view }: Project, folder: string, file: string): boolean {
  const code = entryNames(view, folder).filter(isCode);
  const isKin = (name: string): boolean => (isScript(file) ? isScript(name) : extensionOf(name) === extensionOf(file));
  return isCode(file) && code.length > 0 && !code.some(isKin);
}

const rankedFolders = (): Map<string, string[]> => new Map();

/** The folders of a layer that suit a file, best first: in its package and domain, named like its own, existing. */
export function foldersInLayer(project: Project, layer: Layer, near: string): string[] {
  const { layout, view } = project;
  const key = `${layer.name}\0${folderOf(near)}\0${extensionOf(near)}`;
  return remember(project.memo(rankedFolders), key, () => {
    const own = folderOf(near).split('/');
    const probe = (folder: string): string => childPath(folder, `x${extensionOf(near)}`);
    const merit = (folder: string): number =>
      64 * Number(!holdsOtherLanguage(project, folder, near)) +
      32 * Number(packageOf(project, probe(folder)) === packageOf(project, near)) +
      16 * Number(layout.domainOf(probe(folder))?.folder === layout.domainOf(near)?.folder) +
      8 * Number(!folder.includes(ANY_DOMAIN)) +
      4 * Number(view.kind(folder) === 'folder') +
      (own.includes(nameOf(folder)) ? 2 + 1 / (2 + own.indexOf(nameOf(folder))) : 0) +
      Number(sharedDepth(`${folder}/`, near) > 0);
    const folders = unique(
      project
        .memo(folderPatterns)
        .get(layer)
        ?.flatMap((pattern) => fill(pattern, own) ?? []) ?? [],
    );
    // A layer that is a whole package keeps its code in the package's source folder.
    const inSource = (folder: string): string =>
      view.kind(childPath(folder, 'src')) === 'folder' ? childPath(folder, 'src') : folder;
    return folders
      .map(inSource)
      .filter((folder) => layout.layerOf(probe(folder)) === layer)
      .map((folder) => ({ folder, merit: merit(folder) }))
      .sort((a, b) => b.merit - a.merit)
      .map(({ folder }) => folder);
  });
}

export function folderInLayer(project: Project, layer: Layer, near: string): string | undefined {
  return foldersInLayer(project, layer, near)[0];
}

/** For a layer that is told by a suffix, as in "user.service.ts": the file's name with that suffix. */
export function suffixedPaths(layer: Layer, near: string, name: string): string[] {
  return layer.files
    .flatMap((pattern) => (isExclusion(pattern) ? [] : expandBraces(nameOf(pattern))))
    .flatMap((pattern) => /^\*([.-][\w-]+)\.[^.]+$/.exec(pattern)?.[1] ?? [])
    .map((suffix) => childPath(folderOf(near), stemOf(name) + suffix + extensionOf(name)));
}

/** A free path in a layer for a file called `name` that comes from `near`. */
export function pathInLayer(project: Project, layer: Layer, near: string, name = nameOf(near)): string | undefined {
  const parent =
    folderOf(near)
      .split('/')
      .findLast((folder) => folder !== 'src') ?? '';
  // A name such as index.ts or types.ts says nothing once it has left its folder.
  const isVague = isIndex(name) || /^(?:types?|utils?|helpers?|constants)$/.test(stemOf(name));
  const isFree = (path: string): boolean =>
    project.view.kind(path) === undefined && project.layout.layerOf(path) === layer;
  const own = nameForLayer(layer, name);
  for (const folder of foldersInLayer(project, layer, near).slice(0, 1)) {
    const [, below] = `/${folderOf(near)}/`.split(`/${nameOf(folder)}/`);
    const subfolders = below === undefined ? [...(isVague ? [] : ['']), `${parent}/`] : [below];
    const path = subfolders.map((subfolder) => childPath(folder, subfolder + own).replace('//', '/')).find(isFree);
    if (path !== undefined) return path;
  }
  return suffixedPaths(layer, near, own).find(isFree);
}

/** Whether a path is in a layer above another's. */
export function rises({ layout }: Project, from: string, to: string): boolean {
  const [here, there] = [layout.layerOf(from), layout.layerOf(to)];
  return !!here && !!there && !layout.mayImport(here, there, false) && layout.mayImport(there, here, false);
}

/** What macOS and Windows would take for a path, or for an import of it, though its letter case differs. */
export function caseTwinOf({ view }: Project, path: string): string | undefined {
  const own = withoutScriptExtension(nameOf(path));
  const twin = entryNames(view, folderOf(path)).find((name) => {
    const other = withoutScriptExtension(name);
    return other !== own && other.toLowerCase() === own.toLowerCase();
  });
  return twin && childPath(folderOf(path), twin);
}

/** Whether nothing is at a path, nor anything else that an import of it would find. */
export function isFreePath(project: Project, path: string): boolean {
  const { view, resolver } = project;
  return (
    view.kind(path) === undefined &&
    resolver.lookup.find(withoutScriptExtension(path)) === undefined &&
    caseTwinOf(project, path) === undefined
  );
}

/** Whether the layers refuse an import. */
export function breaksLayers({ layout }: Project, { file, target = '', typeOnly }: Import): boolean {
  const [from, to] = [layout.layerOf(file), layout.layerOf(target)];
  return !!from && !!to && !layout.mayImport(from, to, typeOnly);
}

/** Whether the layers would allow an import if its target were in some layer. */
export function mayFollow({ layout }: Project, { file, typeOnly }: Import, layer: Layer): boolean {
  return layout.mayImport(layout.layerOf(file) ?? layer, layer, typeOnly);
}
