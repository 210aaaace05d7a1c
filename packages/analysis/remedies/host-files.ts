import { folderOf, isWithin, nameOf, stemOf, unique, type Layer, type Project } from '../../engine/index.js';
import { isIndex } from '../../languages/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { isGenerated } from '../code/generated.js';
import { statementsOf, type StatementSummary } from './excerpts.js';
import { onlyDescribes, type Movable } from './extractions.js';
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

/** What the helpers among some code work on, by the name of their first parameter. */
function operandsOf(project: Project, { file, names = [], statements }: Movable): string[] {
  return statements
    .filter((each) => each.kind === 'helper' && each.names.some((name) => names.includes(name)))
    .map(({ start, end }) => /\(\s*(\w+)/.exec(project.text(file)?.slice(start, end) ?? '')?.[1] ?? '');
}

/** Whether some names hold all that a file is about. */
function isNamedAfter(names: readonly string[], host: string): boolean {
  const [subject, words] = [subjectWords(host), names.flatMap(wordsOfName).map(singular)];
  return !VAGUE.test(stemOf(host)) && subject.length > 0 && subject.every((word) => words.includes(word));
}

/** A file that needs some code and can take it in, and how well it suits. */
export interface UserAsHost {
  file: string;
  /** It is about the same subject, or holds code of the same kind, or neither. */
  fit: 'subject' | 'kind' | 'need';
}

/** Undefined unless the code has one user in its layer. Others would come to depend on a view for it, so that is none. */
export function userAsHost(project: Project, movable: Movable, users: readonly string[]): UserAsHost | undefined {
  const [file, other] = users;
  if (file === undefined || other !== undefined || isIndex(file) || isLoadedByConvention(project, file))
    return undefined;
  const kinds = statementsOf(project, file).flatMap(({ names, kind }) => (names.length > 0 ? [kind] : []));
  if (kinds.includes('component') || !canHost(project, movable, file)) return undefined;
  const isAmongTypes =
    movable.holdsOnlyTypes &&
    /^(?:@?types?|interfaces)$/.test(nameOf(folderOf(file))) &&
    project.exports(file).length > 3;
  if (isAmongTypes || isNamedAfter([...(movable.names ?? []), ...operandsOf(project, movable)], file))
    return { file, fit: 'subject' };
  const isAlike =
    onlyDescribes(movable) && (movable.holdsOnlyTypes || !kinds.some((kind) => kind === 'hook' || kind === 'other'));
  return { file, fit: isAlike ? 'kind' : 'need' };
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
      (subjects.includes(subjectWords(host).join()) || (isHelper && isNamedAfter(names, host))) &&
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
      ? /^(?:constants?|consts?)$/i.test(isIndex(host) ? nameOf(folderOf(host)) : stemOf(host))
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
