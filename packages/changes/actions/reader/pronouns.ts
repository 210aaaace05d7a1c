import { isHelper, marksSite } from './cues.js';
import type { Party } from './parties.js';
import { isFilled, type Clause } from './phrases.js';
import type { Reading } from './reading.js';
import type { Thing } from './things.js';
import { isUse, isWord } from './vocabulary.js';

/** What "it" means for another file: what the file in focus offers, or else what was named last. */
export function antecedentOf({ state, focus, lastTargets }: Reading): Thing[] {
  return focus.length > 0 && (state === 'offers' || lastTargets.length === 0) ? focus : lastTargets;
}

/** "Which B will call" and "used by B" have their object before them, as if they said "it". */
function impliedPronoun(clause: Clause, parties: readonly Party[], { state, scenes }: Reading): Party[] {
  if (clause.isNegated || (clause.joint === 'which' && !clause.anchor && scenes.at(-1)?.clause.isNegated)) return [];
  const user = parties.find(
    ({ link, phrase }) => link === 'user' || (link === 'in' && phrase.word.endsWith('ed')) || phrase.voice === 'active',
  );
  const uses = clause.phrases.filter(({ link }) => link === 'use');
  const isBare =
    (/^(?:which|so)$/.test(clause.joint) || !user?.phrase.voice) &&
    uses.length > 0 &&
    !(uses[0]?.word.endsWith('ed') && user?.phrase.voice) &&
    !uses.some(isFilled) &&
    clause.phrases.every(({ link }) => link !== 'from');
  const isEcho = !clause.verb && user?.phrase.voice === 'active' && state === 'lacks' && clause.joint === 'and';
  if (!user || !(isBare || isEcho) || parties.some((party) => party.phrase !== user.phrase)) return [];
  const phrase = uses[0] ?? { link: 'use', word: '', words: [], things: [], tail: [] };
  return [{ thing: { is: 'pronoun', text: 'it' }, link: 'use', phrase, clause }];
}

/** Puts what they stand for in the place of pronouns. One that stands for the site is left out. */
export function withoutPronouns(reading: Reading, clause: Clause, all: readonly Party[]): Party[] {
  const { state, focus, lastTargets } = reading;
  const named = all.filter(({ thing }) => thing.is !== 'pronoun');
  const pronouns = all.filter(({ thing, link }) => thing.is === 'pronoun' && !/^(?:start|in|into|for)$/.test(link));
  const [pronoun] = [
    ...pronouns.filter(({ thing }) => thing.text !== 'there'),
    ...impliedPronoun(clause, named, reading),
  ];
  if (!pronoun || pronoun.phrase.aside) return named;
  const others = named.filter(({ thing, part }) => !part && !reading.isInFocus(thing));
  const hasSite = others.some((party) => marksSite(party, reading));
  // B is the source in "drop the copy in A and read it from B", and the user in "add x to A and throw it from B".
  const isFrom = !hasSite && others.some(({ link }) => link === 'from');
  const isHeld = others.some(({ thing }) =>
    lastTargets.some((name) => name.is === 'name' && reading.offers(thing, name)),
  );
  if (isFrom && (state === 'lacks' || isHeld || clause.goesOn || named.some(({ phrase }) => phrase.voice)))
    return named;
  // What a function does to "it" need not be an import.
  const actors = others.filter(({ thing, phrase }) => phrase.voice && isHelper(thing));
  if (actors.some(({ thing }) => thing.isRun === true || !isUse(pronoun.phrase.verb))) return named;
  const isOwn = !hasSite && !isFrom;
  if (isOwn && !isUse(pronoun.phrase.verb)) return named;
  const meant = isOwn ? lastTargets : isFrom && focus.length > 0 ? focus : antecedentOf(reading);
  const { word } = pronoun.phrase;
  const isOpen =
    isWord('deriving', word) || (isFrom && state !== 'offers' && focus.length > 0 && isWord('taking', word));
  const taken = state === 'offers' && !isOpen ? [pronoun.thing] : [];
  const link = isOpen ? 'by' : pronoun.link === 'gone' ? 'object' : pronoun.link;
  return [...named, ...meant.map((thing): Party => ({ ...pronoun, thing, link, taken, part: undefined }))];
}
