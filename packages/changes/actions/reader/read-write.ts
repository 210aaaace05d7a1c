import { extensionOf } from '../../../engine/index.js';
import type { Clause, Phrase } from './clauses.js';
import { holdsName } from './declarations.js';
import { describedBy, layersIn, linked, placesIn } from './read-import.js';
import { wholeFiles } from './read-move.js';
import { thingsIn, type Reading } from './reading.js';
import type { Thing } from './things.js';

const MANIFESTS = ['package.json', 'go.mod', 'pyproject.toml', 'composer.json'];

export function install(reading: Reading, packages: readonly Thing[]): void {
  const path = MANIFESTS.find((name) => reading.things.project.view.kind(name));
  if (packages.length === 0 || path === undefined) return;
  reading.actions.push({ type: 'modify', path });
  reading.notes.push(`installs ${packages.map(({ text }) => text).join(', ')}`);
  reading.antecedents.push([...packages]);
}

/** "install A [in B]" */
export function readInstall(reading: Reading, clause: Clause): void {
  const objects = linked(clause, 'object');
  const words = objects
    .flatMap((phrase) => phrase.words)
    .filter((word) => /^[a-z][\w.-]*(?:@\S+)?$/.test(word) && !/^(?:packages?|library|npm|dev|latest)$/.test(word));
  const names = [...thingsIn(objects, 'package', 'name').map(({ text }) => text), ...words];
  const packages = names.map((name): Thing => ({ is: 'package', text: name.replace(/(?!^)@.*/, ''), kind: 'package' }));
  install(reading, packages);
  const users = thingsIn(linked(clause, 'in', 'into', 'for'), 'path', 'layer');
  if (users.length > 0) reading.import(reading.write(users, undefined, { isAssumed: true }), packages);
}

/** "delete A" removes a file, and "remove X from A" edits one. */
export function readDelete(reading: Reading, clause: Clause): void {
  const { things } = reading;
  const [head] = clause.phrases;
  const files = wholeFiles(reading, clause);
  const holders = thingsIn(linked(clause, 'from', 'in'), 'path').filter((thing) => !things.isFolder(thing));
  const isPart = head?.words
    .slice(head.lead)
    .some((word) => /^(?:imports?|usages?|calls?|references?|dependency|entry|exports?|mocks?|logic|code)$/.test(word));
  const isFromElse = linked(clause, 'from').some(
    (phrase) =>
      phrase.things.length === 0 &&
      !phrase.words.some((word) => /^(?:repo(?:sitory)?|project|codebase|tree|disk|git)$/.test(word)),
  );
  if (files.length > 0 && holders.length === 0 && !isPart && !isFromElse) {
    const [folder] = thingsIn(linked(clause, 'from', 'in'), 'path');
    for (const file of files) {
      const path =
        folder && !/[/\\]/.test(file.text)
          ? `${folder.text.replace(/\/$/, '')}/${file.text}`
          : things.completed(file).text;
      reading.actions.push({ type: 'delete', path, kind: file.kind });
    }
    for (const thing of [...files, ...(folder ? [folder] : [])]) reading.accounted.add(thing);
    reading.focus = [];
    return;
  }
  const layers = thingsIn(linked(clause, 'object'), 'layer');
  if (holders.length === 0)
    reading.actions.push(...layers.map(({ text, kind }) => ({ type: 'delete', path: text, kind }) as const));
  reading.mention(files);
  const names = thingsIn(linked(clause, 'object'), 'name');
  const others = thingsIn(linked(clause, 'of', 'from', 'in'), 'path');
  reading.write(
    holders.length > 0 ? holders : others.length > 0 ? others : reading.focus.length > 0 ? [] : reading.filesFor(names),
  );
  reading.mention(others);
}

