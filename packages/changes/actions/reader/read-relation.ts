import {
  CERTAIN,
  INHERITED,
  isContested,
  isHelper,
  leanOf,
  marksSite,
  marksSource,
  SUBJECT,
  type Setting,
} from './cues.js';
import { layersIn } from './descriptions.js';
import { describedParties, partiesOf, type Party } from './parties.js';
import { isFilled, linked, thingsIn, type Clause } from './phrases.js';
import { antecedentOf, withoutPronouns } from './pronouns.js';
import { isCommonWord, readImport } from './read-import.js';
import { install } from './read-install.js';
import { declare, folderFor, isDeclared, readTests, writeSites } from './read-write.js';
import { isDocument, type Reading } from './reading.js';
import { pathThing } from './things.js';
import { isUse, isWord } from './vocabulary.js';

/** What a clause takes place in, and how strongly each of its parties leans to being the importer. */
interface Scene {
  sites: Party[];
  lead: number;
  leans: Map<Party, number>;
  hasSubject: boolean;
}

function canImport(reading: Reading, { thing }: Party): boolean {
  return thing.is === 'name' ? reading.filesOrNamesakesFor(thing).length > 0 : /^(?:path|layer)$/.test(thing.is);
}

/** After a move, the files that import what has moved are named because they must follow it. */
function followsMove(reading: Reading, parties: readonly Party[]): boolean {
  const renamed = reading.clauses.flatMap((each) => (each.verb === 'rename' ? linked(each, 'object') : []));
  const names = thingsIn(renamed, 'name');
  const moved = [...reading.actions.flatMap((each) => ('to' in each ? pathThing(each.path) : [])), ...names];
  const isImporter = ({ thing }: Party): boolean => moved.some((each) => reading.imports(thing, each));
  const isFollowing = ({ link, clause }: Party): boolean =>
    !isUse(clause.verb) &&
    !(clause.verb ? /^(?:use|holder|with)$/ : /^(?:use|holder)$/).test(link) &&
    thingsIn(clause.phrases, 'pronoun').length === 0;
  return parties.every(isFollowing) && parties.some(isImporter);
}

/** The party with the strongest lean is the site, unless the file in focus has the better claim. */
function sceneOf(reading: Reading, clause: Clause, parties: readonly Party[]): Scene {
  const { things, focus } = reading;
  const able = parties.filter((party) => canImport(reading, party));
  const isFocusUsed = parties.some((party) => reading.isInFocus(party.thing) && (marksSource(party) || party.taken));
  const inherits = focus.length > 0 && !(isFocusUsed && able.some(({ thing }) => !reading.isInFocus(thing)));
  const subjectAt = clause.phrases.findIndex(({ voice }) => voice === 'active');
  const subject = able.find(({ phrase }) => phrase.voice === 'active');
  const goesOn = inherits && clause.goesOn === true && !clause.phrases.some(({ voice }) => voice && voice !== 'active');
  const follows = ({ phrase, thing, link }: Party): boolean => {
    // In "let load() do the work in B", it may be B that calls.
    const isRival = /^in(?:to)?$/.test(link) && thing.is === 'path' && (subject?.thing.is === 'name' || !subject);
    return subject ? !isRival && clause.phrases.indexOf(phrase) > subjectAt : goesOn && !isRival;
  };
  // In "… when load() fails", the name only says when.
  const isExported = clause.joint === 'which' && clause.verb === 'export';
  const isTold = ({ thing, phrase }: Party): boolean =>
    inherits && !!phrase.voice && parties.length === 1 && (isExported || (isHelper(thing) && clause.joint !== 'so'));
  const marked = able.filter(
    (party) => marksSite(party, reading) && !isTold(party) && !(follows(party) && party.link !== 'user'),
  );
  const hasSite = marked.length > 0 || inherits || (things.isPlan && parties.length === 1);
  const settingOf = (party: Party): Setting => ({ reading, hasSite, followsSubject: follows(party) });
  const leans = new Map(parties.map((party) => [party, leanOf(party, settingOf(party))]));
  for (const party of parties.filter(isTold)) leans.set(party, -SUBJECT);
  const lean = (party: Party): number => leans.get(party) ?? 0;
  const isApt = (party: Party): boolean => {
    const { thing, phrase, link } = party;
    const hasOther = parties.some((other) => other.phrase !== phrase);
    const isWorkedOn = phrase.voice === 'active' || (clause.verb === 'edit' && !isHelper(thing));
    if (marked.length > 0)
      return marked.includes(party) && (!inherits || thing.is !== 'name' || hasOther || isWorkedOn);
    const isPassing = things.isPlan && thing.is === 'name' && link !== 'start';
    if (inherits || marksSource(party) || (isPassing && link !== 'object')) return false;
    return hasOther || !(link === 'from' ? isUse(phrase.verb) || things.isPlan : isPassing);
  };
  const [best] = able.filter(isApt).sort((a, b) => lean(b) - lean(a));
  // "Connect A and B" relates the files of its list.
  const isListed = ({ phrase, link, thing }: Party): boolean =>
    phrase === best?.phrase && clause.verb !== 'connect' && (link !== 'start' || thing.is === best.thing.is);
  const sites = able.filter((party) => party === best || isListed(party));
  const inherited = goesOn ? SUBJECT : INHERITED;
  return { sites, lead: best ? lean(best) : inherited, leans, hasSubject: best ? best === subject : goesOn };
}

