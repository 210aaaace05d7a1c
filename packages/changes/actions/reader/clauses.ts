import { ClauseSplitter } from './clause-splitter.js';
import { hasPath, isFilled, linked, type Clause } from './phrases.js';
import type { Term } from './terms.js';
import type { Things } from './things.js';
import { isUse } from './vocabulary.js';

/** Groups the things of a sentence by the verbs and prepositions before them. Other words are only counted. */
export function clausesOf(terms: readonly Term[], things: Things): Clause[] {
  const clauses = new ClauseSplitter(terms, things, 'start').clauses.filter(
    ({ verb, phrases }) => verb ?? phrases.some(isFilled),
  );
  // "Split A: x goes to B" and "take x out of A and put it in B" say one move in two clauses.
  return clauses.filter((clause, at) => {
    const before = clauses[at - 1];
    const goal = linked(clause, 'to', 'into', 'in').find(hasPath);
    if (!before || !goal || isUse(clause.verb) || linked(before, 'to', 'into').some(hasPath)) return true;
    const isTaken = linked(before, 'from').some(
      (each) => hasPath(each) && (each.preposition === 'out' || before.verb === 'delete'),
    );
    const isPut = clause.verb === 'create' && clause.phrases[0]?.things[0]?.is === 'pronoun';
    const isShare =
      before.verb === 'extract' && goal.link !== 'in' && !clause.phrases.some((each) => each.voice && hasPath(each));
    if (!(isTaken && isPut) && !isShare) return true;
    for (const phrase of clause.phrases) delete phrase.voice;
    Object.assign(before, { verb: 'extract', phrases: [...before.phrases, ...clause.phrases] });
    goal.link = 'into';
    return false;
  });
}
