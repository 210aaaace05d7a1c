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
import { isRunByConvention } from '../code/conventions.js';
import { mayImport } from '../code/import-edits.js';
import { wordsOf } from '../code/names.js';
import type { Climb } from './climb.js';
import type { Movable } from './extractions.js';
import { featureOf, sortedInto } from './feature-folders.js';
import { singular, subjectWords } from './file-names.js';
import { holdsHooks, holdsViews, isNamedForKind } from './folder-purposes.js';
import { foldersIn, foldersInLayer, listedFiles } from './placement.js';
import { wantedBy } from './wanted.js';

const CALLS_CLIENTS = /^(?:stores?|state|services?|api|data|quer(?:y|ies))$/i;
/** The top of such a layer holds nothing but a folder for each feature. */
const SORTED_BY_FEATURE = /^(?:features|modules|app|pages|routes|components|widgets)$/;

type Candidate = Pick<Climb, 'members' | 'units' | 'users'>;

/** The folders for hooks around a file, nearest first, then those of its layer. */
function hooksFolders(project: Project, layer: Layer, near: string): string[] {
  const around: string[] = [];
  for (let folder = folderOf(near); folder !== ''; folder = folderOf(folder))
    around.push(...foldersIn(project, folder));
  return unique([...around, ...foldersInLayer(project, layer, near)]).filter(
    (folder) =>
      holdsHooks(wordsOf(nameOf(folder)).at(-1) ?? '') &&
      project.layout.layerOf(childPath(folder, nameOf(near))) === layer,
  );
}

/** The folders that suit code which goes up, best first. */
function foldersFor(project: Project, { members, units, users }: Candidate, layers: readonly Layer[]): string[] {
  const { layout } = project;
  const [lowest, next] = layers as [Layer, ...Layer[]];
  const { file, kinds, holdsOnlyTypes, names } = members[0] as Movable;
  const targets = members
    .flatMap(({ imports }) => imports)
    .filter(({ target }) => target !== undefined && layout.layerOf(target) === lowest)
    .map((each) => wantedBy(project, each, each.target ?? '').file);
  // A layer that is a list of files has no place for another, so the next takes it if that is one for calling them.
  const isList = listedFiles(lowest).length > 0 && foldersInLayer(project, lowest, file).length === 0;
  const owner = isList && next && CALLS_CLIENTS.test(next.name) ? next : lowest;
  const topOf = (near: string): string | undefined => foldersInLayer(project, owner, near)[0];
  const company = (near: string): number => targets.filter((each) => topOf(each) === topOf(near)).length;
  const [mostNeeded = file] = targets.toSorted((a, b) => company(b) - company(a));
  // The other folders of a layer have subjects of their own.
  const isRelated = (top: string): boolean =>
    owner.files.length === 1 ||
    singular(nameOf(top)) === singular(owner.name) ||
    isNamedForKind(nameOf(top)) ||
    [...targets, ...users].some((each) => isWithin(top, each));
  const tops = unique([mostNeeded, file].flatMap((near) => foldersInLayer(project, owner, near).find(isRelated) ?? []));
  const isView = kinds.has('component') || (kinds.has('hook') && holdsViews(lowest.name));
  const shared = users.length > 0 ? commonFolder(users) : undefined;
  const isOneFolder = unique(users.map(folderOf)).length === 1;
  const isOneDomain = shared !== undefined && !!layout.domainOf(childPath(shared, nameOf(file)));
  const isOfLayer = users.every((user) => layout.layerOf(user) === lowest);
  // A function is no view, though it needs one.
  const isStranger =
    !isView && !names && holdsViews(lowest.name) && !members.some((each) => each.kinds.has('component'));
  const suitsUsers =
    isOneDomain || (isOneFolder && (isView || kinds.has('hook') || isOfLayer || isStranger || holdsOnlyTypes));
  const withUsers = shared !== undefined && suitsUsers ? [shared] : [];
  if (isStranger) return withUsers;
  if (units.length > 0) return [...(isView ? withUsers : []), ...tops];
  const subject = subjectWords(file).join();
  const ofSubject =
    isView || subject === ''
      ? []
      : targets.map(folderOf).filter((each) => subjectWords(nameOf(each)).join() === subject);
  // A layer such as `queries` takes the code as it is, and one of features by the feature that it needs.
  const isForKind =
    !isView &&
    nameOf(tops[0] ?? '') === lowest.name &&
    !layout.domainOf(targets[0] ?? '') &&
    !SORTED_BY_FEATURE.test(lowest.name);
  // A component belongs with the views that show it or that it shows, and not with its data.
  if (
    kinds.has('component') &&
    !targets.some((each) => /x$/.test(each) || isComponentFile(each)) &&
    !holdsViews(lowest.name) &&
    shared !== undefined &&
    layout.layerOf(childPath(shared, nameOf(file))) === lowest
  )
    return [shared];
  const common = targets.length > 0 && !isForKind ? commonFolder(targets) : undefined;
  // A folder deep inside a feature is for that feature's own parts.
  const withTargets = common === undefined ? [] : [featureOf(project, childPath(common, nameOf(file))) ?? common];
  const ofHooks = kinds.has('hook') && !kinds.has('component') ? hooksFolders(project, owner, mostNeeded) : [];
  return [...ofSubject, ...ofHooks, ...withUsers, ...withTargets, ...tops];
}

/** Where in some layers, the lowest first, code can go so that all its users may import it. */
export function higherPlace(
  project: Project,
  candidate: Candidate,
  layers: readonly Layer[],
): Pick<Climb, 'layer' | 'folder'> | undefined {
  const { members, users } = candidate;
  const { file } = members[0] as Movable;
  for (const found of foldersFor(project, candidate, layers)) {
    const folder = candidate.units.length === 0 ? sortedInto(project, members[0] as Movable, found) : found;
    const probe = childPath(folder, nameOf(file).replace(/^index\./, 'new.'));
    const layer = project.layout.layerOf(probe);
    const isLegal =
      !!layer &&
      layers.includes(layer) &&
      !isRunByConvention(project, probe) &&
      libraryOf(project, probe) === libraryOf(project, file) &&
      users.every((user) => mayImport(project, user, probe));
    if (isLegal) return { layer, folder };
  }
  return undefined;
}
