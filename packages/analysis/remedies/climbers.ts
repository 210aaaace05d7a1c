import { folderOf, nameOf, stemOf, unique, type Import, type Layer, type Project } from '../../engine/index.js';
import { isDeclaration, isIndex, isScript, namesTaken } from '../../languages/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { isPackageEntry } from '../code/entry-points.js';
import { mayImport } from '../code/import-edits.js';
import { routesTo } from './barrels.js';
import { statementsOf } from './excerpts.js';
import {
  detachable,
  isPlainCode,
  movableOf,
  servesEveryLayer,
  suitsLayer,
  wholeFile,
  type Movable,
} from './extractions.js';
import { subjectWords } from './file-names.js';
import {
  holdsHooks,
  holdsNoFunctions,
  isBusiness,
  isGeneralPurpose,
  isInner,
  isNamedForItsPlace,
  isNamedForKind,
} from './folder-purposes.js';
import { isModuleFile } from './injection.js';
import { callsWork } from './layer-work.js';
import { isMainCode, isNamesake } from './main-code.js';
import { afterScan, importsInReach, knowsImporters } from './nearby.js';
import { isNeededOnLoad, needersOf } from './needers.js';
import { mayFollow } from './placement.js';
import { refusedUsers, usersOf } from './users.js';
import { wantedBy } from './wanted.js';

const MOST_MOVED_TOGETHER = 5;

/** The imports of a file that lead to layers above its own. */
export function upwardImports(project: Project, file: string): Import[] {
  const { layout } = project;
  const own = layout.layerOf(file);
  return project.imports(file).filter(({ target, typeOnly }) => {
    const layer = target === undefined ? undefined : layout.layerOf(target);
    return !!own && !!layer && !layout.mayImport(own, layer, typeOnly) && layout.mayImport(layer, own, false);
  });
}

/** The code of a file that needs some imports: its exports that can leave the rest, or else all of it. */
export function codeNeeding(project: Project, file: string, imports: readonly Import[]): Movable | undefined {
  if (!isScript(file) || isDeclaration(file)) return undefined;
  const { exported, isWholeFile, isRunHere } = needersOf(project, file, imports);
  const keepsItsTypes = [project.layout.layerOf(file)?.name ?? '', stemOf(file)].some(holdsNoFunctions);
  const part = isRunHere || (isWholeFile && !keepsItsTypes) ? undefined : detachable(project, file, exported, true);
  if (part) return part;
  const isMain = exported.includes('default') || exported.some((name) => isNamesake(file, name));
  return (isWholeFile || isMain || isGeneralPurpose(nameOf(folderOf(file)))) &&
    !isLoadedByConvention(project, file) &&
    !isPackageEntry(project, file)
    ? wholeFile(project, file)
    : undefined;
}

/** Whether some declarations of a file are all that needs an import below its layer, and nothing below uses them. */
export function isUnusedBelow(project: Project, imported: Import): boolean {
  const { file, target } = imported;
  const { isWholeFile, isUsedHere, exported } = needersOf(project, file, [imported]);
  if (target === undefined || isWholeFile || isUsedHere || exported.length === 0) return false;
  const own = statementsOf(project, file).filter(({ names }) => names.some((name) => exported.includes(name)));
  if (own.length === 0 || !own.every(({ kind }) => /^(?:helper|function|hook|component|type)$/.test(kind)))
    return false;
  if (own.some(({ kind, names }) => kind === 'component' && isMainCode({ file, names }))) return false;
  const isAlone = (): true | undefined =>
    (usersOf(project, { file, names: exported }, file).every((user) => mayImport(project, user, target)) &&
      refusedUsers(project, wantedBy(project, imported, target)).every((user) => user === file)) ||
    undefined;
  return afterScan(project, isAlone) ?? false;
}

/** Whether needing a higher layer shows that a file is of it: its own layer has no job, or the file leans on that one throughout. */
function mayFileClimb(project: Project, file: string, own: Layer): boolean {
  // A module that others import is a feature's, and stays with it. One that none imports is the root of a program.
  if (isModuleFile(file)) return !importsInReach(project, file).some((each) => isModuleFile(each.file));
  if (isNamedForItsPlace(file, own)) return false;
  const upward = upwardImports(project, file);
  if (isIndex(file) && !isNamedForKind(own.name) && upward.some((each) => isNeededOnLoad(project, each))) return true;
  const kinds = [...(wholeFile(project, file)?.kinds ?? [])];
  if (kinds.every((kind) => kind === 'type')) return !isBusiness(own);
  return (
    !isInner(own) &&
    (kinds.includes('component') ||
      isNamedForKind(own.name) ||
      isNamedForKind(nameOf(folderOf(file))) ||
      unique(upward.map(({ target }) => target)).length > 2)
  );
}

