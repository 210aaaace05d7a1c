import type { Party } from './parties.js';
import { hasPath, thingsIn, type Clause } from './phrases.js';
import type { Certainty, Reading } from './reading.js';
import type { Thing } from './things.js';
import { isPlacing, isUse } from './vocabulary.js';

/**
 * Whether the file that acts in a clause imports a target. "open": only word order suggests so. "mutual": either may
 * import the other. "reverse": the target imports it. "purpose": the target only says what the work is for.
 */
export type Direction = Certainty | 'open' | 'mutual' | 'reverse' | 'purpose';

/** "Add x to A" may import x, or declare it. */
function ofWrite({ verb, phrases }: Clause, { link, taken, phrase, things }: Party, target: Thing): Direction {
  if (taken || (link === 'object' && phrases.some(({ words }) => words.includes('imports')))) return 'sure';
  const isAdded = verb === 'create' && link === 'object' && !phrase.article && phrase.words.length === 0;
  return isAdded && (target.is !== 'path' || things.length === 0) ? 'sure' : 'maybe';
}

/** Any verb will do where word order and prepositions carry the direction. */
function ofAnyVerb(reading: Reading, clause: Clause, party: Party, target: Thing, isPlaced: boolean): Direction {
  const { things, focus, paths } = reading;
  const { link, taken, phrase } = party;
  if (target.is === 'package') return 'maybe';
  // In any language, a file that is named with one of its exports is the one that is used.
  if (reading.isForeign && target.is === 'name')
    return paths.some((path) => reading.offers(path, target)) ? 'sure' : 'maybe';
  if (taken || link === 'from' || (link === 'object' && isPlaced)) return 'sure';
  // In a plan's "shared `Drawer` props", the name only says what kind.
  if (things.isPlan && !clause.verb && target.is === 'name' && phrase.words.length > phrase.lead) return 'maybe';
  // An exported name is what is used, and a file its user.
  if (target.is === 'name' && (isPlaced || link === 'object' || (link !== 'to' && !things.isPlan))) return 'sure';
  if (target.isDescribed && link === 'object' && clause.subject.length > 0) return 'sure';
  const isBeingWritten = clause.joint === 'which' || focus.every((user) => user.is === 'path' && !things.exists(user));
  const acts = clause.verb === 'other' && (clause.isOrder === true || (isBeingWritten && !things.isPlan));
  return acts && (link !== 'in' || phrase === clause.phrases[1]) ? 'sure' : 'open';
}

/** `isPlaced`: the file that acts came after a preposition, as in "V A in B". */
export function directionOf(
  reading: Reading,
  clause: Clause,
  party: Party,
  target: Thing,
  isPlaced: boolean,
): Direction {
  const { verb, word, subject, phrases } = clause;
  const { link, taken, phrase } = party;
  const { things } = reading;
  if (target.is === 'statement') return 'sure';
  // "It" may well be no file, but something in one.
  const isPronoun = party.things.length === 0 && phrase.things.length > 0;
  const isFromFile = phrases.some((each) => each.link === 'from' && hasPath(each));
  if (isPronoun && isFromFile && !isUse(verb) && things.exists(target)) return 'mutual';
  // "So that B can share it"
  if (isPronoun && clause.isOrder && subject.length > 0 && link === 'object' && verb === 'connect') return 'sure';
  if (isPronoun && (!verb || verb === 'edit' || (verb === 'other' && !subject.some(hasPath)))) return 'maybe';
  // "Import it there" does not say which of two files is which.
  if (isPronoun && thingsIn(phrases, 'pronoun').some(({ text }) => text === 'there')) return 'mutual';
  if (!taken) {
    if (link === 'by' && !isUse(verb)) return phrase.lead === 0 ? 'reverse' : 'open';
    if (link === 'for') return target.is === 'package' || (target.is === 'name' && isPlaced) ? 'maybe' : 'purpose';
    if (isPlacing(word) && ['of', 'into', 'to'].includes(link)) return 'open';
  }
  if (isUse(verb) || verb === 'extend' || verb === 'export') return link === 'in' && !taken ? 'maybe' : 'sure';
  if (link === 'with' && (verb !== 'connect' || phrase.isMeans)) {
    // "Create A with B" may create both.
    const isThere = target.is === 'path' && (things.exists(target) || things.planned.has(target.text));
    return taken || isThere || verb !== 'create' ? 'sure' : 'maybe';
  }
  if (verb === 'create' || verb === 'edit') return ofWrite(clause, party, target);
  if (verb === 'connect')
    return isPlaced || (taken && subject.some(hasPath)) || (target.is === 'name' && phrase.article === 'a')
      ? 'sure'
      : 'open';
  return ofAnyVerb(reading, clause, party, target, isPlaced);
}
