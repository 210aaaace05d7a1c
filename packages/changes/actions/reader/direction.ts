import type { Party } from './parties.js';
import { commandOf, hasPath, linked, thingsIn, type Clause } from './phrases.js';
import type { Certainty, Reading } from './reading.js';
import type { Thing } from './things.js';
import { hasSense, isPlacing, isUse } from './vocabulary.js';

/**
 * Whether the file that acts in a clause imports a target. "open": only word order suggests so. "mutual": either may
 * import the other. "reverse": the target imports it. "purpose": the target only says what the work is for.
 */
export type Direction = Certainty | 'open' | 'mutual' | 'reverse' | 'purpose';

/** "Add x to A" may import x, or declare it. */
function ofWrite({ verb, word, phrases }: Clause, { link, taken, phrase, things }: Party, target: Thing): Direction {
  if (taken || (link === 'object' && phrases.some(({ words }) => words.includes('imports')))) return 'sure';
  // "Update the cache in A from B" may be done by B.
  if (link === 'from' && (verb === 'edit' || word === 'write')) return 'mutual';
  const isAdded = verb === 'create' && link === 'object' && !phrase.article && phrase.words.length === 0;
  return isAdded && (target.is !== 'path' || things.length === 0) ? 'sure' : 'maybe';
}

/** Any verb will do where word order and prepositions carry the direction. */
function ofAnyVerb(reading: Reading, clause: Clause, party: Party, target: Thing, isPlaced: boolean): Direction {
  const { things, paths } = reading;
  const { link, taken, phrase } = party;
  if (target.is === 'package') return 'maybe';
  // In any language, a file that is named with one of its exports is the one that is used.
  if (reading.isForeign && target.is === 'name')
    return paths.some((path) => reading.offers(path, target)) ? 'sure' : 'maybe';
  // "Keep A out of B" and "take the call out of B"
  if (clause.isOutOf && !taken) return 'maybe';
  // In "trigger x from A" it is A that imports, and in "derive x from A" it is the file of x.
  const isFrom =
    isPlaced &&
    link === 'object' &&
    !taken?.length &&
    linked(clause, 'from', 'in', 'into').slice(taken ? 1 : 0)[0]?.link === 'from';
  if (isFrom && !hasSense('acting', commandOf(clause))) return 'mutual';
  if (taken || link === 'from' || (link === 'object' && isPlaced)) return 'sure';
  // Without a verb, a name may say what kind, as in a plan's "shared `Drawer` props", or act: "so `load` stops failing".
  const isHead = phrase.lead === 0 && link === 'object' && phrase.words.length > 0;
  if (!clause.verb && (target.is === 'name' || target.isBare) && (things.isPlan || isHead || clause.isCircumstance))
    return 'maybe';
  // "The bug in A that breaks B" says what is, and "a hook in A that writes to B" what will be.
  const isRemark = clause.joint === 'which';
  if (isRemark && reading.clauses[reading.clauses.indexOf(clause) - 1]?.verb === 'edit' && link !== 'with')
    return 'maybe';
  // An exported name is what is used, and a file its user.
  if ((target.is === 'name' || target.isBare) && (isPlaced || link === 'object' || (link !== 'to' && !things.isPlan)))
    return 'sure';
  if (target.isDescribed && link === 'object' && clause.subject.length > 0) return 'sure';
  const acts = clause.verb === 'other' && (clause.isOrder === true || (isRemark && !things.isPlan));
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
  const { verb, word, subject } = clause;
  const { link, taken, phrase } = party;
  const { things } = reading;
  if (target.is === 'statement') return 'sure';
  // "It" may well be no file, but something in one.
  const isPronoun = party.things.length === 0 && phrase.things.length > 0;
  // "So that B can share it"
  if (isPronoun && clause.isOrder && subject.length > 0 && link === 'object' && verb === 'connect') return 'sure';
  if (isPronoun && (!verb || verb === 'edit' || (verb === 'other' && !subject.some(hasPath)))) return 'maybe';
  // "Import it there" does not say which of two files is which.
  if (isPronoun && thingsIn(linked(clause, 'object'), 'pronoun').some(({ text }) => text === 'there')) return 'mutual';
  // In "let load() do the work in B", it is B that calls.
  const isIn = clause.phrases.some(
    (each) => /^in(?:to)?$/.test(each.link) && hasPath(each) && each.things.includes(target),
  );
  const isTaking = hasSense('taking', word) && !phrase.words.includes('over');
  if (isIn && !taken?.length && verb === 'other' && !isTaking && thingsIn(subject, 'name').length > 0) return 'mutual';
  if (!taken) {
    if (link === 'by' && !isUse(verb)) return phrase.lead === 0 ? 'reverse' : 'open';
    if (verb === 'export' && (link === 'for' || link === 'to') && target.is === 'path') return 'reverse';
    // "Let A do it for B" and "reuse it for B"
    const isService =
      !['create', 'edit', 'extend'].includes(verb ?? '') &&
      thingsIn(linked(clause, 'in', 'into', 'with', 'from', 'to'), 'path', 'name').length === 0 &&
      (subject.length === 0 || thingsIn(linked(clause, 'object'), 'path', 'name').length === 0) &&
      (verb !== undefined || thingsIn(linked(clause, 'object'), 'name').length > 0);
    if (link === 'for' && isService && target.is !== 'package' && !things.isPlan) return 'reverse';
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
  // "Feed x from A into B" says where x goes, and either file may see to that.
  const isFlow = /^(?:feed|pass|hand|suppl)/.test(word);
  if (verb === 'connect' && isFlow && isPlaced && (taken ? taken.length === 0 : link === 'from')) return 'mutual';
  if (verb === 'connect')
    return (isPlaced && !(link === 'with' && target.is === 'path')) ||
      (taken && subject.some(hasPath)) ||
      (target.is === 'name' && phrase.article === 'a')
      ? 'sure'
      : 'open';
  return ofAnyVerb(reading, clause, party, target, isPlaced);
}
