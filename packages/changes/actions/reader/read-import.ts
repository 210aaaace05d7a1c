import { endsIn, meantByWords } from './descriptions.js';
import { importPartsOf, type ImportParts } from './import-parts.js';
import { isFilled, linked, type Clause } from './phrases.js';
import { certaintyOf, isDocument, type Manner, type Reading } from './reading.js';
import type { Thing } from './things.js';

function mannerOf(clause: Clause): Manner {
  const words = linked(clause, 'object')
    .flatMap((phrase) => phrase.words)
    .join(' ');
  return {
    typeOnly: /\btype(?:-only)?\b|\bonly types\b/.test(words),
    lazy: clause.isLazy === true || clause.word.startsWith('lazy') || /\b(?:lazily|dynamically)\b/.test(words),
    reexport: clause.verb === 'reexport' || clause.verb === 'export',
  };
}

/** "{ a, b }" holds two names. */
function eachName(names: readonly Thing[]): Thing[] {
  return names.flatMap(({ text }) => text.match(/[\w$][\w$.]*/g) ?? []).map((text) => ({ is: 'name', text }));
}

/** "A is used by B" */
function readPassive(reading: Reading, clause: Clause): void {
  const importers = endsIn(reading, linked(clause, 'by', 'in', 'into', 'from', 'to', 'for'));
  const targets = clause.joint === 'which' && reading.lastTargets.length > 0 ? reading.lastTargets : reading.focus;
  if (clause.isNegated) reading.mention(importers);
  else if (targets.length === 0) reading.write(importers);
  else if (importers.length === 0) return;
  // "Is imported from" names either end.
  else if (clause.word === 'imported' && linked(clause, 'from').length > 0) reading.eitherWay(targets, importers);
  else reading.import(importers, targets, {}, certaintyOf(clause));
}

/** The places that are imported, and the names that none of them is known to give. */
function targetsOf(
  reading: Reading,
  parts: ImportParts,
  importers: readonly Thing[],
): { targets: Thing[]; loose: Thing[] } {
  const { targets, sources, names } = parts;
  const paths = targets.filter(({ is }) => is === 'path');
  if (sources.length === 0) {
    if (parts.hasPronoun) return { targets: reading.antecedent(importers), loose: [] };
    const isGiven = (name: Thing): boolean => targets.some((each) => each.is !== 'path' || reading.offers(each, name));
    return { targets, loose: names.filter((name) => !isGiven(name)) };
  }
  // In "format.ts from the ui layer", the layer only says which file.
  const areFolders = sources.every((each) => reading.things.isFolder(each));
  if (areFolders && paths.length > 0) {
    reading.mention(sources);
    return { targets: paths, loose: [] };
  }
  const isKnownByName = sources.every(({ is }) => is === 'layer') && reading.filesFor(names).length > 0;
  return isKnownByName ? { targets: [], loose: names } : { targets: [...paths, ...sources], loose: [] };
}

/** The object is no thing that the project knows by its spelling. */
function importByWords(reading: Reading, clause: Clause, { objects }: ImportParts, importers: readonly Thing[]): void {
  const phrase = objects.find(({ words }) => words.length > 0);
  if (!phrase || (importers.length === 0 && clause.verb !== 'import')) return;
  const meant = importers.length > 0 ? meantByWords(reading, phrase, importers) : undefined;
  const [word, ...more] = phrase.words;
  if (meant) reading.import(importers, [meant.target], mannerOf(clause), clause.isUnsure ? 'maybe' : meant.certainty);
  // The import step knows what else a word can be, and says so where it is nothing.
  else if (clause.verb === 'import' && word && more.length === 0 && !phrase.article && !reading.things.isPlan)
    reading.import(importers, [{ is: 'package', text: word }], mannerOf(clause));
}

function importTargets(reading: Reading, clause: Clause, parts: ImportParts, importers: readonly Thing[]): Thing[] {
  const { things } = reading;
  const { targets: named, loose } = targetsOf(reading, parts, importers);
  // Nothing imports a test or a page of text, so these are written.
  const mayImportTests = clause.verb === 'import' || importers.some((file) => things.isTest(file));
  const written = named.filter((each) => (things.isTest(each) && !mayImportTests) || isDocument(each));
  const targets = named.filter((each) => !written.includes(each));
  const isLoosely = things.isPlan && clause.verb !== 'import';
  for (const target of targets) {
    const isTaken = (name: Thing): boolean =>
      (clause.verb === 'import' && targets.length === 1) || reading.offers(target, name);
    const names = eachName(parts.names)
      .filter(isTaken)
      .map(({ text }) => text.split('.')[0]);
    const manner = { ...mannerOf(clause), names: names.length > 0 ? `{ ${names.join(', ')} }` : undefined };
    const isWord = isLoosely && target.is === 'layer' && target.kind === undefined;
    reading.import(importers, [target], manner, isWord ? 'maybe' : certaintyOf(clause));
  }
  reading.import(
    importers,
    eachName(loose),
    mannerOf(clause),
    targets.length > 0 || isLoosely ? 'maybe' : certaintyOf(clause),
  );
  if (named.length + loose.length === 0 && !parts.hasPronoun) importByWords(reading, clause, parts, importers);
  reading.write(written, undefined, { isAssumed: true });
  reading.lastTargets = targets;
  return targets.length > 0 || things.isPlan ? targets : reading.filesFor(loose);
}

/** "[A] uses X [from B] [in C]" */
export function readImport(reading: Reading, clause: Clause): void {
  if (clause.isPassive) return readPassive(reading, clause);
  const parts = importPartsOf(reading, clause);
  const { subject, hasSubject, targets, sources } = parts;
  let named = parts.importers;
  const [head, ...tail] = clause.phrases;
  // "An import from A to B" can be read in both directions.
  if (!isFilled(head) && tail[0]?.link === 'from' && tail[1]?.link === 'to' && !hasSubject && named.length > 0)
    return reading.eitherWay(reading.write(sources, undefined, { isAssumed: true }), named);
  // "A renders B in C" does not say what C has to do with it.
  if (hasSubject && clause.joint === 'subject' && clause.word.endsWith('s') && named.length > 0) {
    reading.eitherWay(subject, named);
    named = [];
  }
  const importers = named.length > 0 ? reading.write(named, undefined, { isAssumed: true }) : subject;
  if (clause.isNegated) {
    // In "drop the dependency of A on B", A is edited.
    if (importers.length === 0) reading.write(targets.length > 1 ? targets.slice(0, 1) : sources);
    return reading.mention([...targets, ...sources]);
  }
  // "A exports x" declares it.
  if (
    clause.verb === 'export' &&
    sources.length === 0 &&
    (hasSubject || named.length === 0) &&
    !targets.some(({ is }) => is === 'path')
  )
    return;
  const used = importTargets(reading, clause, parts, importers);
  if (named.length > 0 && used.length > 0) reading.antecedents.push(used);
}

/** "Connect A and B" has no direction, unlike "wire A into B". */
export function readConnection(reading: Reading, clause: Clause): void {
  const [one, ...rest] = endsIn(reading, linked(clause, 'object'));
  const others = [...rest, ...endsIn(reading, linked(clause, 'to', 'with'))];
  if (clause.isNegated || others.length === 0 || linked(clause, 'in', 'into').length > 0)
    return readImport(reading, clause);
  const ones = one ? reading.write([one], undefined, { isAssumed: true }) : reading.focus;
  if (ones.length === 0) reading.write(others, undefined, { isAssumed: true });
  else reading.eitherWay(ones, others);
}
