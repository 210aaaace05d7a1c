import { extensionOf, folderOf, nameOf, NAMING_STYLES, stemOf } from '../../engine/index.js';
import { wordsOf } from '../code/names.js';
import type { StatementSummary } from './excerpts.js';
import { followsStyle, inStyle } from './naming.js';
import { DESCRIBING } from './statement-kinds.js';

export const VAGUE =
  /^(?:index|src|types?|interfaces?|utils?|helpers?|constants?|consts|common|shared|core|lib|data|enums?|components?|hooks?)$/;
const ROLE =
  /^(?:service|controller|repo|repository|store|provider|page|screen|view|module|component|handler|route|model|dto|entity)$/;

/** Words that say which part of a program a file is, which its subject outlasts. */
const PART = /^(?:form|card|modal|dialog|panel|item|button|presenter|case|resolver|manager|context)$/;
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
export function tellingStem(file: string): string {
  return (
    [stemOf(file), ...folderOf(file).split('/').reverse()].find(
      (name) => !VAGUE.test(name) && /^[@\p{L}\d]/u.test(name),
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
  if (main && !areConstants && words.length <= 7 && !/^(?:props|options|state|config)$/.test(words.join()))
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
    (word) =>
      !ROLE.test(word) &&
      !PART.test(word) &&
      !VAGUE.test(word) &&
      !TECHNOLOGY.test(word) &&
      (word !== 'use' || kinds.has('hook')),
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
