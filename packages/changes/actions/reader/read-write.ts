import { childPath, extensionOf, folderOf, isCode, stemOf } from '../../../engine/index.js';
import { describedBy, layersIn, placesIn } from './descriptions.js';
import { firstOf, followsSubject, hasPath, linked, thingsIn, type Clause, type Phrase } from './phrases.js';
import { install } from './read-install.js';
import { readMeans } from './read-means.js';
import { certaintyOf, pathThing, type Reading } from './reading.js';
import type { Thing } from './things.js';
import { isNoun } from './vocabulary.js';

/** The phrases that say where. In "edit A to write in B", B follows a purpose, and is not known to be edited. */
function wheresOf(clause: Clause): Phrase[] {
  const { phrases } = clause;
  const [head] = phrases;
  const isAboutPronoun = !clause.verb && head !== undefined && head.lead > 0 && thingsIn([head], 'pronoun').length > 0;
  const wheres = linked(clause, 'in', 'into', 'to', 'of', ...(isAboutPronoun ? (['from'] as const) : [])).filter(
    ({ link, lead }) => link === 'in' || lead === 0 || !(head && hasPath(head)),
  );
  const start = phrases.findIndex((phrase) => (phrase === head || wheres.includes(phrase)) && hasPath(phrase));
  const purpose = start < 0 ? -1 : phrases.findIndex(({ link, lead }, at) => at > start && link === 'to' && lead > 0);
  return wheres.filter((phrase) => purpose < 0 || phrases.indexOf(phrase) < purpose);
}

/** The test file that would stand beside a source, if the project would know it for one. */
function testFor({ things }: Reading, source: Thing): Thing[] {
  const path = things.existing(things.completed(source)) ?? source.text;
  const mark = /\.(?:go|py)$/.test(path) ? '_test' : '.test';
  const test = pathThing(childPath(folderOf(path), stemOf(path) + mark + extensionOf(path)));
  return isCode(path) && things.isTest(test) ? [test] : [];
}

/** Without a path, a name, a layer or a description says which file is meant. */
function namedOwners(reading: Reading, clause: Clause, isSubject: boolean): Thing[] {
  const { things, focus } = reading;
  const { verb } = clause;
  const wheres = linked(clause, 'in', 'into', 'to', 'of');
  const heads = linked(clause, 'object').filter(
    ({ article }) => article !== 'a' && (verb !== 'create' || clause.word === 'make' || isSubject),
  );
  // In a plan, a long sentence has many names that are not its subject.
  const length = clause.phrases.flatMap((phrase) => [...phrase.things, ...phrase.words]).length;
  if (things.isPlan && !verb && !(isSubject && length <= 3)) return [];
  const own = focus.map((file) => things.layerOf(file)?.name);
  const ownersIn = (phrases: Phrase[]): Thing[] =>
    firstOf(
      () =>
        reading.filesFor(
          thingsIn(
            phrases.filter(({ lead }) => verb !== undefined || isSubject || lead === 0),
            'name',
          ),
        ),
      () =>
        [...thingsIn(phrases, 'layer'), ...(things.isPlan ? [] : layersIn(reading, phrases))].filter(
          ({ text }) => !own.includes(text),
        ),
    );
  return firstOf(
    () => ownersIn(wheres),
    () => ownersIn(heads),
    () => (focus.length > 0 ? [] : [...wheres, ...heads].flatMap((phrase) => describedBy(reading, phrase)).slice(0, 1)),
  );
}

/** "create A [in FOLDER]" */
function writeObjects(reading: Reading, clause: Clause, objects: Thing[], folder: Thing | undefined): Thing[] {
  const { verb, word } = clause;
  if (word === 'mkdir') for (const object of objects) object.kind = 'folder';
  const isMade = verb === 'create' && !(word === 'make' && objects.every((each) => reading.things.existing(each)));
  return reading.write(objects, isMade ? 'create' : verb === 'edit' ? 'modify' : undefined, {
    isAssumed: !verb,
    folder,
  });
}

/** "add X to A", "fix the bug in A", "write tests for A" */
function writeOwners(reading: Reading, clause: Clause, owners: readonly Thing[], isSubject: boolean): Thing[] {
  const isTest = clause.phrases.some(({ words }) => words.some((word) => isNoun('test', word)));
  const fors = linked(clause, 'for');
  const topics = [
    ...thingsIn(fors, 'path'),
    ...(isTest && owners.length === 0 ? reading.filesFor(thingsIn(fors, 'name')) : []),
  ];
  const lacksTest = isTest && clause.verb === 'create' && !owners.some((each) => reading.things.isTest(each));
  const files = firstOf(
    () => [...owners, ...(lacksTest ? topics.flatMap((topic) => testFor(reading, topic)) : [])],
    () =>
      reading.focus.length > 0 && !isSubject
        ? []
        : firstOf(
            () => topics,
            () => namedOwners(reading, clause, isSubject),
          ),
  );
  const isFilled = clause.verb === 'create' && files.every((file) => reading.things.isFolder(file));
  return reading.write(files, isFilled ? 'create' : undefined, { isAssumed: !clause.verb });
}