/** Whether moving some code up serves the rule. A layer keeps the code that does its job, whatever that has come to need. */
export function mayClimb(project: Project, movable: Movable, imported?: Import): boolean {
  const { file, names = [], kinds, imports } = movable;
  const own = project.layout.layerOf(file);
  if (!own || /\.dto\.\w+$/.test(file) || servesEveryLayer(subjectWords(file).join())) return false;
  if (mayFileClimb(project, file, own)) return true;
  if (names.length > 0 && kinds.has('hook') && !holdsHooks(own.name) && !isMainCode(movable)) return true;
  if (isMainCode(movable) || isBusiness(own)) return false;
  if (movable.holdsOnlyTypes) return true;
  const classes = project.exports(file).filter(({ kind }) => kind === 'class');
  if (classes.some(({ name }) => names.includes(name))) return false;
  if (classes.length > 0 || own.mayImport.length === 0)
    return !isInner(own) || (classes.length > 0 && !kinds.has('other'));
  // A function that is in use, and works with its own layer or those below, does that layer's job.
  const isAtWork =
    imports.some((each) => suitsLayer(project, own, each) && callsWork(project, each)) &&
    usersOf(project, { file, names }, file).length > 0;
  const isOnlyNeeder =
    !!imported && refusedUsers(project, wantedBy(project, imported, imported.target ?? '')).length <= 1;
  return !isInner(own) && !isAtWork && isOnlyNeeder;
}

/** Code that goes up together, the first being what the others rest on. */
export interface Climbers {
  members: Movable[];
  /** The imports and re-exports that lead to it from the code that stays, tests aside. */
  routes: Import[];
}

function routesInReach(project: Project, { file, names = [] }: Movable): Import[] {
  const takesIt = (each: Import): boolean =>
    names.length === 0 || namesTaken(project, each).some(({ imported }) => names.includes(imported));
  // A user nearby that cannot follow spares a question about one file the scan.
  const routes = knowsImporters(project)
    ? routesTo(project, { file, names })
    : importsInReach(project, file).filter(takesIt);
  return routes.filter((each) => each.file !== file && !project.layout.isTest(each.file));
}

/** Some code with all that rests on it below a layer. Undefined if any of that must stay. */
export function climbersOf(project: Project, start: readonly Movable[], to: Layer): Climbers | undefined {
  const members = new Map(start.map((each) => [each.file, each]));
  const isBelow = (each: Import): boolean => each.kind !== 'export' && !mayFollow(project, each, to);
  for (let grows = true; grows;) {
    grows = false;
    const held = [...members.values()].flatMap((each) => routesInReach(project, each)).filter(isBelow);
    for (const file of unique(held.map((each) => each.file))) {
      const known = members.get(file);
      if (known && !known.names) continue;
      const needed = [...held.filter((each) => each.file === file), ...upwardImports(project, file)];
      const member = codeNeeding(project, file, needed);
      if (!member || !mayClimb(project, member)) return undefined;
      grows ||= !known || known.names?.join() !== member.names?.join();
      members.set(file, member);
    }
    if (members.size - start.length >= MOST_MOVED_TOGETHER) return undefined;
  }
  const routes = [...members.values()].flatMap((each) => routesInReach(project, each));
  const leaves = ({ file, kind }: Import): boolean =>
    members.has(file) && (kind !== 'export' || !members.get(file)?.names);
  return { members: [...members.values()], routes: routes.filter((each) => !leaves(each)) };
}

/** Whether an import is after code that does a layer's work. Anything else could come down, and shows nothing about its importer. */
export function needsWork(
  project: Project,
  imported: Import,
  steps = 2,
  layer = project.layout.layerOf(imported.file),
): boolean {
  const wanted = movableOf(project, wantedBy(project, imported, imported.target ?? ''));
  if (!wanted || !(isPlainCode(wanted) || wanted.kinds.has('utility'))) return true;
  const held = layer && steps > 0 ? wanted.imports.filter((each) => !suitsLayer(project, layer, each)) : [];
  return held.some((each) => needsWork(project, each, steps - 1, layer));
}

/** Whether a name or a layer says that some code is where it belongs, whatever it has come to need. */
export function mustStay(project: Project, movable: Movable): boolean {
  const { file } = movable;
  const own = project.layout.layerOf(file);
  if (!own || /\.dto\.\w+$/.test(file) || servesEveryLayer(subjectWords(file).join())) return true;
  if (mayFileClimb(project, file, own)) return false;
  return (
    isBusiness(own) || (isMainCode(movable) && (isInner(own) || isModuleFile(file) || isNamedForItsPlace(file, own)))
  );
}
