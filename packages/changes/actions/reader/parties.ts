import { nearest } from '../../../engine/index.js';
import { Unreadable } from '../unreadable.js';
import { endsIn, layersIn, meantBy, placesIn } from './descriptions.js';
import { commandOf, firstOf, hasPath, isFilled, thingsIn, type Clause, type Link, type Phrase } from './phrases.js';
import type { Reading } from './reading.js';
import type { Thing } from './things.js';
import { hasSense, isUse } from './vocabulary.js';

/** One side of a relation: the things of a phrase, or the file that holds what a phrase names. */
export interface Party {
  link: Link;
  things: Thing[];
  phrase: Phrase;
  /** Set for "x from A" and "the helpers in A": the names that are taken, if any are given. */
  taken?: Thing[];
}

/** "{ a, b }" holds two names. */
function namesIn(phrase: Phrase): Thing[] {
  return thingsIn([phrase], 'name')
    .flatMap(({ text }) => text.match(/[\w$][\w$.]*/g) ?? [])
    .map((text) => ({ is: 'name', text }));
}

function partyOf(reading: Reading, phrase: Phrase): Party {
  const places = [...placesIn(reading, [phrase]), ...thingsIn([phrase], 'package', 'statement')];
  const names = namesIn(phrase);
  const taken = names.filter((name) => places.some((place) => place.is !== 'path' || reading.offers(place, name)));
  // A name before a path says what that file is or has.
  const isLabel = (name: Thing): boolean =>
    places.length > 0 && (phrase.things[0]?.text === name.text || !reading.things.filesOf(name.text).length);
  const things = [...places, ...names.filter((name) => !taken.includes(name) && !isLabel(name))];
  return { link: phrase.link, things, phrase, ...(taken.length > 0 && { taken }) };
}

/** In "V x from B" and "V x in B", does B have x to give? Otherwise it is B that does V. */
function isHolder(reading: Reading, clause: Clause, before: Party, place: Party, hasUser: boolean): boolean {
  const { things, focus } = reading;
  const files = place.things.flatMap((thing) => (thing.is === 'name' ? reading.filesFor([thing]) : thing));
  const names = namesIn(before.phrase);
  const isSame = before.things.some((one) => files.some((file) => reading.isSame(one, file)));
  if (place.link === 'holder' || isSame) return true;
  if (!['from', 'in', 'of'].includes(place.link) || files.length === 0) return false;
  const isNamed = before.things.some(
    ({ is, isDescribed }) => is !== 'name' && !((isDescribed ?? is === 'package') && hasUser && place.link === 'from'),
  );
  if (isNamed || thingsIn([before.phrase], 'pronoun').length > 0) return false;
  if (files.some(({ is }) => is === 'package')) return place.link === 'from';
  if (!isFilled(before.phrase) && place.link !== 'from') return false;
  // "A dependency from A on B"
  const last = clause.phrases.at(-1) as Phrase;
  const isOnOther = isUse(clause.verb) && /^(?:of|to)$/.test(last.link) && hasPath(last);
  if (isOnOther && !isFilled(before.phrase) && files[0]?.is === 'path' && /^\w/.test(files[0].text)) return false;
  const isWrite = ['create', 'edit', 'extend', 'export'].includes(clause.verb ?? '');
  if (isWrite && before.link === 'object') return place.link === 'from' && hasUser;
  if (files.some((file) => focus.some((own) => reading.isSame(own, file))) && !hasUser) return false;
  const isOffered = files.some((file) => [...names, ...before.phrase.words].some((name) => reading.offers(file, name)));
  const isDefinite = before.phrase.article === 'the' || before.link === 'with';
  if (hasUser) return isOffered || isDefinite || place.link === 'from' || isUse(clause.verb);
  if (before.link === 'with' && focus.length > 0) return true;
  if (clause.verb === 'reexport' && focus.length === 0)
    return names.some((name) =>
      reading.filesFor([name]).some((own) => files.some((file) => reading.isSame(own, file))),
    );
  if (isOffered) return isUse(clause.verb) || (focus.length > 0 && place.link === 'from');
  if (place.link !== 'from') return false;
  const name = names[0]?.text ?? before.phrase.words.join('-');
  if (focus.length > 0) return !reading.declared.has(name) && !focus.some((file) => reading.offers(file, name));
  const layers = things.project.config.layers.map((layer) => layer.name);
  if (clause.verb === 'import' && files[0]?.is === 'layer' && nearest(name, layers) !== undefined)
    throw new Unreadable(`"${name}" is no file, folder, layer or declared package. ${things.places.layerHint(name)}`);
  return (
    isUse(clause.verb) && (name === '' || before.phrase.things[0]?.text[0] === '{' || things.filesOf(name).length === 0)
  );
}

