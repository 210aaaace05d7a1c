import { ACTION_LIMITS, isWrite, pathsOf, type Action, type Question } from '../action.js';
import { Unreadable } from '../unreadable.js';
import { clausesOf } from './clauses.js';
import { placesIn } from './descriptions.js';
import { doubtUnsettled } from './net.js';
import { linked, says, thingsIn, type Clause } from './phrases.js';
import { isPutOff, readDelete } from './read-delete.js';
import { readInstall } from './read-install.js';
import { carriesCode, readMove } from './read-move.js';
import { readRelation } from './read-relation.js';
import { Reading } from './reading.js';
import { withPathsSettled } from './specifiers.js';
import { termsOf } from './terms.js';
import { pathThing, type Thing, type Things } from './things.js';
import { tokenize, type Token } from './tokens.js';

/** Verbs that may say themselves what becomes of a file. What they leave over is read like any other clause. */
const FILE_VERBS: Partial<Record<NonNullable<Clause['verb']>, (reading: Reading, clause: Clause) => void>> = {
  install: readInstall,
  delete: readDelete,
  move: readMove,
  rename: readMove,
  extract: readMove,
  merge: readMove,
  copy: readMove,
};

const NEXT_TO = /\b(?:same (?:folder|directory) as|next to|beside|alongside|sibling of)\b/i;

/** "A -> B" moves A to a path that is free, and is otherwise an import. */
function readArrows(reading: Reading, clause: Clause): void {
  const { things } = reading;
  const phrases = linked(clause, 'start', 'object', 'arrow').filter(
    (phrase) => phrase.things.length + phrase.words.length > 0,
  );
  const steps = phrases.map((phrase) => [
    ...placesIn(things, [phrase]),
    ...thingsIn([phrase], 'package'),
    ...(phrase.things.every(({ is }) => is === 'name') && !things.isPlan ? reading.filesFor(phrase.things) : []),
  ]);
  const [[from] = [], [to] = []] = steps;
  if (!from || !to) return;
  const isFree =
    to.is === 'path' &&
    (!things.exists(to) || (things.isPlan && things.isFolder(to) && !things.isFolder(from))) &&
    !things.planned.has(to.text);

  if (from.is === 'path' && isFree && steps.length === 2 && things.found(from))
    return readMove(reading, {
      ...clause,
      verb: 'move',
      phrases: phrases.map((each) => ({ ...each, link: each.link === 'start' ? 'object' : each.link })),
    });
  reading.mention(phrases);
  steps.slice(1).forEach((targets, at) => {
    // In a plan, arrows between layers give their order.
    const importers = steps[at]?.filter(({ is }) => is !== 'package' && !(is === 'layer' && things.isPlan)) ?? [];
    if (importers.length > 0) reading.import(importers, targets, {}, things.isPlan ? 'maybe' : 'sure');
  });
}

function readClause(reading: Reading, clause: Clause): void {
  const { verb, joint, anchor, phrases, isNegated, isUnsure } = clause;
  const { focus, state, left } = reading;
  // "Which" and brackets speak of the thing before them.
  const scene = reading.scenes.findLast(({ parties }) => parties.some(({ thing }) => thing === anchor));
  const party = scene?.parties.find(({ thing }) => thing === anchor);
  const isOfOne = party?.part === 'site' && joint === 'remark' && anchor?.is === 'path' && focus.length > 1;
  const isOfSource =
    party && party.part !== 'site' && joint === 'which' && anchor?.is === 'path' && !anchor.isDescribed;
  if (anchor && (isOfOne || isOfSource))
    [reading.focus, reading.lastTargets] = [[reading.things.completed(anchor)], []];
  // "… and import it back"
  const [head] = linked(clause, 'use');
  const named = thingsIn(phrases, 'path', 'layer', 'name');
  const isBack =
    named.length === 0
      ? verb === 'reexport' || head?.tail.includes('back') === true
      : head?.things[0]?.is === 'pronoun' && named.every((thing) => left.some((file) => reading.isSame(file, thing)));
  if (isBack && left.length > 0) return reading.import(left, focus, { reexport: verb === 'reexport' }, 'sure', true);
  const isInstall =
    verb === 'create' &&
    thingsIn(phrases, 'path', 'name').length === 0 &&
    says({ ...clause, phrases: linked(clause, 'to') }, 'dependency');
  const isTakenOut =
    verb === 'other' && says(clause, 'project') && phrases.some(({ preposition }) => preposition === 'out');
  const read = FILE_VERBS[isInstall ? 'install' : isTakenOut ? 'delete' : (verb ?? 'other')];
  if (!isNegated && !isUnsure) {
    if (read) read(reading, clause);
    else if (verb !== 'create' && linked(clause, 'arrow').length > 0) readArrows(reading, clause);
    else if (carriesCode(reading, clause)) readMove(reading, { ...clause, verb: 'extract' });
  }
  readRelation(reading, clause);
  if ((isNegated || verb === 'rename') && reading.focus.length === 0 && !reading.things.isPlan) readSpared(reading);
  if (focus.length > 0 && (joint === 'remark' || isOfSource || linked(clause, 'user').length > 0))
    [reading.focus, reading.state] = [focus, state];
}

