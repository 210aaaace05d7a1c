import { isCode } from '../../../engine/index.js';
import { ACTION_LIMITS, isWrite, pathsOf, type Action, type Question } from '../action.js';
import { Unreadable } from '../unreadable.js';
import { writesRemark } from './cautions.js';
import { clausesOf } from './clauses.js';
import { placesIn } from './descriptions.js';
import { judgePairs } from './pairs.js';
import { subjectOf } from './parties.js';
import { hasPath, isFilled, linked, thingsIn, type Clause, type Phrase } from './phrases.js';
import { readDelete, readReplace } from './read-delete.js';
import { readInstall } from './read-install.js';
import { readMove } from './read-move.js';
import { readRelation } from './read-relation.js';
import { Reading } from './reading.js';
import { termsOf } from './terms.js';
import type { Thing, Things } from './things.js';
import { tokenize, type Token } from './tokens.js';
import { isNoun } from './vocabulary.js';

/** Verbs that say themselves what becomes of each file in their clause. */
const FILE_VERBS: Partial<Record<NonNullable<Clause['verb']>, (reading: Reading, clause: Clause) => void>> = {
  install: readInstall,
  delete: readDelete,
  replace: readReplace,
  switch: readReplace,
  move: readMove,
  rename: readMove,
  extract: readMove,
  merge: readMove,
  copy: readMove,
};

const NEXT_TO = /\b(?:same (?:folder|directory) as|next to|beside|alongside)\b/i;

/** "A -> B" moves A to a path that is free, and is otherwise an import. */
function readArrows(reading: Reading, clause: Clause): void {
  const { things } = reading;
  const steps = linked(clause, 'object', 'arrow').map((phrase) => [
    ...placesIn(reading, [phrase]),
    ...thingsIn([phrase], 'package'),
    ...(phrase.things.every(({ is }) => is === 'name') ? reading.filesFor(phrase.things) : []),
  ]);
  const [[from] = [], [to] = []] = steps;
  const isFree =
    to?.is === 'path' &&
    (!things.existing(to) || (things.isFolder(to) && things.isPlan)) &&
    !things.planned.has(to.text);
  if (from?.is === 'path' && isFree && steps.length === 2 && things.found(from))
    return readMove(reading, { ...clause, verb: 'move' });
  steps.slice(1).forEach((targets, at) => {
    // In a plan, arrows between layers give their order.
    const importers = steps[at]?.filter(({ is }) => is !== 'package' && !(is === 'layer' && things.isPlan)) ?? [];
    if (importers.length > 0) reading.import(importers, targets, {}, things.isPlan ? 'maybe' : 'sure');
  });
}

function hasArrow(reading: Reading, clause: Clause): boolean {
  const isEnd = (phrases: Phrase[]): boolean =>
    placesIn(reading, phrases).length > 0 ||
    (!clause.verb && !reading.things.isPlan && reading.filesFor(thingsIn(phrases, 'name')).length > 0);
  return clause.verb !== 'create' && (['arrow', 'object'] as const).every((link) => isEnd(linked(clause, link)));
}

function readClause(reading: Reading, clause: Clause): void {
  const { verb, word, phrases, subject, isNegated, isUnsure } = clause;
  // Code that goes "out of A into B" is moved, whatever the verb.
  const isNewFile = (thing: Thing): boolean => isCode(thing.text) && !reading.things.exists(thing);
  const isCarried =
    clause.isOutOf === true &&
    (linked(clause, 'into').some(hasPath) || (!verb && thingsIn(linked(clause, 'to'), 'path').some(isNewFile)));
  // In "A deletes old rows" and "which writes to B", the verb says what the code does, and not what is done to it.
  const [head] = phrases;
  const isSaidOfCode =
    (subject.some(({ things }) => things.length > 0) || clause.joint === 'which') && !clause.isPassive;
  const isAboutData =
    head !== undefined && head.lead > 0 && !hasPath(head) && !head.words.some((each) => isNoun('part', each));
  const isCombined = verb === 'merge' && isFilled(head) && !phrases.some(hasPath);
  const isWrite = verb === 'create' || verb === 'edit';
  const isOfData = isWrite ? phrases.length > 1 || isFilled(head) : isAboutData && FILE_VERBS[verb ?? 'other'];
  if (isSaidOfCode && (isOfData || isCombined)) clause.verb = 'other';
  if (verb === 'delete' && linked(clause, 'into').length > 0) clause.verb = 'use';
  // Only packages are installed. What the project exports is used.
  if (verb === 'install' && reading.filesFor(thingsIn(linked(clause, 'object'), 'name')).length > 0)
    clause.verb = 'use';
  // "Move A over to load()" may change what A calls.
  const goals = thingsIn(linked(clause, 'to'), 'name').filter(({ text }) => /^[a-z]/.test(text));
  const isSwitched = verb === 'move' && !linked(clause, 'to').some(hasPath) && phrases.some(hasPath);
  if (isSwitched && reading.filesFor(goals).length > 0)
    return readReplace(reading, { ...clause, verb: 'switch', isUnsure: true });
  // "Split A: x goes to B" says in a second clause what goes where.
  const before = reading.clauses[reading.clauses.indexOf(clause) - 1];
  const isShare =
    before?.verb === 'extract' && !linked(before, 'to', 'into').some(hasPath) && (verb ?? 'other') === 'other';
  if (isShare && linked(clause, 'to', 'into').some(hasPath) && !subject.some(hasPath))
    return readMove(
      reading,
      Object.assign(clause, { verb: 'extract', subject: [], phrases: [...subject, ...phrases] }),
    );
  const read = isCarried ? readMove : FILE_VERBS[clause.verb ?? 'other'];
  // "A extends B" is an import, and "extend B" an edit.
  const hasUser = word.endsWith('s') || (word.endsWith('ing') && reading.focus.length > 0) || subject.some(hasPath);
  if (verb === 'extend' && hasUser) clause.verb = 'use';
  if (!read && hasArrow(reading, clause)) return readArrows(reading, clause);
  if (!read && !(isNegated && !subject.some(hasPath) && isWrite)) return readRelation(reading, clause);
  if (!read || isNegated || isUnsure) return reading.mention(thingsIn([...subject, ...phrases], 'path'));
  reading.write(subjectOf(reading, clause), undefined, { isAssumed: true });
  read(reading, isCarried ? { ...clause, verb: 'extract' } : clause);
}

