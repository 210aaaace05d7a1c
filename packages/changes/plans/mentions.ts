import { isCode, unique, type Project } from '../../engine/index.js';
import { isWrite, type Action, type Doubt } from '../actions/action.js';
import { thingsIn } from '../actions/reader/phrases.js';
import type { Reading } from '../actions/reader/reading.js';

/** A source file that a line names, and of which nothing was judged. */
export interface Mention {
  target: string;
  /** The files of its task. Left out where the line speaks of an import, which any file of the plan may then make. */
  importers?: readonly string[] | undefined;
  /** Something is said to come "from" it. */
  isOrigin: boolean;
}

/** `own` holds the files of the line's task. */
export function mentionsIn(
  reading: Reading,
  judged: readonly Action[],
  own: readonly string[],
  isOwned: boolean,
): Mention[] {
  const left = reading.pathsLeftBy(judged);
  const lacksImporter =
    !judged.some(({ type }) => type === 'import') &&
    reading.clauses.some(
      ({ word, isNegated, phrases }) => word === 'import' && !isNegated && thingsIn(phrases, 'pronoun').length > 0,
    );
  const { things, clauses } = reading;
  return (
    clauses
      .filter(
        ({ isNegated, verb = '' }) =>
          !isNegated && !/^(?:delete|move|rename|extract|merge|copy|replace|switch)$/.test(verb),
      )
      .flatMap(({ subject, phrases }) => [...subject, ...phrases].filter(({ aside }) => !aside))
      .flatMap((phrase) => thingsIn([phrase], 'path').map((word) => ({ word, phrase, file: things.completed(word) })))
      .filter(
        ({ word, file }) =>
          left.includes(word.text) && isCode(file.text) && file.text.includes('/') && !things.isTest(file),
      )
      // "Do x in A" and "A: does x" are about A.
      .filter(
        ({ phrase: { link, lead } }) =>
          lacksImporter || isOwned || !(link === 'in' || link === 'into' || (link === 'object' && lead === 0)),
      )
      .map(({ file, phrase }) => ({
        target: reading.things.existing(file) ?? file.text,
        importers: lacksImporter ? undefined : own,
        isOrigin: phrase.link === 'from',
      }))
  );
}

/** The imports that a mention may stand for. A plan names its own files, and their users, for other reasons too. */
export function doubtsOfMention(project: Project, mention: Mention, planned: readonly Action[]): Doubt[] {
  const { target, importers, isOrigin } = mention;
  const written = unique(planned.flatMap((action) => (isWrite(action) ? action.path : [])));
  const imports = (file: string, other: string): boolean => project.imports(file).some((each) => each.target === other);
  if (importers?.includes(target)) return [];
  if (importers && !isOrigin && (written.includes(target) || importers.some((file) => imports(target, file))))
    return [];
  return (importers ?? written)
    .filter((file) => file !== target && isCode(file) && !project.layout.isTest(file) && !imports(file, target))
    .map((importer) => ({ options: [{ type: 'import', importer, target }], orNothing: true }));
}
