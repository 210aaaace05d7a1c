import { marksSource } from './cues.js';

import type { Party } from './parties.js';
import type { Manner, Reading } from './reading.js';
import { isWrittenPath, type Thing } from './things.js';
import { isUse, isWord } from './vocabulary.js';

/** How the importer was found. */
interface Grounds {
  users: readonly Thing[];
  hasSubject: boolean;
  /** It is the file of an earlier clause, or of a heading. */
  isInherited: boolean;
}

function mannerOf(reading: Reading, { taken = [], thing, phrase, clause }: Party): Manner {
  const words = [phrase.word, ...phrase.words, ...phrase.tail].join(' ');
  const names = taken
    .filter((name) => name.is === 'name' && (phrase.verb === 'import' || reading.offers(thing, name)))
    .map(({ text }) => text.split('.')[0]);
  const isExported =
    /^exp/.test(phrase.word) &&
    phrase.link === 'object' &&
    !clause.phrases.some(({ link }) => /^(?:for|to)$/.test(link));
  return {
    names: names.length > 0 ? `{ ${names.join(', ')} }` : undefined,
    typeOnly: /\b(?:type(?:-only)?|interface)\b/.test(words),
    lazy: /\b(?:lazy|lazily|dynamically)\b/.test(words),
    reexport: phrase.verb === 'reexport' || isExported,
  };
}

/** In a plan, a plain word such as `users` is too often a table or a variable. */
export const isCommonWord = ({ is, text }: Thing): boolean => is === 'name' && /^[a-z]+(?:\.|$)/.test(text);

/** Whether the words say that there is an import, and do not only allow one. */
function isStated(reading: Reading, party: Party, { users, hasSubject, isInherited }: Grounds): boolean {
  const { thing, link, phrase, clause, taken = [] } = party;
  const { things, clauses } = reading;
  const before = clauses.slice(0, clauses.indexOf(clause) + 1);
  // A comment may name a file without any import.
  const isRemark = before.some(
    ({ verb = '', word, phrases: [head] }) =>
      /^(?:document|mention)$/.test(word) ||
      (/^(?:create|edit)$/.test(verb) && isWord('remark', head?.things[0]?.text ?? head?.words.at(-1))),
  );
  if (thing.is === 'statement') return true;
  if (clause.isUnsure || phrase.aside || isRemark) return false;
  const isSource = marksSource(party) || link === 'from';
  const isCalled = thing.isRun === true || /^use[A-Z]/.test(thing.text);
  if (things.isPlan) {
    const isKind =
      thing.is === 'name'
        ? phrase.things.some(({ isAttribute }) => isAttribute) && !/^use[A-Z]/.test(thing.text)
        : things.isFolder(thing) && link !== 'use';
    if (isKind || thing.isDescribed || (isCommonWord(thing) && phrase.verb !== 'import')) return false;
    const isTaken = !phrase.voice && (isCalled || taken.length > 0) && link !== 'for' && link !== 'start';
    return (
      isSource || isTaken || (!isInherited && hasSubject && /^[a-z]/.test(phrase.word) && /^(?:object|to)$/.test(link))
    );
  }
  if (isSource) return true;
  // With no word of use, a file that imports the site is more likely named for that reason.
  const isPronoun = phrase.things[0]?.is === 'pronoun' && !hasSubject;
  const isActedOn =
    !isPronoun && phrase.verb !== 'yield' && (hasSubject || !thing.isDescribed) && /^(?:object|to|in|into)$/.test(link);
  if (!isActedOn && !isCalled && users.some((user) => reading.imports(thing, user, 2))) return false;
  if (thing.is === 'package' || (isPronoun && taken.length === 0)) return false;
  if (phrase.verb === 'connect' && thing.is === 'path' && (phrase.link === 'with' || thing.isDescribed)) return false;
  const isAsked =
    clause.joint === 'when' &&
    (isCalled || /^(?:say|return|report|tell)s$/.test(clause.word)) &&
    before.at(-2)?.verb !== 'edit';
  if (phrase.voice) return isInherited ? clause.verb === 'export' || isAsked : clause.verb !== undefined;
  const isOld = before.at(-2)?.verb === 'edit' && before.at(-2)?.phrases.at(-1)?.article !== 'a';
  // "The bug in A that breaks B" says what is, and "a hook in A that writes to B" what will be.
  if (clause.joint === 'when' ? isInherited : clause.joint === 'which' && isOld) return false;
  if (phrase.verb === 'create' && isWrittenPath(thing) && taken.length === 0)
    return clause.phrases.some(({ isPart, link: own }) => isPart && own === 'to');
  return link !== 'start' || isCalled || clause.joint === 'and' || (thing.is === 'name' && /^[a-z]/.test(thing.text));
}

/** An import whose direction is certain. Whether there is one at all may not be. */
export function readImport(reading: Reading, party: Party, grounds: Grounds): void {
  const [{ things }, { users }] = [reading, grounds];
  const { thing, phrase, link } = party;
  const isHeld = users.some((user) => reading.holds(user, thing));
  const isVague = isCommonWord(thing) || thing.isDescribed === true || things.isFolder(thing);
  const isWordOnly = things.isPlan && isVague && link !== 'use' && phrase.verb !== 'import' && !thing.isRun;
  if (link === 'for' && thing.is !== 'package') return;
  party.part = 'source';
  const isData = users.length > 0 && !users.some((user) => things.isSource(user)) && phrase.verb !== 'import';
  if ((isHeld && (things.isPlan ? phrase.verb !== 'import' : !isUse(phrase.verb))) || isWordOnly || isData) return;
  if (thing.is === 'package' && phrase.verb !== 'import') thing.kind = 'package';
  // "Create A with B" may create both.
  const isUnwritten = thing.is === 'path' && !things.exists(thing) && !things.planned.has(thing.text);
  const mayBeNew = party.clause.verb === 'create' && phrase.verb === 'create' && isUnwritten;
  const isShared = things.isPlan && grounds.isInherited && users.length > 1;
  const isSure = isStated(reading, party, grounds) && !mayBeNew && !isShared;
  if (users.length === 0 && !isSure) party.part = undefined;
  reading.import(users, [thing], mannerOf(reading, party), isSure ? 'sure' : 'maybe', phrase.verb !== 'import');
}
