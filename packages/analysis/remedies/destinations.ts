import {
  childPath,
  commonFolder,
  folderOf,
  isWithin,
  nameOf,
  unique,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isComponentFile, isDeclaration, isIndex, libraryOf } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import { STATE } from './decision.js';
import { isStore } from './delivery.js';
import { servesEveryLayer, wholeFile, type Movable } from './extractions.js';
import { featureOf, isFolderOfSuffix, sortedInto } from './feature-folders.js';
import { namesInFolder, subjectWords } from './file-names.js';
import {
  CONFIG_FOLDER,
  holdsHooks,
  holdsViews,
  isGeneralPurpose,
  isNamedFor,
  isNamedForKind,
  isNeutral,
  PURPOSES,
} from './folder-purposes.js';
import { collectingFiles, fileOfSubject, userAsHost, type UserAsHost } from './host-files.js';
import { nameForLayer } from './naming.js';
import { scriptsBelow, scriptsIn, sharedDepth } from './nearby.js';
import { ANY_DOMAIN, foldersIn, foldersInLayer, isFreePath, pathInLayer } from './placement.js';
import { isPortable, JOB } from './portable-code.js';
import { placesWithUsers } from './user-folders.js';
import { usersOf } from './users.js';

/** A layer, and the path that a movable would get in it. */
export interface Destination {
  layer: Layer;
  to: string;
  /** The file exists, and the code is added to it. */
  joins?: boolean;
}

export interface DestinationSearch {
  /** A file that needs the code. What only describes things may go beside it, which inverts the dependency. */
  beside?: string | undefined;
  /** All the files of its layer that need it. */
  users?: readonly string[] | undefined;
  /** Files of several folders need it, so a place for its kind is better than one beside any of them. */
  isWidelyNeeded?: boolean | undefined;
  /** No other file uses it. */
  isTheirs?: boolean | undefined;
  /** Look only outside the domains. */
  shared?: boolean | undefined;
}

const MAY_KEEP_TYPES = /^(?:const\w*|models?|entities|structures|definitions)$/;
const SETTING =
  /^(?:config(?:uration)?|settings?|env|url|host|port|timeout|ttl|interval|retries|limit|max|min|enabled)$/;

/** A table of icons or components is part of the interface, and no utility. */
function showsThings({ imports, kinds }: Movable): boolean {
  return (
    kinds.has('constant') &&
    imports.some(({ typeOnly, specifier }) => !typeOnly && /react|icons?\b|vue|svelte|\.svg/.test(specifier))
  );
}

/** One component that has strayed among stores or clients does not make their folder a place for more. */
export function isAmongViews(project: Project, file: string): boolean {
  const isView = (each: string): boolean => /x$/.test(each) || isComponentFile(each);
  const around = scriptsIn(project, folderOf(file));
  const layer = project.layout.layerOf(file)?.name ?? '';
  return (
    !!wholeFile(project, file)?.kinds.has('component') &&
    (holdsViews(layer) || (!STATE.test(file) && around.filter(isView).length * 2 >= around.length))
  );
}

/** A class or an object that does no layer's job suits only a place for helpers. */
function isGeneralObject(project: Project, movable: Movable): boolean {
  const { file, isForAnyLayer, statements } = movable;
  const isOffered = (name: string): boolean =>
    !servesEveryLayer(name) && project.exports(file).some((each) => (each.local ?? each.name) === name);
  return (
    !!isForAnyLayer &&
    !isStore(movable) &&
    !statements.some(({ kind }) => /^(?:component|hook|context)$/.test(kind)) &&
    statements.some(({ kind, names }) => kind === 'other' && names.some(isOffered))
  );
}

/** A constant is configuration only where its own name or its file's says so. */
function isConfiguration(project: Project, { file, names }: Movable): boolean {
  const saysSo = (name: string): boolean => wordsOf(name).some((word) => SETTING.test(word));
  const values = project.exports(file).filter(({ name, typeOnly }) => !typeOnly && (names?.includes(name) ?? true));
  return /\b(?:config|settings)\b/.test(nameOf(file)) || values.every(({ name }) => saysSo(name));
}

/** The rank of the purpose that a name tells, if the movable is of its kind. */
function rankIn(name: string, movable: Movable): number | undefined {
  const { kinds } = movable;
  const rank = PURPOSES.findIndex((purpose) => purpose.name.test(name));
  const { kinds: held = [], needs } = PURPOSES[rank] ?? {};
  if (isGeneralPurpose(name) && showsThings(movable)) return undefined;
  return [...kinds].every((kind) => held.includes(kind)) && (!needs || kinds.has(needs)) ? rank : undefined;
}

/** A folder of declarations for the compiler, which holds no module. */
function isAmbient(project: Project, folder: string): boolean {
  const scripts = /^(?:@types|typings)$/.test(nameOf(folder)) ? (scriptsBelow(project, folder) ?? []) : [];
  return scripts.length > 0 && scripts.every(isDeclaration);
}

