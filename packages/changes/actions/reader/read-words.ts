import { ACTION_LIMITS, isWrite, pathsOf, type Question } from '../action.js';
import { Unreadable } from '../unreadable.js';
import { clausesOf } from './clauses.js';
import { placesIn } from './descriptions.js';
import { followsSubject, hasPath, isFilled, linked, thingsIn, type Clause, type Phrase } from './phrases.js';
import { readDelete, readReplace } from './read-delete.js';
import { readConnection, readImport } from './read-import.js';
import { readInstall } from './read-install.js';
import { readMove } from './read-move.js';
import { readUnknownNames } from './read-unknown-names.js';
import { doubtUnrelated } from './read-unrelated.js';
import { readWrite } from './read-write.js';
import { Reading } from './reading.js';
import type { Thing, Things } from './things.js';
import { tokenize, type Token } from './tokens.js';
import { isMeans } from './vocabulary.js';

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
  if (from?.is === 'path' && isFree && steps.length === 2 && things.existing(things.completed(from)))
    return readMove(reading, { ...clause, verb: 'move' });
  steps.slice(1).forEach((targets, at) => {
    const importers = steps[at]?.filter(({ is }) => is !== 'package') ?? [];
    if (importers.length > 0) reading.import(importers, targets, {}, things.isPlan ? 'maybe' : 'sure');
  });
}

function isImport(clause: Clause): boolean {
  const { verb = '', word } = clause;
  if (verb === 'extend') return word.endsWith('s') || (followsSubject(clause) && word !== 'implement');
  return ['import', 'use', 'reexport', 'export'].includes(verb);
}

function hasArrow(reading: Reading, clause: Clause): boolean {
  const isEnd = (phrases: Phrase[]): boolean =>
    placesIn(reading, phrases).length > 0 ||
    (!clause.verb && !reading.things.isPlan && reading.filesFor(thingsIn(phrases, 'name')).length > 0);
  return clause.verb !== 'create' && (['arrow', 'object'] as const).every((link) => isEnd(linked(clause, link)));
}

/** `isSubject`: the next clause is said of what this one names. */
function readClause(reading: Reading, clause: Clause, isSubject: boolean): void {
  const { verb, phrases, isNegated, isUnsure } = clause;
  // Code that goes "out of A into B" is moved, whatever the verb.
  const isCarried = (['from', 'into'] as const).every((link) => linked(clause, link).some(hasPath));
  const isPulled = clause.word.startsWith('pull') && phrases[0]?.things.length === 0;
  if (isCarried && (!verb || isPulled) && !isNegated) return readMove(reading, { ...clause, verb: 'extract' });
  if (isImport(clause)) return readImport(reading, clause);
  if (verb === 'connect') return readConnection(reading, clause);
  // A reason changes no file, though it may go on to state an import.
  const isReason = isUnsure && (isSubject ? !verb : verb !== undefined || reading.actions.length > 0);
  if (isReason && isSubject) reading.focus = placesIn(reading, phrases).map((thing) => reading.things.completed(thing));
  if (isNegated || isReason) return reading.mention(thingsIn(phrases, 'path'));
  if (verb === 'install') return readInstall(reading, clause);
  if (verb === 'delete') return readDelete(reading, clause);
  if (verb === 'replace' || verb === 'switch') return readReplace(reading, clause);
  if (verb && verb !== 'create' && verb !== 'edit' && verb !== 'extend') return readMove(reading, clause);
  if (hasArrow(reading, clause)) return readArrows(reading, clause);
  reading.lastTargets = [];
  readWrite(reading, clause, isSubject);
}

/** No path is dropped: one that its clause gave no part is judged as either end of an import. */
function readRest(reading: Reading, { phrases }: Clause): void {
  for (const phrase of phrases) {
    const rest = thingsIn([phrase], 'path').filter((thing) => !reading.accounted.has(thing));
    if (phrase.aside === 'unsure') reading.import(reading.focus, reading.focus.length > 0 ? rest : [], {}, 'maybe');
    if (phrase.aside) reading.mention(rest);
    if (phrase.aside || rest.length === 0) continue;
    const { focus, things } = reading;
    const isWritten = (thing: Thing): boolean =>
      focus.length === 0 || things.isTest(thing) || (phrase.link === 'in' && !things.existing(things.completed(thing)));
    const written = rest.filter(isWritten);
    const others = rest.filter((thing) => !written.includes(thing));
    if (['of', 'from', 'with'].includes(phrase.link) && focus.length > 0) reading.import(focus, others, {}, 'maybe');
    else reading.eitherWay(focus, others);
    reading.mention(others);
    reading.write(written, undefined, { isAssumed: true });
    if (focus.length > 0) reading.focus = focus;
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
  const clauses = clausesOf(tokens, things);
  const reading = new Reading(things, clauses, focus);
  for (const [at, clause] of clauses.entries()) {
    const next = clauses[at + 1];
    // What is used "through B" need not be imported itself.
    const means = next?.verb || next?.phrases.some(isFilled) ? next : clauses[at + 2];
    if (isImport(clause) && means && isMeans(means.word) && means.phrases.some(hasPath)) clause.isUnsure = true;
    readClause(reading, clause, next !== undefined && followsSubject(next));
    readRest(reading, clause);
    if (!things.isPlan) readUnknownNames(reading, clause);
  }
  return reading;
}

/** Throws `Unreadable` for a sentence that names nothing to judge, or an import without its importer. */
export function readSentence(things: Things, sentence: string): Question {
  if (sentence.length > ACTION_LIMITS.sentenceLength)
    throw new Unreadable(`it is longer than the limit of ${ACTION_LIMITS.sentenceLength} characters.`);
  if (sentence.trim() === '') throw new Unreadable('it is empty.');
  const reading = readWords(things, sentence);
  doubtUnrelated(reading);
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
