import { firstOf, thingsIn, type Phrase } from './phrases.js';
import { pathThing, type Thing, type Things } from './things.js';
import { isWord } from './vocabulary.js';

/** The layers that are all that some phrases say, as in "the service" and "types and repo". */
export function layersIn(things: Things, phrases: readonly Phrase[]): Thing[] {
  return phrases.flatMap(({ words, article, things: own }) => {
    const isAll = words.every((word) => things.isLayer(word) || /^(?:layer|type|\w+ly)$/.test(word));
    const layers = isAll && own.length === 0 && article !== 'a' ? words.filter((word) => things.isLayer(word)) : [];
    return layers.map((text): Thing => ({ is: 'layer', text, isGuessed: things.isPlan }));
  });
}

/** The paths of some phrases, or else their layers. */
export function placesIn(things: Things, phrases: readonly Phrase[]): Thing[] {
  const hasFile = thingsIn(phrases, 'path').some((place) => !things.isFolder(place));
  return firstOf(
    () => (hasFile ? thingsIn(phrases, 'path') : thingsIn(phrases, 'path', 'layer')),
    () => layersIn(things, phrases),
  );
}

/**
 * The file or layer that plain words stand for: "the logger", "a controller". This may scan the project, so it serves
 * only where a relation lacks one of its ends.
 */
export function meantBy(things: Things, phrase: Phrase): Thing[] {
  const { article } = phrase;
  const layers = layersIn(things, [phrase]);
  const words = phrase.words.filter((word) => /^[\w$.-]+$/.test(word) && !word.endsWith('ly'));
  if (layers.length > 0) return layers;
  if (phrase.things.length > 0 || words.length === 0 || words.length > 3 || (things.isPlan && article !== 'the'))
    return [];
  const text = things.layerLike(words.at(-1) ?? '');
  const isGuessed = things.isPlan || (!article && words.length > 1);
  if (text !== undefined) return [{ is: 'layer', text, kind: 'layer', isGuessed }];
  const folder = words.length === 1 ? things.layerFolderLike(words[0] ?? '') : undefined;
  if (folder !== undefined) return [{ ...pathThing(folder), isDescribed: true, isGuessed }];
  const name = words.filter((word) => !isWord('code', word)).join('-');
  if (article === 'a' || things.isPlan || name === '') return [];
  const files = things.filesOf(name);
  if (files.length > 1) return [{ is: 'name', text: name, isGuessed: true }];
  const isSide = phrase.preposition === 'on' && isWord('side', name);
  return files.map((file) => ({ ...pathThing(file), isDescribed: true, isGuessed: isSide }));
}
