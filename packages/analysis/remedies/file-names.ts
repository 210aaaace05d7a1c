import {
  childPath,
  extensionOf,
  folderOf,
  importedNames,
  nameOf,
  NAMING_STYLES,
  stemOf,
  unique,
  type NamingStyle,
  type Project,
} from '../../engine/index.js';
import { isDeclaration, isIndex, isTypeScript } from '../../languages/index.js';
import { isGenerated } from '../code/generated.js';
import { wordsOf } from '../code/names.js';
import { excerptOf, hasLoadEffects, statementsOf, type StatementSummary } from './excerpts.js';
import type { Movable } from './extractions.js';
import { followsStyle, inStyle } from './naming.js';
import { scriptsIn } from './nearby.js';
import { DESCRIBING } from './statement-kinds.js';

const VAGUE =
  /^(?:index|src|types?|interfaces?|utils?|helpers?|constants?|consts|common|shared|lib|data|enums?|components?|hooks?)$/;
const ROLE =
  /^(?:service|controller|repo|repository|store|provider|page|screen|view|module|component|handler|route|model|dto|entity)$/;

export const singular = (word: string): string =>
  word
    .toLowerCase()
    .replace(/ies$/, 'y')
    .replace(/(?<![su])s$/, '');

/** A file's own name, or its folder's where the own one says nothing. */
function tellingStem(file: string): string {
  return (
    [stemOf(file), ...folderOf(file).split('/').reverse()].find(
      (name) => !VAGUE.test(name) && /^[\p{L}\d]/u.test(name),
    ) ?? stemOf(file)
  );
}

/** What a file is about: "page" for page.service.ts, PagesRepo.ts and page/utils.ts. */
export function subjectWords(file: string): string[] {
  const words = (name: string): string[] =>
    wordsOf(name)
      .map(singular)
      .filter((word) => !ROLE.test(word) && !VAGUE.test(word) && word !== 'use');
  const own = words(stemOf(file));
  return own.length > 0 ? own : words(tellingStem(folderOf(file)));
}

/** A name's words, without the mark of an interface or type before them. */
function wordsOfName(name: string): string[] {
  return wordsOf(name.replace(/^[IT](?=[A-Z][a-z])/, ''));
}

/** One declaration gives the file its name. Several are named for the words that they share, or else for where they come from. */
export function fileNameFor(file: string, names: readonly string[], declarations: readonly StatementSummary[]): string {
  const hasMarkup = declarations.some((each) => each.hasMarkup);
  const extension = hasMarkup ? extensionOf(file) : extensionOf(file).replace(/x$/, '');
  const stem = tellingStem(file);
  const style = NAMING_STYLES.find((each) => followsStyle(stem, each)) ?? 'kebab-case';
  const [first = [], ...others] = names.map(wordsOfName);
  const shared = first.filter((word) => others.every((words) => words.map(singular).includes(singular(word))));
  const areConstants = names.every((name) => name === name.toUpperCase());
  const isTelling =
    others.length === 0
      ? !areConstants && first.length <= 5 && !/^(?:props|options|state|config)$/.test(first.join())
      : shared.length > 1 && declarations.every(({ kind }) => DESCRIBING.includes(kind));
  if (isTelling && others.length === 0 && /Case$/.test(style))
    return names[0]?.replace(/^[IT](?=[A-Z][a-z])/, '') + extension;
  if (isTelling) return inStyle(shared.join(' '), style) + extension;
  const kinds = new Set(declarations.map(({ kind }) => kind));
  const isAll = (...some: string[]): boolean => [...kinds].every((kind) => some.includes(kind));
  const kind = isAll('type', 'enum')
    ? 'types'
    : isAll('type', 'enum', 'constant')
      ? 'constants'
      : isAll('type', 'enum', 'constant', 'error')
        ? 'errors'
        : kinds.has('context')
          ? 'context'
          : kinds.has('schema')
            ? 'schemas'
            : kinds.has('component')
              ? 'parts'
              : 'helpers';
  const subject = wordsOf(stem).filter((word, at) => at === 0 || !(ROLE.test(word) || VAGUE.test(word)));
  return inStyle([...subject.filter((word) => word !== kind), kind].join(' '), style) + extension;
}

/** The style of the names of several words in a folder, where they agree. */
function styleIn(project: Project, folder: string, extension: string): NamingStyle | undefined {
  const stems = scriptsIn(project, folder)
    .filter((file) => extensionOf(file) === extension)
    .map(stemOf)
    .filter((stem) => wordsOf(stem).length > 1);
  return NAMING_STYLES.find((style) => stems.filter((stem) => followsStyle(stem, style)).length > stems.length * 0.7);
}

/** What a movable could be called in a folder, best first. A name such as index.ts says nothing once it has left its own. */
export function namesInFolder(project: Project, { file, fileName, names }: Movable, folder: string): string[] {
  const stem = stemOf(fileName);
  const ending = fileName.slice(stem.length);
  const owner = tellingStem(names || VAGUE.test(stem) ? file : folderOf(file));
  const style = styleIn(project, folder, extensionOf(fileName));
  const longer = inStyle(`${owner} ${stem === 'index' ? nameOf(folderOf(file)) : stem}`, style ?? 'kebab-case');
  const isRenamed = VAGUE.test(stem) || (!!names && /parts$/i.test(stem));
  const own = !isRenamed
    ? stem
    : /^(?:types|constants|helpers)$/.test(stem) && singular(nameOf(folder)) !== singular(stem)
      ? longer
      : owner;
  // "types/user-types.ts" says it twice.
  const words = wordsOf(own).filter((word, at) => at === 0 || !names || word !== nameOf(folder) || !word.endsWith('s'));
  const short =
    names || (isRenamed && !/[jt]sx$/.test(fileName))
      ? inStyle(words.join(' '), style ?? NAMING_STYLES.find((each) => followsStyle(own, each)) ?? 'kebab-case')
      : own;
  const isRepeated = VAGUE.test(owner) || new Set(wordsOf(longer)).size < wordsOf(longer).length;
  return unique([short, own, ...(isRepeated ? [] : [longer])]).map((name) => name + ending);
}

/** The file of a folder that is about the same subject as some types or enums, and can take them as they are. */
export function fileOfSubject(project: Project, { file, names, kinds }: Movable, folder: string): string | undefined {
  if (!names || ![...kinds].every((kind) => kind === 'type' || kind === 'enum')) return undefined;
  const subjects = [
    subjectWords(file).join(),
    subjectWords(childPath(folder, wordsOfName(names[0] ?? '').join('-'))).join(),
  ];
  return scriptsIn(project, folder).find(
    (host) =>
      subjects.includes(subjectWords(host).join()) &&
      !isIndex(host) &&
      isTypeScript(host) &&
      !isDeclaration(host) &&
      host !== file &&
      statementsOf(project, host).every(({ kind }) => DESCRIBING.includes(kind)) &&
      !project.imports(host).some(({ target }) => target === file) &&
      !isGenerated(project, host) &&
      obstacleToJoining(project, file, names, host) === undefined,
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
  if (
    !isTypeScript(host) ||
    isDeclaration(host) ||
    project.exports(host).length === 0 ||
    !excerpt?.statements.every(({ kind }) => kind === 'type' || kind === 'enum')
  )
    return 'only types and enums can be added to a file, and only to a TypeScript module';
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
