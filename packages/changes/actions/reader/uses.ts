import { nextThing, previousThing, wordsBefore, type Word } from './scan.js';
import { cueAt, handsOver, isNoun, isUse, isVerb } from './vocabulary.js';

const isForeign = (key = ''): boolean => /(?!\p{Script=Latin})\p{L}/u.test(key);
const endsSentence = ({ key }: { key: string }): boolean => /^[.;。；]$/.test(key);

/** The next of a list: after a comma or "and", with at most a remark in brackets, or as "and a filter in A". */
export function isListed(words: readonly Word[], at: number): boolean {
  const between = words.slice(previousThing(words, at) + 1, at).map(({ key }) => key);
  const said = between
    .join(' ')
    .replace(/[(（][^)）]*[)）]|^[^(（]*[)）]/g, '')
    .trim();
  const hasNoCue = said.split(' ').every((key) => (cueAt([key], 0)?.role ?? 'and') === 'and');
  if (hasNoCue && /^[,+].*,$/.test(said)) return true;
  return /^(?:(?:and|or|the|[,、，+&/]) *)+(?:an? \w+ in)?$/.test(said);
}

/** A name stands for the file to change in "add x to Name" and "update Name". To update a store is to use it. */
export function isWorkedOn(words: readonly Word[], at: number, isFileName: boolean): boolean {
  const roles = wordsBefore(words, at).map(({ role = '' }) => role);
  const { text, isRun } = words[at] as Word;
  if (isRun || /^use[A-Z]/.test(text)) return false;
  const isPlace = /^(?:in|into|to|arrow)$/.test(roles.at(-1) ?? '');
  if (isPlace) return !roles.some((role) => role === 'extend' || isUse(role));
  return /^(?:edit|create|extend|and)$/.test(roles.at(-1) ?? '') && (isFileName || /^[A-Z]/.test(text));
}

/** "Add a `load` method" declares a name. "Add a `load` check" and `new Cart()` use one. */
export function mayBeNew(words: readonly Word[], at: number): boolean {
  if (words[at]?.isRun && words[at - 1]?.text === 'new') return false;
  const next = words[at + 1]?.key ?? '';
  const isNamedSo = (['code', 'member', 'argument'] as const).some((kind) => isNoun(kind, next));
  const role = cueAt([next], 0)?.role;
  return isNamedSo || !/^[a-z]/.test(next) || (role !== undefined && !isUse(role));
}

/**
 * Whether a line that names no file of its own may use a thing. Little is enough among the steps of a task. Far from
 * any list of files, or for a file that the plan knows, it takes a word such as "from".
 */
export function isReachedFor(words: readonly Word[], at: number, isFar: boolean, isFamiliar: boolean): boolean {
  const { isPath, isQuoted, isRun, text } = words[at] as Word;
  const roles = wordsBefore(words, at).map(({ role }) => role);
  const last = roles.findLast((role) => role !== undefined);
  if (roles.length === 0 || words.some(({ key }) => isNoun('test', key))) return false;
  if (!isPath) return !isFar && (isRun || (isQuoted && /^[a-z]+[A-Z]/.test(text))) && last !== 'export';
  if (words.filter((word) => word.isPath).length > 1) return false;
  if (/^(?:from|holder|with|via)$/.test(last ?? '') || (last === 'to' && roles.includes('by'))) return true;
  return last === 'in' || last === 'into' ? !isFar && roles.includes('with') : !(isFar && isFamiliar);
}

/** A sentence "A VERB B" with no other thing, where the verb is active and hands nothing over. */
export function isPlainUse(words: readonly Word[], from: number, to: number): boolean {
  if (from < 0 || previousThing(words, to) !== from) return false;
  const between = wordsBefore(words, to);
  const said = between.filter(({ role }) => role !== 'will');
  const [verb] = said;
  const next = nextThing(words, to);
  if (!verb || (next >= 0 && !words.slice(to, next).some(endsSentence))) return false;
  if (isForeign(verb.key)) return said.length === 1 && previousThing(words, from) < 0 && !handsOver(verb.key);
  return (
    (from === 0 || /^[.:;,—–]$/.test(words[from - 1]?.key ?? '')) &&
    (/[^s]s$/.test(verb.key) || between[0]?.role === 'will') &&
    (verb.role === undefined || isVerb(verb.role)) &&
    !handsOver(verb.key) &&
    // In "load() does the work in B", it is B that calls.
    !(said.some(({ role }) => role === 'in') && words[from]?.isExported) &&
    said.every(({ key, role = '' }) => /^\p{L}/u.test(key) && !/^(?:be|by|stop|not|which|into|for|because)$/.test(role))
  );
}

/**
 * An exported name that is only used can be nothing but imported. One that acts, or says when, may be the user.
 * `mayBePlace`: the line may also be read as work in the name's file.
 */
export function isUsedName(words: readonly Word[], at: number, mayBePlace: boolean): boolean {
  const { text, isExported, isQuoted, isRun } = words[at] as Word;
  const said = wordsBefore(words, at);
  const clause = said.slice(said.findLastIndex(({ key }) => /^[.,;:(]$/.test(key)) + 1);
  const { role = '', key = '' } = said.at(-1) ?? {};
  const after = words.slice(at + 1, at + 4).map((word) => word.key);
  const acts = /^(?:will|be)$/.test(cueAt(after, 0)?.role ?? '') || /^[a-z]+[^s]s$/.test(after[0] ?? '');
  const isMeans = /^(?:via|with|from|use|import)$/.test(role);
  if (!isExported || /^[a-z]+$/.test(text) || [...clause.map((each) => each.key), after[0]].some(isForeign))
    return false;
  if (clause.some((each) => /^(?:not|like|because|stop)$/.test(each.role ?? ''))) return false;
  if (isMeans) return true;
  const isFunction = /^[a-z]/.test(text) && (isQuoted || isRun);
  // "`load` supplies the value" and "`load` is asked first"
  if (acts || (at === 0 && !isRun))
    return isFunction && clause.length === 0 && (handsOver(after[0] ?? '') || /^is \w+ed\b/.test(after.join(' ')));
  if (mayBePlace || clause.some((each) => each.role === 'which' && !isRun)) return false;
  if (isRun || (isFunction && /^(?:to|by)$/.test(role))) return true;
  if ((clause.length === 0 && key !== '(') || clause.some((each) => handsOver(each.key))) return false;
  // In "the exact `load` field set", the name only says what kind.
  const isKind = /^[a-z]+$(?<!ly)/.test(after[0] ?? '') && !cueAt(after, 0) && !isNoun('code', after[0] ?? '');
  if (isKind && words.slice(Math.max(0, at - 2), at).some((word) => word.key === 'the')) return false;
  // Things are put into components and classes, so a bare one is used only where a word says so.
  const isObject = key === 'on' || !/^(?:in|into|to|by|of|and)$/.test(role);
  return /^use[A-Z]/.test(text) || (isObject && (isQuoted || /^[a-z]/.test(text)));
}
