import { childPath, commonFolder, folderOf, isWithin, nameOf, stemOf, type Project } from '../../engine/index.js';
import { isIndex } from '../../languages/index.js';
import { describes } from './code-sorts.js';
import { costOf, type Traits } from './costs.js';
import { singular, subjectWords, wordsOfName } from './file-names.js';
import { isMeantFor, liesWithItsSort, ROLES, segmentOf, type Role, type Segment } from './folder-roles.js';
import { scriptsIn } from './nearby.js';
import { foldersIn, foldersInLayer } from './placement.js';
import { titleOf, type Place } from './places.js';
import { isAbout, type Placing } from './placing.js';

/** What speaks against a folder, beside its role's fit, and below zero what speaks for it. */
const FOLDER_WEIGHTS = {
  /** A name in its path shares a word with the code. */
  isNamedForIt: -3.5,
  isNamedForItsOrigin: -2.5,
  isAboutSomethingElse: 2.5,
  /** It is one feature's, and others use the code too. */
  hidesItFromUsers: 2.5,
  hasAnotherJob: 3,
  /** It goes from one `entities` to another. */
  keepsItsRole: -1,
  holdsAllNeeders: -0.5,
  isBesideNeeder: -0.5,
  isBesideDependency: -1,
  /** The needer or the old file imports from there. */
  isImportedAlready: -1,
  isBelowItsNeeders: -2,
  passesAnAptFolder: 2,
  /** It is outside the folder that holds both the code and its needers. */
  isOutside: 1,
  isInAnotherProgram: 2,
  depth: 1,
  isNewFolder: 3,
  holdsOnlyFolders: 3,
  staysInItsFolder: 2,
  isSuffixed: 2.5,
  /** A file there has the name that the new one would get, or a part of it. */
  isNameTaken: 2,
  /** Such as `components/ui`, for code that others need. */
  isForPrimitives: 2,
  actsAmongModels: 3,
  risesToUsers: -0.5,
  /** It goes up into the feature that it needs. */
  risesIntoDependency: -4,
  risesPastALayer: 1.5,
} as const;

/** The same for adding code to a file that exists. */
const HOST_WEIGHTS = {
  isJoined: 3,
  isHelper: -1.5,
  /** Such as `constants.ts` for a constant. */
  isCollection: -2.5,
  isNamedLikeItsSource: -3,
  exportsItsLike: -1.5,
  isSmall: 1.5,
  isNeeder: -2,
  isNeederAmongUsers: 1.5,
  isClassFile: 2,
} as const;

interface PathPart extends Segment {
  path: string;
}

/** The names of a place's path that the code's old path does not have. The last one always counts. */
function partsOf({ movable }: Placing, { folder, named, host = named }: Place): PathPart[] {
  const names = folder.split('/');
  const folders = names
    .map((name, at) => ({ ...segmentOf(name), path: names.slice(0, at + 1).join('/') }))
    .filter(({ path }) => path === folder || !isWithin(path, movable.file));
  return host === undefined || isIndex(host) ? folders : [...folders, { ...segmentOf(titleOf(host)), path: host }];
}