/** A verb that is not known may remove its object, or say that the files in focus import it. */
function doubtUnknownVerb(
  reading: Reading,
  clause: Clause,
  earlier: readonly Thing[],
  written: readonly Thing[],
): void {
  const { things } = reading;
  const [head] = clause.phrases;
  const isObject = head !== undefined && hasPath(head) && head.lead > 0;
  const isAlone =
    isObject &&
    clause.phrases.length === 1 &&
    head.words.length === head.lead &&
    !head.words.every((word) => isNoun('whole', word));
  for (const file of written.filter(
    (each) => things.exists(each) || (things.isPlan && things.planned.has(each.text)),
  )) {
    if (isAlone && !things.isPlan)
      reading.doubts.push({ options: [{ type: 'delete', path: file.text }], orNothing: true });
    reading.eitherWay(earlier, [file]);
  }
}

/** "A writes to B" and "add a hook in A that reports to B" relate two files, in a way that is not known. */
function doubtRelation(reading: Reading, clause: Clause, earlier: readonly Thing[], written: readonly Thing[]): void {
  const filesOf = (things: readonly Thing[]): Thing[] => things.filter((each) => !reading.things.isFolder(each));
  const { lastTargets } = reading;
  const isSaidOfEarlier = clause.verb
    ? followsSubject(clause) || clause.word.endsWith('s')
    : linked(clause, 'to', 'into', 'of').some(hasPath);
  if (isSaidOfEarlier) reading.eitherWay(filesOf(earlier), filesOf(written));
  const groups = wheresOf(clause).map((phrase) => filesOf(thingsIn([phrase], 'path')));
  groups.forEach((files, at) => reading.eitherWay(groups.slice(0, at).flat(), files));
  reading.lastTargets = lastTargets;
}

/** Creating and editing, and a clause whose verb is not known. `isSubject`: the next verb is said of its file. */
export function readWrite(reading: Reading, clause: Clause, isSubject: boolean): void {
  const { things, focus: earlier } = reading;
  const { verb } = clause;
  const heads = linked(clause, 'object').slice(0, 1);
  const objects = thingsIn(heads, 'path');
  const pronouns = thingsIn(heads, 'pronoun');
  const wheres = wheresOf(clause);
  const places = thingsIn(wheres, 'path', 'layer');
  const files = places.filter((place) => !things.isFolder(place));
  const isBare = objects.every(({ text }) => !/[/\\]/.test(text));
  const folder = isBare
    ? placesIn(reading, wheres).find((place) => things.isFolder(place))
    : places.find((place) => verb === 'create' && objects[0]?.kind === 'file' && things.existing(place));
  // "Add A to B" writes B, when both are files that are there.
  const mayAdd = verb === 'create' || (!verb && (heads[0]?.lead ?? 0) > 0);
  const isAdded =
    mayAdd &&
    !folder &&
    !isSubject &&
    files.length > 0 &&
    wheres[0]?.lead === 0 &&
    objects.every((each) => things.exists(each));
  const written =
    objects.length > 0 && !isAdded
      ? writeObjects(reading, clause, objects, folder)
      : writeOwners(reading, clause, files.length > 0 ? files : places, isSubject);
  // An import statement says itself what the written file takes.
  if (thingsIn(heads, 'pronoun', 'statement').length === 0) doubtRelation(reading, clause, earlier, written);
  if (isAdded) reading.import(written, objects, {}, 'maybe');
  if (pronouns.length > 0 && places.length > 0)
    reading.import(written, reading.antecedent(written), {}, verb === 'create' ? 'sure' : 'maybe');
  else if (!verb && !isSubject) doubtUnknownVerb(reading, clause, earlier, written);
  reading.import(
    reading.focus,
    thingsIn(
      clause.phrases.filter(({ aside }) => !aside),
      'statement',
    ),
    {},
    certaintyOf(clause),
  );
  if (reading.focus.length > 0) readMeans(reading, clause, isSubject);
  else if (verb === 'create') install(reading, thingsIn(clause.phrases, 'package'));
  // "Take x from B" does not say who takes it.
  else if (!verb && !isSubject) reading.import([], thingsIn(linked(clause, 'from'), 'path', 'package'));
}
