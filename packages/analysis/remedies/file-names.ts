import {
  extensionOf,
  folderOf,
  nameOf,
  NAMING_STYLES,
  remember,
  stemOf,
  unique,
  type NamingStyle,
  type Project,
} from '../../engine/index.js';
import { isDeclaration, isIndex } from '../../languages/index.js';
import { wordsOf } from '../code/names.js';
import type { StatementSummary } from './excerpts.js';
import type { Movable } from './extractions.js';
import { followsStyle, inStyle } from './naming.js';
import { scriptsBelow, scriptsIn } from './nearby.js';
import { DESCRIBING } from './statement-kinds.js';

export const VAGUE =
  /^(?:index|src|types?|interfaces?|utils?|helpers?|constants?|consts|common|shared|lib|data|enums?|components?|hooks?)$/;
const ROLE =
  /^(?:service|controller|repo|repository|store|provider|page|screen|view|module|component|handler|route|model|dto|entity)$/;

const TECHNOLOGY =
  /^(?:redis|my|sql|mysql|postgres|pg|mongo|db|prisma|type|orm|typeorm|knex|sequelize|elastic|rabbit|mq|kafka|s3|aws|http|axios|express|in|memory|impl|adapter|client|slice|middleware)$/;
/** Words that say which measure of a thing a constant is. */
export const MEASURE =
  /^(?:max|min|maximum|minimum|default|length|size|count|limit|ttl|timeout|ms|seconds|minutes|days|in|per|of|key|prefix)$/;

export const singular = (word: string): string =>
  word
    .toLowerCase()
    .replace(/^logging$/, 'logger')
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
export function wordsOfName(name: string): string[] {
  return wordsOf(name.replace(/^[IT](?=[A-Z][a-z])/, ''));
}

/** A file is named for the one declaration that it holds, for what several share, or else for the subject of their old file. */
export function fileNameFor(file: string, names: readonly string[], declarations: readonly StatementSummary[]): string {
  const hasMarkup = declarations.some((each) => each.hasMarkup);
  const extension = hasMarkup ? extensionOf(file) : extensionOf(file).replace(/x$/, '');
  const stem = tellingStem(file);
  const style = NAMING_STYLES.find((each) => followsStyle(stem, each)) ?? 'kebab-case';
  const [first = [], ...others] = names.map(wordsOfName);
  const shared = first.filter((word) => others.every((words) => words.map(singular).includes(singular(word))));
  const areConstants = names.every((name) => name === name.toUpperCase());
  const concept = shared.filter(
    (word) => !MEASURE.test(word) && !VAGUE.test(word) && !/^(?:props|options|state|config|get|is)$/.test(word),
  );
  // The names that the others only serve.
  const leading = names.filter((name) => !declarations.some(({ uses }) => uses.includes(name)));
  const sizeOf = (name: string): number =>
    declarations.reduce((sum, each) => sum + (each.names.includes(name) ? each.end - each.start : 0), 0);
  const isDescribing = (name: string): boolean =>
    declarations.some((each) => each.names.includes(name) && DESCRIBING.includes(each.kind));
  const areTypes = declarations.every(({ kind }) => kind === 'type' || kind === 'enum');
  const [main] =
    others.length === 0 ||
    (concept.length === 0 &&
      ((leading.length === 1 && names.every((name) => name === leading[0] || isDescribing(name))) ||
        (areTypes && names.length < 3 && names.every((name) => wordsOf(name).length > 1)) ||
        (VAGUE.test(stemOf(file)) && /^(?:src)?$/.test(nameOf(folderOf(file))))))
      ? (leading.length > 0 ? leading : names).toSorted((a, b) => sizeOf(b) - sizeOf(a))
      : [];
  // A function is about the type that it is named after, and that goes along.
  const topic = declarations
    .flatMap((each) => (each.kind === 'type' && !areTypes ? each.names : []))
    .find((name) => main?.includes(name));
  const words = wordsOfName(topic ?? main ?? '');
  if (main && !areConstants && words.length <= 5 && !/^(?:props|options|state|config)$/.test(words.join()))
    return inStyle(words.join(' '), style) + extension;
  if (
    !areConstants &&
    concept.length > 0 &&
    others.length > 0 &&
    (concept.length > 1 || declarations.every(({ kind }) => DESCRIBING.includes(kind)))
  )
    return inStyle(concept.join(' '), style) + extension;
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
  const old = wordsOf(stem).filter(
    (word) => !ROLE.test(word) && !VAGUE.test(word) && !TECHNOLOGY.test(word) && (word !== 'use' || kinds.has('hook')),
  );
  const saysMore =
    areConstants &&
    concept.length > (wordsOf(stem)[0] === 'use' ? 0 : 1) &&
    !concept.some((word) => old.includes(word));
  const subject =
    [
      saysMore ? concept.slice(0, 3).filter((word) => !/^(?:on|of|for|to|with|by|at)$/.test(word)) : [],
      old,
      concept,
      subjectWords(file),
    ].find((each) => each.length > 0) ?? first;
  return inStyle([...subject.filter((word) => word !== kind), kind].join(' '), style) + extension;
}