/** Where nothing else says where the work is, it is in the file that something is taken out of. */
function readSpared(reading: Reading): void {
  const parties = reading.scenes.flatMap((scene) => scene.parties);
  const isWorkedOn = ({ phrase, clause }: (typeof parties)[number]): boolean =>
    !(clause.isNegated && /^(?:create|edit|delete|move|rename)$/.test(clause.verb ?? '') && phrase.link === 'object');
  const spared = parties.filter((party) => party.part === 'spared' && isWorkedOn(party));
  const party = spared.findLast(({ phrase }) => /^(?:in|from)$/.test(phrase.link)) ?? spared[0];
  const files = [party && reading.fileOf(party.thing)].flatMap((file) => (file?.is === 'path' ? file : []));
  const waiting = reading.waiting.splice(0);
  const written = reading.write(files, undefined, { isAssumed: true });
  const certainty = written.length > 0 && party?.phrase.link !== 'in' ? 'maybe' : 'sure';
  for (const { target, manner } of waiting) reading.import(written, [target], manner, certainty, true);
}

/** `import pg from "src/db.ts"` has the shape of a statement, but its quotes may only mark the importer's path. */
function isQuotedImporter(tokens: readonly Token[]): boolean {
  const { names = '', target = '.', reexport } = tokens.findLast(({ key }) => key !== '.')?.statement ?? {};
  const isAlone = tokens.every(({ key, statement }) => statement !== undefined || /^(?!in$)[a-z'.]+$/.test(key));
  return isAlone && !reexport && /^[\w$]+$/.test(names) && !/^(?:\.|[@~#$])/.test(target);
}

/** Finds the things that the project knows in some words, and then what the words say between them. A specifier may start from a file `nearby`. */
export function readWords(things: Things, text: string, focus: Thing[] = [], nearby: Thing[] = []): Reading {
  const withStatements = tokenize(text);
  const tokens = focus.length === 0 && isQuotedImporter(withStatements) ? tokenize(text, false) : withStatements;
  const quote = things.isPlan ? undefined : tokens.find(({ key, text: mark }) => key === '"' && mark !== "'");
  if (quote) throw new Unreadable(`the quote ${quote.text} is not closed.`);
  const terms = withPathsSettled(termsOf(tokens, things), things, focus.length > 0 ? focus : nearby);
  const reading = new Reading(things, clausesOf(terms, things), focus);
  const [, beside] = text.split(NEXT_TO);
  reading.neighbour = reading.paths.findLast((path) => beside?.trimStart().replace(/^`/, '').startsWith(path.text));
  const [, name] = /^\s*(?:the )?`?([\w$]+)\b/.exec(beside ?? '') ?? [];
  reading.neighbour ??= name === undefined ? undefined : reading.filesFor([{ is: 'name', text: name }])[0];
  if (!reading.neighbour && /\bsame (?:folder|directory)\b/i.test(text))
    reading.neighbour = reading.paths.find((path) => things.exists(path));
  const places = things.isPlan ? [] : reading.phrases.filter(({ link, aside }) => link === 'in' && !aside);
  const folders = places.flatMap(({ words }) => words.flatMap((word) => things.layerFolderLike(word) ?? []));
  reading.neighbour ??= [...thingsIn(places, 'path'), ...folders.map(pathThing)].find((each) => things.isFolder(each));
  for (const clause of reading.clauses) {
    // The prose of a plan names many files in passing, and the next sentence is not about those.
    const isPassing = things.isPlan && reading.actions.every((action) => reading.assumed.has(action));
    if (clause.joint === 'start' && isPassing && !clause.goesOn && thingsIn(clause.phrases, 'pronoun').length === 0)
      reading.focus = focus;
    const waited = reading.waiting.length;
    if (!isPutOff(reading, clause)) readClause(reading, clause);
    // What an install is for names no import.
    if (clause.joint === 'so' && reading.clauses.some(({ verb }) => verb === 'install')) reading.waiting.splice(waited);
  }
  if (reading.actions.length === 0 && !things.isPlan) readSpared(reading);
  doubtUnsettled(reading, focus);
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
  const { actions, doubts, notes, waiting } = reading;
  const orphan = waiting.find(({ target }) => target.is !== 'name' || actions.length === 0);
  if (orphan) {
    const what = orphan.manner.names ?? orphan.target.text;
    throw new Unreadable(
      `it does not say which file imports ${what}. Add "in FILE", as in: import { name } from "SPECIFIER" in FILE.`,
    );
  }
  if (actions.length === 0 && doubts.length === 0) throw new Unreadable('it names no file, folder or layer to change.');
  const options = doubts.flatMap((doubt) => doubt.options);
  const [judged, ends] = [[...actions, ...options], options.flatMap(pathsOf)];
  // Where each namesake is judged as an end of an import, it need not be known which is edited.
  const isCovered = (action: Action): boolean =>
    isWrite(action) && things.ambiguous.has(action.path) && ends.some((path) => path.endsWith(`/${action.path}`));
  const unclear = judged
    .flatMap((each) => (isCovered(each) ? [] : pathsOf(each)))
    .find((path) => things.ambiguous.has(path));
  if (unclear !== undefined) throw new Unreadable(things.ambiguous.get(unclear));
  const stray = judged.find((each) => each.type === 'import' && things.isUnplaced(each.importer));
  if (stray) throw new Unreadable(`it does not say in which folder ${pathsOf(stray)[0]} goes. Give its path.`);
  const isInstalled = (path: string): boolean =>
    notes.some((note) => note.startsWith('installs') && note.includes(path));
  for (const path of reading.pathsLeftBy(judged)) if (!isInstalled(path)) notes.push(`${path} is only mentioned`);
  // "Modify B to import A" names all that it modifies.
  const isImplied = (action: Action): boolean =>
    action.type === 'modify' && actions.some((each) => each.type === 'import' && each.importer === action.path);
  const hasDeletion = actions.some(({ type }) => type === 'delete');
  const isSaid = actions.filter((each) => !isCovered(each) && (hasDeletion || !isImplied(each)));
  return { asked: sentence, actions: isSaid, doubts, notes };
}
