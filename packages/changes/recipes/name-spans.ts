import { inPlural, inSingular, type Name } from './name-forms.js';

const WORD = /\p{Lu}+\d*(?!\p{Ll})|\p{Lu}?\p{Ll}+\d*|\d+/gu;
const MOST_WORDS = 6;

/** A run of words in a text that could be a name. */
export interface NameSpan {
  start: number;
  end: number;
  words: Name;
}

/** By start, the shorter first. The words of a run are joined in one way: by case, "-", "_" or a space. */
export function nameSpans(text: string): NameSpan[] {
  const found = [...text.matchAll(WORD)];
  return found.flatMap(({ index: start }, first) => {
    const spans: NameSpan[] = [];
    let joint: string | undefined;
    for (const { 0: word, index } of found.slice(first, first + MOST_WORDS)) {
      const last = spans.at(-1);
      const between = last && text.slice(last.end, index);
      if (between !== undefined && (!/^[-_ ]?$/.test(between) || between !== (joint ??= between))) break;
      spans.push({ start, end: index + word.length, words: [...(last?.words ?? []), word.toLowerCase()] });
    }
    return spans;
  });
}

/** Picks the places where a name or its plural stands, in any case. They do not overlap. */
export function placesOf(name: Name): (spans: readonly NameSpan[]) => NameSpan[] {
  const wanted = new Set([name.join(''), inPlural(name).join('')]);
  return (spans) => {
    let free = 0;
    return spans.filter(({ start, end, words }) => start >= free && wanted.has(words.join('')) && (free = end) > 0);
  };
}

/** For each name that a text could hold, the text with that name blanked out. */
export function shapesOf(text: string): Map<string, string> {
  const spans = nameSpans(text);
  const shapes = new Map<string, string>();
  for (const name of spans.flatMap(({ words }) => (/^\d/.test(words[0] ?? '') ? [] : [words, inSingular(words)]))) {
    if (shapes.has(name.join(' '))) continue;
    const places = placesOf(name)(spans);
    const blank = (rest: string, { start, end }: NameSpan): string => `${rest.slice(0, start)}\0${rest.slice(end)}`;
    if (places.length > 0) shapes.set(name.join(' '), places.reduceRight(blank, text));
  }
  return shapes;
}
