import type { Action } from '../actions/action.js';
import type { Party } from '../actions/reader/parties.js';
import type { Reading } from '../actions/reader/reading.js';
import { isWrittenPath, pathThing } from '../actions/reader/things.js';

/** The word, also in another language or with an ending of one. */
export const IMPORT_WORD = /\bimport(?!an)|导入|引入|インポート|임포트/i;
/** The order of words says nothing in a language that is not read. */
const OTHER_SCRIPT = /[^\P{L}\p{sc=Latin}]/u;
const ENOUGH = 2;
/** With more things than this, a line is more likely a list or a description. */
const CROWD = 4;

/** Whether the words around a party say that it is used. */
export function isUsed({ link, thing, phrase, taken = [] }: Party): boolean {
  const isActedOn = /^(?:other|use)$/.test(phrase.verb ?? '') && /^(?:object|to)$/.test(link);
  return /^(?:use|with|from|holder)$/.test(link) || thing.isRun === true || taken.length > 0 || isActedOn;
}

/** A plan also describes, so an import that it does not state outright needs signs at both of its ends. */
export function hasSigns(reading: Reading, words: string, action: Action, owners: readonly string[]): boolean {
  if (action.type !== 'import' || action.targetKind === 'specifier') return true;
  const [importer, target] = [pathThing(action.importer), pathThing(action.target)];
  const parties = reading.scenes.flatMap((scene) => scene.parties);
  const [users = [], sources = []] = [importer, target].map((end) =>
    parties.filter(({ thing }) => {
      const files =
        thing.is === 'name' ? reading.things.filesOf(thing.text) : reading.things.completed(thing).namesakes;
      return (files?.map(pathThing) ?? [thing]).some((file) => reading.isSame(file, end));
    }),
  );
  const at = ({ clause }: Party): number => reading.clauses.indexOf(clause);
  const signOf = (user: Party): number => {
    const distance = Math.min(...(sources.length > 0 ? sources : [user]).map((each) => Math.abs(at(user) - at(each))));
    // Any name stands for a file, so only one that acts says that its file is meant.
    const isMeant =
      isWrittenPath(user.thing) ||
      (user.phrase.voice === 'active' && !OTHER_SCRIPT.test(words)) ||
      user.link === 'user' ||
      (parties.length < 3 && user.link === 'in');
    return !isMeant || distance > 2 ? -1 : distance > 0 ? 1 : 2;
  };
  const isOwner = owners.includes(action.importer);
  const isSaid = (party: Party): boolean =>
    isUsed(party) || (parties.length < 3 && (IMPORT_WORD.test(words) || (isOwner && party.phrase.verb === 'other')));
  const signs = [
    (sources.length === 0 ? users.length === 0 : sources.some(isSaid)) ? 2 : 0,
    sources.some(({ thing }) => isWrittenPath(thing) && !reading.things.isFolder(thing)) ? 1 : 0,
    isOwner ? 2 : users.length === 0 ? 1 : Math.max(...users.map(signOf)),
    parties.length > CROWD ? -1 : 0,
    // An import the other way explains why the line names both.
    reading.imports(target, importer) ? -2 : 0,
  ];
  return signs.reduce((sum, sign) => sum + sign) >= ENOUGH;
}
