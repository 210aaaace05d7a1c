import { folderOf, importedNames, remember, unique, type Import, type Project } from '../../engine/index.js';
import { namesTaken } from '../../languages/index.js';
import { isPackageEntry } from '../code/entry-points.js';
import { wordsOf } from '../code/names.js';
import { leadsTo, nameAtOrigin } from './barrels.js';
import { excerptOf, statementsOf, type StatementSummary } from './excerpts.js';
import { MEASURE } from './file-names.js';
import { importsInReach, knowsImporters } from './nearby.js';
import { mayFollow } from './placement.js';
import { DESCRIBING } from './statement-kinds.js';
import type { Wanted } from './wanted.js';

function importsOfNames(project: Project, file: string, throughBarrels: boolean): Import[] {
  const offering = new Set([file]);
  const imports: Import[] = [];
  for (const source of offering)
    for (const each of importsInReach(project, source)) {
      imports.push(each);
      if (throughBarrels && each.kind === 'export') offering.add(each.file);
    }
  return imports;
}

/** The other files that take one of some names from a file, also by way of barrels. */
export function usersOf(project: Project, { file, names }: Wanted, except: string): string[] {
  const takesOne = (each: Import): boolean =>
    names.length === 0 ||
    namesTaken(project, each).some(({ imported }) =>
      each.target === file ? names.includes(imported) : leadsTo(project, each, imported, { file, names }),
    );
  const all = importsOfNames(project, file, names.length > 0);
  return unique(
    all.filter((each) => each.kind !== 'export' && each.file !== except && takesOne(each)).map((each) => each.file),
  );
}

const knownOutOfReach = (): Map<string, { importer: string; names: string[] }[]> => new Map();

/** The imports of a file's names that the layers refuse, each with those names. */
function outOfReach(project: Project, file: string): { importer: string; names: string[] }[] {
  const { layout } = project;
  const own = layout.layerOf(file);
  if (!own || !knowsImporters(project)) return [];
  return remember(project.memo(knownOutOfReach), file, () =>
    importsOfNames(project, file, true)
      .filter((each) => !mayFollow(project, each, own))
      .map((each) => ({
        importer: each.file,
        names: importedNames(each).flatMap(
          ({ imported }) => nameAtOrigin(project, each, imported, { file, names: [] }) ?? [],
        ),
      })),
  );
}

/** The exported constants that stand in a row with one, and are named like it. */
function twinsOf(project: Project, file: string, name: string): string[] {
  const all = statementsOf(project, file);
  const words = wordsOf(name);
  const isTwin = ({ kind, names: [other = ''], uses }: StatementSummary): boolean => {
    const others = wordsOf(other);
    const same = others.filter((word, at) => word === words[at]).length;
    const last = words.at(-1) ?? '';
    const isAlike =
      (words.length > 1 && others.at(-1) === last && !MEASURE.test(last)) ||
      (words.length > 1 && others[0] === words[0] && !/^(?:max|min|default)$/.test(words[0] ?? '')) ||
      same > 1;
    return (
      kind === 'constant' && uses.length === 0 && isAlike && project.exports(file).some((each) => each.name === other)
    );
  };
  const at = all.findIndex(({ names }) => names.includes(name));
  if (!all[at] || !isTwin(all[at])) return [];
  const start = all.findLastIndex((each, index) => index < at && !isTwin(each)) + 1;
  const end = all.findIndex((each, index) => index > at && !isTwin(each));
  return all.slice(start, end < 0 ? undefined : end).flatMap(({ names }) => names.slice(0, 1));
}

/** Some names with the others of their file and sort that the layers keep from an importer, and their twins, so that one new file takes all. */
export function withOthersOutOfReach(project: Project, wanted: Wanted): Wanted {
  const { file, names } = wanted;
  const kindOf = (name: string): string | undefined => {
    const kind = statementsOf(project, file).find((each) => each.names.includes(name))?.kind;
    return kind && DESCRIBING.includes(kind) ? 'describing' : kind;
  };
  const restsOn = (name: string, other: string): boolean =>
    kindOf(name) === 'helper' && !!excerptOf(project, file, [name])?.locals.has(other);
  const belongs = (other: string): boolean =>
    names.some((name) => kindOf(name) === kindOf(other) || restsOn(name, other) || restsOn(other, name));
  const others = (names.length > 0 ? outOfReach(project, file) : []).flatMap((each) => each.names).filter(belongs);
  const all = unique([...names, ...others].flatMap((name) => [name, ...twinsOf(project, file, name)])).sort();
  return all.join() === names.join() ? wanted : { file, names: all };
}

/** The files that import some names although the layers refuse it. */
export function refusedUsers(project: Project, { file, names }: Wanted): string[] {
  const refused = outOfReach(project, file).filter((each) => each.names.some((name) => names.includes(name)));
  return unique(refused.map(({ importer }) => importer));
}

/** Of the files that may not import some names, one in the lowest layer and the fullest folder, so that all get one advice. */
export function neediestUser(project: Project, wanted: Wanted, importer: string): string {
  const { layout } = project;
  const own = layout.layerOf(importer);
  const users = refusedUsers(project, wanted).filter(
    (each) => own && layout.mayImport(own, layout.layerOf(each) ?? own, false),
  );
  const level = (user: string): number => layout.layerOf(user)?.level ?? 0;
  const company = (user: string): number => users.filter((each) => folderOf(each) === folderOf(user)).length;
  return users.toSorted((a, b) => level(a) - level(b) || company(b) - company(a) || (a < b ? -1 : 1))[0] ?? importer;
}

/** Whether the other code of a file uses some of its names. */
export function isUsedInItsFile(project: Project, { file, names }: Wanted): boolean {
  return statementsOf(project, file).some(
    ({ names: own, uses }) => own.some((name) => !names.includes(name)) && uses.some((name) => names.includes(name)),
  );
}

/** Whether other projects can use a file's exports: it is an entry of its package, or one passes them on. */
export function isPublished(project: Project, file: string): boolean {
  const barrels = importsOfNames(project, file, true).filter(({ kind }) => kind === 'export');
  return [file, ...barrels.map((each) => each.file)].some((each) => isPackageEntry(project, each));
}
