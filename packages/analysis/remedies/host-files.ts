import { folderOf, isWithin, nameOf, stemOf, unique, type Layer, type Project } from '../../engine/index.js';
import { isIndex } from '../../languages/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { isGenerated } from '../code/generated.js';
import { statementsOf, type StatementSummary } from './excerpts.js';
import type { Movable } from './extractions.js';
import { singular, subjectWords, VAGUE, wordsOfName } from './file-names.js';
import { isGeneralPurpose, isNamedForKind } from './folder-purposes.js';
import { obstacleToJoining } from './joining.js';
import { scriptsIn } from './nearby.js';
import { foldersInLayer, listedFiles } from './placement.js';
import { DESCRIBING } from './statement-kinds.js';
import { refusedUsers } from './users.js';

function canHost(project: Project, { file, names }: Movable, host: string): boolean {
  return (
    !!names &&
    host !== file &&
    !isGenerated(project, host) &&
    obstacleToJoining(project, file, names, host) === undefined
  );
}

/** The words that say what some code is about: those of its names, and of a helper's parameters. */
function wordsAbout(project: Project, { file, names = [], statements }: Movable): string[] {
  const parameters = statements
    .filter((each) => each.kind === 'helper' && each.names.some((name) => names.includes(name)))
    .map(({ start, end }) => /\(\s*(\w+)/.exec(project.text(file)?.slice(start, end) ?? '')?.[1] ?? '');
  return [...names, ...parameters].flatMap(wordsOfName).map(singular);
}

/** Whether some code is named after all that a file is about. */
export function isOfSubject(project: Project, movable: Movable, host: string): boolean {
  const [subject, words] = [subjectWords(host), wordsAbout(project, movable)];
  return !VAGUE.test(stemOf(host)) && subject.length > 0 && subject.every((word) => words.includes(word));
}

/** The one file of its layer that needs some code, if it can take that in. */
export function userAsHost(project: Project, movable: Movable, users: readonly string[]): string | undefined {
  const [host, other] = users;
  if (host === undefined || other !== undefined || isIndex(host) || isLoadedByConvention(project, host))
    return undefined;
  // Those who use the code would come to depend on a view or a class for it.
  const belongs = movable.holdsOnlyTypes || isOfSubject(project, movable, host);
  const suits = ({ kind }: StatementSummary): boolean =>
    kind !== 'component' && (belongs || !/^(?:hook|other)$/.test(kind));
  return statementsOf(project, host).every((each) => each.names.length === 0 || suits(each)) &&
    canHost(project, movable, host)
    ? host
    : undefined;
}

/** The file of a folder that is about the same subject as some plain code, holds code like it, and can take it as it is. */
export function fileOfSubject(project: Project, movable: Movable, folder: string): string | undefined {
  const { file, names, fileName } = movable;
  if (!names) return undefined;
  const subjects = [file, fileName, wordsOfName(names[0] ?? '').join('-')]
    .map((each) => subjectWords(each).join())
    .filter(Boolean);
  const isHelper = movable.kinds.has('helper');
  const isAlike = ({ names: own, kind }: StatementSummary): boolean =>
    own.length === 0 ||
    DESCRIBING.includes(kind) ||
    (isGeneralPurpose(nameOf(folder)) && /^(?:helper|function)$/.test(kind));
  // A file that is named after its one function is no collection.
  const collects = (host: string): boolean =>
    !isHelper || project.exports(host).filter(({ typeOnly }) => !typeOnly).length > 1;
  return scriptsIn(project, folder).find(
    (host) =>
      (subjects.includes(subjectWords(host).join()) || (isHelper && isOfSubject(project, movable, host))) &&
      !isIndex(host) &&
      (!VAGUE.test(stemOf(host)) || movable.holdsOnlyTypes) &&
      collects(host) &&
      !/(?:handler|service|controller|repository|provider)$/i.test(stemOf(host)) &&
      !project.layout.isTest(host) &&
      statementsOf(project, host).every(isAlike) &&
      canHost(project, movable, host),
  );
}

/** The files in which a layer collects its constants or its types, if they can take these. */
export function collectingFiles(project: Project, movable: Movable, layer: Layer, near: string): string[] {
  const { names, statements, file } = movable;
  if (!names || !statements.every(({ kind }) => /^(?:type|enum|constant)$/.test(kind))) return [];
  const areConstants = statements.some(
    (each) => each.kind === 'constant' && each.names.some((name) => names.includes(name)),
  );
  const areEnums = statements.every(({ kind }) => kind === 'enum');
  const layerHasTypesFolder = foldersInLayer(project, layer, near).some((top) => /^@?types$/.test(nameOf(top)));
  const collects = (host: string): boolean =>
    areConstants
      ? /^(?:constants?|consts)$/i.test(isIndex(host) ? nameOf(folderOf(host)) : stemOf(host))
      : (/^types$/i.test(stemOf(host)) && !layerHasTypesFolder) || (areEnums && /^enums$/i.test(stemOf(host)));
  const tops = foldersInLayer(project, layer, near);
  const own = tops.filter((top) => isWithin(top, near) || tops.length === 1 || isNamedForKind(nameOf(top)));
  const folders = unique([
    ...(refusedUsers(project, { file, names }).every((user) => isWithin(folderOf(near), user)) ? [folderOf(near)] : []),
    ...own,
  ]);
  const listed = listedFiles(layer).filter(
    (host) => isWithin(folderOf(host), near) || isNamedForKind(nameOf(folderOf(host))),
  );
  return [...folders.flatMap((folder) => scriptsIn(project, folder)), ...listed].filter(
    (host) =>
      collects(host) &&
      project.has(host) &&
      !project.layout.isTest(host) &&
      statementsOf(project, host).some((each) => each.names.length > 0) &&
      canHost(project, movable, host),
  );
}
