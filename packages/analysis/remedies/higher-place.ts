import {
  childPath,
  commonFolder,
  folderOf,
  isWithin,
  nameOf,
  unique,
  type Import,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isDeclaration, isIndex, isScript, isUsedOnlyAsType, libraryOf } from '../../languages/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { isPackageEntry } from '../code/entry-points.js';
import { mayImport } from '../code/import-edits.js';
import { statementsOf } from './excerpts.js';
import { partOfFile, suitsLayer, wholeFile } from './extractions.js';
import { subjectWords } from './file-names.js';
import { holdsNoFunctions, isGeneralPurpose, isNamedFor, isNamedForKind } from './folder-purposes.js';
import { isModuleFile } from './injection.js';
import { afterScan, importsInReach } from './nearby.js';
import { isNeededOnLoad, needersOf, subjectOf, type Needers } from './needers.js';
import { foldersInLayer, listedFiles } from './placement.js';
import { refusedUsers, usersOf } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';

export const FEW_USERS = 3;
const MOST_MOVED_TOGETHER = 6;
const HOLDS_DATA = /^(?:models?|entit(?:y|ies)|schemas?|db|policies)$/i;
const CALLS_CLIENTS = /^(?:stores?|state|services?|api|data|quer(?:y|ies))$/i;
/** Code of these layers is meant to be served by those above it, so it never moves up to them. */
export const INNER = /^(?:domains?|core|entit(?:y|ies)|models?|application|use-?cases?|business)$/i;

/** The imports of a file that lead to layers above its own. */
export function upwardImports(project: Project, file: string, own: Layer): Import[] {
  const { layout } = project;
  return project.imports(file).filter(({ target, typeOnly }) => {
    const layer = target === undefined ? undefined : layout.layerOf(target);
    return !!layer && !layout.mayImport(own, layer, typeOnly) && layout.mayImport(layer, own, false);
  });
}

/** Code that belongs in a higher layer, with the files that must go along and those that stay and use it. */
export interface Climb {
  /** Undefined for the whole file. */
  names: string[] | undefined;
  along: Wanted[];
  users: string[];
  layer: Layer;
  folder: string;
  isForOneFolder: boolean;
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
    !!wholeFile(project, file)?.kinds.has('component') ||
    isNamedForKind(own.name) ||
    isGeneralPurpose(nameOf(folderOf(file))) ||
    unique(upward.map(({ target }) => target)).length > 2
  );
}

/** Whether some functions of a file are all that needs an import below its layer, and nothing below uses them. */
export function isUnusedBelow(project: Project, imported: Import): boolean {
  const { file, target } = imported;
  const { isWholeFile, isUsedHere, exported } = needersOf(project, file, [imported]);
  if (target === undefined || isWholeFile || isUsedHere || exported.length === 0) return false;
  const own = statementsOf(project, file).filter(({ names }) => names.some((name) => exported.includes(name)));
  if (own.length === 0 || !own.every(({ kind }) => /^(?:helper|function|hook)$/.test(kind))) return false;
  const isAlone = (): true | undefined =>
    (usersOf(project, { file, names: exported }, file).every((user) => mayImport(project, user, target)) &&
      refusedUsers(project, wantedBy(project, imported, target)).every((user) => user === file)) ||
    undefined;
  return afterScan(project, isAlone) ?? false;
}