/** Adds what plain words stand for, where the clause lacks a site or a source without them. */
function withDescribed(reading: Reading, clause: Clause, named: readonly Party[]): Party[] {
  const { focus, things } = reading;
  const open = named.filter(({ part }) => !part);
  const hasSite = open.some((party) => marksSite(party, reading) && canImport(reading, party));
  const own = focus.map((file) => things.layerOf(file)?.name);
  const isNeeded = focus.length === 0 || open.some(({ thing }) => thing.is === 'pronoun');
  const fitsSite = ({ link, phrase }: Party): boolean => {
    if (phrase.voice === 'active') return !phrase.aside && (focus.length === 0 || isUse(clause.verb));
    const isPlace = /^(?:in|into|to|on|for|user)$/.test(link) || (link === 'from' && open.length > 0);
    return !phrase.aside && isNeeded && isPlace && (phrase.article === 'the' || layersIn(things, [phrase]).length > 0);
  };
  const isOwn = ({ thing }: Party): boolean => thing.is === 'layer' && own.includes(thing.text);
  const isPlace = (party: Party): boolean =>
    party.thing.is === 'path' && !marksSource(party) && party.link !== 'from' && party.phrase.words.length === 0;
  const described =
    hasSite || (focus.length === 0 && open.some(isPlace)) ? [] : describedParties(reading, clause, fitsSite);
  const sites = described.filter((party) => !isOwn(party) && !party.thing.isGuessed).slice(0, 1);
  const fitsSource = ({ link, phrase }: Party): boolean => {
    const next = clause.phrases[clause.phrases.indexOf(phrase) + 1];
    const isHeld = next?.link === 'from' && next.things.length > 0 && (hasSite || focus.length > 0);
    const isLayer = open.length === 0 && layersIn(things, [phrase]).length > 0 && /^(?:from|to)$/.test(link);
    const isUsed = link === 'use' || isLayer || (phrase.article === 'the' && link === 'with');
    return isUsed && !isHeld && !phrase.aside && !sites.some((site) => site.phrase === phrase);
  };
  // In "A re-runs activate", a plain word may be an export.
  const isExport = ({ link, phrase: { verb, words, article, aside } }: Party): boolean =>
    link === 'object' && verb === 'other' && !(article ?? aside) && things.isExported(words.join());
  const guessed = things.isPlan || !(hasSite || focus.length > 0) ? [] : describedParties(reading, clause, isExport);
  for (const { thing } of guessed) thing.isGuessed = true;
  return [...named, ...sites, ...describedParties(reading, clause, fitsSource), ...guessed];
}

/** Sets aside what no import can come of. Tests and documents are written, since nothing imports them. */
function spare(reading: Reading, clause: Clause, parties: readonly Party[]): void {
  const { things } = reading;
  const argument = clause.phrases.find(({ link, words }) => link === 'to' && isWord('argument', words.at(-1)));
  const means = clause.phrases.filter(({ preposition }) => preposition === 'via' || preposition === 'through');
  for (const party of parties) {
    const { link, phrase, thing } = party;
    const isReceiver = argument !== undefined && /^(?:in)?to$/.test(link) && clause.verb !== 'import';
    // What is reached by some means need not be imported itself.
    const isReached = link === 'use' && phrase.verb === 'use' && means.some((each) => each.things.length > 0);
    if (phrase.aside === 'sure' || link === 'gone' || isReceiver || isReached) party.part = 'spared';
    if (isReceiver && thing.is === 'path') reading.note([thing]);
    if (argument && link === 'by') party.link = 'in';
  }
  const isText = ({ thing }: Party): boolean => isDocument(thing) || things.isTest(thing);
  const sources = parties.filter((party) => !party.part && !isText(party) && marksSite(party, reading));
  for (const party of parties.filter((each) => !each.part && isText(each) && each.phrase.verb !== 'import')) {
    const isSite = things.isTest(party.thing) && (marksSite(party, reading) || reading.focus.length === 0);
    if (isSite && party.link === 'with') party.link = 'in';
    const isAside = !marksSite(party, reading) || sources.some((other) => other.phrase !== party.phrase);
    if (isSite ? sources.some(({ link, phrase }) => link === 'start' && phrase !== party.phrase) : isAside)
      [party.part] = ['spared', reading.note([party.thing])];
  }
}

