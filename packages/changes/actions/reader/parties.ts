import { isWithin, stemOf } from '../../../engine/index.js';
import { meantBy } from './descriptions.js';
import { hasPath, isFilled, thingsIn, type Clause, type Link, type Phrase } from './phrases.js';
import type { Reading } from './reading.js';
import { pathThing, type Thing } from './things.js';
import { isSpelledAsCode } from './tokens.js';
import { isUse, isWord, keywordAt, type Verb } from './vocabulary.js';

/** One possible end of an import: a thing, with what governs it. */
export interface Party {
  thing: Thing;
  /** "gone": the verb removes or copies it. */
  link: Link | 'gone';
  phrase: Phrase;
  clause: Clause;
  /** Set for "x from A" and "the helpers in A": the names that are taken, if any are given. */
  taken?: Thing[];
  /** What the words make of it. Without a part, it may be either end of an import with any other party. */
  part?: 'site' | 'source' | 'spared' | undefined;
}

/** What a preposition means after a verb, where that is not what it usually does. */
const SENSES: Partial<Record<Verb | 'other', Partial<Record<Link, Party['link']>>>> = {
  create: { to: 'into' },
  delete: { object: 'gone', use: 'gone', on: 'gone', from: 'in' },
  copy: { object: 'gone', from: 'gone', to: 'into' },
  rename: { object: 'gone', to: 'gone' },
  replace: { to: 'with', object: 'gone', use: 'gone', for: 'with', by: 'with' },
  switch: { object: 'in', from: 'gone', to: 'with', in: 'to', into: 'with' },
  move: { to: 'with' },
  extract: { from: 'by' },
  export: { from: 'in', to: 'user', for: 'user', with: 'user' },
  reexport: { with: 'into' },
  connect: { with: 'to' },
  pass: { from: 'by' },
  import: { to: 'into' },
};

function linkOf(phrase: Phrase, clause: Clause): Party['link'] {
  const { link, verb, word, things, isPart, article } = phrase;
  const { phrases } = clause;
  const next = phrases[phrases.indexOf(phrase) + 1];
  // In "run x from A" and "show x on A", A does it.
  const isDone = /^(?:from|on)$/.test(next?.link ?? '') && next?.things.some(({ is }) => is !== 'package') === true;
  if (link === 'object' && verb === 'other' && isDone && !isPart && !isWord('deriving', word))
    return isWord('parting', word) || word.startsWith('un') ? link : 'use';
  if ((word === 'model' && link === 'on') || (next?.preposition === 'as' && isWord('example', next.words.at(-1))))
    return 'gone';
  // "Move the logic from A" takes it away.
  if (verb === 'move' && link === 'from' && hasPath(phrase) && phrases.every((each) => each.link !== 'holder'))
    return 'in';
  // "For the menu on A" is all purpose.
  const before = phrases[phrases.indexOf(phrase) - 1];
  if (link === 'on' && before?.link === 'for' && before.things.length === 0) return 'for';
  if (verb === 'yield' && link === 'from' && phrases.every(({ voice }) => !voice)) return 'by';
  // "A dependency from A on B"
  const isEdge = isUse(keywordAt(before?.words.slice(-1) ?? [], 0)?.role);
  if (link === 'from' && isEdge && /^(?:to|on)$/.test(next?.link ?? '')) return 'in';
  // "Wrap it in <Card>" and "look it up in TABLE"
  const isWrapper = /^(?:wrap|look)(?!ped)/.test(word) && link === 'in' && things.some(({ is }) => is === 'name');
  if (isWrapper && phrases.every((each) => each.link !== 'with')) return 'with';
  const hasGoal = phrases.some((each) => /^(?:in)?to$/.test(each.link) && each.things.length > 0);
  if (verb === 'pass' && link === 'from' && !hasGoal) return 'for';
  // "Drop a <Badge /> into A" removes nothing, and "drop A's cache" is work in A.
  if (verb === 'delete' && link === 'object' && (article === 'a' || next?.link === 'into')) return 'object';
  const sense = (verb && (phrase.preposition !== 'as' || verb === 'rename') && SENSES[verb]?.[link]) || link;
  const isWithinIt = things[0]?.isOwner === true || (isPart === true && link === 'object');
  return sense === 'gone' && isWithinIt && verb !== 'copy' ? 'in' : sense;
}

