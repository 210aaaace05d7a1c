import { folderOf, unique, type Import, type Project } from '../../engine/index.js';
import { isUsedOnlyAsType } from '../../languages/index.js';
import type { Climb } from './climb.js';
import { isUnusedBelow, mayClimb, needsWork, upwardImports } from './climbers.js';
import { describes, isAmongViews, sortOf } from './code-sorts.js';
import { costOf, damped } from './costs.js';
import { statementsOf } from './excerpts.js';
import { privatesShared, sharesState, type Movable } from './extractions.js';
import { singular, wordsOfName } from './file-names.js';
import { liesWithItsSort } from './folder-roles.js';
import { isMainCode } from './main-code.js';
import { sizeOf } from './move-planner.js';
import { localsOf } from './needers.js';
import { FEW_CALLERS } from './receivers.js';
import type { Relocation } from './relocation.js';
import { moduleFolderOf } from './units.js';
import { refusedUsers, usersOf } from './users.js';
import { wantedBy } from './wanted.js';

/** What speaks against moving the imported code down, and below zero what speaks for it. */
const DOWN_WEIGHTS = {
  isDown: 1.5,
  isFunction: 1.5,
  /** It is its file's main code, and so goes as it is. */
  actsAsOneFile: -1.5,
  /** A part where the file would do better, or the reverse. */
  isSecondChoice: 1.5,
  size: 0.5,
  leavesItsFamily: 2,
  leavesItsSort: 1,
  laysOpen: 1,
  laysStateOpen: 3,
  codeDragged: 2,
  typesDragged: 1,
  /** What goes along has no good place, or is taken out of the very file that needs the code. */
  draggedAmiss: 1,
  legalUsers: 0.5,
  otherNeeders: -1.5,
  /** A table of many files from one folder is not mended by moving one. */
  isOneOfMany: 2.5,
  /** Code that acts would move for its type alone. */
  isOnlyNamed: 4,
  isProps: 3.5,
  isProvider: 2.5,
  leavesTheViews: 5,
} as const;

/** The same for moving the importing code up. */
const UP_WEIGHTS = {
  isUp: 3.5,
  isStrayHook: -1,
  leavesTheHooks: 0.5,
  isFolder: 1,
  size: 1.5,
  followers: 1.5,
  users: 0.5,
  isUnusedBelow: -1.5,
  isUnshownComponent: 3,
  doesItsJob: 1.5,
  /** It uses what the rest of its file imports too. */
  worksLikeItsFile: 1,
  /** What it needs could come down instead. */
  needsOnlyPlainCode: 2.5,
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

export function costOfMoveDown(
  project: Project,
  imported: Import,
  plan: readonly Relocation[],
  isSecondChoice: boolean,
): number {
  const [{ movable }, ...dragged] = plan as [Relocation, ...Relocation[]];
  const { file, names } = movable;
  const sort = sortOf(project, movable);
  const acts = !describes(sort);
  const refused = refusedUsers(project, names ? { file, names } : wantedBy(project, imported, imported.target ?? ''));
  const needers = unique([imported.file, ...refused]);
  const users = usersOf(project, { file, names: names ?? [] }, imported.file);
  const neighbours = upwardImports(project, imported.file).filter(
    ({ target = '' }) => folderOf(target) === folderOf(file),
  );
  return costOf(DOWN_WEIGHTS, {
    isDown: true,
    isFunction: sort === 'helper' || sort === 'function',
    actsAsOneFile: acts && isMainCode(movable),
    isSecondChoice,
    size: damped(movable.size / 1000),
    leavesItsFamily: leavesItsFamily(project, movable),
    leavesItsSort: liesWithItsSort(file, sort),
    laysOpen: privatesShared(project, movable).length > 0,
    laysStateOpen: sharesState(project, movable),
    codeDragged: sizeOf(dragged),
    typesDragged: damped(dragged.length - sizeOf(dragged)),
    draggedAmiss: dragged.reduce(
      (sum, { movable: each, cost = 0 }) => sum + (each.file === imported.file ? 3 : Math.max(0, cost - 3)),
      0,
    ),
    legalUsers: damped(users.filter((user) => !needers.includes(user)).length),
    otherNeeders: damped(needers.length - 1),
    isOneOfMany: neighbours.length > FEW_CALLERS,
    isOnlyNamed: acts && (imported.typeOnly || isUsedOnlyAsType(project, imported)),
    isProps: !!names?.some((name) => name.endsWith('Props')),
    isProvider: sort === 'object' && moduleFolderOf(project, file) !== undefined,
    leavesTheViews: sort === 'component' && !isAmongViews(project, imported.file),
  });
}

export function costOfMoveUp(project: Project, imported: Import, { members, units, users }: Climb): number {
  const movable = members[0] as Movable;
  const { file, names, imports, statements } = movable;
  const sort = sortOf(project, movable);
  const upward = upwardImports(project, file).filter(({ start }) => imports.some((each) => each.start === start));
  const legal = imports.filter((each) => !each.typeOnly && !upward.some(({ start }) => start === each.start));
  const rest = names ? statementsOf(project, file).filter((each) => !statements.includes(each)) : [];
  return costOf(UP_WEIGHTS, {
    isUp: true,
    isStrayHook: sort === 'hook' && !liesWithItsSort(file, sort),
    leavesTheHooks: sort === 'hook' && liesWithItsSort(file, sort),
    isFolder: units.length > 0,
    size: damped(movable.size / 1000),
    followers: (units.length > 0 ? units : members).length - 1,
    users: damped(users.length),
    isUnusedBelow: isUnusedBelow(project, imported),
    isUnshownComponent: sort === 'component' && !names && users.length === 0,
    doesItsJob: units.length === 0 && !mayClimb(project, movable, imported),
    worksLikeItsFile: legal.flatMap(localsOf).some((local) => rest.some(({ uses }) => uses.includes(local))),
    needsOnlyPlainCode: !upward.some((each) => needsWork(project, each)),
  });
}
