import { isCode } from '../../engine/index.js';
import type { Doubt } from '../actions/action.js';
import { WORK } from '../actions/reader/net.js';
import type { Party } from '../actions/reader/parties.js';
import { says, thingsIn } from '../actions/reader/phrases.js';
import { isCommonWord } from '../actions/reader/read-import.js';
import type { Reading, Scene } from '../actions/reader/reading.js';
import { isWrittenPath, pathThing, type Thing } from '../actions/reader/things.js';
import { isSpelledAsCode } from '../actions/reader/tokens.js';
import { IMPORT_WORD, isUsed } from './signs.js';

/** Where a line of a plan stands. */
export interface Setting {
  /** The files of the heading, bullet or row above it. */
  owners: readonly string[];
  /** The files that were last written in its section, of which one may be meant where it names no importer. */
  nearby: readonly string[];
  /** Those that were last written anywhere above it. */
  latest?: readonly string[];
  /** They come from a line beside it, and not from the step or the list of files that it belongs to. */
  isBorrowed?: boolean | undefined;
  /** They belong to no task or list of files that it is part of. */
  isFar?: boolean | undefined;
}

const isAmong = (reading: Reading, files: readonly string[], thing: Thing): boolean =>
  files.some((file) => reading.isSame(pathThing(file), reading.fileOf(thing) ?? thing));

/** Whether something that was not read as a source may still be used by the files that the line is about. */
function isReachedFor({ phrases, things }: Reading, party: Party, { parties }: Scene, saysImport: boolean): boolean {
  const { thing, part, phrase, link, taken = [] } = party;
  const isFile = thing.is === 'path' && things.isSource(thing) && !things.isFolder(thing);
  if (phrase.aside === 'sure' || !(isFile || thing.is === 'name') || isCommonWord(thing)) return false;
  const own = phrases.find((each) => each.things.includes(thing))?.link;
  const isTakenOut = /^(?:export|delete|rename|move|extract|copy)$/.test(phrase.verb ?? '');
  // "`x` from A" is how a plan says that it takes x, whatever the verb.
  if (taken.length > 0 && (own === 'holder' || (own === 'from' && !isTakenOut))) return true;
  const isBare = !saysImport && taken.length === 0;
  const isWorkedOn =
    WORK.test(phrase.verb ?? '') || (phrase.verb === 'import' ? link === 'in' : link === 'object' && isBare);
  if (isFile ? isWorkedOn : isTakenOut && link !== 'with' && !thing.isRun) return false;
  // A file that acts, or that has a source of its own, is an importer itself.
  const hasSource = parties.some((each) => each.part === 'source' && each.phrase !== phrase && !each.thing.isGuessed);
  if ((part === 'site' && hasSource) || (isBare && (link === 'start' || (thing.isDescribed && link !== 'use'))))
    return false;
  return saysImport || isUsed(party) || phrase.verb === 'use' || (!part && thing.isCode === true);
}

/** The things that a line may use, unless it is about a file of its own. */
function reachedIn(reading: Reading, { owners, isFar }: Setting, saysImport: boolean): Thing[] {
  const { scenes, waiting } = reading;
  const reached = scenes.flatMap((scene) =>
    scene.parties.filter((party) => isReachedFor(reading, party, scene, saysImport)),
  );
  const isOwnFile = (party: Party): boolean =>
    party.part === 'site' &&
    isWrittenPath(party.thing) &&
    !reached.includes(party) &&
    !isAmong(reading, owners, party.thing);
  if ((isFar && owners.length === 0 && !saysImport) || scenes.some(({ parties }) => parties.some(isOwnFile))) return [];
  return reached.map(({ thing }) => thing).filter((thing) => !waiting.some(({ target }) => target === thing));
}

/** What a line uses without naming an importer may be meant for any file nearby, or with "import" for any of the plan. */
export function doubtsOfNearby(reading: Reading, words: string, setting: Setting): Doubt[] {
  const { things, clauses, phrases } = reading;
  const { owners, isBorrowed, latest = [] } = setting;
  const nearby = owners.length > 0 ? owners : setting.nearby;
  const isStated = clauses.some(({ verb }) => verb === 'import');
  const isOfTests = clauses.some((clause) => says(clause, 'test')) || reading.paths.some((path) => things.isTest(path));
  const loose = isOfTests ? [] : reachedIn(reading, setting, IMPORT_WORD.test(words));
  // A name that is taken from a file is not passed over for want of an importer.
  const distant = isOfTests ? [] : isStated ? [...things.planned] : thingsIn(phrases, 'name').length > 0 ? latest : [];
  const uses = [
    ...reading.waiting.splice(0).map((use) => ({ ...use, isLoose: false })),
    ...loose.map((target) => ({ target, manner: {}, isLoose: true })),
  ];
  return uses.flatMap(({ target, manner, isLoose }): Doubt[] => {
    const files = nearby.length === 0 && isWrittenPath(target) && !isLoose ? distant : nearby;
    const importers = files.map(pathThing).filter((file) => isCode(file.text) && !things.isTest(file));
    if (
      importers.some((file) => reading.holds(file, target)) ||
      (isLoose && isAmong(reading, files, target)) ||
      (!isStated && (target.is === 'package' || things.isFolder(target)))
    )
      return [];
    const known = reading.doubts.length;
    reading.import(importers, [target], manner, 'maybe');
    const options = reading.doubts.splice(known).flatMap((doubt) => doubt.options);
    // It may also be meant for the file that it names.
    const isOpen = isLoose || isBorrowed === true || nearby.length === 0 || options.length !== importers.length;
    const isAside =
      target.is === 'name' && !isStated && !clauses[0]?.phrases.some((each) => each.things.includes(target));
    const orNothing =
      isOpen || isAside || target.isGuessed === true || (target.is === 'name' && !isSpelledAsCode(target.text));
    return options.length > 0 ? [{ options, orNothing, isLoose }] : [];
  });
}
