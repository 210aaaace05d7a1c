import { folderOf, nameOf, unique, type Import, type Project } from '../../engine/index.js';
import { isUsedOnlyAsType } from '../../languages/index.js';
import type { Climb } from './climb.js';
import { isUnusedBelow, mayClimb, needsWork, upwardImports } from './climbers.js';
import { describes, isAmongViews, sortOf } from './code-sorts.js';
import { damped, type Traits } from './costs.js';
import { hasStrayed, isStrayStore } from './delivery.js';
import { statementsOf } from './excerpts.js';
import { codeOf, exportsCarried, onlyDescribes, privatesShared, sharesState, type Movable } from './extractions.js';
import { singular, subjectWords, wordsOfName } from './file-names.js';
import { segmentOf } from './folder-roles.js';
import { callsWork } from './layer-work.js';
import { isMainCode } from './main-code.js';
import { doesIo } from './portable-code.js';
import type { Relocation } from './relocation.js';
import { moduleFolderOf } from './units.js';
import { isUsedInItsFile, refusedUsers, usersOf } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';

/** What speaks against moving the imported code down, and below zero what speaks for it. */
export const DOWN_WEIGHTS = {
  isDown: 2.5,
  isHelper: 0,
  isFunction: 0,
  isObject: 0,
  isStore: 0,
  isHook: 0,
  isComponent: 0,
  isWholeFile: 0,
  isMainCode: 0,
  isSecondChoice: 1,
  unaskedExports: 0,
  leavesItsFamily: 2,
  laysOpen: 1.5,
  laysStateOpen: 2.5,
  codeDragged: 2.5,
  typesDragged: 1.5,
  contentUsers: 0.5,
  otherNeeders: -1.5,
  isTheirs: 0,
  isOneOfMany: 4.5,
  isOnlyNamed: 4.5,
  doesIo: 0,
  callsWork: 0,
  hasStrayed: 0,
  isAtHome: 0,
  isProvider: 2.5,
  leavesTheViews: 3.5,
  isProps: 2.5,
  size: 0,
  isUsedAtSource: -1,
} as const;

/** The same for moving the importing code up. */
export const UP_WEIGHTS = {
  isUnimported: 3,
  isUp: 3.5,
  describes: 0,
  isHook: -1.5,
  isComponent: 0,
  isWholeFile: 0,
  isMainCode: 0,
  isFolder: 1,
  names: 0,
  followers: 1.5,
  users: 1,
  usersFolders: 0,
  leavesItsFamily: 0,
  laysOpen: 0.5,
  isUnusedBelow: 0,
  doesItsJob: 2.5,
  isAtHome: 0,
  leavesNoJob: 0,
  needsOnlyPlainCode: 2,
  needsOnlyTypes: 0,
  otherNeeders: 0,
  importsMended: 0,
  size: 1.5,
  isNamedLikeItsFile: 0,
} as const;

/** Whether code leaves behind exports of its sort that are named like it. */
function leavesItsFamily(project: Project, { file, names, statements }: Movable): boolean {
  const words = new Set(names?.flatMap(wordsOfName).map(singular));
  const isExported = (name: string): boolean => project.exports(file).some((each) => each.name === name);
  return statementsOf(project, file).some(
    (other) =>
      !statements.includes(other) &&
      statements.some(({ kind }) => kind === other.kind) &&
      other.names.some(
        (name) => isExported(name) && wordsOfName(name).filter((word) => words.has(singular(word))).length > 1,
      ),
  );
}

/** Whether code lies in a folder that is meant for its sort. */
function isAtHome(project: Project, movable: Movable): boolean {
  const { role } = segmentOf(nameOf(folderOf(movable.file)));
  return (role?.fit[sortOf(project, movable)] ?? Infinity) <= 1;
}

