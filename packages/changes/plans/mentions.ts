import { isCode, unique, type Project } from '../../engine/index.js';
import { isWrite, type Action, type Doubt } from '../actions/action.js';
import { thingsIn, type Phrase } from '../actions/reader/phrases.js';
import type { Reading } from '../actions/reader/reading.js';
import type { Context } from './entry.js';

/** A source file that a line names, and of which nothing was judged. */
export interface Mention {
  target: string;
  /** The files of its task. Left out where the line speaks of an import, which any file of the plan may then make. */
  importers?: readonly string[] | undefined;
  /** Something is said to come "from" it. */
  isOrigin: boolean;
}

/** Verbs that say themselves what becomes of each file in their clause. */
const PLACING_VERBS: readonly string[] = ['delete', 'move', 'rename', 'extract', 'merge', 'copy', 'replace', 'switch'];

/** The safety net below the reader: the source files of a line that nothing judged, and that are not plainly ruled out. */
export function mentionsIn(reading: Reading, judged: readonly Action[], { owners, nearby }: Context): Mention[] {
  const { things, clauses, paths, waiting } = reading;
  const left = reading.pathsLeftBy(judged);
  const imports = clauses.filter(({ verb, isNegated }) => verb === 'import' && !isNegated);
  const isUnread = imports.length > 0 && !judged.some(({ type }) => type === 'import');
  const lacksImporter = isUnread && imports.some(({ phrases }) => thingsIn(phrases, 'pronoun').length > 0);
  const written = judged.flatMap((action) => (isWrite(action) ? action.path : []));
  const own = written.length > 0 ? written : owners;
  // "Do x in A" and "A: does x" are about A, and not about the files nearby.
  const isForOthers = ({ link, lead }: Phrase): boolean =>
    own.length > 0 ||
    lacksImporter ||
    waiting.length > 0 ||
    (paths.length === 1 && link !== 'in' && link !== 'into' && (link !== 'object' || lead > 0));
  const candidates = own.length > 0 ? own : nearby;
  return clauses
    .filter(({ isNegated, verb = '' }) => !(isNegated ? verb !== 'other' : PLACING_VERBS.includes(verb)))
    .flatMap(({ subject, phrases }) => [...(written.length > 0 ? [] : subject), ...phrases])
    .filter((phrase) => (!phrase.aside || (isUnread && lacksImporter)) && isForOthers(phrase))
    .flatMap((phrase) =>
      thingsIn([phrase], 'path')
        .filter(({ text }) => left.includes(text))
        .map((word) => things.completed(word))
        .filter((file) => isCode(file.text) && file.text.includes('/') && !things.isTest(file))
        .map((file) => ({
          target: things.existing(file) ?? file.text,
          importers: lacksImporter || (candidates.length === 0 && waiting.length > 0) ? undefined : candidates,
          isOrigin: phrase.link === 'from' || phrase.link === 'holder',
        })),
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
