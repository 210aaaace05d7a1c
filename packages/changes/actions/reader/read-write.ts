import { childPath, extensionOf, folderOf, isCode, stemOf } from '../../../engine/index.js';
import { endsIn } from './descriptions.js';
import type { Party } from './parties.js';
import { hasPath, thingsIn, type Clause } from './phrases.js';
import type { Reading } from './reading.js';
import { pathThing, type Thing } from './things.js';
import { isNoun, isUse } from './vocabulary.js';

/** The files in which a clause without a subject takes place, and its other parties. */
export interface Written {
  written: Thing[];
  rest: Party[];
  /** The files came after a preposition that leaves no doubt of the direction: "V A in B". */
  isPlaced: boolean;
}

/** The test file that would stand beside a source, if the project would know it for one. */
function testFor({ things }: Reading, source: Thing): Thing[] {
  const path = things.found(source) ?? source.text;
  const mark = /\.(?:go|py)$/.test(path) ? '_test' : '.test';
  const test = pathThing(childPath(folderOf(path), stemOf(path) + mark + extensionOf(path)));
  return isCode(path) && things.isTest(test) ? [test] : [];
}

/** The party that says where: "in B" and "into B" before "from B", and that before "to B" and "of B". */
function placeOf(
  reading: Reading,
  { verb }: Clause,
  parties: readonly Party[],
): { party: Party; files: Thing[] } | undefined {
  const { focus, things } = reading;
  const isWrite = verb === 'create' || verb === 'edit' || verb === 'extend';
  // "A call to B" has its object after the preposition.
  const isObject = ({ link }: Party): boolean =>
    isUse(verb) &&
    link !== 'in' &&
    !(link === 'from' && parties[1]?.link === 'of') &&
    focus.length + parties.length > 1;
  const open = parties.filter((party, at) => !(party.taken && party.link !== 'into') && !(at === 0 && isObject(party)));
  const hasObject = parties[0]?.link === 'object' && parties[0].phrase.things.length > 0;
  const mayBeOwner = isWrite || verb === 'export' || verb === 'reexport' || focus.length === 0;
  // "Tie A to B" does not take place in B.
  const isNameToName = !verb && hasObject && !parties.some(({ phrase, link }) => hasPath(phrase) || link === 'in');
  const orders = [
    ['in', 'into'],
    isWrite || !(hasObject || mayBeOwner) ? [] : ['from'],
    (mayBeOwner && !isNameToName) || (hasObject && isUse(verb)) ? ['to', 'of', 'holder'] : [],
  ];
  const byWords = (party: Party): Thing[] =>
    thingsIn([party.phrase], 'pronoun').length > 0
      ? focus
      : (focus.length > 0 && party.things.length === 0 && !(verb === 'import' && party.link === 'in')) ||
          party.phrase.article === 'a'
        ? []
        : endsIn(reading, [party.phrase]);
  const own = focus.map((file) => things.layerOf(file)?.name);
  const byPath = (party: Party): Thing[] =>
    party.things.filter(
      ({ is, text, isGuessed }) => is === 'path' || (is === 'layer' && !isGuessed && !own.includes(text)),
    );
  const byFile = (party: Party): Thing[] => byPath(party).filter((thing) => !things.isFolder(thing));
  for (const filesOf of [byFile, byPath, byWords])
    for (const party of orders.flatMap((links) => open.filter(({ link }) => links.includes(link)))) {
      const files = filesOf(party);
      if (files.length > 0) return { party, files };
    }
  return undefined;
}

/** A verb that is not known may remove its object. */
function mayRemove({ verb, phrases: [head, ...rest] }: Clause): boolean {
  const endsInThing = head?.lead === head?.words.length && !head?.words.every((word) => isNoun('whole', word));
  return !verb && rest.length === 0 && endsInThing;
}

