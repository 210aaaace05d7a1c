import { holdsName } from './declarations.js';
import { describedBy } from './descriptions.js';
import { firstOf, hasPath, linked, thingsIn, type Clause, type Phrase } from './phrases.js';
import { certaintyOf, type Reading } from './reading.js';
import type { Thing } from './things.js';

/** "With B" and "from B" say what the written file takes. */
function readSource(reading: Reading, clause: Clause, phrase: Phrase): void {
  const { things } = reading;
  const before = clause.phrases[clause.phrases.indexOf(phrase) - 1] ?? phrase;
  const names = [...thingsIn([before], 'name'), ...before.words];
  const isAfterSubject = before.lead === 0 && before.things[0]?.is === 'pronoun';
  const namesLayer = phrase.article === 'the' && phrase.words.some((word) => things.layerLike(word) !== undefined);
  const sources = firstOf(
    () => thingsIn([phrase], 'path', 'package', 'layer'),
    () => (namesLayer ? describedBy(reading, phrase) : []),
  );
  for (const source of sources) {
    if (reading.accounted.has(source) || things.isTest(source) || !things.isSource(source)) continue;
    const isNew = source.is === 'path' && !things.exists(source) && !things.planned.has(source.text);
    // "Create A from B" may copy it, and in "emit events from B" it is B that acts.
    const isSaidOfFocus =
      clause.isStatement === true || clause.phrases.some((each) => each !== phrase && hasPath(each));
    const isTaken = clause.verb
      ? !hasPath(before) &&
        (before.link === 'to' || isAfterSubject || names.some((name) => reading.offers(source, name)))
      : isSaidOfFocus || names.some((name) => reading.offers(source, name));
    const isSure = phrase.link === 'with' ? phrase.lead < 3 && !isNew : isTaken;
    // "Pass x from A to B" says where x goes, and not which file knows the other.
    const isPassed = phrase.link === 'from' && linked(clause, 'to').some(hasPath) && !(clause.verb && isSure);
    if (isPassed) reading.eitherWay(reading.focus, [source]);
    else reading.import(reading.focus, [source], {}, isSure ? certaintyOf(clause) : 'maybe');
  }
}

/** A name is declared in the written file, is there already, or may have to be imported. */
function readName(reading: Reading, clause: Clause, phrase: Phrase, name: Thing): void {
  const { things, focus } = reading;
  const [first] = focus;
  const isPut = clause.verb === 'create' && phrase === clause.phrases[0];
  if (isPut && first && (phrase.article === 'a' || !things.exists(first))) reading.declared.set(name.text, first);
  const next = clause.phrases[clause.phrases.indexOf(phrase) + 1];
  const isPlaced = hasPath(phrase) || (next?.link === 'from' && next.things.length > 0);
  const isThere = focus.some((each) =>
    holdsName(things.project, things.existing(each) ?? '', name.text.split('.')[0] ?? ''),
  );
  if (isPlaced || isThere || reading.declared.has(name.text) || !focus.some((each) => things.isSource(each))) return;
  if (things.filesOf(name.text).length === 0) {
    if (first && clause.verb === 'create') reading.declared.set(name.text, first);
    return;
  }
  const isUsed =
    phrase.link === 'with' ? clause.verb !== 'create' : phrase.link === 'object' && !clause.verb && phrase.lead > 0;
  if (phrase.link === 'for' || phrase.link === 'by') reading.import(reading.filesFor([name]), focus, {}, 'maybe');
  // "Pass A to B" does not say which of them knows the other.
  else if (!clause.verb && next?.link === 'to' && hasPath(next)) reading.eitherWay(focus, reading.filesFor([name]));
  else reading.import(focus, [name], {}, isUsed && !things.isPlan ? certaintyOf(clause) : 'maybe');
}

/** What a clause that writes a file also names, and the file may therefore import. */
export function readMeans(reading: Reading, clause: Clause, isSubject: boolean): void {
  const phrases = clause.phrases.filter(({ aside }) => !aside);
  for (const phrase of phrases)
    if (phrase.link === 'with' || phrase.link === 'from') readSource(reading, clause, phrase);
  for (const phrase of phrases) {
    const isAdded =
      clause.verb === 'create' && phrase === clause.phrases[0] && phrase.article !== 'a' && !hasPath(phrase);
    const packages = thingsIn([phrase], 'package').filter((each) => !reading.accounted.has(each));
    reading.import(reading.focus, packages, {}, isAdded ? certaintyOf(clause) : 'maybe');
    if (isSubject && !clause.verb) continue;
    for (const name of thingsIn([phrase], 'name')) readName(reading, clause, phrase, name);
  }
}
