import { nextThing, previousThing, wordsBefore, type Said, type Word } from './scan.js';
import { isNoun, isUse, isVerb } from './vocabulary.js';

/** Verbs that say themselves what becomes of their object. */
const PLACING = /^(?:delete|move|rename|extract|merge|copy|replace|switch)$/;
/** How many other words may stand between a dismissal and what it governs. */
const REACH = 2;

/** "A, B and C", or a name with its file. */
export function continues(said: readonly Said[]): boolean {
  return said.every(
    ({ role = '', key }) => /^(?:and|from|in|of|holder)$/.test(role) || /^[,(]$/.test(key) || isNoun('code', key),
  );
}

function governs(
  cue: Said,
  gap: readonly Said[],
  before: Said | undefined,
  { isPath, isRun }: Word,
  isStrict: boolean,
): boolean {
  const { role = '', key } = cue;
  // A result may match or follow what a call returns.
  if (role === 'like' && isRun && !/^(?:(?:un)?like|similar|modell?ed|as)$/.test(key)) return false;
  if (gap.length === 0 && !isStrict) {
    if (role === 'because' || key === 'so') return true;
    if (role === 'for') return !/^(?:wait|listen|watch|poll|check|look|ask|reach)/.test(before?.key ?? '');
  }
  if (gap.length === 0 && (role === 'by' || role === 'in')) return isUse(before?.role) && before?.form === 'ed';
  if (role !== 'not' && role !== 'like' && !PLACING.test(role) && !isNoun('parting', key)) return false;
  // "Without importing A" and "remove the call to A" reach over one verb and its preposition.
  const own = gap.filter((each) => each.role !== 'will' && each.role !== 'be' && each.key !== 'having');
  const verb = own.findIndex(
    (each, at) =>
      isVerb(each.role) &&
      (at === 0 || (isUse(each.role) && each.form !== 'ing' && at < 2 && !own[0]?.key.endsWith('ed'))),
  );
  const rest = own.slice(verb + 1);
  const links =
    role === 'like'
      ? /^(?:in|of|to)$/
      : verb >= 0 || (isPath && PLACING.test(role))
        ? /^(?:in|of|to|from)$/
        : /^(?:in|of)$/;
  const isFree = (each: Said): boolean =>
    each.role === undefined
      ? /^[a-z][a-z-]*$(?<!ing)/.test(each.key) && (isPath || !each.key.startsWith('what'))
      : links.test(each.role) ||
        (role === 'like' && (each.key === 'after' || each.form === 'ed')) ||
        (each.role === 'from' && role === 'not' && rest.length === 1);
  return rest.every(isFree) && rest.filter((each) => !each.role).length <= REACH;
}

/** "A already shows it" and "A on top of it" make A the user, and "A via B" reaches it through another file. */
function isDismissedAfter(words: readonly Word[], at: number, before: Said | undefined): boolean {
  const next = nextThing(words, at);
  const after = wordsBefore(words, next < 0 ? words.length : next);
  const means = after.filter(({ key }) => key !== ',' && key !== 'new');
  if (means[0]?.role === 'via') return next >= 0 && means.length === 1;
  const { text, isQuoted, isRun } = words[at] as Word;
  // "Where Sidebar crashes" tells what a component does.
  const isTold =
    /^(?:makes|how|why)$/.test(before?.key ?? '') ||
    (/^(?:which|stop)$/.test(before?.role ?? '') && /^[a-z]+[^s]s$/.test(after[0]?.key ?? ''));
  const isComponent = /^[A-Z][a-z]\w*$/.test(text) && !isQuoted && !isRun;
  if (isTold && isComponent && !/^(?:say|return|report)s$/.test(after[0]?.key ?? '')) return true;
  if (before && !/^(?:and|stop)$/.test(before.role ?? '') && !/^(?:[,(:—]|why)$/.test(before.key)) return false;
  const end = after.findIndex(({ role = '', key }) => /^(?:and|stop|to|for|which)$/.test(role) || !/^\w/.test(key));
  const clause = end < 0 ? after : after.slice(0, end);
  const hasPronoun = (some: readonly Said[]): boolean => some.some(({ role }) => role === 'it');
  if (clause.slice(0, 2).some(({ role }) => role === 'because')) return !hasPronoun(after.slice(clause.length));
  return hasPronoun(clause) && clause.some(({ role }) => isUse(role) || role === 'with' || role === 'will');
}

/** Whether the words just before a thing say that it is not imported: "like A", "without A", "used by A". */
export function isDismissed(words: readonly Word[], at: number, hasOwner = false): boolean {
  // Below the heading of a file, a purpose or a reason is not enough to dismiss a call.
  const word = words[at] as Word;
  const said = wordsBefore(words, at);
  const previous = previousThing(words, at);
  if (said.some((cue, index) => governs(cue, said.slice(index + 1), said[index - 1], word, hasOwner && word.isRun)))
    return true;
  if (isDismissedAfter(words, at, said.at(-1))) return true;
  // "Instead of having A import B"
  const isHad = said.length === 1 && isUse(said[0]?.role) && said[0]?.form === 'base';
  const goesOn = continues(said) || (isHad && wordsBefore(words, previous).at(-1)?.key === 'having');
  return previous >= 0 && goesOn && isDismissed(words, previous);
}