/** "replace A with B in C", and "switch C from A to B" */
export function readReplace(reading: Reading, clause: Clause): void {
  const isSwitch = clause.verb === 'switch';
  const goals = isSwitch ? linked(clause, 'to') : linked(clause, 'with', 'by', 'for');
  const first = goals[0] ? clause.phrases.indexOf(goals[0]) : Infinity;
  const ins = linked(clause, 'in');
  const holders = thingsIn([...ins.slice(0, 1), ...(isSwitch ? linked(clause, 'object') : [])], 'path');
  const old = thingsIn(clause.phrases.slice(0, first), 'path').filter((thing) => !holders.includes(thing));
  reading.write(holders.length > 0 || reading.focus.length > 0 ? holders : old);
  reading.mention(old);
  const later = clause.phrases
    .slice(first)
    .filter((phrase) => !phrase.aside && ['object', 'from', 'in'].includes(phrase.link) && phrase !== ins[0]);
  const places = thingsIn([...goals, ...later], 'path', 'package', 'layer', 'statement');
  const isAboutFile = holders.length === 0 && old.some(({ text }) => reading.focus.some((each) => each.text === text));
  if (isAboutFile) reading.eitherWay(reading.focus, places, 'maybe');
  else
    reading.import(
      reading.focus,
      places.length > 0 ? places : thingsIn(goals, 'name'),
      {},
      clause.isUnsure ? 'maybe' : 'sure',
    );
}

/** "With B" and "from B" say what the written file takes. */
function readMeans(reading: Reading, clause: Clause, phrase: Phrase): void {
  const before = clause.phrases[clause.phrases.indexOf(phrase) - 1];
  const { things } = reading;
  for (const thing of [
    ...thingsIn([phrase], 'path', 'package', 'layer'),
    ...(things.isPlan ? [] : layersIn(reading, [phrase])),
  ]) {
    if (reading.accounted.has(thing) || reading.isTest(thing) || !reading.isSource(thing)) continue;
    const isNew = thing.is === 'path' && !things.existing(things.completed(thing)) && !things.planned.has(thing.text);
    const isTaken =
      before !== undefined &&
      (before.link === 'to' ||
        !clause.verb ||
        before.things.some((name) => name.is === 'name' && reading.offers(thing, name)));
    const isSure =
      !clause.isUnsure &&
      (phrase.link === 'with'
        ? phrase.lead < 3 && !isNew
        : isTaken && before.things.every(({ is }) => is !== 'path' || !clause.verb));
    reading.import(reading.focus, [thing], {}, isSure ? 'sure' : 'maybe');
  }
}