/** The nearest role that the path tells, or else that of a layer with one folder. "hooks/common" is for hooks. */
export function roleOf(project: Project, placing: Placing, place: Place): Role {
  // A "lib" that holds the code already is the source folder.
  const isSource = (path: string): boolean => path === 'lib' && isWithin(path, placing.movable.file);
  const roles = partsOf(placing, place).flatMap(({ role, path }) =>
    role && role !== ROLES.none && !isSource(path) ? [role] : [],
  );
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

function holds(path: string, files: readonly string[]): boolean {
  return files.some((each) => each === path || isWithin(path, each));
}

function traitsOfFolder(project: Project, placing: Placing, place: Place): Traits<keyof typeof FOLDER_WEIGHTS> {
  const { movable, sort, words, origin, needers, users, dependencies, isRising, isFolder } = placing;
  const { layer, folder, host } = place;
  const { file } = movable;
  const { layout } = project;
  const parts = partsOf(placing, place);
  const tops = foldersInLayer(project, layer, file);
  // A layer's only folder says nothing about what is in it.
  const subjects = parts.filter(
    ({ subject, path }) => subject.length > 0 && !isWithin(path, file) && (tops.length > 1 || path !== tops[0]),
  );
  const strange = subjects.filter(({ subject }) => !isAbout(subject, words) && !isAbout(subject, origin));
  const narrowest = strange.at(-1)?.path;
  const isAt = (each: string): boolean => (host === undefined ? folderOf(each) === folder : each === host);
  const around = commonFolder([file, ...needers]);
  const program = /^.*\bsrc(?=\/)/.exec(`${around}/`)?.[0] ?? around.split('/')[0] ?? '';
  const exists = project.view.kind(folder) === 'folder';
  const isBelowItsNeeders = !needers.some((each) => layout.layerOf(each) === layer);
  const involved = [file, ...needers, ...(isRising ? dependencies : [])];
  const oldRoles = [nameOf(folderOf(file)), ...titleOf(file).split('.').slice(1)];
  return {
    isNamedForIt: subjects.some(({ subject }) => subject.some((word) => words.has(word))),
    isNamedForItsOrigin: subjects.some(({ subject }) => !isAbout(subject, words) && isAbout(subject, origin)),
    isAboutSomethingElse: strange.some(({ path }) => !holds(path, needers)),
    hidesItFromUsers: narrowest !== undefined && ![...needers, ...users].every((each) => holds(narrowest, [each])),
    hasAnotherJob: parts.some(({ role, path }) => role?.isJob && !isMeantFor(role, sort) && !holds(path, involved)),
    keepsItsRole: !movable.names && oldRoles.map(singular).includes(singular(nameOf(folder))),
    holdsAllNeeders: needers.length > 0 && needers.every((each) => isWithin(folder, each)),
    isBesideNeeder: needers.some((each) => folderOf(each) === folder),
    isBesideDependency: dependencies.some(isAt),
    isImportedAlready: [file, ...needers.slice(0, 1)].some((each) =>
      project.imports(each).some(({ target }) => target !== undefined && isAt(target)),
    ),
    isBelowItsNeeders,
    passesAnAptFolder: isBelowItsNeeders && needers.some((each) => liesWithItsSort(each, sort)),
    isOutside: !isRising && !isWithin(around, childPath(folder, nameOf(file))),
    isInAnotherProgram: !isWithin(program, childPath(folder, nameOf(file))),
    depth: parts.filter(({ path }) => !holds(path, [file, ...needers]) && path !== host).length,
    isNewFolder: !exists && !tops.includes(folder),
    holdsOnlyFolders:
      !isFolder &&
      scriptsIn(project, folder).every(isIndex) &&
      foldersIn(project, folder).length > 0 &&
      !(sort === 'component' && givesEachAFolder(project, folder)),
    staysInItsFolder: folder === folderOf(file) && !needers.includes(host ?? ''),
    isNameTaken:
      host === undefined &&
      !!movable.names &&
      scriptsIn(project, folder).some((each) => isAbout(segmentOf(titleOf(each)).subject, words) && each !== file),
    isSuffixed: place.named !== undefined,
    isForPrimitives:
      /\/(?:ui|elements|atoms|primitives)$/.test(folder) && /components/.test(folder) && !holds(folder, needers),
    actsAmongModels: isRising && !describes(sort) && /^(?:models?|entit(?:y|ies))$/.test(nameOf(folder)),
    risesToUsers: isRising && needers.length > 0 && needers.every((each) => folderOf(each) === folder),
    risesIntoDependency:
      isRising && !isFolder && strange.length > 0 && strange.every(({ path }) => holds(path, dependencies)),
    risesPastALayer: isRising && dependencies.every((each) => (layout.layerOf(each)?.level ?? 0) < layer.level),
  };
}

function traitsOfHost(project: Project, placing: Placing, host: string): Traits<keyof typeof HOST_WEIGHTS> {
  const { movable, sort, words, needers, users } = placing;
  // Read from the text, since most files that are weighed need no parse.
  const exported = [...(project.text(host) ?? '').matchAll(/^export (?:async |abstract )?\w+ (\w+)/gm)].map(
    ([, name = '']) => name,
  );
  const isNeeder = needers.includes(host);
  return {
    isJoined: true,
    isHelper: !describes(sort),
    isCollection: isMeantFor(segmentOf(isIndex(host) ? nameOf(folderOf(host)) : titleOf(host)).role, sort),
    isNamedLikeItsSource: !isIndex(host) && subjectWords(host).join() === subjectWords(movable.file).join(),
    exportsItsLike: exported.some((name) => wordsOfName(name).some((word) => words.has(singular(word)))),
    isSmall: exported.length < 3,
    isNeeder,
    isClassFile:
      !movable.holdsOnlyTypes &&
      /^export (?:default |abstract )?class /m.test(project.text(host) ?? '') &&
      sort !== 'error',
    isNeederAmongUsers: isNeeder && needers.length + users.length > 1,
  };
}

/** Undefined where code of that sort never goes. */
export function costOfPlace(project: Project, placing: Placing, place: Place): number | undefined {
  const { sort, isFolder } = placing;
  const role = roleOf(project, placing, place);
  // A folder holds code of several sorts, which any part of the program can take.
  const fit = isFolder && role.isJob ? Math.min(role.fit[sort] ?? 1, 1) : role.fit[sort];
  if (fit === undefined) return undefined;
  const joining = place.host === undefined ? 0 : costOf(HOST_WEIGHTS, traitsOfHost(project, placing, place.host));
  return fit + costOf(FOLDER_WEIGHTS, traitsOfFolder(project, placing, place)) + joining;
}
