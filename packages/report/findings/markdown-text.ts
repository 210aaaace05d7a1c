import { printable } from '../../engine/index.js';

/** A word that a Markdown host turns into a link, a mention or an emoji, whatever is escaped in it. */
const LINKED_WORD = /@|:\/\/|www\.|#\d|:[\w+-]+:/i;
const INLINE_MARKUP = /[\\`*[\]<>&|~$]|(?<![\p{L}\d])_|_(?![\p{L}\d])|#$|!$/gu;
const BLOCK_MARKER = /^[#+=-]|(?<=^\d{1,9})[.)]/;

function codeSpan(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  const padding = /^[` ]|[` ]$/.test(text) && text.trim() !== '' ? ' ' : '';
  return `${fence}${padding}${text}${padding}${fence}`;
}

/** Any text as one line of Markdown that shows just that text: in a paragraph, a heading, a list or a table. */
export function markdownText(text: string): string {
  return printable(text)
    .trim()
    .replace(/[^\s|]+|\|/g, (word) => (LINKED_WORD.test(word) ? codeSpan(word) : word.replace(INLINE_MARKUP, '\\$&')))
    .replace(BLOCK_MARKER, '\\$&');
}

/** Any text as inline code. A pipe stands between two spans, since inside one a table would read it as a border. */
export function markdownCode(text: string): string {
  return printable(text)
    .split('|')
    .map((part) => (part === '' ? '' : codeSpan(part)))
    .join('\\|');
}

/** A table of cells that are Markdown already. */
export function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