/** A folder such as `models` or `constants` is one for types if the project keeps its types there. */
function keepsTypes(project: Project, folder: string, name: string, { kinds }: Movable): boolean {
  if (!MAY_KEEP_TYPES.test(name) || ![...kinds].every((kind) => kind === 'type' || kind === 'enum')) return false;
  const sample = scriptsIn(project, folder).slice(0, 8);
  return sample.filter((file) => wholeFile(project, file)?.holdsOnlyTypes).length * 3 > sample.length;
}

function keepsState(folder: string, movable: Movable): boolean {
  return isStore(movable)
    ? /^(?:stores?|state|atoms)$/.test(nameOf(folder))
    : /^(?:contexts?|providers)$/.test(nameOf(folder)) && movable.statements.some(({ kind }) => kind === 'context');
}

/** The folders of a layer that are meant for a movable's kind, each with a rank. */
function foldersFor(
  project: Project,
  layer: Layer,
  movable: Movable,
  near: string,
): { folder: string; rank: number }[] {
  const folders = foldersInLayer(project, layer, near).filter((folder) => !folder.includes(ANY_DOMAIN));
  return folders.flatMap((top) => {
    // Among a layer's features, "tools" and "contracts" are two of them.
    const below = foldersIn(project, top).filter((folder) => !/^(?:tools|contracts?)$/.test(nameOf(folder)));
    const isFlat = below.length === 0 || scriptsIn(project, top).some((file) => !isIndex(file));
    const isTold =
      isNamedForKind(nameOf(top)) || keepsTypes(project, top, nameOf(top), movable) || keepsState(top, movable);
    // Where a layer is a list of modules, the helpers of one are no place for another's code.
    const isOtherModule = folders.length > 1 && folderOf(top) === folderOf(folders.find((each) => each !== top) ?? '');
    if (isOtherModule && !isTold && nameOf(top) !== layer.name && !isWithin(top, near)) return [];
    // Shared code that is sorted into folders gets one for the kind, where it has none.
    const fresh =
      /^(?:shared|common|core)$/.test(nameOf(top)) && below.length > 1
        ? ['types', 'constants', 'errors'].map((name) => childPath(top, name))
        : [];
    // A logger or a settings service keeps the name of its folder.
    if (fresh.length > 0 && !movable.names && movable.kinds.has('utility') && JOB.test(nameOf(movable.file)))
      return [{ folder: childPath(top, nameOf(folderOf(movable.file))), rank: 0 }];
    const own =
      isFlat || isGeneralPurpose(nameOf(top)) || holdsHooks(nameOf(top))
        ? [{ folder: top, name: isTold || folders.length > 1 ? nameOf(top) : layer.name }]
        : [];
    return [...own, ...unique([...below, ...fresh]).map((folder) => ({ folder, name: nameOf(folder) }))].flatMap(
      ({ folder, name }) => {
        if (isAmbient(project, folder)) return [];
        if (!movable.names && isFolderOfSuffix(folder, movable.file)) return [{ folder, rank: 0 }];
        if (keepsState(folder, movable)) return [{ folder, rank: 0 }];
        if (keepsTypes(project, folder, name, movable)) return [{ folder, rank: 1.5 }];
        const rank = CONFIG_FOLDER.test(name) && !isConfiguration(project, movable) ? undefined : rankIn(name, movable);
        // A folder that the project has not started yet, or that holds only folders, is the last choice.
        return rank === undefined
          ? []
          : [{ folder, rank: rank + (project.view.kind(folder) && (isFlat || folder !== top) ? 0 : 1.5) }];
      },
    );
  });
}

/**
 * Where a movable could go among some layers, best first: only where code of its kind lives, and only in its own
 * library, source folder and domain.
 */
