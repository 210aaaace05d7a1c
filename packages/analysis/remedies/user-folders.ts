import {
  childPath,
  commonFolder,
  extensionOf,
  folderOf,
  importedNames,
  isWithin,
  nameOf,
  unique,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isPlainCode, onlyDescribes, suitsLayer, type Movable } from './extractions.js';
import { counterpartsOf } from './feature-folders.js';
import { subjectWords } from './file-names.js';
import {
  holdsHooks,
  holdsNoFunctions,
  holdsViews,
  isGeneralPurpose,
  isNamedForKind,
  isNeutral,
} from './folder-purposes.js';
import { ANY_DOMAIN, foldersIn, foldersInLayer } from './placement.js';
import { isClosedUnit, isPortable } from './portable-code.js';

const ONLY_DECLARES = /^(?:@?types?|typings|interfaces?|constants?)$/;
const KEEPS_NO_CODE = /(?:^|\/)(?:seeds?|migrations?)(?:\/|$)/;

/** The folders of a layer that are about the same thing as some code: named for it, or holding the interface that its file implements. */
function foldersOfSubject(project: Project, { file, names }: Movable, tops: readonly string[]): string[] {
  const [first = [], ...others] = (names ?? [file]).map(subjectWords);
  const words = first.filter((word) => others.every((each) => each.includes(word)));
  const children = tops.flatMap((top) => foldersIn(project, top));
  const all = [
    ...(tops.length > 1 ? tops : []),
    ...children,
    ...children.flatMap((folder) => foldersIn(project, folder)),
  ];
  const subjectOf = (folder: string): string[] => subjectWords(nameOf(folder));
  const lastWord = (folder: string): number => words.indexOf(subjectOf(folder).at(-1) ?? '');
  const depthOf = (folder: string): number => folder.split('/').length;
  // The last word of a name says what a thing is, and those before it only which.
  const named = all
    .filter((folder) => subjectOf(folder).length > 0)
    .filter((folder) => subjectOf(folder).every((word) => words.includes(word)))
    .sort((a, b) => depthOf(a) - depthOf(b) || subjectOf(b).length - subjectOf(a).length || lastWord(b) - lastWord(a));
  const contract = /\bclass [^{]*\bimplements\s+(\w+)/.exec(project.text(file) ?? '')?.[1];
  const declaring = project
    .imports(file)
    .find((each) => importedNames(each).some(({ local }) => local === contract))?.target;
  return [...named, ...(declaring === undefined ? [] : [folderOf(declaring)])];
}

/** Where every module has its own folder for a layer, code that another module needs stays in its own. */
function foldersOfOwnModule(project: Project, { file }: Movable, layer: Layer, users: readonly string[]): string[] {
  const found: string[] = [];
  for (let folder = folderOf(file); !users.every((user) => isWithin(folder, user)); folder = folderOf(folder))
    found.push(childPath(folder, layer.name));
  return found.filter(
    (folder) =>
      project.view.kind(folder) === 'folder' && project.layout.layerOf(childPath(folder, nameOf(file))) === layer,
  );
}

/**
 * Where a layer can keep code that some files need, best first: with its subject, then in the folder that those files
 * share, then at the layer's top. A layer that is only a list of files has no such place.
 */
function foldersForUsers(project: Project, movable: Movable, layer: Layer, users: readonly string[]): string[] {
  const [user = movable.file] = users;
  const tops = foldersInLayer(project, layer, user).filter((top) => !top.includes(ANY_DOMAIN));
  const around = tops.filter((top) => users.some((each) => isWithin(top, each)));
  const ofSubject = movable.kinds.has('component')
    ? []
    : foldersOfSubject(project, movable, around.length > 0 ? around : tops);
  const shared = commonFolder(users);
  const counterparts = counterpartsOf(project, movable.file, around.length > 0 ? around : tops).map((folder) =>
    isWithin(folder, shared) && movable.names ? shared : folder,
  );
  // The other folders of a layer have subjects of their own.
  const general = tops.filter(
    (top) => isGeneralPurpose(nameOf(top)) || (tops.length === 1 && nameOf(top) === layer.name),
  );
  return unique([...counterparts, ...ofSubject, shared, ...around, ...general]).filter(
    (folder) =>
      !KEEPS_NO_CODE.test(folder) &&
      project.layout.layerOf(childPath(folder, `x${extensionOf(movable.fileName)}`)) === layer,
  );
}

/** A hook that reads a layer, and needs nothing above it, belongs beside what it reads. */
function foldersRead(project: Project, { kinds, imports }: Movable, layer: Layer): string[] {
  const isHook = kinds.has('hook') && !kinds.has('component');
  if (!isHook || isNamedForKind(layer.name) || !imports.every((each) => suitsLayer(project, layer, each))) return [];
  return imports.flatMap(({ target, typeOnly }) =>
    target !== undefined && !typeOnly && project.layout.layerOf(target) === layer ? [folderOf(target)] : [],
  );
}

/** Where some code could go for the sake of the files that need it. `isView` says that it and they are components. */
export function placesWithUsers(
  project: Project,
  movable: Movable,
  layers: readonly Layer[],
  { users, isView }: { users: readonly string[]; isView: boolean },
): { layer: Layer; folder: string }[] {
  const { kinds } = movable;
  const [user] = users;
  const own = user === undefined ? undefined : project.layout.layerOf(user);
  if (user === undefined || !own) return [];
  if ([own.name, nameOf(folderOf(user))].some((name) => ONLY_DECLARES.test(name)) && !onlyDescribes(movable)) return [];
  const read = foldersRead(project, movable, own);
  const isMovable = isPortable(project, movable);
  const mayGo = isMovable
    ? isView || read.length > 0 || isPlainCode(movable) || (kinds.has('utility') && !kinds.has('component'))
    : isClosedUnit(project, movable, own);
  if (!mayGo) return [];
  // Where the users' layer has no folder, the next below it that has one takes the code.
  const lower = layers.filter(
    (layer) => layer !== own && !isView && (!isNamedForKind(layer.name) || isGeneralPurpose(layer.name)),
  );
  // A layer of hooks, views or stores is the last place for a class, a registry or a plain function.
  const isMisfit =
    (!isMovable || kinds.has('helper')) &&
    !kinds.has('hook') &&
    !kinds.has('component') &&
    (holdsHooks(own.name) || (!isMovable && (holdsViews(own.name) || /^stores?$/.test(own.name))));
  const needs = isMisfit ? movable.imports.flatMap(({ target }) => target ?? []) : [];
  const besideNeeds = (layer: Layer): string[] =>
    needs
      .filter((file) => project.layout.layerOf(file) === layer)
      .map(folderOf)
      .filter((folder) => !holdsNoFunctions(nameOf(folder)));
  const owners = [
    ...(isMisfit ? lower.filter(({ name }) => isGeneralPurpose(name)) : []),
    ...layers.filter((layer) => layer === own),
    ...lower.filter((layer) => isMovable && isNeutral(layer)),
    ...lower,
  ];
  const placesIn = (some: readonly Layer[], find: (layer: Layer) => string[]): { layer: Layer; folder: string }[] =>
    some.flatMap((layer) => find(layer).map((folder) => ({ layer, folder })));
  const places = [
    ...placesIn(lower, besideNeeds),
    ...placesIn(owners, (layer) => (layer === own ? read : [])),
    ...placesIn(owners.slice(0, 2), (layer) => foldersOfOwnModule(project, movable, layer, users)),
    ...placesIn(owners, (layer) => foldersForUsers(project, movable, layer, users)),
  ];
  const [first, second] = unique(places.map(({ layer }) => layer));
  return [
    ...places.filter(({ layer }) => layer === first).slice(0, 3),
    ...places.filter(({ layer }) => layer === second).slice(0, 1),
  ];
}
