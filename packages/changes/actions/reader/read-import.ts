import { nearest } from '../../../engine/index.js';
import { packageNameOf } from '../../../languages/index.js';
import { Unreadable } from '../unreadable.js';
import type { Clause, Link, Phrase } from './clauses.js';
import { pathThing, thingsIn, type Certainty, type Manner, type Reading } from './reading.js';
import type { Thing } from './things.js';

export function linked({ phrases }: Clause, ...links: Link[]): Phrase[] {
  return phrases.filter(({ link, aside }) => links.includes(link) && !aside);
}

/** The layer that plain words end in, as in "the service" and "types and repo". */
export function layersIn({ things }: Reading, phrases: readonly Phrase[]): Thing[] {
  return phrases.flatMap(({ words, article, things: own }) => {
    const layers = words.filter((word) => things.isLayer(word));
    const isHead =
      layers.length > 0 && layers.length === words.filter((word) => !/^(?:layer|type|only|\w+ly)$/.test(word)).length;
    return isHead && own.length === 0 && article !== 'a' ? layers.map((text): Thing => ({ is: 'layer', text })) : [];
  });
}

/** The paths and layers of some phrases. */
export function placesIn(reading: Reading, phrases: readonly Phrase[]): Thing[] {
  const places = thingsIn(phrases, 'path', 'layer');
  const files = places.filter((place) => !reading.things.isFolder(place));
  return files.length > 0
    ? [...files, ...places.filter((place) => place.is === 'path' && !files.includes(place))]
    : places.length > 0
      ? places
      : layersIn(reading, phrases);
}

/** Every run of some words, the longest first. */
function runsOf(words: readonly string[]): string[] {
  const runs = words.flatMap((_, start) => words.slice(start).map((__, end) => words.slice(start, start + end + 1)));
  return runs.sort((a, b) => b.length - a.length).map((run) => run.join('-'));
}

/** The file or layer that plain words such as "the email service" describe. */
export function describedBy(reading: Reading, { words, article }: Phrase): Thing[] {
  const { things } = reading;
  const own = words.filter((word) => /^[\w$-]+$/.test(word)).slice(0, 4);
  const layer = own.findLast((word) => things.isLayer(word));
  if (article === 'a' || (article === undefined && own.length > 2)) return [];
  const fits = (file: string): boolean =>
    layer === undefined || things.project.layout.layerOf(file)?.name === layer.toLowerCase();
  const runs = runsOf(own).filter((run) => !things.isLayer(run) && (layer !== undefined || run === own.join('-')));
  const files = runs.map((run) => things.filesOf(run).filter(fits)).find(({ length }) => length === 1);
  return files?.map(pathThing) ?? (layer === undefined ? [] : [{ is: 'layer', text: layer, kind: 'layer' }]);
}

/** What plain words after a verb of use may stand for: "the logger", "the order repo", "lodash". */
function meantByWords(
  reading: Reading,
  phrase: Phrase,
  importers: readonly Thing[],
): { target: Thing; certainty: Certainty } | undefined {
  const { things } = reading;
  const words = phrase.words.filter((word) => /^[\w$.-]+$/.test(word)).slice(0, 3);
  const [first] = words;
  if (first === undefined || phrase.article === 'a') return undefined;
  const known = runsOf(words).find((run) => !things.isLayer(run) && things.filesOf(run).length > 0);
  const isWhole =
    known ===
    words.filter((word) => !/ly$|^(?:function|helper|module|class|component|hook|type)s?$/.test(word)).join('-');
  const [described] = things.isPlan || !things.isLayer(words.at(-1) ?? '') ? [] : describedBy(reading, phrase);
  if (described?.is === 'path') return { target: described, certainty: 'sure' };
  if (known !== undefined)
    return {
      target: { is: 'name', text: known },
      certainty: isWhole && !things.isPlan ? 'sure' : things.isPlan ? 'remote' : 'maybe',
    };
  const layer = words.findLast((word) => things.isLayer(word));
  if (layer !== undefined)
    return { target: { is: 'layer', text: layer, kind: 'layer' }, certainty: things.isPlan ? 'remote' : 'maybe' };
  // Where only some packages are allowed, an unknown word may be one of the others.
  const isStrict = importers.some(
    ({ text }) => things.project.layout.layerOf(things.places.pathOf(text))?.packages?.allow,
  );
  const isBuiltIn = things.project.resolver.resolve('index.ts', first).to === 'builtin';
  const mayBePackage =
    phrase.article === undefined && words.length === 1 && /^[a-z][\w-]*$/.test(first) && (isStrict || isBuiltIn);
  return mayBePackage
    ? { target: { is: 'package', text: packageNameOf(first), kind: 'package' }, certainty: 'maybe' }
    : undefined;
}