export function destinationsFor(
  project: Project,
  movable: Movable,
  layers: readonly Layer[],
  { beside, users = beside === undefined ? [] : [beside], shared, isWidelyNeeded, isTheirs }: DestinationSearch = {},
): Destination[] {
  const { layout } = project;
  const { file, kinds } = movable;
  const domain = layout.domainOf(file);
  const near = shared && domain ? childPath(folderOf(folderOf(domain.folder)), nameOf(file)) : file;
  const source = childPath(libraryOf(project, file), 'src');
  const isFit = ({ layer, to, joins }: Destination): boolean =>
    (joins || isFreePath(project, to)) &&
    layout.layerOf(to) === layer &&
    libraryOf(project, to) === libraryOf(project, file) &&
    (isWithin(source, to) || !isWithin(source, file)) &&
    [undefined, shared ? undefined : domain?.folder].includes(layout.domainOf(to)?.folder);
  const inFolder = (layer: Layer, folder: string): Destination[] => {
    const host = fileOfSubject(project, movable, folder);
    const names = namesInFolder(project, movable, folder).map((name) => childPath(folder, nameForLayer(layer, name)));
    return [...(host === undefined ? [] : [{ layer, to: host, joins: true }]), ...names.map((to) => ({ layer, to }))]
      .filter(isFit)
      .slice(0, 1);
  };
  const named = layers
    .filter((layer) => !movable.names && isNamedFor(file, layer))
    .map((layer) => ({ layer, to: pathInLayer(project, layer, near) ?? file }));
  const user = beside === undefined ? undefined : layout.layerOf(beside);
  const apt = (isPortable(project, movable) ? layers : []).filter(
    (layer) => isNeutral(layer) || layer === user || !user,
  );
  const collected = apt
    .flatMap((layer) =>
      collectingFiles(project, movable, layer, beside ?? near).map((to) => ({ layer, to, joins: true })),
    )
    .filter(isFit);
  // A layer with a job of its own takes the code only into a whole folder for its kind, such as lib or hooks.
  const isOwnFolder = (layer: Layer, folder: string): boolean =>
    (isNamedForKind(nameOf(folder)) || keepsState(folder, movable)) &&
    foldersInLayer(project, layer, near).includes(folder);
  const byKind = (isPortable(project, movable) ? layers : [])
    .flatMap((layer) =>
      foldersFor(project, layer, movable, near)
        .filter(({ folder }) => apt.includes(layer) || isOwnFolder(layer, folder))
        .map(({ folder, rank }) => ({
          layer,
          folder,
          // The helpers' own layer comes before the helpers' folder of a layer of views.
          rank:
            rank +
            (isNeutral(layer) || isOwnFolder(layer, folder) ? 0 : PURPOSES.length) +
            (rankIn(layer.name, movable) === undefined && isNamedForKind(layer.name) ? 0.25 : 0),
        })),
    )
    .sort((a, b) => a.rank - b.rank)
    .flatMap(({ layer, folder }) => inFolder(layer, sortedInto(project, movable, folder)));
  // The last places: a folder that other programs share too, one outside the domain of both files, and for types that of helpers.
  const areTypes = [...kinds].every((kind) => kind === 'type' || kind === 'error');
  const program = /^.*\bsrc\//.exec(`${commonFolder([file, beside ?? file])}/`)?.[0] ?? '';
  const isFar = ({ to }: Destination): boolean =>
    beside !== undefined &&
    ((sharedDepth(file, beside) > 0 && (sharedDepth(file, to) === 0 || !to.startsWith(program))) ||
      (!!domain && layout.domainOf(beside)?.folder === domain.folder && !layout.domainOf(to)) ||
      (areTypes &&
        !isWidelyNeeded &&
        /^(?:utils?|helpers?)$/.test(nameOf(folderOf(to))) &&
        folderOf(to) !== folderOf(beside)));
  const isView =
    (kinds.has('component') || kinds.has('hook')) &&
    beside !== undefined &&
    !isGeneralPurpose(user?.name ?? '') &&
    isAmongViews(project, beside);
  const withUsers = (
    isGeneralObject(project, movable) ? [] : placesWithUsers(project, movable, layers, { users, isView })
  ).flatMap(({ layer, folder }) => inFolder(layer, sortedInto(project, movable, folder)));
  // What one feature of a layer needs goes into that feature, before the layer's common code.
  const isOfFeature = ({ layer, to }: Destination): boolean =>
    layer === user && !isNamedForKind(layer.name) && featureOf(project, to) !== undefined;
  const inFeature = withUsers.filter(isOfFeature).slice(0, 1);
  const general = byKind.flatMap((each) => (each.layer === user ? [...inFeature, each] : [each]));
  const isOfUsersSubject = subjectWords(folderOf(beside ?? '')).some((word) =>
    subjectWords(movable.fileName).includes(word),
  );
  // A component that its old layer goes on using is of general use.
  const sharedViews = (layer: Layer): Destination[] =>
    isOfUsersSubject ||
    usersOf(project, { file, names: movable.names ?? [] }, file).every((each) => layout.layerOf(each) === layer)
      ? []
      : foldersInLayer(project, layer, near)
          .flatMap((top) => foldersIn(project, top))
          .filter((folder) => /^(?:common|shared)$/.test(nameOf(folder)))
          .flatMap((folder) => inFolder(layer, folder));
  const isStrangeToHelpers =
    movable.isForAnyLayer &&
    ((isStore(movable) && !!isTheirs) ||
      movable.statements.some(({ kind }) => kind === 'hook' || kind === 'component')) &&
    !byKind.some(({ to }) => keepsState(folderOf(to), movable));
  const host = user && apt.includes(user) ? userAsHost(project, movable, users) : undefined;
  const inUser = (fit: UserAsHost['fit']): Destination[] =>
    user && host?.fit === fit ? [{ layer: user, to: host.file, joins: true }].filter(isFit) : [];
  // What one file needs goes into it, rather than into a new file beside it.
  const nearUsers = withUsers.flatMap((each) =>
    folderOf(each.to) === folderOf(host?.file ?? '') ? [...inUser('kind'), each] : [each],
  );
  const belongsToUsers =
    (isView && kinds.has('component')) || (isTheirs && !isNamedForKind(user?.name ?? '')) || isStrangeToHelpers;
  const all = unique([
    ...named.filter(isFit),
    ...(isView && kinds.has('component') && user ? sharedViews(user) : []),
    ...collected,
    ...inUser('subject'),
    ...(belongsToUsers ? [...withUsers, ...byKind] : [...general, ...nearUsers]),
    ...inUser('kind'),
    ...inUser('need'),
  ]);
  return [...all.filter((each) => !isFar(each)), ...all.filter(isFar)];
}