export function traitsOfMoveDown(
  project: Project,
  imported: Import,
  plan: readonly Relocation[],
  { asked, rank }: { asked: Wanted; rank: number },
): Traits<keyof typeof DOWN_WEIGHTS> {
  const [{ movable }, ...dragged] = plan as [Relocation, ...Relocation[]];
  const { file, names, imports } = movable;
  const sort = sortOf(project, movable);
  const wanted = { file, names: names ?? [] };
  const needers = unique([imported.file, ...refusedUsers(project, names ? wanted : asked)]);
  const content = usersOf(project, wanted, imported.file).filter((user) => !needers.includes(user));
  const values = project.exports(file).flatMap(({ name, typeOnly }) => (typeOnly ? [] : [name]));
  const moving = names ? [...names, ...exportsCarried(project, movable)] : values;
  const acts = !describes(sort);
  return {
    isDown: true,
    isHelper: sort === 'helper',
    isFunction: sort === 'function',
    isObject: sort === 'object',
    isStore: sort === 'store' || sort === 'context',
    isHook: sort === 'hook',
    isComponent: sort === 'component' || sort === 'icons',
    isWholeFile: !names,
    isMainCode: acts && isMainCode(movable),
    isSecondChoice: rank > 0,
    unaskedExports: acts ? damped(moving.filter((name) => !asked.names.includes(name)).length) : 0,
    leavesItsFamily: leavesItsFamily(project, movable),
    laysOpen: privatesShared(project, movable).length > 0,
    laysStateOpen: sharesState(project, movable),
    codeDragged: dragged.filter((each) => !onlyDescribes(each.movable)).length,
    typesDragged: damped(dragged.filter((each) => onlyDescribes(each.movable)).length),
    contentUsers: damped(content.length),
    otherNeeders: damped(needers.length - 1),
    isTheirs: content.length === 0 && !isUsedInItsFile(project, wanted),
    isOneOfMany:
      upwardImports(project, imported.file).filter(({ target = '' }) => folderOf(target) === folderOf(file)).length > 3,
    isOnlyNamed: acts && (imported.typeOnly || isUsedOnlyAsType(project, imported)),
    doesIo: doesIo(project, movable),
    callsWork: imports.some((each) => callsWork(project, each)),
    hasStrayed: acts && (hasStrayed(project, movable) || isStrayStore(project, movable)),
    isAtHome: isAtHome(project, movable),
    isProvider: sort === 'object' && moduleFolderOf(project, file) !== undefined,
    isProps: !!names?.some((name) => name.endsWith('Props')),
    size: damped(movable.size / 1000),
    isUsedAtSource: isUsedInItsFile(project, wanted),
    leavesTheViews: sort === 'component' && !isAmongViews(project, imported.file),
  };
}

export function traitsOfMoveUp(project: Project, imported: Import, climb: Climb): Traits<keyof typeof UP_WEIGHTS> {
  const { members, units, users } = climb;
  const movable = members[0] as Movable;
  const { file, names, imports } = movable;
  const sort = sortOf(project, movable);
  const upward = upwardImports(project, file).filter(({ start }) => imports.some((each) => each.start === start));
  const borrowed = names ? (codeOf(project, { file, names }, true)?.excerpt.borrowed ?? []) : [];
  return {
    isUp: true,
    isUnimported: sort === 'component' && !names && users.length === 0,
    describes: describes(sort),
    isHook: sort === 'hook',
    isComponent: sort === 'component',
    isWholeFile: !names,
    isMainCode: isMainCode(movable),
    isFolder: units.length > 0,
    names: damped((names?.length ?? 1) - 1),
    followers: units.length > 0 ? units.length - 1 : members.length - 1,
    users: damped(users.length),
    usersFolders: unique(users.map(folderOf)).length > 1,
    leavesItsFamily: leavesItsFamily(project, movable),
    laysOpen: borrowed.some((name) => !project.exports(file).some((each) => each.name === name)),
    isUnusedBelow: isUnusedBelow(project, imported),
    doesItsJob: units.length === 0 && !mayClimb(project, movable, imported),
    isAtHome: isAtHome(project, movable),
    leavesNoJob: segmentOf(project.layout.layerOf(file)?.name ?? '').role?.isJob !== true,
    needsOnlyPlainCode: !upward.some((each) => needsWork(project, each)),
    needsOnlyTypes: upward.every((each) => each.typeOnly || isUsedOnlyAsType(project, each)),
    otherNeeders: damped(
      refusedUsers(project, wantedBy(project, imported, imported.target ?? '')).filter(
        (each) => !members.some((member) => member.file === each),
      ).length,
    ),
    size: damped(movable.size / 1000),
    isNamedLikeItsFile: !!names?.some(
      (name) => subjectWords(file).filter((word) => wordsOfName(name).map(singular).includes(word)).length > 0,
    ),
    importsMended: damped(Math.max(upward.length - 1, 0)),
  };
}
