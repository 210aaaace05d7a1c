import {
  childPath,
  commonFolder,
  folderOf,
  isWithin,
  nameOf,
  stemOf,
  unique,
  type Project,
} from '../../engine/index.js';
import { isIndex } from '../../languages/index.js';
import { describes, sortOf, type Sort } from './code-sorts.js';
import { damped, type Traits } from './costs.js';
import { wholeFile, type Movable } from './extractions.js';
import { singular, subjectWords, wordsOfName } from './file-names.js';
import { isNamedFor } from './folder-purposes.js';
import { ROLES, segmentOf, type Role, type Segment } from './folder-roles.js';
import { isNamesake } from './main-code.js';
import { importsInReach, scriptsIn, sharedDepth } from './nearby.js';
import { foldersIn, foldersInLayer } from './placement.js';
import { titleOf, type Place } from './places.js';
import { isAbout, type Placing } from './placing.js';

/** What speaks against a place, beside its role's fit, and below zero what speaks for it. */
export const PLACE_WEIGHTS = {
  isNamedForIt: -0.5,
  isNamedForItsOrigin: -3,
  isAboutSomethingElse: 1,
  isAboutItsNeeder: 0,
  hidesItFromUsers: 2,
  hidesItFromSource: 0,
  hasAnotherJob: 1.5,
  losesItsSubject: 0,
  isOneComponents: 0,
  hasRoleFromAbove: 0,
  keepsItsRole: -1,
  isBesideNeeder: -1,
  holdsAllNeeders: 0,
  holdsAllUsers: 0,
  isBesideDependency: 0,
  isKnownToNeeder: -1,
  isInAnotherLayer: -1.5,
  isOutsideTheirFolder: 1,
  isInAnotherProgram: 1.5,
  depth: 1,
  isNewFolder: 2,
  holdsOnlyFolders: 2,
  holdsOnlyViews: 0,
  isJoined: 4,
  isJoinedHelper: 0,
  isJoinedType: 0,
  isCollection: -2,
  isNeeder: -2.5,
  isNeederAmongUsers: 1.5,
  isView: 1,
  isNamedLikeItsSource: -2,
  staysInItsFolder: 0,
  isHostNamedForIt: -1.5,
  overlaps: -3,
  isOnlyUsersFolder: 0,
  isOnlyUser: 0,
  hostHasJob: 0,
  isTypeBesideNeeder: 0,
  isConstantBesideNeeder: 0,
  isSpecificInGeneral: 0,
  isNewTinyFile: 0,
  holdsItsSort: -1,
  holdsNoneOfItsSort: 0.5,
  isFarFromNeeder: 0,
  isStrangeTop: 0,
  hostIsSmall: 0,
  risesIntoOneUsers: 0,
  risesPastALayer: 0,
  isImportedAround: 0,
  likeExports: -0.5,
  isOneThing: 0,
  isPassedOn: 2,
  sharesWords: -1.5,
  isNeedersLayerApt: 0,
  risesToUsers: -0.5,
  risesToDependency: -1.5,
  risesToItsLayer: -2,
  risesIntoDependency: -2,
} as const;

interface PathPart extends Segment {
  path: string;
}

/** The names of a place's path that the code's old path does not have. The last one always counts. */
function partsOf({ movable }: Placing, { folder, host }: Place): PathPart[] {
  const names = folder.split('/');
  const folders = names
    .map((name, at) => ({ ...segmentOf(name), path: names.slice(0, at + 1).join('/') }))
    .filter(({ path }) => path === folder || !isWithin(path, movable.file));
  return host === undefined || isIndex(host) ? folders : [...folders, { ...segmentOf(titleOf(host)), path: host }];
}

/** The nearest role that the path tells, or else that of a layer with one folder. "hooks/common" is for hooks. */
export function roleOf(project: Project, placing: Placing, place: Place): Role {
  const roles = partsOf(placing, place).flatMap(({ role }) => (role && role !== ROLES.none ? [role] : []));
  const [last, outer] = [roles.at(-1), roles.at(-2)];
  if (last)
    return last === ROLES.shared && outer && [ROLES.hooks, ROLES.views, ROLES.types].some((each) => each === outer)
      ? outer
      : last;
  const ofLayer = segmentOf(place.layer.name).role;
  return ofLayer && foldersInLayer(project, place.layer, placing.movable.file).length === 1 ? ofLayer : ROLES.none;
}

function isOneComponents(project: Project, folder: string): boolean {
  const isFace = (file: string): boolean => /x$/.test(file) && (isIndex(file) || stemOf(file) === nameOf(folder));
  return segmentOf(nameOf(folder)).subject.length > 0 && scriptsIn(project, folder).some(isFace);
}

