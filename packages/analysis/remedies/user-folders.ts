import {
  childPath,
  extensionOf,
  folderOf,
  importedNames,
  isWithin,
  nameOf,
  unique,
  type Layer,
  type Project,
} from '../../engine/index.js';
import type { Movable } from './extractions.js';
import { subjectWords } from './file-names.js';
import { ANY_DOMAIN, commonFolder, foldersIn, foldersInLayer } from './placement.js';

const KEEPS_NO_CODE = /(?:^|\/)(?:seeds?|migrations?)(?:\/|$)/;

/** The folders of a layer that are about the same thing as some code: named for it, or holding the interface that its file implements. */
function foldersOfSubject(project: Project, { file, names }: Movable, tops: readonly string[]): string[] {
  const words = names ? names.flatMap((name) => subjectWords(name)) : subjectWords(file);
  const children = tops.flatMap((top) => foldersIn(project, top));
  const all = [...children, ...children.flatMap((folder) => foldersIn(project, folder))];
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
export function foldersOfOwnModule(
  project: Project,
  { file }: Movable,
  layer: Layer,
  users: readonly string[],
): string[] {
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
export function foldersForUsers(project: Project, movable: Movable, layer: Layer, users: readonly string[]): string[] {
  const [user = movable.file] = users;
  const tops = foldersInLayer(project, layer, user).filter((top) => !top.includes(ANY_DOMAIN));
  const around = tops.filter((top) => users.some((each) => isWithin(top, each)));
  const ofSubject = movable.kinds.has('component')
    ? []
    : foldersOfSubject(project, movable, around.length > 0 ? around : tops);
  return unique([...ofSubject, commonFolder(users), ...around, ...tops]).filter(
    (folder) =>
      !KEEPS_NO_CODE.test(folder) &&
      project.layout.layerOf(childPath(folder, `x${extensionOf(movable.fileName)}`)) === layer,
  );
}
