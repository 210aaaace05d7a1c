import { isHelper, marksSite, namesUser } from './cues.js';
import type { Party } from './parties.js';
import { thingsIn, type Clause } from './phrases.js';
import { isCommonWord } from './read-import.js';
import type { Reading } from './reading.js';
import type { Thing } from './things.js';

export const WORK = /^(?:create|edit|delete|move|rename|extract|merge|copy|replace|switch|export)$/;

/** Whether a site has work of its own, which is why it is named. */
function isOccupied(reading: Reading, site: Party, parties: readonly Party[]): boolean {
  const { clause, phrase, thing } = site;
  const { isPlan } = reading.things;
  const hasSource = parties.some((party) => party.part === 'source' && party.phrase.things.includes(party.thing));
  // "For each entry in TABLE" reads the table, as "in load()" may call the function.
  const isNamed = isHelper(thing) || (site.link === 'in' && !!site.taken?.some(isHelper));
  const isCalled =
    thing.isRun === true || ((isPlan || phrase.verb === 'other') && isNamed && !hasSource && !phrase.voice);
  if (isCalled || (!isPlan && namesUser(clause))) return false;
  // A path that a line of a plan starts with, and says nothing of, may go on from the line above.
  if (phrase.link === 'start' && !clause.verb && isPlan)
    return clause.joint === 'start'
      ? reading.phrases.length + phrase.tail.length > 1
      : !phrase.tail.some((word) => /\P{ASCII}/u.test(word));
  const isServed = ({ part }: Party): boolean =>
    part === 'spared' || (part === 'source' && (hasSource || clause.joint !== 'when'));
  if (parties.some(isServed) || clause.isNegated || clause.isUnsure) return true;
  if (phrase.voice)
    return phrase.voice === 'active' && !thing.isRun && (clause.joint !== 'when' || thing.is === 'name');
  // "… if it is off in B" gives B no work.
  const isTask = isPlan ? !clause.verb || WORK.test(clause.verb) : !/^(?:when|which)$/.test(clause.joint);
  return marksSite(site, reading) ? isTask : thing.is === 'path';
}

function doubt(reading: Reading, importers: readonly Thing[], target: Thing): void {
  const { things } = reading;
  const isPlain = (thing: Thing): boolean =>
    things.isSource(thing) &&
    !things.isTest(thing) &&
    !(things.isPlan && (thing.is === 'package' || things.isFolder(thing)));
  const isVague = things.isPlan && ((isCommonWord(target) && !target.isRun) || target.isDescribed === true);
  const files = importers.flatMap((each) =>
    each.is === 'name' ? reading.filesOrNamesakesFor(each) : /^(?:path|layer)$/.test(each.is) ? each : [],
  );
  const lacking = files.filter((file) => isPlain(file) && !reading.holds(file, target));
  if (isPlain(target) && !isVague) reading.import(lacking, [target], {}, 'maybe');
}

/**
 * The last pass, which needs no grammar: a thing that nothing has given a part may be either end of an import, and a
 * site with no work of its own may be imported by any other. `owners` are the files of the heading above a line of a plan.
 */
export function doubtUnsettled(reading: Reading, owners: readonly Thing[]): void {
  const { scenes, things } = reading;
  const sites = scenes.flatMap(({ parties }) => parties.filter(({ part }) => part === 'site'));
  const sentenceOf = (clause: Clause): Clause | undefined =>
    reading.clauses.slice(0, reading.clauses.indexOf(clause) + 1).findLast(({ joint }) => joint === 'start');
  const vague = scenes.flatMap(({ clause, users, parties }) => {
    if (
      parties.some(({ part }) => part === 'source') &&
      !thingsIn(clause.phrases, 'pronoun').some(({ text }) => text === 'there' && parties.length < 2)
    )
      return [];
    const isImport = clause.phrases.some(({ verb, preposition }) => verb === 'import' || preposition === 'imported');
    return isImport && !clause.isNegated && thingsIn(clause.phrases, 'pronoun').length > 0 ? users : [];
  });
  const hasOwnFile = sites.some(({ thing, phrase }) => thing.is === 'path' && !phrase.voice);
  for (const { users, parties } of scenes)
    for (const party of parties) {
      const { thing, link, phrase, clause, part } = party;
      const isNear = (site: Party): boolean => !things.isPlan || sentenceOf(site.clause) === sentenceOf(clause);
      const others = sites.filter((site) => site.clause !== clause && isNear(site)).map((site) => site.thing);
      // What a line uses may be used by the file of its heading, unless the line is about a file of its own.
      if (part === 'source' && thing.is === 'name' && !hasOwnFile) doubt(reading, owners, thing);
      if (part === 'site' && !isOccupied(reading, party, parties)) doubt(reading, [...owners, ...others], thing);
      if (part === 'site' && namesUser(clause) && !things.isPlan)
        for (const other of others) doubt(reading, [thing], other);
      // "Import it" may mean anything that was named.
      for (const user of vague) if (user !== thing && phrase.verb !== 'delete') doubt(reading, [user], thing);
      for (const user of part === 'site' ? vague : []) doubt(reading, [thing], user);
      // Of two functions, either may be the one that waits for the other, or that uses "it".
      const isTold = part === 'source' && phrase.voice === 'active' && !things.isPlan;
      const hasIt = thingsIn(clause.phrases, 'pronoun').length > 0;
      for (const other of others) if (isTold && (hasIt || isHelper(other))) doubt(reading, [thing], other);
      if (part) continue;
      const partners = users.length > 0 ? users : others;
      // "For B" gives the purpose of a write. After another verb, it may give the user.
      const isPurpose = link === 'for' && WORK.test(clause.verb ?? 'create');
      const isAsked = clause.phrases.some(({ voice }) => voice === 'active');
      if (link !== 'for' || thing.isRun || isAsked || (isHelper(thing) && !isPurpose)) doubt(reading, partners, thing);
      // A plan describes much, so there only the order of the words is judged.
      if (!phrase.aside && !isPurpose && !things.isPlan)
        for (const partner of partners) doubt(reading, [thing], partner);
    }
}
