import { pathsOf } from '../action.js';
import { holdsName } from './declarations.js';
import { thingsIn, type Clause, type Phrase } from './phrases.js';
import type { Reading } from './reading.js';
import type { Thing } from './things.js';

/** A source file that some words name, by `word`: a path, or a name that it declares. */
interface NamedFile {
  file: Thing;
  word: Thing;
  phrase: Phrase;
  clause: Clause;
}

/** Verbs that say themselves what becomes of each file in their clause. */
const PLACING_VERBS: readonly string[] = 'delete move rename extract merge copy replace switch'.split(' ');

/** Leaves out what is denied, cited as a model, moved or removed. */
export function namedFiles(reading: Reading, ...kinds: Thing['is'][]): NamedFile[] {
  const { things } = reading;
  return reading.clauses
    .filter(({ isNegated, verb = '' }) => !isNegated && !PLACING_VERBS.includes(verb))
    .flatMap((clause) =>
      clause.phrases.flatMap((phrase) =>
        (phrase.aside ? [] : thingsIn([phrase], ...kinds)).flatMap((word) =>
          (word.is === 'name' ? reading.filesFor([word]) : [things.completed(word)]).map((file) => ({
            file,
            word,
            phrase,
            clause,
          })),
        ),
      ),
    )
    .filter(({ file }) => things.isSource(file) && !things.isFolder(file) && !things.isTest(file) && !file.namesakes);
}

/** Files that a sentence names apart, with no relation understood or denied, are judged both ways. */
export function doubtUnrelated(reading: Reading): void {
  const { things, actions, doubts, clauses } = reading;
  if (clauses.flatMap(({ phrases }) => thingsIn(phrases, 'path', 'name')).length < 2) return;
  const pathOf = (file: Thing): string => things.existing(file) ?? things.places.pathOf(file.text);
  const imports = [...actions, ...doubts.flatMap(({ options }) => options)].filter(({ type }) => type === 'import');
  const ends = imports.flatMap(pathsOf).map((text): Thing => ({ is: 'path', text }));
  const named = namedFiles(reading, 'path', 'name');
  const isRelated = ({ file, word }: NamedFile): boolean =>
    ends.some(
      (end) =>
        pathOf(end) === pathOf(file) ||
        (word.is === 'name' && things.existing(end) !== undefined && reading.offers(end, word)),
    );
  const isEdited = ({ file, clause }: NamedFile): boolean =>
    ['create', 'edit'].includes(clause.verb ?? '') &&
    actions.some((action) => action.type !== 'import' && `/${file.text}`.endsWith(`/${action.path}`));
  // In "rework x in A", x is a part of A, wherever it is declared.
  const isPartOf = ({ word }: NamedFile, other: NamedFile): boolean =>
    word.is === 'name' &&
    other.word.is === 'path' &&
    holdsName(things.project, pathOf(other.file), word.text.split('.')[0] ?? '');
  for (const one of named.filter((each) => !isRelated(each) && !isEdited(each))) {
    const others = named.filter(
      (other) =>
        (other.phrase !== one.phrase || one.phrase.isMixed === true) &&
        pathOf(other.file) !== pathOf(one.file) &&
        !isPartOf(one, other) &&
        !isPartOf(other, one),
    );
    reading.eitherWay(
      [one.file],
      others.map(({ file }) => file),
    );
  }
}
