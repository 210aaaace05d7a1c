import { endsIn } from './descriptions.js';
import { commandOf, linked, thingsIn, type Clause, type Phrase } from './phrases.js';
import type { Reading } from './reading.js';
import type { Thing } from './things.js';
import { isNoun, isUse } from './vocabulary.js';

/** A comment may name a file without any import. */
export function writesRemark(clause: Clause): boolean {
  const { verb, phrases } = clause;
  const isRemark = ({ words, things }: Phrase): boolean => isNoun('remark', words.at(-1) ?? things.at(-1)?.text ?? '');
  if (/^(?:document|mention)$/.test(commandOf(clause))) return true;
  return (verb === 'create' || verb === 'edit') && phrases.slice(0, 1).some(isRemark);
}

/** "A gains a caller, B" and "B is the first caller" can have their files in any order. False for other clauses. */
export function doubtUser(reading: Reading, { verb, subject, phrases }: Clause): boolean {
  const hasUser = phrases.some(({ words }) => words.some((word) => !word.endsWith('s') && isNoun('user', word)));
  if (!hasUser || isUse(verb) || verb === 'edit' || reading.things.isPlan) return false;
  const [one, ...others] = [...reading.focus, ...[...subject, ...phrases].flatMap((each) => endsIn(reading, [each]))];
  if (one) reading.eitherWay([one], others, true);
  return others.length > 0;
}

/** "A does not call B yet" and "…, but it should" ask for the call. */
export function doubtDenial(reading: Reading, clause: Clause, users: readonly Thing[], spared: readonly Thing[]): void {
  const { clauses, things } = reading;
  const asksForIt = ({ verb, isOrder, isNegated, phrases }: Clause): boolean =>
    !isNegated && (verb === 'create' || (!verb && isOrder === true)) && thingsIn(phrases, 'path', 'name').length === 0;
  const isMissed =
    clause.phrases.some(({ words }) => words.includes('yet')) ||
    (thingsIn(clause.subject, 'path', 'name').length > 0 && clauses.slice(clauses.indexOf(clause)).some(asksForIt));
  if (isMissed && !things.isPlan) reading.import(users, spared, {}, 'maybe');
}

/** A use whose object was not found may be of something that was named before. `earlier`: the files last talked of. */
export function doubtObject(
  reading: Reading,
  clause: Clause,
  users: readonly Thing[],
  earlier: readonly Thing[],
): void {
  const { phrases, things } = reading;
  const hasPronoun = thingsIn(linked(clause, 'object'), 'pronoun').length > 0;
  const before = hasPronoun ? phrases.slice(0, phrases.indexOf(clause.phrases[0] as Phrase)) : [];
  const meant = things.isPlan ? thingsIn(before, 'path') : thingsIn(before, 'path', 'name');
  if (clause.isOrder && (hasPronoun || !things.isPlan)) meant.push(...earlier);
  const kept = meant.filter((thing) => !reading.left.some((file) => reading.isSame(file, thing)));
  reading.import(users, kept, {}, 'maybe');
}