/** Whether a place only says where the words before it are found: "x from A", "the helpers in A". */
function holds(reading: Reading, clause: Clause, before: Phrase, place: Thing, link: Link): boolean {
  const { things } = reading;
  const { phrases, goesOn } = clause;
  const earlier = phrases.slice(0, phrases.indexOf(before));
  const hasSubject =
    earlier.some(({ voice }) => voice) || (reading.focus.length > 0 && (goesOn === true || reading.state === 'lacks'));
  const governor = linkOf(before, clause);
  const isSite = (each: Phrase): boolean =>
    (hasPath(each) || ([governor, link].includes('from') && each.things.length > 0)) &&
    each.link !== 'use' &&
    !each.aside;
  const isElsewhere = reading.focus.length > 0 && !reading.isInFocus(place);
  const hasSite =
    hasSubject || (isElsewhere && !(reading.state === 'offers' && governor === 'use')) || earlier.some(isSite);
  const names = thingsIn([before], 'name');
  const isSame = before.things.some((own) => own.is === 'path' && reading.isSame(own, place));
  const isKnown = names.some(({ text }) => things.filesOf(text).length > 0);
  if (isSame || (link === 'holder' && !hasPath(before) && !isKnown)) return true;
  if (!/^(?:from|in|holder)$/.test(link) || place.is === 'name' || place.is === 'pronoun') return false;
  // "From the zod schema" takes nothing from zod.
  if (place.is === 'package' && place.isAttribute && place.kind !== 'package' && isKnown) return false;
  const isLoose = ({ is, isBare, isDescribed }: Thing): boolean =>
    is === 'name' || Boolean(isBare ?? isDescribed) || (is === 'package' && hasSite);
  if (!before.things.every(isLoose)) return false;
  // A barrel offers what it does not declare, and may as well be where the name is to go.
  const isFound = (name: Thing): boolean =>
    hasSite || link === 'in' || before.verb === 'import' || reading.isSame(reading.fileOf(name) ?? name, place);
  if (names.some((name) => reading.offers(place, name) && isFound(name))) return true;
  // "It needs changes in B" takes nothing from B.
  if (before.verb === 'pass' || (before.things.length === 0 && keywordAt(before.words.slice(-1), 0)?.role === 'edit'))
    return false;
  if (link === 'from')
    return place.is === 'package' || (hasSite && before.things.length > 0 && !hasPath(before) && !before.voice);
  // In "let load() do the work in B", it may be B that calls.
  const isHelper = earlier.some(
    ({ voice, things: [own] }) => voice && own?.is === 'name' && /^(?!use[A-Z])[a-z]/.test(own.text),
  );
  const isDefinite = hasSubject && !isHelper && before.article === 'the' && /^(?:other|yield)$/.test(before.verb ?? '');
  const isTaken = (/^(?:use|with|from|by)$/.test(governor) || isDefinite) && isFilled(before);
  const isOld = before.article !== 'a' || ((hasSubject || governor === 'with') && names.length > 0);
  return hasSite && isTaken && !isKnown && !hasPath(before) && isOld;
}

/** A folder or layer beside a file or a name in it only helps to find that. */
function narrows(reading: Reading, before: Phrase | undefined, place: Thing): boolean {
  const { things } = reading;
  if (!before || !things.isFolder(place)) return false;
  const folder = things.found(place) ?? place.text;
  return before.things
    .flatMap((thing) => (thing.is === 'name' ? things.filesOf(thing.text) : (things.found(thing) ?? [])))
    .some((file) =>
      place.is === 'layer' ? things.layerOf(place) === things.layerOf(pathThing(file)) : isWithin(folder, file),
    );
}

/** The things of a phrase. A name beside the path of its file is no party of its own. */
function partiesIn(reading: Reading, phrase: Phrase, clause: Clause): Party[] {
  const own = phrase.things.filter((thing) => !reading.accounted.has(thing));
  const belongs = (name: Thing | undefined, file: Thing | undefined): boolean =>
    name?.is === 'name' &&
    file?.is === 'path' &&
    (reading.offers(file, name) ||
      (!isSpelledAsCode(name.text) && !name.isCode) ||
      reading.things.filesOf(name.text).length === 0);
  const names = own.filter((name, at) => belongs(name, own[at + 1]) || belongs(name, own[at - 1]));
  return own
    .filter((thing) => !names.includes(thing))
    .map((thing) => {
      const taken = names.filter((name) => reading.offers(thing, name));
      // In "the Cron link", a plain word with a capital may be no name.
      const isPlain = thing.is === 'name' && !thing.isCode && !isSpelledAsCode(thing.text);
      if (isPlain && !phrase.voice && phrase.article === 'the' && thing.isAttribute) thing.isGuessed = true;
      return { thing, link: linkOf(phrase, clause), phrase, clause, ...(taken.length > 0 && { taken }) };
    });
}