function mannerOf({ verb, word, phrases }: Clause, names: readonly Thing[]): Manner {
  const words = phrases.flatMap((phrase) => (phrase.link === 'object' ? phrase.words : []));
  const listed = names.map(({ text }) => text.replace(/^\{\s*|\s*\}$/g, '').split('.')[0]);
  return {
    names: listed.length > 0 ? `{ ${listed.join(', ')} }` : undefined,
    typeOnly: words.some(
      (each, at) => /^(?:type|type-only)$/.test(each) || (each === 'types' && words[at - 1] === 'only'),
    ),
    lazy: word.startsWith('lazy') || words.some((each) => /^(?:lazily|dynamically)$/.test(each)),
    reexport: verb === 'reexport' || verb === 'export',
  };
}

/** "A is used by B" */
function readPassive(reading: Reading, clause: Clause, certainty: Certainty): void {
  const phrases = linked(clause, 'by', 'in', 'into', 'from', 'to', 'for');
  const places = placesIn(reading, phrases);
  const importers = places.length > 0 ? places : reading.filesFor(thingsIn(phrases, 'name'));
  const targets = clause.joint === 'which' && reading.lastTargets.length > 0 ? reading.lastTargets : reading.focus;
  if (clause.isNegated) return reading.mention(importers);
  if (importers.length === 0) return;
  if (targets.length === 0) return void reading.write(importers);
  // "Imported from" names either end.
  if (clause.word === 'imported' && linked(clause, 'from').length > 0)
    return reading.eitherWay(targets, importers, 'maybe');
  reading.import(importers, targets, {}, certainty);
}

