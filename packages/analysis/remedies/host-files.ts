import {
  folderOf,
  importedNames,
  isWithin,
  nameOf,
  stemOf,
  unique,
  type Layer,
  type Project,
} from '../../engine/index.js';
import { isComponentFile, isDeclaration, isIndex, isScript, isTypeScript } from '../../languages/index.js';
import { isGenerated } from '../code/generated.js';
import { usesRequire } from '../code/import-edits.js';
import {
  excerptOf,
  hasLoadEffects,
  importsOfExcerpt,
  offersValues,
  statementsOf,
  type StatementSummary,
} from './excerpts.js';
import type { Movable } from './extractions.js';
import { subjectWords, wordsOfName } from './file-names.js';
import { isNamedForKind } from './folder-purposes.js';
import { mockOf } from './mocks.js';
import { scriptsIn } from './nearby.js';
import { foldersInLayer, listedFiles } from './placement.js';
import { DESCRIBING } from './statement-kinds.js';
import { refusedUsers } from './users.js';

function canHost(project: Project, { file, names }: Movable, host: string): boolean {
  return (
    !!names &&
    host !== file &&
    !project.imports(host).some(({ target }) => target === file) &&
    !isGenerated(project, host) &&
    obstacleToJoining(project, file, names, host) === undefined
  );
}

/** The file of a folder that is about the same subject as some types or constants, and can take them as they are. */
export function fileOfSubject(project: Project, movable: Movable, folder: string): string | undefined {
  const { file, names, fileName } = movable;
  if (!names) return undefined;
  const subjects = [file, fileName, wordsOfName(names[0] ?? '').join('-')].map((each) => subjectWords(each).join());
  return scriptsIn(project, folder).find(
    (host) =>
      subjects.includes(subjectWords(host).join()) &&
      !isIndex(host) &&
      !/(?:handler|service|controller|repository|provider)$/i.test(stemOf(host)) &&
      !project.layout.isTest(host) &&
      statementsOf(project, host).every((each) => each.names.length === 0 || DESCRIBING.includes(each.kind)) &&
      canHost(project, movable, host),
  );
}

/** The files in which a layer collects its constants or its types, if they can take these. */
export function collectingFiles(project: Project, movable: Movable, layer: Layer, near: string): string[] {
  const { names, statements, file } = movable;
  if (!names) return [];
  const areConstants = statements.some(
    (each) => each.kind === 'constant' && each.names.some((name) => names.includes(name)),
  );
  const layerHasTypesFolder = foldersInLayer(project, layer, near).some((top) => /^@?types$/.test(nameOf(top)));
  const collects = (host: string): boolean =>
    areConstants
      ? /^(?:constants?|consts)$/i.test(isIndex(host) ? nameOf(folderOf(host)) : stemOf(host))
      : /^types$/i.test(stemOf(host)) && !layerHasTypesFolder;
  const tops = foldersInLayer(project, layer, near);
  const own = tops.filter((top) => isWithin(top, near) || tops.length === 1 || isNamedForKind(nameOf(top)));
  const folders = unique([
    ...(refusedUsers(project, { file, names }).every((user) => isWithin(folderOf(near), user)) ? [folderOf(near)] : []),
    ...own,
  ]);
  return [...folders.flatMap((folder) => scriptsIn(project, folder)), ...listedFiles(layer)].filter(
    (host) =>
      collects(host) &&
      project.has(host) &&
      !project.layout.isTest(host) &&
      statementsOf(project, host).some((each) => each.names.length > 0) &&
      canHost(project, movable, host),
  );
}

/** Why some exports of a file cannot be added to another that exists. */
export function obstacleToJoining(
  project: Project,
  file: string,
  names: readonly string[],
  host: string,
): string | undefined {
  const excerpt = excerptOf(project, file, names);
  const own = statementsOf(project, host);
  const isModule = project.exports(host).length > 0 && !isDeclaration(host) && !usesRequire(project, host);
  if (!isModule || !isScript(host) || isComponentFile(host) || (isTypeScript(file) && !isTypeScript(host)))
    return 'it is no module of the same language';
  const areTypes = excerpt?.statements.every(({ kind }) => kind === 'type' || kind === 'enum');
  const isFixed = ({ kind, hasMarkup }: StatementSummary): boolean =>
    /^(?:type|enum|constant)$/.test(kind) && !hasMarkup;
  if (
    !excerpt ||
    !(areTypes || (excerpt.statements.every(isFixed) && importsOfExcerpt(project, file, excerpt).length === 0))
  )
    return 'only types, enums and constants that import nothing can be added to a file';
  const mock = offersValues(project, file, excerpt) ? mockOf(project, [host, file], file) : undefined;
  if (mock) return `${mock.file} mocks ${mock.target}`;
  if (hasLoadEffects(project, host)) return 'it runs code when it loads';
  const taken = new Set([
    ...own.flatMap((each) => each.names),
    ...project.exports(host).map(({ name }) => name),
    ...project.writtenImports(host).flatMap((each) => importedNames(each).map(({ local }) => local)),
  ]);
  // What the code imports from there is the very declaration that it will find beside it.
  const fromHost = project
    .writtenImports(file)
    .filter(({ target }) => target === host)
    .flatMap(importedNames);
  if (fromHost.some(({ imported, local }) => imported !== local && excerpt.locals.has(local)))
    return `${file} renames what it takes from there`;
  const clash = [...excerpt.locals].find((name) => taken.has(name) && !fromHost.some(({ local }) => local === name));
  return clash && `it already has the name ${clash}`;
}
