import { childPath, folderOf, nameOf, relativePath, stemOf, type Project } from '../../engine/index.js';
import { isComponentFile } from '../../languages/index.js';

/** The classes of Unicode are slow to compile and to match, and few names need them. */
const ASCII_WORD = /[A-Z]+(?![a-z])(?:\d[a-z\d]*)?|[A-Z]?[a-z\d]+/g;

/** The lower-case words of a name in any style: "parse", "html" and "page" for `parseHTMLPage`. */
export function wordsOf(name: string): string[] {
  if (/^[ -~]*$/.test(name)) return name.match(ASCII_WORD)?.map((word) => word.toLowerCase()) ?? [];
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{M}\d]+/u)
    .filter(Boolean);
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function camelCased([first = '', ...rest]: readonly string[]): string {
  return first + rest.map(capitalized).join('');
}

/** Source text on one line, cut short for a message. */
export function excerpt(text: string, most = 60): string {
  const line = text.slice(0, most * 10).replace(/\s+/g, ' ');
  return line.length > most ? `${line.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…` : line;
}

/** A free path beside a file for something that leaves it, spelled like the file's own name. */
export function fileFor(project: Project, file: string, subject: string): string {
  const stem = stemOf(file);
  const separator = /\p{Lu}/u.test(stem) ? undefined : stem.includes('_') ? '_' : '-';
  const ending = isComponentFile(file) ? '.ts' : nameOf(file).slice(stem.length);
  const pathOf = (name: string): string =>
    childPath(folderOf(file), (separator === undefined ? name : wordsOf(name).join(separator)) + ending);
  return project.view.kind(pathOf(subject)) ? pathOf(`${subject}Parts`) : pathOf(subject);
}

/** How many names the relative path from one file to another has. */
export function stepsTo(file: string, other: string): number {
  return relativePath(folderOf(file), other).split('/').length;
}