export function partiesOf(reading: Reading, clause: Clause): Party[] {
  const { things } = reading;
  const phrases = clause.phrases.filter(isFilled);

  let parties: Party[] = [];
  for (const [at, phrase] of phrases.entries()) {
    const before = phrases[at - 1];
    const own = partiesIn(reading, phrase, clause);
    const layer = phrase.words.find((word) => things.isLayer(word));
    const place = own[0]?.thing ?? (layer === undefined ? undefined : ({ is: 'layer', text: layer } as const));
    if (place && /^(?:from|in|holder)$/.test(phrase.link) && narrows(reading, before, place)) {
      reading.mention([place]);
    } else if (before && own[0] && holds(reading, clause, before, own[0].thing, phrase.link)) {
      const taken = thingsIn([before], 'name');
      const link = phrase.link === 'holder' && taken.length === 0 ? 'holder' : linkOf(before, clause);
      const isFrom =
        (phrase.link !== 'in' || taken.length === 0) &&
        /^(?:object|start|to|by)$/.test(link) &&
        !before.voice &&
        !/^(?:export|edit)$/.test(phrase.verb ?? '');
      if (phrase.voice) before.voice = phrase.voice;
      reading.mention(before.things);
      parties = parties.filter((party) => party.phrase !== before);
      parties.push(...own.map((party): Party => ({ ...party, link: isFrom ? 'holder' : link, phrase: before, taken })));
    } else {
      // A name that is not found where it is "declared" is to be put there.
      const isGoal =
        phrase.link === 'holder' && before?.things.some(({ is }) => is === 'name') && reading.focus.length === 0;
      parties.push(...own.map((party): Party => (isGoal ? { ...party, link: 'in' } : party)));
    }
  }
  return things.isPlan ? parties.filter((party) => !isOnlyWord(reading, party)) : parties;
}

/** In a plan, a plain word such as `users` is too often a table or a variable, unless its file is called so too. */
function isOnlyWord({ things }: Reading, { thing, phrase }: Party): boolean {
  const [word = ''] = thing.is === 'name' ? (/^[a-z]+(?=\.|$)/.exec(thing.text) ?? []) : [];
  const isCalledSo = (file: string): boolean => stemOf(file).toLowerCase().includes(word);
  return word !== '' && phrase.verb !== 'import' && !things.filesOf(word).some(isCalledSo);
}

/** A word that is used, and that the project does not know, may be a package. */
function packageIn({ things, paths }: Reading, { verb, words, article }: Phrase, clause: Clause): Thing[] {
  const [word = ''] = words;
  if (things.isPlan || !/^[a-z]/.test(word) || /^(?:any|some|every)thing$/.test(word)) return [];
  // The import step knows what else a word can be, and says so where it is nothing.
  const isTold = !article || clause.phrases.some((phrase) => phrase.voice && hasPath(phrase));
  if (verb === 'import' && isTold && !isWord('particle', word)) return [{ is: 'package', text: words.join(' ') }];
  // Where only some packages are allowed, an unknown word may be one of the others.
  const mayBeOne = (): boolean =>
    paths.some((path) => things.layerOf(path)?.packages?.allow) ||
    things.project.resolver.resolve('index.ts', word).to === 'builtin';
  return !article && words.length === 1 && mayBeOne()
    ? [{ is: 'package', text: word, kind: 'package', isGuessed: true }]
    : [];
}

/** The parties that plain words stand for, in the phrases that fit. */
export function describedParties(reading: Reading, clause: Clause, fits: (party: Party) => boolean): Party[] {
  return clause.phrases.flatMap((phrase) => {
    const party: Party = { thing: pathThing(''), link: linkOf(phrase, clause), phrase, clause };
    if (phrase.things.length > 0 || reading.accounted.has(phrase) || !fits(party)) return [];
    // In "let the sidebar show …", a verb that is not known ends the words.
    const lengths = phrase.link === 'start' ? [phrase.words.length, 2, 1] : [phrase.words.length];
    const meant = lengths.map((length) => meantBy(reading.things, { ...phrase, words: phrase.words.slice(0, length) }));
    const isRemark = isWord('remark', phrase.words.at(-1));
    const things =
      meant.find((each) => each.length > 0) ?? (party.link === 'use' ? packageIn(reading, phrase, clause) : []);
    return isRemark ? [] : things.map((thing) => ({ ...party, thing }));
  });
}