/** The style that most names of several words in a folder have. */
function usualStyle(project: Project, folder: string, extension: string): NamingStyle | undefined {
  const own = scriptsIn(project, folder);
  // Capitals further down are those of classes and components.
  const below = (): string[] => (scriptsBelow(project, folder) ?? []).filter((file) => !/^[A-Z]/.test(nameOf(file)));
  const stems = (own.length > 0 ? own : below())
    // A style sheet is named after its component.
    .filter((file) => extensionOf(file) === extension && !/\.(?:css|styles?)\.\w+$/.test(file))
    .map(stemOf)
    .filter((stem) => wordsOf(stem).length > 1);
  const count = (style: NamingStyle): number => stems.filter((stem) => followsStyle(stem, style)).length;
  const usual = NAMING_STYLES.find((style) =>
    NAMING_STYLES.every((other) => other === style || count(other) < count(style)),
  );
  return usual !== undefined && (usual !== 'snake_case' || count(usual) > 1) ? usual : undefined;
}

const knownStyles = (): Map<string, NamingStyle | undefined> => new Map();

function styleIn(project: Project, folder: string, extension: string): NamingStyle | undefined {
  return remember(project.memo(knownStyles), `${folder}/${extension}`, () => usualStyle(project, folder, extension));
}

/** The suffix that nearly all files of a folder of helpers, hooks or types have, as in "date.util.ts". */
function usualSuffix(project: Project, folder: string): string {
  const files = scriptsIn(project, folder).filter((file) => !isIndex(file) && !project.layout.isTest(file));
  const suffixes = files.map((file) => /\.[a-z]+(?=\.\w+$)/.exec(nameOf(file))?.[0] ?? '');
  const isUsual = (suffix: string): boolean =>
    VAGUE.test(nameOf(folder)) &&
    singular(suffix.slice(1)) === singular(nameOf(folder)) &&
    suffixes.filter((each) => each === suffix).length * 4 >= files.length * 3;
  return (files.length > 1 && suffixes.find(isUsual)) || '';
}

/** What a movable could be called in a folder, best first. A name such as index.ts says nothing once it has left its own. */
export function namesInFolder(project: Project, movable: Movable, folder: string): string[] {
  const { file, fileName, names } = movable;
  // "utils/hooks.ts" is about nothing but what it exports.
  const isNameless =
    !names && VAGUE.test(stemOf(file)) && (movable.holdsOnlyTypes || VAGUE.test(nameOf(folderOf(file))));
  const offered = (isNameless ? project.exports(file) : []).filter(
    ({ name, typeOnly }) => (movable.holdsOnlyTypes || !typeOnly) && name !== 'default',
  );
  if (offered.length === 1) {
    const own = offered.map(({ name }) => name);
    return namesInFolder(
      project,
      {
        ...movable,
        names: own,
        fileName: fileNameFor(file, own, movable.statements).replace(/(?=\.\w+$)/, isDeclaration(file) ? '.d' : ''),
      },
      folder,
    );
  }
  const stem = stemOf(fileName);
  const ending =
    (names && !fileName.slice(stem.length + 1).includes('.') ? usualSuffix(project, folder) : '') +
    fileName.slice(stem.length);
  const owner = tellingStem(names || VAGUE.test(stem) ? file : folderOf(file));
  const [here, before] = [folder, folderOf(file)].map((each) => styleIn(project, each, extensionOf(fileName)));
  // Code that leaves a component does not take the capital letter along, unless the files there have one too.
  const keepsCapital = (): boolean =>
    !names || /x$/.test(fileName) || scriptsIn(project, folder).some((each) => /^[A-Z].*[^x]$/.test(nameOf(each)));
  const inherited = before ?? NAMING_STYLES.find((each) => followsStyle(stem, each));
  const usual =
    here ??
    (inherited === 'PascalCase' && !keepsCapital() && names?.some((name) => /^[a-z]/.test(name))
      ? 'camelCase'
      : before);
  // Among components, a hook's file still begins with "use".
  const style = usual === 'PascalCase' && wordsOf(stem)[0] === 'use' ? 'camelCase' : usual;
  const longer = inStyle(
    unique([owner, stem === 'index' ? nameOf(folderOf(file)) : stem]).join(' '),
    style ?? 'kebab-case',
  );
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
  const all = unique([short, own, ...(isRepeated ? [] : [longer])]);
  // "errors/errors.ts" says nothing.
  const saysNothing = (name: string): number => Number(name === nameOf(folder) && name.endsWith('s'));
  return all.toSorted((a, b) => saysNothing(a) - saysNothing(b)).map((name) => name + ending);
}
