import { isCode } from '../../engine/index.js';
import type { Doubt } from '../actions/action.js';

import type { Party } from '../actions/reader/parties.js';
import type { Reading } from '../actions/reader/reading.js';
import { pathThing, type Thing } from '../actions/reader/things.js';
import { isSpelledAsCode } from '../actions/reader/tokens.js';
import { isWord } from '../actions/reader/vocabulary.js';

/** Where a line of a plan stands. */
export interface Setting {
  /** The files of the heading, bullet or row above it. */
  owners: readonly string[];
  /** The files that were last written in its section, of which one may be meant where it names no importer. */
  nearby: readonly string[];
  /** They come from a line beside it, and not from the step or the list of files that it belongs to. */
  isBorrowed?: boolean | undefined;
  /** They belong to no task or list of files that it is part of. */
  isFar?: boolean | undefined;
}

/** Whether a name that no word of use governs may still be used by the files of its task. */
function isReachedFor({ thing, part, phrase }: Party): boolean {
  const isCalled = thing.isRun === true || (thing.isCode === true && /^[a-z]+[A-Z]/.test(thing.text));
  return !part && thing.is === 'name' && isCalled && phrase.link !== 'start' && phrase.verb !== 'export';
}

/** What a line uses without naming an importer may be meant for any file nearby, or with "import" for any of the plan. */
export function doubtsOfNearby(reading: Reading, { nearby, isBorrowed, isFar }: Setting): Doubt[] {
  const { things, clauses, scenes, phrases } = reading;
  const isStated = clauses.some(({ verb }) => verb === 'import');
  const sources = (files: readonly string[]): Thing[] =>
    files.map(pathThing).filter((file) => isCode(file.text) && !things.isTest(file));
  const isOfTests = phrases.some(({ words, word }) => [word, ...words].some((each) => isWord('test', each)));
  const loose =
    isFar || isOfTests
      ? []
      : scenes.flatMap(({ users, parties }) => (users.length > 0 ? [] : parties.filter(isReachedFor)));
  const uses = [
    ...reading.waiting.splice(0).map((use) => ({ ...use, isLoose: false })),
    ...loose.map(({ thing }) => ({ target: thing, manner: {}, isLoose: true })),
  ];
  return uses.flatMap(({ target, manner, isLoose }): Doubt[] => {
    const isNamed = target.is === 'path' && !target.isDescribed;
    const importers = sources(nearby.length > 0 || !(isStated && isNamed) ? nearby : [...things.planned]);

    if (
      importers.some((file) => reading.holds(file, target)) ||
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
