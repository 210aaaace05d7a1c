import { shortList, type Import, type Project } from '../../engine/index.js';
import { isComponentFile, isDeclaration, isUsedOnlyAsType } from '../../languages/index.js';
import { hasHiddenMembers } from './class-members.js';
import { FEW_CALLERS, needsOf, otherUsers, type DirectionSearch } from './decision.js';
import { excerptOf, statementsOf } from './excerpts.js';
import { suitsLayer } from './extractions.js';
import { isBuiltByContainer, isInjected } from './injection.js';
import { doesItsLayersJob } from './move-down.js';
import { afterScan } from './nearby.js';
import { exportsTakenBy, isNeededOnLoad, localsOf, needersOf, subjectOf } from './needers.js';
import { entryAround, injectionSteps, readsNote, tokenSteps } from './ports.js';
import { usersOf } from './users.js';
import { wantedBy } from './wanted.js';

const HOLDS_VIEWS = /^(?:components?|ui|widgets|shared|common)$/i;

/** The code of a file that needs an import, and the other files that use that code. */
interface Needing {
  title: string;
  isPlural: boolean;
  users: string[];
  isWholeFile: boolean;
  isUsedHere: boolean;
}

function needingOf(project: Project, imported: Import): Needing {
  const { file } = imported;
  const { direct, exported, isWholeFile, isUsedHere } = needersOf(project, file, [imported]);
  const users =
    isWholeFile || exported.length > 0 ? usersOf(project, { file, names: isWholeFile ? [] : exported }, file) : [];
  return { title: shortList(direct) || 'this file', isPlural: direct.length > 1, users, isWholeFile, isUsedHere };
}

function upOption(project: Project, imported: Import, { mayHave }: DirectionSearch): string | undefined {
  const layer = project.layout.layerOf(imported.target ?? '');
  const needing = afterScan(project, () => {
    const found = needingOf(project, imported);
    // A file that many use is its layer's own, whatever it needs.
    return found.users.every((user) => mayHave(user) && user !== imported.target) &&
      (found.isWholeFile ? found.users.length <= FEW_CALLERS : !found.isUsedHere)
      ? found
      : undefined;
  });
  if (!layer || !needing || isDeclaration(imported.file) || /dto\b/i.test(imported.file)) return undefined;
  const { title, users, isWholeFile } = needing;
  const fact =
    users.length > 0
      ? `only ${shortList(users, 2)} ${users.length > 1 ? 'use' : 'uses'} it, from above`
      : 'no other file uses it, tests aside';
  return `If that is ${layer.name} work, move ${isWholeFile ? 'this file' : title} up to ${layer.name}: ${fact}.`;
}

function downOption(project: Project, imported: Import, { wanted }: DirectionSearch): string | undefined {
  const layer = project.layout.layerOf(imported.file);
  if (!layer || !wanted || doesItsLayersJob(project, imported, wanted)) return undefined;
  const taken = excerptOf(project, wanted.file, wanted.names)?.statements ?? statementsOf(project, wanted.file);
  const isView = isComponentFile(wanted.file) || taken.some(({ kind }) => kind === 'component' || kind === 'hook');
  if (isView && !HOLDS_VIEWS.test(layer.name)) return undefined;
  const needs = needsOf(project, wanted) ?? project.imports(wanted.file);
  const held = needs.filter((each) => !suitsLayer(project, layer, each));
  const needsMore = (each: Import): boolean => {
    if (each.target === undefined) return true;
    const next = wantedBy(project, each, each.target);
    return !(needsOf(project, next) ?? project.imports(next.file)).every((need) => suitsLayer(project, layer, need));
  };
  if (held.length > 1 || held.some(needsMore)) return undefined;
  const fact = held[0] ? `, with ${subjectOf(held[0])}, which it needs` : ': it needs nothing from above';
  return `If ${exportsTakenBy(imported)} is of use to both layers, move it down to ${layer.name}${fact}.`;
}

/** How code that stays where it is comes by what it needs. */
function handOver(project: Project, imported: Import, { mayHave }: DirectionSearch, { users }: Needing): string {
  const { file } = imported;
  const what = subjectOf(imported);
  if (isInjected(project, file, localsOf(imported))) return tokenSteps(project, imported, mayHave);
  if (isBuiltByContainer(project, imported)) return injectionSteps(project, imported);
  if (imported.typeOnly || isUsedOnlyAsType(project, imported))
    return hasHiddenMembers(project, imported)
      ? `make this declaration generic over ${what}, and let the code above fill that in. No other type can stand for a class with private members.`
      : `declare on this side a type with all that this file and its callers use of ${what}, and name that here.`;
  if (isNeededOnLoad(project, imported))
    return `make this code a function that takes what it needs of ${what}: it uses that while the file loads. Its callers must then get it from above.`;
  const [able, others] = [users.filter(mayHave), users.filter((user) => !mayHave(user))];
  const isView = isComponentFile(file) || statementsOf(project, file).some(({ kind }) => kind === 'component');
  if (able.length > 0 && able.length <= FEW_CALLERS && others.length === 0 && !able.includes(imported.target ?? ''))
    return `let ${shortList(able)} pass in what it needs, as ${isView ? 'a prop' : 'an argument'}.`;
  const entry = entryAround(project, file, mayHave);
  const why = others.length > 0 ? `Of this code's users, ${shortList(others, 2)} may not import it either.` : '';
  const isRendered =
    isView || localsOf(imported).some((name) => /^use[A-Z]/.test(name) && readsNote(project, imported) === '');
  return `${isRendered ? `have it handed down from a component that may import it, as a prop or through a context of this side` : `have ${entry} hand it over once, as a callback or an interface declared on this side`}. ${why}`.trim();
}

/** For a move that rests on what a file seems to be: the way out if it is not. */
export function ifBothStay(project: Project, imported: Import, search: DirectionSearch): string {
  return `If both are where they belong, ${handOver(project, imported, search, needingOf(project, imported))}`;
}

/** Where nothing shows which of two files is misplaced: what the code needs, and each way out with the fact that it rests on. */
export function choiceSteps(project: Project, imported: Import, search: DirectionSearch): (string | undefined)[] {
  const { mayMove, wanted } = search;
  const needing = needingOf(project, imported);
  const options = needing.isWholeFile ? [downOption, upOption] : [upOption, downOption];
  const moves = mayMove ? options.flatMap((option) => option(project, imported, search) ?? []) : [];
  return [
    `${needing.title} ${needing.isPlural ? 'need' : 'needs'} ${subjectOf(imported)}${readsNote(project, imported)}.`,
    wanted && otherUsers(project, imported, wanted),
    ...moves,
    moves.length > 0
      ? ifBothStay(project, imported, search)
      : `To do without the import, ${handOver(project, imported, search, needing)}`,
  ];
}
