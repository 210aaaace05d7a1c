import {
  childPath,
  folderOf,
  isWithin,
  nameOf,
  shortList,
  unique,
  type Import,
  type Layer,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import {
  isDeclaration,
  isIndex,
  isScript,
  isUsedOnlyAsType,
  libraryOf,
  namesTaken,
  withoutScriptExtension,
} from '../../languages/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { isPackageEntry } from '../code/entry-points.js';
import { mayImport } from '../code/import-edits.js';
import { isGeneralPurpose, isNamedFor, isNamedForKind } from './destinations.js';
import { excerptOf, statementsOf } from './excerpts.js';
import { describeMovable, partOfFile, suitsLayer, wholeFile, type Movable } from './extractions.js';
import { namesInFolder } from './file-names.js';
import { isModuleFile, moduleOf } from './injection.js';
import { nameForLayer } from './naming.js';
import { afterScan, importsInReach, scriptsBelow } from './nearby.js';
import { isNeededOnLoad, needersOf, subjectOf, type Needers } from './needers.js';
import { foldersInLayer } from './placement.js';
import { moveRemedy } from './relocation.js';
import { refusedUsers, usersOf } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';

const FEW_USERS = 3;
const MOST_MOVED_TOGETHER = 6;
const HOLDS_DATA = /^(?:models?|entit(?:y|ies)|schemas?|db|policies)$/i;
/** Code of these layers is meant to be served by those above it, so it never moves up to them. */
const INNER = /^(?:domains?|core|entit(?:y|ies)|models?|application|use-?cases?|business)$/i;

/** The imports of a file that lead to layers above its own. */
export function upwardImports(project: Project, file: string, own: Layer): Import[] {
  const { layout } = project;
  return project.imports(file).filter(({ target, typeOnly }) => {
    const layer = target === undefined ? undefined : layout.layerOf(target);
    return !!layer && !layout.mayImport(own, layer, typeOnly) && layout.mayImport(layer, own, false);
  });
}

/** Code that belongs in a higher layer, with the files that must go along and those that stay and use it. */
interface Climb {
  /** Undefined for the whole file. */
  names: string[] | undefined;
  along: Wanted[];
  users: string[];
  layer: Layer;
  folder: string;
  isForOneFolder: boolean;
}

function commonFolder(files: readonly string[]): string {
  let folder = folderOf(files[0] ?? '');
  while (folder !== '' && !files.every((file) => isWithin(folder, file))) folder = folderOf(folder);
  return folder;
}

/** Whether needing a higher layer shows that a file is of it: its own layer has no job, or the file leans on that one throughout. */
function mayClimb(project: Project, imported: Import, own: Layer, upward: readonly Import[]): boolean {
  const { file } = imported;
  // A module that others import is a feature's, and stays with it. One that none imports is the root of a program.
  if (isModuleFile(file)) return !importsInReach(project, file).some((each) => isModuleFile(each.file));
  const isWiring = isIndex(file) && !isNamedForKind(own.name) && isNeededOnLoad(project, imported);
  if (isWiring || /controller\.\w+$/i.test(file)) return !isNamedFor(file, own);
  if (INNER.test(own.name) || isNamedFor(file, own)) return false;
  return (
    isNamedForKind(own.name) ||
    isGeneralPurpose(nameOf(folderOf(file))) ||
    unique(upward.map(({ target }) => target)).length > 2
  );
}

/** The code of a file's own layer that rests on some of its names, and the users above. Undefined if any other file is in the way. */
function closureOf(
  project: Project,
  start: Wanted,
  own: Layer,
  to: Layer,
): { along: Wanted[]; users: Set<string> } | undefined {
  const { layout } = project;
  const moving = [start];
  const users = new Set<string>();
  for (const { file, names } of moving) {
    const exported = names.length > 0 ? names : project.exports(file).map(({ name }) => name);
    for (const user of usersOf(project, { file, names: exported }, file)) {
      const layer = layout.layerOf(user);
      if (!layer || layout.mayImport(layer, to, false)) users.add(user);
      else if (layer !== own || moving.length > MOST_MOVED_TOGETHER || isLoadedByConvention(project, user))
        return undefined;
      else if (!moving.some((each) => each.file === user)) {
        const imports = project
          .imports(user)
          .filter((each) =>
            moving.some(
              (other) => each.target !== undefined && wantedBy(project, each, each.target).file === other.file,
            ),
          );
        const needers = needersOf(project, user, [...imports, ...upwardImports(project, user, own)]);
        moving.push({ file: user, names: needers.isWholeFile ? [] : needers.exported });
      }
    }
  }
  return { along: moving.slice(1), users };
}

function climbOf(project: Project, imported: Import): Climb | undefined {
  const { layout, config } = project;
  const { file, kind } = imported;
  const own = layout.layerOf(file);
  if (
    !own ||
    kind === 'planned' ||
    kind === 'export' ||
    !isScript(file) ||
    isDeclaration(file) ||
    isLoadedByConvention(project, file) ||
    isPackageEntry(project, file)
  )
    return undefined;
  const upward = upwardImports(project, file, own);
  if (!upward.some(({ start }) => start === imported.start) || !mayClimb(project, imported, own, upward))
    return undefined;
  const fitsAll = (imports: readonly Import[]): Layer[] =>
    config.layers.filter(
      (layer) => layout.mayImport(layer, own, false) && imports.every((each) => suitsLayer(project, layer, each)),
    );
  // All that needs a higher layer goes at once, or else what needs this import, with the other imports that that needs.
  const { exported } = needersOf(project, file, [imported]);
  const bound = upward.filter((each) =>
    needersOf(project, file, [each]).exported.some((name) => exported.includes(name)),
  );
  for (const imports of bound.length > 0 && bound.length < upward.length ? [upward, bound] : [upward]) {
    const fitting = fitsAll(imports);
    const areTypes = imports.every((each) => each.typeOnly);
    // A function is no model, though it needs one.
    const apt = fitting.find(({ name }) => areTypes || !HOLDS_DATA.test(name));
    const climb =
      apt &&
      climbTo(
        project,
        imported,
        needersOf(project, file, imports === upward ? upward : [imported]),
        imports,
        fitting.slice(fitting.indexOf(apt)),
      );
    if (climb) return climb;
  }
  return undefined;
}

function climbTo(
  project: Project,
  imported: Import,
  { exported, isWholeFile }: Needers,
  upward: readonly Import[],
  fitting: readonly Layer[],
): Climb | undefined {
  const { layout } = project;
  const { file } = imported;
  const own = layout.layerOf(file) as Layer;
  if (!isWholeFile && exported.length === 0) return undefined;
  const names = isWholeFile ? undefined : exported;
  const [lowest] = fitting;
  if (!lowest) return undefined;
  const closure = closureOf(project, { file, names: names ?? [] }, own, lowest);
  if (!closure) return undefined;
  const { along, users } = closure;
  const unit = commonFolder([file, ...along.map((each) => each.file)]);
  const isOneFeature = !names && !foldersInLayer(project, own, file).some((top) => top === unit || isWithin(unit, top));
  // A layer with a job gives up only a whole feature.
  if (along.length > 0 && !isOneFeature && !isGeneralPurpose(own.name) && !isGeneralPurpose(nameOf(folderOf(file))))
    return undefined;
  // A component or hook that many use is where it belongs, and its import is the fault.
  const kinds = wholeFile(project, file)?.kinds;
  const isView =
    /^(?:components?|ui|hooks?|composables)$/i.test(own.name) ||
    (!!kinds?.has('component') && !isGeneralPurpose(own.name));
  const wanted = wantedBy(project, imported, imported.target ?? '');
  const showsThings = !kinds?.has('component') && /^(?:components?|ui)$/i.test(lowest.name);
  if (isView && !showsThings && (users.size > FEW_USERS || refusedUsers(project, wanted).length >= FEW_USERS))
    return undefined;
  const taken = (partOfFile(project, wanted) ?? wholeFile(project, wanted.file))?.kinds;
  if (
    isView &&
    kinds?.has('component') &&
    !taken?.has('component') &&
    !/^use[A-Z]/.test(subjectOf(imported)) &&
    upward.length < FEW_USERS
  )
    return undefined;
  // Code that many call, and that only names types from above, is better served by their shapes.
  const isTypeOnly = upward.every((each) => each.typeOnly || isUsedOnlyAsType(project, each));
  const declaresTypes = project.exports(file).every((each) => each.typeOnly || !exported.includes(each.name));
  if (isTypeOnly && !declaresTypes && users.size > FEW_USERS && upward.length < FEW_USERS * 2) return undefined;
  const isForOneFolder = unique([...users].map(folderOf)).length === 1;
  const isForOneDomain =
    users.size > 0 &&
    unique([...users].map((user) => layout.domainOf(user)?.folder)).length === 1 &&
    !!layout.domainOf([...users][0] ?? '');
  const targets = upward.flatMap(({ target = '' }) => (layout.layerOf(target) === lowest ? [target] : []));
  const tops = unique([targets[0] ?? file, file].flatMap((near) => foldersInLayer(project, lowest, near).slice(0, 1)));
  // A layer such as `queries` takes the code as it is, and one of features by the feature that it needs.
  const isForKind =
    !isView &&
    !!tops[0] &&
    nameOf(tops[0]) === lowest.name &&
    !layout.domainOf(targets[0] ?? '') &&
    !/^(?:features|modules|app|pages|components)$/.test(lowest.name);
  const folders = [
    ...(isForOneDomain ||
    (isForOneFolder && (isView || /x$/.test(file) || ![...users].some((user) => /\.(?:[jt]sx|vue|svelte)$/.test(user))))
      ? [commonFolder([...users])]
      : []),
    ...(along.length === 0 && targets.length > 0 && !isForKind ? [commonFolder(targets)] : []),
    ...tops,
  ];
  for (const folder of folders) {
    const probe = childPath(folder, nameOf(file).replace(/^index\./, 'new.'));
    const layer = layout.layerOf(probe);
    const isLegal =
      !!layer &&
      fitting.includes(layer) &&
      !isLoadedByConvention(project, probe) &&
      libraryOf(project, probe) === libraryOf(project, file) &&
      (along.length > 0 || [...users].every((user) => mayImport(project, user, probe)));
    if (isLegal) return { names, along, users: [...users], layer, folder, isForOneFolder };
  }
  return undefined;
}

/** Some exports of a file, if they can leave it without the rest having to import them back. */
export function detachable(project: Project, file: string, names: readonly string[]): Movable | undefined {
  const movable = partOfFile(project, { file, names });
  const leaving = movable && excerptOf(project, file, names)?.statements;
  if (!leaving) return undefined;
  const declared = leaving.flatMap((each) => each.names);
  const isUsedHere = statementsOf(project, file).some(
    (each) => !leaving.includes(each) && each.uses.some((name) => declared.includes(name)),
  );
  const takesOthers = project
    .exports(file)
    .some(({ name, local, typeOnly }) => !typeOnly && !names.includes(name) && declared.includes(local ?? name));
  return isUsedHere || takesOthers ? undefined : movable;
}

function whyItMay({ users }: Climb): string {
  return users.length === 0
    ? 'No other file imports it, tests aside.'
    : `All that use it may import it there: ${shortList(users, 2)}.`;
}

/** Moves the code that needs a higher layer into that layer, where all of its users can follow. */
export function* moveUp(project: Project, imported: Import, onlyToItsUsers = false): Iterable<Remedy> {
  const { file } = imported;
  const climb = afterScan(project, () => climbOf(project, imported));
  if (!climb || climb.along.length > 0 || (onlyToItsUsers && !climb.isForOneFolder)) return;
  const { names, layer, folder } = climb;
  const movable = names ? detachable(project, file, names) : wholeFile(project, file);
  // An index is its folder's face, and one that passes the code on would take the violation over.
  if (!movable || (!names && isIndex(file))) return;
  const importers = importsInReach(project, file).filter(
    (each) => !names || namesTaken(project, each).some((name) => names.includes(name.imported)),
  );
  const to = namesInFolder(project, movable, folder)
    .map((name) => childPath(folder, nameForLayer(layer, name)))
    .find(
      (path) => !project.view.kind(path) && project.resolver.lookup.find(withoutScriptExtension(path)) === undefined,
    );
  if (to === undefined) return;
  const description = `Move ${names ? describeMovable(movable) : 'this file'} to ${to} (${layer.name}), since it needs ${subjectOf(imported)}. ${whyItMay(climb)}`;
  yield* moveRemedy(project, description, [{ movable, to }], importers);
}

/** For a module's folder that leans on a higher layer throughout, and that nothing below that layer uses. */
function featureSteps(project: Project, imported: Import): string | undefined {
  const { layout } = project;
  const { file, target = '' } = imported;
  const module = isModuleFile(file) ? file : moduleOf(project, file);
  const feature = folderOf(module ?? '');
  const [own, layer] = [layout.layerOf(file), layout.layerOf(target)];
  if (
    !module ||
    !own ||
    !layer ||
    INNER.test(own.name) ||
    !isWithin(feature, file) ||
    foldersInLayer(project, own, file).includes(feature)
  )
    return undefined;
  const files = (scriptsBelow(project, feature) ?? []).filter((each) => layout.layerOf(each) === own);
  const needed = unique(files.flatMap((each) => upwardImports(project, each, own)).map((each) => each.target ?? ''));
  const isHeld = (each: string): boolean =>
    importsInReach(project, each).some(
      (user) => !isWithin(feature, user.file) && !layout.mayImport(layout.layerOf(user.file) ?? layer, layer, false),
    );
  const [top] = foldersInLayer(project, layer, target).filter((each) => isWithin(each, target));
  if (
    top === undefined ||
    needed.length < FEW_USERS ||
    !needed.every((each) => layout.mayImport(layer, layout.layerOf(each) ?? layer, false)) ||
    files.some(isHeld)
  )
    return undefined;
  const to = childPath(top, nameOf(feature));
  return layout.layerOf(childPath(to, nameOf(file))) === layer && !project.view.kind(to)
    ? `${feature} imports ${needed.length} files from above, so it is ${layer.name} code. Move that folder to ${to}: nothing below ${layer.name} imports it.`
    : undefined;
}

/** The same where no command can do it. */
export function moveUpSteps(project: Project, imported: Import): string | undefined {
  const { file } = imported;
  const feature = afterScan(project, () => featureSteps(project, imported));
  const climb = feature === undefined ? afterScan(project, () => climbOf(project, imported)) : undefined;
  if (!climb) return feature;
  const { names, along, layer, folder } = climb;
  const what = subjectOf(imported);
  const module = along.map((each) => each.file).find(isModuleFile);
  if (module !== undefined)
    return `this file needs ${what}, so it is ${layer.name} code. Move it to a folder of its own in ${folder}, and list it in a module there instead of in ${module}. That module imports what it injects.`;
  const others = along.map((each) => (each.names.length > 0 ? `${shortList(each.names)} of ${each.file}` : each.file));
  if (along.length > 0)
    return `${names ? shortList(names) : 'this file'} needs ${what}, so it is ${layer.name} code. Move it to ${folder}, together with what rests on it: ${others.join('; ')}. No other code below ${layer.name} uses these.`;
  const barrel = importsInReach(project, file).find(
    (each) => each.kind === 'export' && project.layout.layerOf(each.file) !== layer,
  );
  return [
    `move ${names ? shortList(names, 5) : isIndex(file) ? 'the code of this file' : 'this file'} to ${folder} (${layer.name}), since ${names && names.length > 1 ? 'they need' : 'it needs'} that layer${names ? ', and leave the rest of this file here' : ''}.`,
    whyItMay(climb),
    barrel && `Take it out of ${barrel.file}, and import it from its new place.`,
  ]
    .filter(Boolean)
    .join(' ');
}