/** "[A] uses X [from B] [in C]" */
export function readImport(reading: Reading, clause: Clause): void {
  const { things } = reading;
  const { verb, joint } = clause;
  const certainty = clause.isUnsure ? 'maybe' : 'sure';
  if (clause.isPassive) return readPassive(reading, clause, certainty);
  const [head, ...tail] = clause.phrases.filter(({ aside }) => !aside);
  const isFilled = (phrase: Phrase | undefined): boolean =>
    phrase !== undefined && phrase.things.length + phrase.words.length > 0;
  // "A call to B" and "a dependency on B" have their object after a preposition.
  const late = !isFilled(head) && tail[0]?.link === 'to' ? tail.slice(0, 1) : [];
  const objects = [...linked(clause, 'object', 'of', 'with'), ...late].filter(
    ({ link, lead }) => link === 'object' || lead < 3,
  );
  const subject =
    joint === 'which' && reading.lastTargets.some(({ is }) => is === 'path') ? reading.lastTargets : reading.focus;
  const hasSubject = (joint === 'subject' || joint === 'which') && subject.length > 0;
  const names = thingsIn(objects, 'name');
  const words = objects.flatMap((phrase) => (phrase.things.length === 0 ? phrase.words : []));
  let targets = [...thingsIn(objects, 'path', 'layer', 'package', 'statement'), ...layersIn(reading, objects)];
  const hasPronoun = thingsIn(objects, 'pronoun').length > 0 && targets.length === 0;
  const froms = linked(clause, 'from');
  let sources = [...placesIn(reading, froms), ...thingsIn(froms, 'package')];
  const ins = linked(clause, 'in', 'into', 'to').filter(
    (phrase) => !late.includes(phrase) && (phrase.link !== 'to' || (phrase.lead === 0 && !hasSubject)),
  );
  const first = ins.find((phrase) => thingsIn([phrase], 'path').length > 0);
  const places = placesIn(reading, first ? [first] : ins);
  const isOffered = (file: Thing): boolean => [...names, ...words].some((name) => reading.offers(file, name));
  const isAbout = targets.length + names.length + sources.length > 0 || hasPronoun;
  // "In B" says where the thing is taken from, if B has it or the importer is known.
  const holders =
    verb === 'export'
      ? []
      : places.filter(
          (place) =>
            sources.length === 0 &&
            targets.length === 0 &&
            !hasPronoun &&
            (isOffered(place) || (hasSubject && !subject.some(({ text }) => text === place.text))),
        );
  let importers = places.filter((place) => !holders.includes(place));
  if (importers.length === 0 && thingsIn(ins, 'pronoun').length === 0)
    importers = reading.filesFor(isAbout && !hasSubject ? thingsIn(ins, 'name') : []);
  const [source] = sources;
  if (
    source &&
    importers.length === 0 &&
    !hasSubject &&
    thingsIn(ins, 'pronoun').length === 0 &&
    source.is !== 'package'
  ) {
    const [name = words.length === 1 ? words[0] : undefined] = names.map(({ text }) => text);
    const isElsewhere =
      name !== undefined &&
      !name.startsWith('{') &&
      !isOffered(source) &&
      things.existing(things.completed(source)) !== undefined &&
      (reading.declared.has(name) || (reading.focus.length === 0 && things.filesOf(name).length > 0));
    // In "import A from B", B is the importer.
    if (
      targets.length > 0 ||
      hasPronoun ||
      isElsewhere ||
      ((verb === 'export' || (verb === 'reexport' && !isOffered(source))) && reading.focus.length === 0)
    )
      [importers, sources] = [sources, []];
    else if (
      verb === 'import' &&
      name !== undefined &&
      nearest(
        name,
        things.project.config.layers.map((layer) => layer.name),
      ) &&
      source.is === 'layer'
    )
      throw new Unreadable(`"${name}" is no file, folder, layer or declared package. ${things.places.layerHint(name)}`);
  }
  if (
    source &&
    !isFilled(head) &&
    tail[0]?.link === 'from' &&
    ins[0]?.link === 'to' &&
    !hasSubject &&
    importers.length > 0
  )
    return reading.eitherWay(reading.write(sources, undefined, { isAssumed: true }), importers, 'maybe');
  if (
    hasSubject &&
    importers.length > 0 &&
    joint === 'subject' &&
    clause.word.endsWith('s') &&
    subject.some(({ is }) => is === 'path')
  ) {
    reading.eitherWay(subject, importers);
    importers = [];
  }
  const isNamed = importers.length > 0;
  importers = isNamed ? reading.write(importers, undefined, { isAssumed: true }) : subject;
  const taken = [...sources, ...holders];
  // In "format.ts from the ui layer", the layer only says which file.
  if (targets.some(({ is }) => is === 'path') && taken.every((each) => things.isFolder(each)))
    reading.mention(taken.splice(0));
  const isTakenByName =
    taken.length > 0 && taken.every((each) => each.is === 'layer') && reading.filesFor(names).length > 0;
  targets = [...targets.filter((each) => taken.length === 0 || each.is === 'path'), ...(isTakenByName ? [] : taken)];
  const apart = names.filter((name) =>
    objects.some(({ things: all }) => all.includes(name) && all.length > 1 && taken.length === 0),
  );
  const loose =
    targets.length === 0
      ? names
      : apart.filter((name) => !targets.some((each) => each.is !== 'path' || reading.offers(each, name)));
  if (hasPronoun && taken.length === 0) targets = reading.antecedent(importers);
  if (verb === 'export' && taken.length === 0 && (hasSubject || !isNamed)) return reading.mention(targets);
  if (clause.isNegated) {
    if (importers === subject && subject.length === 0)
      reading.write(
        targets
          .filter(({ is }) => is === 'path')
          .slice(0, -1)
          .slice(0, 1),
      );
    return reading.mention([...targets, ...taken]);
  }
  // Nothing imports a test or a page of text, so these are written.
  const written = targets.filter(
    (each) =>
      (reading.isTest(each) && verb !== 'import' && !importers.some((file) => reading.isTest(file))) ||
      /\.(?:md|txt)$/.test(each.text),
  );
  targets = targets.filter((each) => !written.includes(each));
  const [only] = targets;
  const manner = mannerOf(
    clause,
    only && targets.length === 1 ? names.filter((name) => verb === 'import' || reading.offers(only, name)) : [],
  );
  const isLoose = (each: Thing): boolean =>
    things.isPlan && (each.is === 'layer' || things.isFolder(each)) && verb !== 'import';
  for (const target of targets)
    reading.import(
      importers,
      [target],
      manner,
      isLoose(target) && target.kind !== 'layer' && target.is === 'layer' ? 'maybe' : certainty,
    );
  reading.import(
    importers,
    loose.flatMap(({ text }) => text.match(/[\w$.]+/g) ?? []).map((text) => ({ is: 'name', text })),
    { ...manner, names: undefined },
    targets.length > 0 || (things.isPlan && verb !== 'import') ? 'maybe' : certainty,
  );
  reading.lastTargets = targets;
  const used = targets.length > 0 ? targets : reading.filesFor(things.isPlan ? [] : loose);
  if (isNamed && used.length > 0) reading.antecedents.push(used);
  reading.write(written, undefined, { isAssumed: true });
  const plain =
    targets.length + names.length + written.length === 0 && !hasPronoun
      ? objects.find(({ words: own }) => own.length > 0)
      : undefined;
  const meant = plain && importers.length > 0 ? meantByWords(reading, plain, importers) : undefined;
  if (meant) reading.import(importers, [meant.target], manner, clause.isUnsure ? 'maybe' : meant.certainty);
  // The import step knows what else a word can be, and says so where it is nothing.
  else if (verb === 'import' && plain?.words.length === 1 && plain.article === undefined && !things.isPlan)
    reading.import(importers, [{ ...pathThing(plain.words[0] ?? ''), is: 'package' }], manner);
}