/** What the clause leaves the file in focus with: the need of something, or something for others to import. */
function stateAfter(reading: Reading, clause: Clause, sites: readonly Party[], declares: boolean): Reading['state'] {
  const { verb, word, phrases, isNegated } = clause;
  // "In A, …" and "A: …" only say where.
  if (!verb && sites.length > 0 && phrases.filter(isFilled).length === 1 && !reading.things.isPlan) return 'lacks';
  if (isNegated || verb === 'delete' || /^(?:need|requir|miss)/.test(word)) return 'lacks';
  const isMade = verb === 'create' && !word.startsWith('add');
  const isNew = sites.some(({ thing }) => isMade || (thing.is === 'path' && !reading.things.exists(thing)));
  return isNew || declares || verb === 'export' ? 'offers' : sites.length > 0 ? undefined : reading.state;
}

/** Finds the site of a clause, and the imports whose direction is certain. The rest is left to the net. */
export function readRelation(reading: Reading, clause: Clause): void {
  const { things, focus: earlier } = reading;
  if (readTests(reading, clause)) return;
  const found = partiesOf(reading, clause);
  if (followsMove(reading, found)) return void reading.note(found.flatMap(({ thing }) => reading.fileOf(thing) ?? []));
  spare(reading, clause, found);
  const declared = found.filter((party) => !party.part && isDeclared(reading, party));
  const rest = found.filter((party) => !declared.includes(party));
  const isPlaced =
    earlier.length > 0 || things.isPlan || rest.some((party) => !party.part && marksSite(party, reading));
  const named = withDescribed(reading, clause, [...rest, ...(isPlaced ? [] : folderFor(reading, declared))]);
  const all = withoutPronouns(reading, clause, named);
  const isFile = ({ link, thing, phrase }: Party): boolean =>
    link === 'object' &&
    (phrase.verb === 'create' || (phrase.verb === 'other' && !things.exists(thing))) &&
    thing.is === 'path' &&
    !thing.isBare &&
    (thing.kind === 'file' || !/[/\\]/.test(thing.text));
  const file = all.find(isFile)?.thing;
  const folder = all.find(
    ({ link, thing }) =>
      /^in(?:to)?$/.test(link) && file && thing.is !== 'name' && (things.isFolder(thing) || file.kind === 'file'),
  );
  const parties = all.filter((party) => !party.part && party !== folder);
  const { sites, lead, leans, hasSubject } = sceneOf(reading, clause, parties);
  const antecedent = antecedentOf(reading);
  const users = sites.length > 0 ? writeSites(reading, sites, folder?.thing) : earlier;
  reading.turnTo(users, !things.isPlan || sites.some((site) => site.link !== 'start' && marksSite(site, reading)));
  for (const site of sites) site.part = 'site';
  for (const party of declared) declare(reading, party, users);
  const others = parties.filter(({ part }) => !part);
  const isInstall = users.length === 0 && clause.verb === 'create';
  const added = clause.phrases.filter(({ article }) => isInstall && article !== 'a');
  install(reading, thingsIn(added, 'package'));
  const isTest = users.length > 0 && users.every((user) => things.isTest(user));
  for (const party of others) {
    const margin = isContested(sites[0], party) ? 0 : lead - (leans.get(party) ?? 0);
    const isKnown = margin > 0 && users.some((user) => reading.imports(user, party.thing));
    const isCertain =
      users.length > 0 ? margin >= CERTAIN || isKnown || isTest : marksSource(party) || party.link === 'from';
    if (isCertain && !(isInstall && party.thing.is === 'package'))
      readImport(reading, party, { users, hasSubject, isInherited: sites.length === 0 });
  }
  // "Register its route in B" may make B the user of what was written before.
  const isVague =
    others.length === 0 && clause.phrases.some((phrase) => phrase.link === 'use' && isFilled(phrase) && !phrase.aside);
  if (isVague && sites.length > 0 && !things.isPlan)
    reading.import(users, antecedent, {}, /^(?:regist|mount)/.test(clause.word) ? 'sure' : 'maybe', true);
  reading.scenes.push({ clause, users, parties: all });
  const declares = declared.some(({ thing }) => !isCommonWord(thing));
  reading.state = stateAfter(reading, clause, sites, declares);
  const targets = all.filter(({ part, link }) => part !== 'site' && link !== 'for' && link !== 'in');
  if (targets.length + sites.length > 0)
    reading.lastTargets = targets.map(({ thing }) => thing).filter((thing) => !reading.isInFocus(thing));
}