/** Creating and editing, and a clause whose verb is not known. */
export function readWrite(reading: Reading, clause: Clause, isSubject: boolean): void {
  const { things, focus: earlier } = reading;
  const { verb } = clause;
  const [head] = linked(clause, 'object');
  const objects = head
    ? thingsIn([head], 'path').map((thing) =>
        clause.word === 'mkdir' ? Object.assign(thing, { kind: 'folder' as const }) : thing,
      )
    : [];
  const wheres = linked(clause, 'in', 'into', 'to', 'of').filter(
    ({ link, lead }) => link === 'in' || objects.length === 0 || lead === 0,
  );
  // A further place after a purpose, as in "edit A to write in B", is not known to be edited.
  const start = clause.phrases.findIndex(
    (phrase) => (phrase === head || wheres.includes(phrase)) && thingsIn([phrase], 'path').length > 0,
  );
  const purpose = clause.phrases.findIndex(
    ({ link, lead }, at) => start >= 0 && at > start && link === 'to' && lead > 0,
  );
  const places = thingsIn(
    wheres.filter((phrase) => purpose < 0 || clause.phrases.indexOf(phrase) < purpose),
    'path',
    'layer',
  );
  const isBare = objects.length > 0 && objects.every(({ text }) => !/[/\\]/.test(text));
  const folder = isBare
    ? placesIn(reading, wheres).find((place) => things.isFolder(place))
    : objects[0]?.kind === 'file' && verb === 'create'
      ? places.find((place) => things.existing(place))
      : undefined;
  const files = places.filter((place) => !things.isFolder(place));
  const pronouns = head ? thingsIn([head], 'pronoun') : [];
  const isAdded =
    (verb === 'create' || !verb) &&
    !folder &&
    files.length > 0 &&
    wheres[0]?.lead === 0 &&
    !isSubject &&
    objects.every((each) => things.existing(things.completed(each)) && (verb !== undefined || (head?.lead ?? 0) > 0));
  const type =
    verb === 'create'
      ? clause.word === 'make' && objects.every((each) => things.existing(each))
        ? 'modify'
        : 'create'
      : verb === 'edit'
        ? 'modify'
        : undefined;
  const isAssumed = verb === undefined;
  let written: Thing[];
  if (objects.length > 0 && !isAdded) {
    const target =
      folder && !isBare
        ? objects.map((thing) => Object.assign(thing, { text: `${folder.text}/${thing.text}` }))
        : objects;
    written = reading.write(target, type, { isAssumed, folder: isBare ? folder : undefined });
    if (folder) reading.accounted.add(folder);
    // A verb that is not known may also be one that removes the file.
    if (
      !verb &&
      !isSubject &&
      head &&
      head.lead > 0 &&
      head.article === undefined &&
      clause.phrases.length === 1 &&
      head.words.length === head.lead &&
      !things.isPlan &&
      !head.words.some((word) => /^files?$/i.test(word))
    )
      reading.doubts.push(
        ...written
          .filter((thing) => things.existing(thing))
          .map(({ text }) => ({ options: [{ type: 'delete', path: text } as const], orNothing: true })),
      );
  } else {
    const owners = files.length > 0 ? files : places;
    const isTest = clause.phrases.some(({ words }) => words.some((word) => /^(?:tests?|specs?)$/i.test(word)));
    const fors = linked(clause, 'for');
    const subjects = [
      ...thingsIn(fors, 'path'),
      ...(isTest && owners.length === 0 ? reading.filesFor(thingsIn(fors, 'name')) : []),
    ];
    const tests =
      isTest && verb === 'create' && !owners.some((each) => reading.isTest(each))
        ? subjects.flatMap((each) => reading.testFor(each) ?? [])
        : [];
    const named =
      owners.length + tests.length > 0 || (earlier.length > 0 && !isSubject)
        ? []
        : subjects.length > 0
          ? subjects
          : namedOwners(reading, clause, isSubject);
    written = reading.write([...owners, ...tests, ...named], undefined, { isAssumed });
    if (isAdded && objects.length > 0) reading.import(written, objects, {}, 'maybe');
    if (pronouns.length > 0 && owners.length > 0)
      reading.import(written, reading.antecedent(written), {}, verb === 'create' ? 'sure' : 'maybe');
  }
  // In "A leans on B" below a heading for A, the verb is not known and B may be imported.
  if (isAssumed && !isSubject && earlier.length > 0 && written !== earlier && pronouns.length === 0)
    for (const thing of written.filter(
      (each) => things.existing(each) || (things.planned.has(each.text) && things.isPlan),
    )) {
      const isTaken = objects.length > 0 ? (head?.lead ?? 0) > 0 : linked(clause, 'from', 'with', 'of').length > 0;
      reading.eitherWay(earlier, [thing], 'remote', isTaken || !things.isPlan ? 'maybe' : 'remote');
    }
  const statements = thingsIn(
    clause.phrases.filter(({ aside }) => !aside),
    'statement',
  );
  reading.import(reading.focus, statements, {}, clause.isUnsure ? 'maybe' : 'sure');
  // "Take x from B" does not say who takes it.
  if (reading.focus.length === 0 && !verb && !isSubject) reading.import([], thingsIn(linked(clause, 'from'), 'path'));
  if (reading.focus.length === 0)
    return verb === 'create' ? install(reading, thingsIn(clause.phrases, 'package')) : undefined;
  for (const phrase of linked(clause, 'with', 'from')) readMeans(reading, clause, phrase);
  for (const phrase of clause.phrases.filter(({ aside }) => !aside)) {
    const isPut = verb === 'create' && phrase === head && !clause.isUnsure;

    for (const thing of thingsIn([phrase], 'package').filter((each) => !reading.accounted.has(each)))
      reading.import(
        reading.focus,
        [thing],
        {},
        isPut && phrase.article !== 'a' && objects.length === 0 ? 'sure' : things.isPlan ? 'remote' : 'maybe',
      );
    for (const name of thingsIn([phrase], 'name'))
      if (!isSubject || verb)
        readName(
          reading,
          name,
          phrase,
          isPut && (phrase.article === 'a' || written.some((each) => !things.existing(each))),
          clause,
        );
  }
}