/** Whether only some functions need an import, and can leave the rest: a class, or a file of the lowest layer, which only serves others. */
function isStray(project: Project, imported: Import, own: Layer): boolean {
  const { file } = imported;
  const { isWholeFile, exported } = needersOf(project, file, [imported]);
  const kinds = isWholeFile ? undefined : partOfFile(project, { file, names: exported }, true)?.kinds;
  const hasClass = /^export (?:default )?class /m.test(project.text(file) ?? '');
  return (
    !INNER.test(own.name) &&
    !!kinds &&
    !kinds.has('other') &&
    (own.mayImport.length === 0 || hasClass || isUnusedBelow(project, imported))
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

export function climbOf(project: Project, imported: Import): Climb | undefined {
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
  if (!upward.some(({ start }) => start === imported.start)) return undefined;
  const isOnlyStray = !mayClimb(project, imported, own, upward);
  if (isOnlyStray && !isStray(project, imported, own)) return undefined;
  const fitsAll = (imports: readonly Import[]): Layer[] =>
    config.layers.filter(
      (layer) => layout.mayImport(layer, own, false) && imports.every((each) => suitsLayer(project, layer, each)),
    );
  // All that needs a higher layer goes at once, or else what needs this import, with the other imports that that needs.
  const { exported } = needersOf(project, file, [imported]);
  const bound = upward.filter((each) =>
    needersOf(project, file, [each]).exported.some((name) => exported.includes(name)),
  );
  const narrower = bound.length > 0 && bound.length < upward.length ? [bound] : [];
  for (const imports of isOnlyStray ? [bound] : [upward, ...narrower]) {
    const fitting = fitsAll(imports);
    const areTypes = imports.every((each) => each.typeOnly);
    // A function is no model, though it needs one.
    const open = fitting.filter(({ name }) => areTypes || !(HOLDS_DATA.test(name) || holdsNoFunctions(name)));
    const isPassedOver = holdsNoFunctions(fitting[0]?.name ?? '');
    const apt = (isPassedOver ? open.find(({ name }) => isGeneralPurpose(name)) : undefined) ?? open[0];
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
  { exported, isWholeFile, isRunHere }: Needers,
  upward: readonly Import[],
  fitting: readonly Layer[],
): Climb | undefined {
  const { layout } = project;
  const { file } = imported;
  const own = layout.layerOf(file) as Layer;
  if (!isWholeFile && (exported.length === 0 || isRunHere)) return undefined;
  const keepsItsTypes = holdsNoFunctions(own.name) && !!partOfFile(project, { file, names: exported }, true);
  const names = isWholeFile && !keepsItsTypes ? undefined : exported;
  // What describes things is the lower layer's vocabulary, whatever it has come to name.
  const moving = names ? partOfFile(project, { file, names }, true) : wholeFile(project, file);
  const isVocabulary =
    (moving && [...moving.kinds].every((kind) => /^(?:type|enum)$/.test(kind))) || /\.dto\.\w+$/.test(file);
  if (isVocabulary) return undefined;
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
  const isForOneFolder = unique([...users].map(folderOf)).length === 1;
  const servesOnlyThere = isForOneFolder && [...users].every((user) => layout.layerOf(user) === lowest);
  if (
    isView &&
    !servesOnlyThere &&
    kinds?.has('component') &&
    !taken?.has('component') &&
    !/^use[A-Z]/.test(subjectOf(imported)) &&
    upward.length < FEW_USERS
  )
    return undefined;
  // Code that many call, and that only names types from above, is better served by their shapes.
  const isTypeOnly = upward.every((each) => each.typeOnly || isUsedOnlyAsType(project, each));
  if (isTypeOnly && users.size > FEW_USERS && upward.length < FEW_USERS * 2) return undefined;
  const isForOneDomain =
    users.size > 0 &&
    unique([...users].map((user) => layout.domainOf(user)?.folder)).length === 1 &&
    !!layout.domainOf([...users][0] ?? '');
  const targets = upward.flatMap(({ target = '' }) => (layout.layerOf(target) === lowest ? [target] : []));
  // A layer that is a list of files has no place for another, so the next takes it if that is one for calling them.
  const [, next] = fitting;
  const isList = listedFiles(lowest).length > 0 && foldersInLayer(project, lowest, file).length === 0;
  const owner = isList && next && CALLS_CLIENTS.test(next.name) ? next : lowest;
  const tops = unique([targets[0] ?? file, file].flatMap((near) => foldersInLayer(project, owner, near).slice(0, 1)));
  // A layer such as `queries` takes the code as it is, and one of features by the feature that it needs.
  const isForKind =
    !isView &&
    !!tops[0] &&
    nameOf(tops[0]) === lowest.name &&
    !layout.domainOf(targets[0] ?? '') &&
    !/^(?:features|modules|app|pages|components)$/.test(lowest.name);
  const subject = subjectWords(file).join();
  const folders = [
    ...targets
      .map(folderOf)
      .filter((folder) => along.length === 0 && !isView && subjectWords(nameOf(folder)).join() === subject),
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
