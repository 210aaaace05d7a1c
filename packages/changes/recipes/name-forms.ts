import pluralize from 'pluralize';
import { capitalized } from '../../analysis/index.js';
import { suggestion, UserError } from '../../engine/index.js';

/** A name, as its lower-case words. */
export type Name = readonly string[];

/** Stands where the commits differ. It is a valid identifier, so that most code with it still parses. */
export const FILL_IN = 'FILL_IN';

const CASES: Record<string, (words: Name) => string> = {
  camel: (words) => words.map((word, at) => (at === 0 ? word : capitalized(word))).join(''),
  pascal: (words) => words.map(capitalized).join(''),
  kebab: (words) => words.join('-'),
  snake: (words) => words.join('_'),
  constant: (words) => words.join('_').toUpperCase(),
  lower: (words) => words.join(''),
  upper: (words) => words.join('').toUpperCase(),
  words: (words) => words.join(' '),
  title: (words) => words.map(capitalized).join(' '),
  sentence: (words) => capitalized(words.join(' ')),
};

/** A backslash after the braces makes it plain text. */
export const PLACEHOLDER = /\{\{(\\*)(names?\.\w+)\}\}/g;

export function inPlural(name: Name): Name {
  return [...name.slice(0, -1), pluralize.plural(name.at(-1) ?? '')];
}

export function inSingular(name: Name): Name {
  return [...name.slice(0, -1), pluralize.singular(name.at(-1) ?? '') || (name.at(-1) ?? '')];
}

/** Every spelling of a name by its form, such as "name.camel", or "names.kebab" for the plural. */
export function spellingsOf(name: Name): Map<string, string> {
  const forms = (number: string, words: Name): [string, string][] =>
    Object.entries(CASES).map(([style, spell]) => [`${number}.${style}`, spell(words)]);
  return new Map([...forms('name', name), ...forms('names', inPlural(name))]);
}

export function escapePlaceholders(text: string): string {
  return text.replace(PLACEHOLDER, '{{\\$1$2}}');
}

/** Throws a `UserError` for a placeholder with no such form. */
export function fillName(template: string, name: Name): string {
  const spellings = spellingsOf(name);
  return template.replace(PLACEHOLDER, (whole, escapes: string, form: string) => {
    if (escapes !== '') return whole.replace('\\', '');
    const spelled = spellings.get(form);
    if (spelled !== undefined) return spelled;
    throw new UserError(`The recipe has the unknown placeholder ${whole}. ${suggestion(form, [...spellings.keys()])}`);
  });
}
