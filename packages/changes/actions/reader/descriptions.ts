import { firstOf, thingsIn, type Phrase } from './phrases.js';
import { pathThing, type Certainty, type Reading } from './reading.js';
import type { Thing } from './things.js';
import { isNoun } from './vocabulary.js';

// Plain words are looked up only where a relation lacks one of its ends, since that may scan the project.

const layerThing = (text: string): Thing => ({ is: 'layer', text, kind: 'layer' });

/** The layers that are all that some phrases say, as in "the service" and "types and repo". */
export function layersIn({ things }: Reading, phrases: readonly Phrase[]): Thing[] {
  return phrases.flatMap(({ words, article, things: own }) => {
    const isAll = words.every((word) => things.isLayer(word) || /^(?:layer|type|only|\w+ly)$/.test(word));
    const layers = isAll && own.length === 0 && article !== 'a' ? words.filter((word) => things.isLayer(word)) : [];
    return layers.map((text): Thing => ({ is: 'layer', text }));
  });
}

/** The paths of some phrases, or else their layers. */
export function placesIn(reading: Reading, phrases: readonly Phrase[]): Thing[] {
  const hasFile = thingsIn(phrases, 'path').some((place) => !reading.things.isFolder(place));
  return firstOf(
    () => (hasFile ? thingsIn(phrases, 'path') : thingsIn(phrases, 'path', 'layer')),
    () => layersIn(reading, phrases),
  );
}

/** Every run of some words, the longest first. */
function runsOf(words: readonly string[]): string[] {
  const runs = words.flatMap((_, start) => words.slice(start).map((__, end) => words.slice(start, start + end + 1)));
  return runs.sort((a, b) => b.length - a.length).map((run) => run.join('-'));
}

function nounsOf({ words }: Phrase): string[] {
  return words.filter((word) => /^[\w$.-]+$/.test(word) && !word.endsWith('ly') && !isNoun('code', word)).slice(0, 4);
}

/** The file or layer that plain words describe: "the logger", "the email service", "the order repository". */
export function describedBy({ things, paths }: Reading, phrase: Phrase, mayBeName = paths.length === 0): Thing[] {
  const words = nounsOf(phrase);
  if (things.isPlan || phrase.things.length > 0 || phrase.article === 'a') return [];
  if (phrase.article === undefined && words.length > 2) return [];
  const at = words.findLastIndex((word) => things.layerLike(word) !== undefined);
  const layer = things.layerLike(words[at] ?? '');
  if (layer === undefined && !mayBeName) return [];
  const runs = layer === undefined ? [words.join('-')] : runsOf([...words.slice(0, at), layer]);
  const fits = (file: string): boolean => layer === undefined || things.project.layout.layerOf(file)?.name === layer;
  const files = runs
    .filter((run) => run !== '' && run !== layer)
    .map((run) => things.filesOf(run).filter(fits))
    .find(({ length }) => length === 1);
  if (files) return files.map(pathThing);
  return layer === undefined || at < words.length - 1 ? [] : [{ ...layerThing(layer), isGuessed: words.length > 1 }];
}

/** What some phrases name as an end of an import: by path or layer, by an exported name, or in plain words. */
export function endsIn(reading: Reading, phrases: readonly Phrase[]): Thing[] {
  return firstOf(
    () => placesIn(reading, phrases),
    () => reading.filesFor(thingsIn(phrases, 'name')),
    () => phrases.flatMap((phrase) => (phrase.article === 'the' ? describedBy(reading, phrase) : [])).slice(0, 1),
  );
}

/** What plain words after a verb of use may stand for, if they are not a place that the project knows. */
export function meantByWords(
  reading: Reading,
  phrase: Phrase,
  importers: readonly Thing[],
): { target: Thing; certainty: Certainty } | undefined {
  const { things } = reading;
  const words = nounsOf(phrase);
  const [first] = words;
  if (first === undefined) return undefined;
  const certainty = 'maybe';
  const kind = things.layerLike(words.at(-1) ?? '');
  if (phrase.article === 'a') return kind === undefined ? undefined : { target: layerThing(kind), certainty };
  const [described] = describedBy(reading, phrase, true);
  if (described) return { target: described, certainty: 'sure' };
  const known = runsOf(words).find((run) => !things.isLayer(run) && things.filesOf(run).length > 0);
  if (known !== undefined) return { target: { is: 'name', text: known }, certainty };
  const layer = kind ?? words.findLast((word) => things.isLayer(word));
  if (layer !== undefined) return { target: layerThing(layer), certainty };
  if (phrase.article !== undefined || !/^[a-z][\w-]*$/.test(first)) return undefined;
  // Where only some packages are allowed, an unknown word may be one of the others.
  const isStrict = importers.some((importer) => things.layerOf(importer)?.packages?.allow);
  const isBuiltIn = things.project.resolver.resolve('index.ts', first).to === 'builtin';
  return isStrict || isBuiltIn ? { target: { is: 'package', text: first, kind: 'package' }, certainty } : undefined;
}