/** Whether every component in a folder has a folder of its own. */
export function givesEachAFolder(project: Project, folder: string): boolean {
  const some = foldersIn(project, folder).slice(0, 4);
  return scriptsIn(project, folder).every(isIndex) && some.filter((each) => isOneComponents(project, each)).length > 2;
}

export function traitsOfPlace(project: Project, placing: Placing, place: Place): Traits<keyof typeof PLACE_WEIGHTS> {
  const { movable, sort, words, origin, needers, users, dependencies } = placing;
  const { layer, folder, host } = place;
  const { file } = movable;
  const parts = partsOf(placing, place);
  const holds = (path: string, files: readonly string[]): boolean =>
    files.some((each) => each === path || isWithin(path, each));
  const [top, otherTop] = foldersInLayer(project, layer, file);
  const subjects = parts.filter(
    ({ subject, path }) => subject.length > 0 && !isWithin(path, file) && (path !== top || otherTop !== undefined),
  );
  const strange = subjects.filter(({ subject }) => !isAbout(subject, words) && !isAbout(subject, origin));
  const narrowest = strange.at(-1)?.path;
  const scripts = scriptsIn(project, folder);
  const role = roleOf(project, placing, place);
  const isAt = (each: string): boolean => (host === undefined ? folderOf(each) === folder : each === host);
  const around = commonFolder([file, ...needers]);
  const program = /^.*\bsrc(?=\/)/.exec(`${around}/`)?.[0] ?? around.split('/')[0] ?? '';
  const isInside = (outer: string): boolean => isWithin(outer, childPath(folder, 'x'));
  const exists = project.view.kind(folder) === 'folder';
  const offered = host === undefined ? [] : project.exports(host);
  const ownWords = new Set(movable.names?.flatMap(wordsOfName).map(singular));
  const sample =
    host === undefined
      ? scripts.filter((each) => !isIndex(each) && !needers.includes(each) && !project.layout.isTest(each)).slice(0, 6)
      : [];
  const group = (each: Sort): string =>
    /helper|function/.test(each)
      ? 'f'
      : /constant|setting|icons/.test(each)
        ? 'c'
        : /type|enum/.test(each)
          ? 't'
          : each;
  const alike =
    sample.filter((each) => group(sortOf(project, wholeFile(project, each) as Movable)) === group(sort)).length /
    sample.length;
  const isNeeder = host !== undefined && needers.includes(host);
  return {
    isNamedForIt:
      subjects.some(
        ({ subject, path }) => path !== host && isAbout(subject, words) && !isOneComponents(project, path),
      ) ||
      (!movable.names && isNamedFor(file, layer)),
    isNamedForItsOrigin: subjects.some(({ subject }) => !isAbout(subject, words) && isAbout(subject, origin)),
    isAboutSomethingElse: strange.some(({ path }) => !holds(path, needers)),
    isAboutItsNeeder: strange.some(({ path }) => holds(path, needers)),
    hidesItFromUsers: narrowest !== undefined && ![...needers, ...users].every((each) => holds(narrowest, [each])),
    hidesItFromSource: narrowest !== undefined && placing.isUsedAtSource,
    hasAnotherJob: parts.some(
      (each) =>
        each.role?.isJob &&
        (each.role.fit[sort] ?? 9) > 1 &&
        !holds(each.path, [file, ...needers, ...(placing.isRising ? dependencies : [])]),
    ),
    losesItsSubject:
      subjects.length === 0 &&
      folderOf(file)
        .split('/')
        .slice(sharedDepth(file, `${folder}/`))
        .some((name) => segmentOf(name).subject.length > 0),
    isOneComponents:
      isOneComponents(project, folder) && ![...needers, ...users].every((each) => isWithin(folder, each)),
    hasRoleFromAbove: role !== ROLES.none && !segmentOf(nameOf(folder)).role,
    keepsItsRole:
      !movable.names &&
      [nameOf(folderOf(file)), ...titleOf(file).split('.').slice(1)].some(
        (name) => singular(name) === singular(nameOf(folder)),
      ),
    isBesideNeeder: needers.some((each) => folderOf(each) === folder),
    holdsAllNeeders: needers.length > 0 && needers.every((each) => isWithin(folder, each)),
    holdsAllUsers: [...needers, ...users].every((each) => isWithin(folder, each)),
    isBesideDependency: dependencies.some(isAt),
    isKnownToNeeder: [file, ...needers.slice(0, 1)].some((each) =>
      project.imports(each).some(({ target }) => target !== undefined && isAt(target)),
    ),
    isInAnotherLayer: !needers.some((each) => project.layout.layerOf(each) === layer),
    isOutsideTheirFolder: !isInside(around),
    isInAnotherProgram: !isInside(program),
    depth: parts.filter(({ path }) => !holds(path, [file, ...needers]) && path !== host).length,
    isNewFolder: !exists && !foldersInLayer(project, layer, file).includes(folder),
    holdsOnlyFolders:
      !placing.isFolder &&
      exists &&
      scripts.every(isIndex) &&
      foldersIn(project, folder).length > 0 &&
      !(sort === 'component' && givesEachAFolder(project, folder)),
    holdsOnlyViews:
      sort !== 'component' &&
      host === undefined &&
      scripts.length > 1 &&
      scripts.every((each) => /x$/.test(each) || isIndex(each)),
    isJoined: host !== undefined,
    isJoinedHelper: host !== undefined && !describes(sort),
    isJoinedType: host !== undefined && movable.holdsOnlyTypes,
    isCollection: host !== undefined && (role.fit[sort] ?? 9) <= 0.5 && parts.at(-1)?.role === role,
    isNeeder,
    isNeederAmongUsers: isNeeder && needers.length + users.length > 1,
    risesToUsers: placing.isRising && needers.length > 0 && needers.every((each) => folderOf(each) === folder),
    risesToDependency: placing.isRising && !placing.isFolder && dependencies.some(isAt),
    risesToItsLayer: placing.isRising && dependencies.some((each) => project.layout.layerOf(each) === layer),
    risesIntoDependency:
      placing.isRising &&
      !placing.isFolder &&
      strange.length > 0 &&
      strange.every(({ path }) => holds(path, dependencies)),
    likeExports: damped(
      offered.filter(({ typeOnly, kind }) =>
        movable.holdsOnlyTypes ? typeOnly : !typeOnly && (kind === 'function') === !describes(sort),
      ).length,
    ),
    isOneThing: offered.some(
      ({ name, kind }) => name === 'default' || kind === 'class' || isNamesake(host ?? '', name),
    ),
    isPassedOn: host !== undefined && importsInReach(project, host).some(({ kind }) => kind === 'export'),
    sharesWords: offered.some(
      ({ name }) => wordsOfName(name).filter((word) => word.length > 3 && ownWords.has(singular(word))).length > 0,
    ),
    isNeedersLayerApt:
      !needers.some((each) => project.layout.layerOf(each) === layer) &&
      needers.some((each) => (segmentOf(nameOf(folderOf(each))).role?.fit[sort] ?? 9) <= 1),
    staysInItsFolder: folder === folderOf(file) && !isNeeder,
    isHostNamedForIt: subjects.some(({ subject, path }) => path === host && isAbout(subject, words)),
    overlaps: subjects.some(({ subject }) => subject.some((word) => words.has(word))),
    isOnlyUsersFolder: users.length === 0 && needers.length > 0 && needers.every((each) => folderOf(each) === folder),
    isOnlyUser: isNeeder && needers.length + users.length === 1 && !placing.isUsedAtSource,
    hostHasJob: host !== undefined && !isNeeder && (!!role.isJob || offered.some(({ kind }) => kind === 'class')),
    isTypeBesideNeeder: (sort === 'type' || sort === 'enum') && needers.some((each) => folderOf(each) === folder),
    isConstantBesideNeeder:
      (sort === 'constant' || sort === 'setting') && needers.some((each) => folderOf(each) === folder),
    isSpecificInGeneral:
      role === ROLES.utils &&
      subjects.length === 0 &&
      dependencies.some((each) => !isWithin(folder, each) && project.layout.layerOf(each) !== layer),
    isNewTinyFile: host === undefined && !!movable.names && movable.size < 120,
    holdsItsSort: alike > 0.5,
    holdsNoneOfItsSort: alike === 0,
    isFarFromNeeder: damped(
      Math.max(0, (needers[0] ?? file).split('/').length - 1 - sharedDepth(needers[0] ?? file, `${folder}/`)),
    ),
    isStrangeTop:
      strange.length > 0 && strange.every(({ path }) => foldersInLayer(project, layer, file).includes(path)),
    hostIsSmall: host !== undefined && offered.length < 3,
    risesIntoOneUsers:
      placing.isRising && narrowest !== undefined && !needers.every((each) => holds(narrowest, [each])),
    risesPastALayer:
      placing.isRising && dependencies.every((each) => (project.layout.layerOf(each)?.level ?? 0) < layer.level),
    isImportedAround: damped(
      unique(scripts.slice(0, 8).flatMap((each) => importsInReach(project, each).map((one) => folderOf(one.file))))
        .length,
    ),
    isNamedLikeItsSource:
      host !== undefined && !isIndex(host) && subjectWords(host).join() === subjectWords(file).join(),
    isView: host !== undefined && /x$/.test(host),
  };
}
