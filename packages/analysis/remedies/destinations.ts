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
import { isComponentFile, libraryOf } from '../../languages/index.js';
import { STATE } from './decision.js';
import { isStore } from './delivery.js';
import { servesEveryLayer, wholeFile, type Movable } from './extractions.js';
import { featureOf, sortedInto } from './feature-folders.js';
import { namesInFolder, subjectWords } from './file-names.js';
import { holdsViews, isGeneralPurpose, isNamedFor, isNamedForKind, isNeutral, PURPOSES } from './folder-purposes.js';
import { collectingFiles, fileOfSubject, userAsHost, type UserAsHost } from './host-files.js';
import { foldersOfKind, keepsState, rankIn } from './kind-folders.js';
import { nameForLayer } from './naming.js';
import { scriptsIn, sharedDepth } from './nearby.js';
import { foldersIn, foldersInLayer, isFreePath, pathInLayer } from './placement.js';
import { isPortable } from './portable-code.js';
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
      foldersOfKind(project, layer, movable, near)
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
