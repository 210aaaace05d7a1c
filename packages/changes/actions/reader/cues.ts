import type { Party } from './parties.js';
import { linked, thingsIn, type Clause } from './phrases.js';
import type { Reading } from './reading.js';
import type { Thing } from './things.js';
import { isWord } from './vocabulary.js';

const [WEAK, FAIR, STRONG] = [1, 2, 3];
/** The lead of one party over another that makes it the importer for certain: a strong cue that none cancels. */
export const CERTAIN = STRONG;
/** The lean of the file that the talk was about, in a clause that names no site. */
export const INHERITED = FAIR;
export const SUBJECT = STRONG + WEAK;

/** What a cue may know of the clause around a party. */
export interface Setting {
  reading: Reading;
  /** Its subject acts, and stands before the party. */
  followsSubject: boolean;
  /** Something else says where the work is. */
  hasSite: boolean;
}

type Cue = [strength: number, applies: (party: Party, setting: Setting) => boolean];

/** A function or a constant, as against a class or a component. */
export const isHelper = ({ is, text }: Thing): boolean => is === 'name' && !/^[A-Z]+[a-z]/.test(text);

const governedBy =
  (...links: Party['link'][]): Cue[1] =>
  ({ link }) =>
    links.includes(link);

export const isWritten = (
  { link, phrase: { verb, isPart }, thing, clause, taken }: Party,
  { things }: Reading,
): boolean =>
  link === 'object' &&
  (verb === 'edit' ||
    (verb === 'create' &&
      thing.is === 'path' &&
      !thing.isBare &&
      taken?.[0]?.is !== 'pronoun' &&
      (isPart ||
        !things.exists(thing) ||
        linked(clause, 'to', 'into', 'in').every((each) => each.things.length === 0))));

/** A positive strength marks the site of the work, which imports. A negative one marks a source. */
const CUES: Readonly<Record<string, Cue>> = {
  'acts as the subject': [SUBJECT, ({ phrase }) => phrase.voice === 'active'],
  'is "used by" it': [SUBJECT, governedBy('user')],
  'is created or edited': [STRONG, (party, { reading }) => isWritten(party, reading)],
  'follows "in" or "into"': [STRONG, ({ link }, { followsSubject }) => /^in(?:to)?$/.test(link) && !followsSubject],
  'heads its clause': [
    FAIR,
    ({ link, phrase, thing, taken }) => link === 'start' && !phrase.voice && thing.is === 'path' && !taken,
  ],
  'is the object of the opening verb': [
    WEAK,
    (party, { hasSite }) => party.link === 'object' && !hasSite && party.clause.phrases.every(({ voice }) => !voice),
  ],
  'follows "for" or "by"': [WEAK, governedBy('for', 'by')],
  'follows "from", and nothing else is a site': [
    WEAK,
    ({ link, phrase }, { hasSite }) => link === 'from' && (!hasSite || phrase.verb === 'edit'),
  ],
  'is a folder': [-WEAK, ({ thing, link }, { reading }) => link === 'in' && reading.things.isFolder(thing)],
  'follows an acting subject': [-WEAK, ({ link }, { followsSubject }) => followsSubject && link !== 'for'],
  'is called by its name alone': [-WEAK, ({ thing }) => thing.isBare === true],
  'is an export': [
    -FAIR,
    ({ thing, taken }) => thing.is === 'name' || thing.is === 'pronoun' || (taken ?? []).length > 0,
  ],
  'is the only function, and follows "to"': [
    -FAIR,
    ({ link, thing, clause }) =>
      link === 'to' && isHelper(thing) && thingsIn(clause.phrases, 'name').filter(isHelper).length === 1,
  ],
  'is written as a call': [-WEAK, ({ thing, phrase }) => thing.isRun === true && !phrase.voice],
  // "Update the cache in A from B" may be done by B.
  'follows "from"': [-STRONG, ({ link, phrase }, { hasSite }) => link === 'from' && hasSite && phrase.verb !== 'edit'],
  'follows "use", "with" or "defined in"': [-STRONG, governedBy('use', 'with', 'holder')],
  'is the subject of "is used"': [-STRONG, ({ phrase }) => phrase.voice === 'passive'],
  'can import nothing': [-STRONG * 3, ({ thing }) => thing.is === 'package' || thing.is === 'statement'],
};

/** How far the cues say that a party imports, rather than is imported. */
export function leanOf(party: Party, setting: Setting): number {
  return Object.values(CUES).reduce((sum, [strength, applies]) => sum + (applies(party, setting) ? strength : 0), 0);
}

/** Whether the words before a party, or its voice, say that the work is done in it. */
export function marksSite(party: Party, reading: Reading): boolean {
  const { link, phrase, thing, taken } = party;
  if (thing.is === 'package' || thing.is === 'statement' || phrase.voice === 'passive') return false;
  if (link === 'start') return phrase.voice ? phrase.voice === 'active' : thing.is === 'path' && !taken;
  return /^(?:in|into|user)$/.test(link) || isWritten(party, reading);
}

/** Whether they say that it is used. */
export function marksSource({ link, phrase, thing }: Party): boolean {
  return /^(?:use|with|holder)$/.test(link) || phrase.voice === 'passive' || /^(?:package|statement)$/.test(thing.is);
}

/** "A gains a caller, B" and "B is the first caller" can have their files in any order. */
export function namesUser({ verb, phrases }: Clause): boolean {
  return (
    verb !== 'edit' && phrases.some(({ words }) => words.some((word) => !word.endsWith('s') && isWord('user', word)))
  );
}

/** Whether something speaks against the lead of a site over another party, so that both directions must be judged. */
export function isContested(site: Party | undefined, { thing, link, phrase, clause, taken }: Party): boolean {
  if (namesUser(clause)) return true;
  // "Feed x from A into B" says where x goes, and either file may see to that.
  if (link === 'by' && phrase.link === 'from' && site?.link === 'into') return true;
  if (!site || taken) return false;
  const [first, second] =
    clause.phrases.indexOf(site.phrase) < clause.phrases.indexOf(phrase)
      ? [site.phrase, phrase]
      : [phrase, site.phrase];
  const isFrom = second.link === 'from' && clause.phrases.indexOf(second) === clause.phrases.indexOf(first) + 1;
  // In "thread load() through B" and "load() runs from B", it is B that calls.
  return (
    isHelper(site.thing) &&
    thing.is === 'path' &&
    (isFrom || (link === 'with' && !site.phrase.voice && !site.phrase.isPart))
  );
}