/** Without a path, a name or a layer says which file is meant. */
function namedOwners(reading: Reading, clause: Clause, isSubject: boolean): Thing[] {
  const wheres = linked(clause, 'in', 'into', 'to', 'of');
  const heads = linked(clause, 'object').filter(
    ({ article }) => article !== 'a' && (clause.verb !== 'create' || clause.word === 'make' || isSubject),
  );
  const own = reading.focus.map(
    ({ text }) => reading.things.project.layout.layerOf(reading.things.places.pathOf(text))?.name,
  );
  const { isPlan } = reading.things;
  // In a plan, a long sentence has many names that are not its subject.
  const isPlain =
    clause.verb !== undefined ||
    (isSubject && clause.phrases.flatMap(({ things, words }) => [...things, ...words]).length <= 3);
  for (const phrases of isPlan && !isPlain ? [] : [wheres, heads]) {
    const names = thingsIn(
      phrases.filter(({ lead }) => clause.verb !== undefined || isSubject || lead === 0),
      'name',
    );
    const files = reading.filesFor(names);
    if (files.length > 0) return files;
    const layers = [...thingsIn(phrases, 'layer'), ...(isPlan ? [] : layersIn(reading, phrases))];
    if (layers.length > 0) return layers.filter(({ text }) => !own.includes(text));
  }
  if (isPlan || reading.focus.length > 0) return [];
  return [...wheres, ...heads].flatMap((phrase) => describedBy(reading, phrase)).slice(0, 1);
}

/** A name is declared in the written file, is there already, or may have to be imported. */
function readName(reading: Reading, name: Thing, phrase: Phrase, isDeclared: boolean, clause: Clause): void {
  const { things, focus } = reading;
  const [first] = focus;
  const next = clause.phrases[clause.phrases.indexOf(phrase) + 1];
  const isPlaced = phrase.things.some(({ is }) => is === 'path') || (next?.link === 'from' && next.things.length > 0);
  const isThere = focus.some((each) =>
    holdsName(things.project, things.existing(each) ?? '', name.text.split('.')[0] ?? ''),
  );
  if (isDeclared && first) reading.declared.set(name.text, first);
  if (
    isDeclared ||
    isPlaced ||
    isThere ||
    reading.declared.has(name.text) ||
    focus.every(({ text }) => extensionOf(text) === '.md')
  )
    return;
  const isKnown = things.filesOf(name.text).length > 0;
  const isUsed =
    !clause.isUnsure &&
    ((phrase.link === 'with' && clause.verb !== 'create') ||
      (phrase.link === 'object' && !clause.verb && phrase.lead > 0));
  if (isKnown && (phrase.link === 'for' || phrase.link === 'by'))
    reading.import(reading.filesFor([name]), focus, {}, things.isPlan ? 'remote' : 'maybe');
  else if (isKnown && things.isPlan) reading.import(focus, [name], {}, phrase.link === 'with' ? 'maybe' : 'remote');
  else if (isKnown) reading.import(focus, [name], {}, isUsed ? 'sure' : 'maybe');
  else if (first && clause.verb === 'create') reading.declared.set(name.text, first);
}