/** No path is dropped: one that its clause gave no part is judged as either end of an import. */
function readRest(reading: Reading, { subject, phrases }: Clause): void {
  for (const phrase of [...subject, ...phrases]) {
    const rest = thingsIn([phrase], 'path').filter((thing) => !reading.accounted.has(thing) && !thing.isDescribed);
    if (phrase.aside === 'unsure') reading.import(reading.focus, rest, {}, 'maybe');
    else if (!phrase.aside && reading.focus.length === 0) reading.write(rest, undefined, { isAssumed: true });
    else if (!phrase.aside) reading.eitherWay(reading.focus, rest, reading.isForeign);
    reading.mention(rest);
  }
}

/** `import pg from "src/db.ts"` has the shape of a statement, but its quotes may only mark the importer's path. */
function isQuotedImporter(tokens: readonly Token[]): boolean {
  const { names = '', target = '.', reexport } = tokens.findLast(({ key }) => key !== '.')?.statement ?? {};
  const isAlone = tokens.every(({ key, statement }) => statement !== undefined || /^(?!in$)[a-z'.]+$/.test(key));
  return isAlone && !reexport && /^[\w$]+$/.test(names) && !/^(?:\.|[@~#$])/.test(target);
}

/** Finds the things that the project knows in some words, and then what the words say between them. */
export function readWords(things: Things, text: string, focus: Thing[] = []): Reading {
  const withStatements = tokenize(text);
  const tokens = focus.length === 0 && isQuotedImporter(withStatements) ? tokenize(text, false) : withStatements;
  const quote = things.isPlan ? undefined : tokens.find(({ key, text: mark }) => key === '"' && mark !== "'");
  if (quote) throw new Unreadable(`the quote ${quote.text} is not closed.`);
  const reading = new Reading(things, clausesOf(termsOf(tokens, things), things), focus);
  const [, beside] = text.split(NEXT_TO);
  reading.neighbour = reading.paths.findLast((path) => beside?.trimStart().replace(/^`/, '').startsWith(path.text));
  for (const clause of reading.clauses) {
    readClause(reading, clause);
    readRest(reading, clause);
  }
  // A doubt between two files is settled by an import that is stated between them.
  const pairOf = (action: Action): string => pathsOf(action).sort().join();
  const stated = new Set(reading.actions.filter(({ type }) => type === 'import').map(pairOf));
  reading.doubts = reading.doubts.filter(({ options }) => !options.some((option) => stated.has(pairOf(option))));
  return reading;
}

/** Throws `Unreadable` for a sentence that names nothing to judge, or an import without its importer. */
export function readSentence(things: Things, sentence: string): Question {
  if (sentence.length > ACTION_LIMITS.sentenceLength)
    throw new Unreadable(`it is longer than the limit of ${ACTION_LIMITS.sentenceLength} characters.`);
  if (sentence.trim() === '') throw new Unreadable('it is empty.');
  const reading = readWords(things, sentence);
  judgePairs(reading, sentence, reading);
  if (reading.clauses.some(writesRemark)) reading.doubtImplied(reading);
  const { actions, doubts, notes, waiting } = reading;
  const orphan = waiting.find(({ target }) => target.is !== 'name' || actions.length === 0);
  if (orphan) {
    const what = orphan.manner.names ?? orphan.target.text;
    throw new Unreadable(
      `it does not say which file imports ${what}. Add "in FILE", as in: import { name } from "SPECIFIER" in FILE.`,
    );
  }
  if (actions.length === 0 && doubts.length === 0) throw new Unreadable('it names no file, folder or layer to change.');
  const judged = [...actions, ...doubts.flatMap(({ options }) => options)];
  const unclear = judged.flatMap(pathsOf).find((path) => things.ambiguous.has(path));
  if (unclear !== undefined) throw new Unreadable(things.ambiguous.get(unclear));
  notes.push(...reading.pathsLeftBy(judged).map((path) => `${path} is only mentioned`));
  // "Modify B to import A" names all that it modifies.
  const importers = actions.some(({ type }) => type === 'delete')
    ? []
    : actions.flatMap((each) => (each.type === 'import' ? each.importer : []));
  const isSaid = actions.filter((each) => !(isWrite(each) && each.type === 'modify' && importers.includes(each.path)));
  return { asked: sentence, actions: isSaid, doubts, notes };
}
