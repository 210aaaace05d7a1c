import { childPath, folderOf, isWithin, nameOf, relativePath, type Project } from '../../engine/index.js';
import { wordsOf } from '../code/names.js';
import type { Movable } from './extractions.js';
import { singular } from './file-names.js';
import { isNamedForKind } from './folder-purposes.js';
import { scriptsIn } from './nearby.js';
import { foldersIn, foldersInLayer } from './placement.js';

const MOST_SIBLINGS = 12;

function topOf(project: Project, file: string): string | undefined {
  const layer = project.layout.layerOf(file);
  return layer && foldersInLayer(project, layer, file).find((top) => isWithin(top, file));
}

/** The folder of a layer that a file lies in, unless that is for a kind of code and not for a subject. */
export function featureOf(project: Project, file: string): string | undefined {
  const layerTop = topOf(project, file);
  const groups = layerTop === undefined ? [] : ['modules', 'features'].map((name) => childPath(layerTop, name));
  const top = groups.find((group) => isWithin(group, file)) ?? layerTop;
  const [name = '', ...rest] = top === undefined ? [] : relativePath(top, file).split('/');
  if (top === undefined || rest.length === 0) return undefined;
  const folder = childPath(top, name);
  // A server's hooks are a subject.
  const isForKind =
    name === 'hooks' ? scriptsIn(project, folder).some((each) => nameOf(each).startsWith('use')) : isNamedForKind(name);
  return isForKind ? undefined : folder;
}

/** The folders below some others that are about the same as a file's feature, as domain/orders is for routes/orders-api. */
export function counterpartsOf(project: Project, file: string, tops: readonly string[]): string[] {
  const subjectOf = (folder: string): string =>
    wordsOf(nameOf(folder))
      .filter((word) => word !== 'api')
      .map(singular)
      .join();
  const feature = featureOf(project, file);
  const subject = feature === undefined ? '' : subjectOf(feature);
  return subject === ''
    ? []
    : tops.flatMap((top) => foldersIn(project, top)).filter((each) => subjectOf(each) === subject);
}

/** Whether a folder is named for what a file's suffix says, as entities is for user.entity.ts. */
export function isFolderOfSuffix(folder: string, file: string): boolean {
  const suffixes = nameOf(file).split('.').slice(1, -1);
  return singular(nameOf(folder)) === suffixes.at(-1);
}

/** The place in a folder for some code: the subfolder for its sort, where that folder or its siblings have one. */
export function sortedInto(project: Project, { file }: Movable, folder: string): string {
  const has = (parent: string, name: string): boolean => project.view.kind(childPath(parent, name)) === 'folder';
  const top = topOf(project, childPath(folder, nameOf(file)));
  const isTop = top === folder;
  const siblings = isTop ? [] : foldersIn(project, folderOf(folder)).slice(0, MOST_SIBLINGS);
  const source = folderOf(file).split('/');
  const isSort = (name: string): boolean =>
    isFolderOfSuffix(name, file) || /^(?:entities|schemas|dtos?|types|hooks)$/.test(name);
  const sorts = source.slice(source.findLastIndex((name) => !isSort(name)) + 1);
  const [first] = sorts;
  const isUsual = first !== undefined && (has(folder, first) || siblings.filter((each) => has(each, first)).length > 1);
  if (isUsual && !folder.split('/').includes(first) && !isForOneKind(folder)) return childPath(folder, sorts.join('/'));
  const shared = ['shared', 'common'].find((name) => has(folder, name));
  return isTop && shared !== undefined && scriptsIn(project, folder).length === 0 ? childPath(folder, shared) : folder;
}

function isForOneKind(folder: string): boolean {
  return isNamedForKind(nameOf(folder)) && !/^(?:shared|common)$/.test(nameOf(folder));
}