/** "create A [in FOLDER]", "add x to A", "use B in A", "write tests for A" */
export function writtenBy(reading: Reading, clause: Clause, parties: readonly Party[]): Written {
  const { things, focus } = reading;
  const { verb, word } = clause;
  const head = parties[0]?.link === 'object' ? parties[0] : undefined;
  const objects = head?.things.filter(({ is }) => is === 'path') ?? [];
  const place = placeOf(reading, clause, parties);
  const without = (...taken: (Party | undefined)[]): Party[] => parties.filter((party) => !taken.includes(party));
  const isWrite = verb === 'create' || verb === 'edit' || verb === 'extend';
  const isBare = objects.every(({ text }) => !/[/\\]/.test(text));
  const folder = place?.files.find((file) => (isBare && things.isFolder(file)) || objects[0]?.kind === 'file');
  const isToward =
    place !== undefined && ['to', 'of'].includes(place.party.link) && !isWrite && !isUse(verb) && verb !== 'export';
  // "Add A to B" writes B, when both are files that are there.
  const isAdded =
    place !== undefined &&
    !folder &&
    !isToward &&
    (!isWrite || ((verb === 'create' || word === 'implement') && objects.every((each) => things.exists(each))));
  const isInOrder =
    !reading.isForeign || clause.isListed || (clause === reading.clauses[0] && reading.paths.length > 1);
  const leads = !verb && head?.phrase.lead === 0 && isInOrder;
  const isOwn = isWrite || (!isUse(verb) && verb !== 'export' && (focus.length === 0 || leads));
  const isSource = head?.taken && (focus.length > 0 || (head.phrase.lead > 0 && !isWrite));
  if (objects.length > 0 && isOwn && !isAdded && !isSource) {
    if (word === 'mkdir') for (const object of objects) object.kind = 'folder';
    const isMade = verb === 'create' && !(word === 'make' && objects.every((each) => things.existing(each)));
    // "Connect A and B" relates the files of its list.
    const own = verb === 'connect' && parties.length === 1 && head?.phrase.lead === 0 ? objects.slice(0, 1) : objects;
    const written = reading.write(own, isMade ? 'create' : verb === 'edit' ? 'modify' : undefined, {
      isAssumed: !isWrite,
      folder,
    });
    if (mayRemove(clause)) reading.doubtRemoval(written);
    const others = { ...(head as Party), things: objects.filter((each) => !own.includes(each)) };
    return {
      written,
      rest: [...(others.things.length > 0 ? [others] : []), ...without(head, folder && place?.party)],
      isPlaced: false,
    };
  }
  const said = [...(head?.phrase.words ?? []), ...(head?.phrase.article ? head.things.map(({ text }) => text) : [])];
  const topic = parties.find(({ link }) => link === 'for');
  const isTest = verb === 'create' && said.some((each) => isNoun('test', each));
  if (isTest && !place?.files.some((file) => things.isTest(file))) {
    const about = clause.phrases.filter(
      (phrase) => phrase.things.length > 0 && (phrase.aside ?? phrase.link === 'for'),
    );
    const tests = endsIn(reading, about.slice(0, 1)).flatMap((source) => testFor(reading, source));
    if (tests.length > 0) return { written: reading.write(tests), rest: [], isPlaced: false };
  }
  if (place) {
    const { party, files } = place;
    const isFilled = verb === 'create' && files.every((file) => things.isFolder(file));
    const written = reading.write(files, isFilled ? 'create' : undefined, { isAssumed: !isWrite });
    // "Send x from A to B" says where x goes, and not which file knows the other.
    const isSent = party.link === 'from' && parties.some(({ link, things: own }) => link === 'to' && own.length > 0);
    const rest = without(party).map((each) => (isSent && isUse(verb) ? { ...each, link: 'in' as const } : each));
    return { written, rest, isPlaced: !isToward && !isSent && !(verb === 'connect' && party.link === 'from') };
  }
  // Without a path, a name or a description says which file is meant.
  const mayName =
    !isUse(verb) && (focus.length === 0 || (verb === 'edit' && head?.things.length === 1 && head.phrase.lead === 0));
  const isNamed =
    head && head.phrase.article !== 'a' && verb !== 'create' && (verb !== undefined || head.things.length > 0);
  const [owner] = [...(isNamed ? [head] : []), ...(topic ? [topic] : [])].filter(
    ({ phrase }) => mayName && endsIn(reading, [phrase]).length > 0,
  );
  const files = owner ? endsIn(reading, [owner.phrase]) : [];
  return { written: reading.write(files, undefined, { isAssumed: !isWrite }), rest: without(owner), isPlaced: false };
}
