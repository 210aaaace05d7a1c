import { nearest } from '../../../engine/index.js';
import { Unreadable } from '../unreadable.js';
import { endsIn, layersIn, placesIn } from './descriptions.js';
import { firstOf, followsSubject, hasPath, isFilled, linked, thingsIn, type Clause, type Phrase } from './phrases.js';
import type { Reading } from './reading.js';
import type { Thing } from './things.js';

/** The parts of "[SUBJECT] uses OBJECTS [from SOURCES] [in IMPORTERS]". */
export interface ImportParts {
  subject: Thing[];
  /** Whether the clause itself is said of the subject, which is then the importer. */
  hasSubject: boolean;
  objects: Phrase[];
  /** The paths, layers, packages and statements among the objects. */
  targets: Thing[];
  names: Thing[];
  /** Plain words among the objects, which may be names too. */
  words: string[];
  hasPronoun: boolean;
  sources: Thing[];
  importers: Thing[];
}

function isOffered(reading: Reading, { names, words }: ImportParts, file: Thing): boolean {
  return [...names, ...words].some((name) => reading.offers(file, name));
}

/** In "import A from B", B is the importer, unless A is a name that B has to give. */
function isImporterAfterFrom(reading: Reading, { verb }: Clause, parts: ImportParts, source: Thing): boolean {
  const { things, focus } = reading;
  if (parts.targets.length > 0 || parts.hasPronoun) return true;
  if (verb === 'export') return focus.length === 0;
  if (isOffered(reading, parts, source)) return false;
  if (verb === 'reexport') return focus.length === 0;
  const name = parts.names[0]?.text ?? parts.words.join('-');
  const layers = things.project.config.layers.map((layer) => layer.name);
  if (verb === 'import' && source.is === 'layer' && focus.length === 0 && nearest(name, layers) !== undefined)
    throw new Unreadable(`"${name}" is no file, folder, layer or declared package. ${things.places.layerHint(name)}`);
  if (name === '' || name.startsWith('{') || !things.exists(source)) return false;
  return reading.declared.has(name) || (focus.length === 0 && things.filesOf(name).length > 0);
}

function objectsOf(reading: Reading, clause: Clause, late: readonly Phrase[]): ImportParts {
  const isAboutTarget = clause.joint === 'which' && reading.lastTargets.some(({ is }) => is === 'path');
  const subject = isAboutTarget ? reading.lastTargets : reading.focus;
  const objects = [...linked(clause, 'object', 'of', 'with'), ...late].filter(
    ({ link, lead }) => link === 'object' || lead < 3,
  );
  const targets = [...thingsIn(objects, 'path', 'layer', 'package', 'statement'), ...layersIn(reading, objects)];
  const names = thingsIn(objects, 'name');
  const froms = linked(clause, 'from');
  const isDescribed = (): boolean =>
    targets.length > 0 || reading.focus.length === 0 || reading.filesFor(names).length === 0;
  return {
    subject,
    hasSubject: followsSubject(clause) && subject.length > 0,
    objects,
    targets,
    names,
    words: objects.flatMap((phrase) => (phrase.things.length === 0 ? phrase.words : [])),
    hasPronoun:
      targets.length + names.length === 0 && thingsIn(objects, 'pronoun').some(({ text }) => text !== 'there'),
    sources: firstOf(
      () => [...placesIn(reading, froms), ...thingsIn(froms, 'package')],
      () => (froms.length > 0 && isDescribed() ? endsIn(reading, froms) : []),
    ),
    importers: [],
  };
}

export function importPartsOf(reading: Reading, clause: Clause): ImportParts {
  const [head, next] = clause.phrases.filter(({ aside }) => !aside);
  // "A call to B", "pulls in x" and "calls into the service" have their object after a preposition.
  const isParticle =
    next?.link === 'into'
      ? next.things.length === 0
      : next?.link === 'in' && clause.word.endsWith('s') && !hasPath(next);
  const isLate = next?.link === 'to' || (isParticle && followsSubject(clause));
  const late = !isFilled(head) && next && isLate ? [next] : [];
  const parts = objectsOf(reading, clause, late);
  const { subject, hasSubject, targets, hasPronoun, sources } = parts;
  const ins = linked(clause, 'in', 'into', 'to').filter(
    (phrase) => !late.includes(phrase) && (phrase.link !== 'to' || (phrase.lead === 0 && !hasSubject)),
  );
  const isInFocus = thingsIn(ins, 'pronoun').length > 0;
  const places = firstOf(
    () => placesIn(reading, ins.filter(hasPath).slice(0, 1)),
    () => (isInFocus || hasSubject || subject.length > 0 ? placesIn(reading, ins) : endsIn(reading, ins)),
  );
  // "In B" says where a name is taken from, if B has it or the importer is known.
  const mayHold = clause.verb !== 'export' && sources.length + targets.length === 0 && !hasPronoun;
  const isHolder = (place: Thing): boolean =>
    mayHold && (isOffered(reading, parts, place) || (hasSubject && !subject.some(({ text }) => text === place.text)));
  const importers = places.filter((place) => !isHolder(place));
  const [source] = sources;
  const isOpen = importers.length === 0 && !hasSubject && !isInFocus;
  if (isOpen && source && source.is !== 'package' && isImporterAfterFrom(reading, clause, parts, source))
    return { ...parts, sources: [], importers: sources };
  return { ...parts, sources: [...sources, ...places.filter(isHolder)], importers };
}
