import { ACTION_LIMITS, isWrite, pathsOf, type Question } from '../action.js';
import { Unreadable } from '../unreadable.js';
import { clausesOf, type Clause } from './clauses.js';
import { linked, placesIn, readImport } from './read-import.js';
import { readMove } from './read-move.js';
import { readDelete, readInstall, readReplace, readWrite } from './read-write.js';
import { Reading, thingsIn } from './reading.js';
import type { Thing, Things } from './things.js';
import { tokenize, type Token } from './tokens.js';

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

/** "Connect A and B" has no direction, unlike "wire A into B". */
function readConnection(reading: Reading, clause: Clause): void {
  const ends = (...links: Parameters<typeof linked>[1][]): Thing[] => {
    const phrases = linked(clause, ...links);
    const places = placesIn(reading, phrases);
    return places.length > 0 ? places : reading.filesFor(thingsIn(phrases, 'name'));
  };
  const [one, ...rest] = ends('object');
  const others = ends('to', 'with');
  const isDirected = linked(clause, 'in', 'into').length > 0 || (others.length === 0 && rest.length === 0);
  if (isDirected || clause.isNegated) return readImport(reading, clause);
  const ones = one ? reading.write([one], undefined, { isAssumed: true }) : reading.focus;
  if (ones.length === 0) reading.write(others, undefined, { isAssumed: true });
  else reading.eitherWay(ones, [...rest, ...others], 'maybe');
}

function readClause(reading: Reading, clause: Clause, next: Clause | undefined): void {
  const { verb, joint, phrases } = clause;
  const isSubject = next?.joint === 'subject' || next?.joint === 'which';
  const isImport = verb === 'import' || verb === 'use' || verb === 'reexport' || verb === 'export';
  if (
    isImport ||
    (verb === 'extend' && (joint === 'subject' || joint === 'which') && clause.word !== 'implement') ||
    (verb === 'extend' && clause.word.endsWith('s'))
  )
    return readImport(reading, clause);
  if (verb === 'connect') return readConnection(reading, clause);
  if (clause.isNegated || (clause.isUnsure && !isSubject && (verb !== undefined || reading.actions.length > 0)))
    return reading.mention(thingsIn(phrases, 'path'));
  if (clause.isUnsure && isSubject && !verb) {
    reading.focus = placesIn(reading, phrases).map((thing) => reading.things.completed(thing));
    return reading.mention(thingsIn(phrases, 'path'));
  }
  if (verb === 'install') return readInstall(reading, clause);
  if (verb === 'delete') return readDelete(reading, clause);
  if (verb === 'replace' || verb === 'switch') return readReplace(reading, clause);
  if (verb && verb !== 'create' && verb !== 'edit' && verb !== 'extend') return readMove(reading, clause);
  if (
    verb !== 'create' &&
    linked(clause, 'arrow').some((phrase) => placesIn(reading, [phrase]).length > 0) &&
    placesIn(reading, linked(clause, 'object')).length > 0
  )
    return readArrows(reading, clause);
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
      focus.length === 0 ||
      reading.isTest(thing) ||
      (phrase.link === 'in' && !things.existing(things.completed(thing)));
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
  const reading = new Reading(things, focus);
  const clauses = clausesOf(tokens, things);
  for (const [at, clause] of clauses.entries()) {
    readClause(reading, clause, clauses[at + 1]);
    readRest(reading, clause);
  }
  return reading;
}

/** Throws `Unreadable` for a sentence that names nothing to judge, or an import without its importer. */
export function readSentence(things: Things, sentence: string): Question {
  if (sentence.length > ACTION_LIMITS.sentenceLength)
    throw new Unreadable(`it is longer than the limit of ${ACTION_LIMITS.sentenceLength} characters.`);
  if (sentence.trim() === '') throw new Unreadable('it is empty.');
  const { actions, doubts, notes, waiting, mentioned } = readWords(things, sentence);
  const orphan = waiting.find(({ target }) => target.is !== 'name' || actions.length === 0);
  if (orphan) {
    const what = orphan.manner.names ?? orphan.target.text;
    throw new Unreadable(
      `it does not say which file imports ${what}. Add "in FILE", as in: import { name } from "SPECIFIER" in FILE.`,
    );
  }
  if (actions.length === 0 && doubts.length === 0) throw new Unreadable('it names no file, folder or layer to change.');
  const named = [...actions, ...doubts.flatMap(({ options }) => options)].flatMap(pathsOf);
  const unclear = named.find((path) => things.ambiguous.has(path));
  if (unclear !== undefined) throw new Unreadable(things.ambiguous.get(unclear));
  notes.push(...mentioned.filter((path) => !named.includes(path)).map((path) => `${path} is only mentioned`));
  // "Modify B to import A" names all that it modifies.
  const importers = actions.some(({ type }) => type === 'delete')
    ? []
    : actions.flatMap((each) => (each.type === 'import' ? each.importer : []));
  const isSaid = actions.filter((each) => !(isWrite(each) && each.type === 'modify' && importers.includes(each.path)));
  return { asked: sentence, actions: isSaid, doubts, notes };
}
