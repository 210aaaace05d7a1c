import { endsIn } from './descriptions.js';
import { commandOf, hasPath, isFilled, linked, thingsIn, type Clause } from './phrases.js';
import { certaintyOf, type Reading } from './reading.js';
import { hasSense, isUse } from './vocabulary.js';

/** Whether the clauses so far left the file in focus in need of something, or with something made to be imported. */
function stateOf({ clauses, focus, things, declared }: Reading, clause: Clause): 'lacks' | 'offers' | undefined {
  // "By reading it from B" is done where the work is.
  if (clause.word.endsWith('ing') && clause.isOrder) return 'lacks';
  const { verb, isNegated } =
    clauses.slice(0, clauses.indexOf(clause)).findLast((each) => each.verb && each.phrases.some(isFilled)) ?? {};
  if (isNegated || verb === 'delete' || verb === 'use') return 'lacks';
  const isNew = !focus.some((file) => things.exists(file)) || [...declared.keys()].some((name) => /^[A-Z]/.test(name));
  return verb === 'export' || verb === 'move' || verb === 'extract' || (verb === 'create' && isNew)
    ? 'offers'
    : undefined;
}

/**
 * "… and VERB it from B". B is the source in "drop the copy in A and read it from B", and the user in "add x to A and
 * throw it from B". It is sure only where the verb and the clause before it agree. False for any other clause.
 */
export function readIt(reading: Reading, clause: Clause): boolean {
  const { focus } = reading;
  const { verb, subject } = clause;
  const [head] = linked(clause, 'object');
  const isIt = head?.things.length === 1 && head.things[0]?.is === 'pronoun';
  if (!isIt || thingsIn(subject, 'path', 'name').length > 0 || clause.isNegated || focus.length === 0) return false;
  // "… and import it back"
  const isBack = verb === 'reexport' || (isUse(verb) && head.words.includes('back'));
  if (isBack && reading.left.length > 0 && thingsIn(clause.phrases, 'path', 'layer', 'name').length === 0) {
    reading.import(reading.left, focus, { reexport: verb === 'reexport' }, certaintyOf(clause), true);
    return true;
  }
  const state = stateOf(reading, clause);
  const places = linked(clause, 'in', 'into');
  const isPut = state === 'offers' && !verb && endsIn(reading, places).length > 0;
  const ends = isPut ? places : linked(clause, 'from');
  const others = endsIn(reading, ends).filter((other) => !focus.some((own) => reading.isSame(own, other)));
  if (others.length === 0 || verb === 'create' || (!isPut && places.some(hasPath))) return false;
  const word = commandOf(clause);
  const isHeld = thingsIn(reading.phrases, 'name').some(
    (name) => !thingsIn(ends, 'name').includes(name) && others.some((other) => reading.offers(other, name)),
  );
  const isUser =
    isPut || (hasSense('acting', word) ? state !== 'lacks' : state === 'offers' && /^(?:import|read)/.test(word));
  if (!isPut && hasSense('taking', word) && (state === 'lacks' || isHeld))
    reading.import(focus, others, {}, certaintyOf(clause), true);
  else if (isUser) {
    const used = reading.antecedent(others);
    const users = reading.write(others, undefined, { isAssumed: true });
    reading.import(users, used, { reexport: verb?.endsWith('export') }, certaintyOf(clause), true);
  } else reading.eitherWay(focus, others, true);
  return true;
}