/** The parties after a verb. `hasSubject`: who acts is known from the words before it. */
export function partiesOf(reading: Reading, clause: Clause, hasSubject: boolean): Party[] {
  const all = clause.phrases.filter(({ aside }) => !aside).map((phrase) => partyOf(reading, phrase));
  const isPlace = ({ link, things, phrase }: Party, links: readonly string[]): boolean =>
    links.includes(link) && (things.length > 0 || phrase.things.length > 0 || endsIn(reading, [phrase]).length > 0);
  // In "V x in A with y from B", a B that exports y is where y comes from, and not where the work is done.
  const isSource = (index: number): boolean => {
    const [before, party] = all.slice(index - 1) as [Party, Party];
    const names = before.link === 'with' || before.link === 'to' ? namesIn(before.phrase) : [];
    return names.some((name) => party.things.some((file) => file.is === 'path' && reading.offers(file, name)));
  };
  const isUsed = ({ link, things }: Party): boolean =>
    link === 'object' &&
    (isUse(clause.verb) || (clause.verb === 'create' && things.every((thing) => reading.things.exists(thing))));
  const parties: Party[] = [];
  for (const [at, party] of all.entries()) {
    const before = parties.at(-1);
    const links = [
      'in',
      'into',
      ...(clause.verb === 'create' || isUse(clause.verb) ? ['to'] : []),
      ...(party.link === 'from' || hasSense('taking', commandOf(clause)) ? [] : ['from']),
    ];
    const mayHold = before && party.things.length > 0 && !before.taken && party.link !== 'object' && !clause.isPassive;
    const hasUser = (): boolean =>
      hasSubject ||
      parties.slice(0, -1).some((each) => hasPath(each.phrase) && !each.taken && !isUsed(each)) ||
      all.some((each, index) => index > at && isPlace(each, links) && !isSource(index));
    if (!mayHold || !isHolder(reading, clause, before, party, hasUser())) parties.push(party);
    else {
      reading.mention(before.things);
      const taken = namesIn(before.phrase);
      // "X from the ui layer" only says where to look for X.
      const isLookedUp = party.things.every(({ is }) => is === 'layer') && reading.filesFor(taken).length > 0;
      parties[parties.length - 1] = { ...before, things: isLookedUp ? taken : party.things, taken };
    }
  }
  return parties.filter(({ phrase, things }) => things.length > 0 || isFilled(phrase));
}

/** The files or layers that the words before a verb name. In "x in A", that is A. */
export function subjectOf(reading: Reading, { subject, verb }: Clause): Thing[] {
  const phrases = subject.filter(({ aside }) => !aside);
  const heads = phrases.filter(({ link }) => link === 'object').slice(-1);
  const isShort = heads.every(({ lead }) => lead < 3) || !reading.things.isPlan;
  return firstOf(
    () => placesIn(reading, phrases.filter(hasPath).slice(-1)),
    () => [...thingsIn(phrases, 'layer'), ...layersIn(reading, heads)],
    () => (isShort ? reading.filesFor(thingsIn(phrases, 'name')) : []),
    () => (isUse(verb) && reading.focus.length === 0 ? heads.flatMap((head) => meantBy(reading, head)) : []),
  ).filter(({ is }) => is !== 'name');
}
