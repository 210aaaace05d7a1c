import { childPath, extensionOf, folderOf, isCode, stemOf } from '../../../engine/index.js';
import { isWritten } from './cues.js';
import { holdsName } from './declarations.js';
import { meantBy } from './descriptions.js';
import type { Party } from './parties.js';
import { thingsIn, type Clause } from './phrases.js';
import type { Reading } from './reading.js';
import { pathThing, type Thing } from './things.js';
import { isWord } from './vocabulary.js';

/** The test file that would stand beside a source, if the project would know it for one. */
function testFor({ things }: Reading, source: Thing): Thing[] {
  const path = things.found(source) ?? source.text;
  const mark = /\.(?:go|py)$/.test(path) ? '_test' : '.test';
  const test = pathThing(childPath(folderOf(path), stemOf(path) + mark + extensionOf(path)));
  return isCode(path) && things.isTest(test) ? [test] : [];
}

/** "Write tests for A" names no file for them. False for any other clause. */
export function readTests(reading: Reading, { verb, phrases }: Clause): boolean {
  const [head, ...rest] = phrases;
  const said = [...(head?.words ?? []), ...(head?.article ? head.things.map(({ text }) => text) : [])];
  if (verb !== 'create' || !said.some((word) => isWord('test', word))) return false;
  if (reading.paths.some((path) => reading.things.isTest(path))) return false;
  const about = rest.find(({ aside, link }) => aside ?? link === 'for');
  const sources = about ? [...thingsIn([about], 'path'), ...reading.filesFor(thingsIn([about], 'name'))] : [];
  const described = about
    ? meantBy(reading.things, about)
    : reading.filesFor(thingsIn(reading.phrases, 'name')).slice(0, 1);
  const meant = sources.length > 0 ? sources : described;
  return reading.write(meant.flatMap((source) => testFor(reading, source))).length > 0;
}

/** The names that a clause brings into being. "Add a `load` method" declares one, and "add a `load` check" uses it. */
export function isDeclared({ things, focus }: Reading, { thing, link, phrase, taken }: Party): boolean {
  if (thing.is !== 'name' && !thing.isBare) return false;
  const isUnknown = (): boolean => thing.is === 'name' && things.filesOf(thing.text).length === 0;
  const isNew = phrase.article === 'a' && focus.length === 0 && /^(?:start|object)$/.test(link) && !things.isPlan;
  if (isNew && isUnknown()) return true;
  if (link !== 'object' || taken || !/^(?:create|export)$/.test(phrase.verb ?? '')) return false;
  const [noun] = phrase.tail;
  const isNamedSo = (['code', 'member', 'argument'] as const).some((kind) => isWord(kind, noun));
  const isMade = !/^(?:add|put|touch|plac|export|expos|shar|insert|append)/.test(phrase.word) && !phrase.isPart;
  const isOwn = focus.some((file) => holdsName(things.project, things.existing(file) ?? '', thing.text));
  return isUnknown() || isOwn || (phrase.article === 'a' ? isNamedSo || noun === undefined : isMade);
}

/** "A useCart hook" with no place of its own goes beside its neighbour, or to the folder of the hooks. */
export function folderFor({ things, neighbour }: Reading, [party]: readonly Party[]): Party[] {
  const text = things.folderBeside(neighbour) ?? things.layerFolderLike(party?.phrase.tail[0] ?? '');
  return party && text ? [{ ...party, thing: { is: 'path', text, kind: 'folder' }, link: 'into' }] : [];
}

export function declare(reading: Reading, { thing, phrase }: Party, sites: readonly Thing[]): void {
  const [site, other] = sites;
  if (!site || thing.is !== 'name') return;
  reading.declared.set(thing.text, site);
  const isShared = phrase.verb === 'export' || [...phrase.words, ...phrase.tail].some((word) => isWord('code', word));
  if (isShared && !other && isCode(site.text)) reading.things.promise(thing.text, site.text);
}

/** Writes the files in which a clause takes place. In "create A in FOLDER", the folder only says where. */
export function writeSites(reading: Reading, sites: readonly Party[], folder: Thing | undefined): Thing[] {
  const { things } = reading;
  return sites.flatMap((site) => {
    const { thing, link, phrase } = site;
    const [file = thing] = thing.is === 'name' ? reading.filesOrNamesakesFor(thing) : [];
    if (file.namesakes && file.isDescribed) return file;
    if (phrase.word === 'mkdir') thing.kind = 'folder';
    const isObject = link === 'object' && !phrase.isPart && !thing.isOwner;
    const isMade =
      phrase.verb === 'create' &&
      (isObject ? phrase.word !== 'make' || !things.existing(thing) : things.isFolder(thing));
    // A verb that is not known may remove its object.
    const isAlone = reading.phrases.length === 1 && !phrase.words.some((word) => isWord('whole', word));
    if (isObject && isAlone && phrase.verb === 'other' && phrase.tail.length === 0)
      reading.doubtRemoval([thing].filter(({ is }) => is === 'path'));
    const type = isMade ? 'create' : isObject && isWritten(site, reading) ? 'modify' : undefined;
    return reading.write([file], type, {
      isAssumed: !/^(?:create|edit|delete|rename|replace)$/.test(phrase.verb ?? ''),
      folder,
    });
  });
}
