import { unescape } from 'node:querystring';
import type { Nodes, RootContent } from 'mdast';
import type * as FromMarkdown from 'mdast-util-from-markdown';
import type * as GfmTree from 'mdast-util-gfm';
import type * as GfmSyntax from 'micromark-extension-gfm';
import { loadLibrary, UserError } from '../../engine/index.js';
import { sectionOf } from './vocabulary.js';

const PLAN_LIMITS = {
  characters: 256 * 1024,
  lines: 5000,
  cells: 10_000,
  nesting: 40,
  marksInOneBlock: 2000,
} as const;

/** A link that shows only a file's name, or other words, has the path in its address. */
function linkedPath(url: string, shown: string): string | undefined {
  const path = url.replace(/^file:\/\/(?:\/(?=\w:))?|^(?:\.\.?\/)+|#.*$/g, '');
  if (/[/\\]/.test(shown) || /^\w{2,}:/.test(path) || !/\/[^/]*\.\w+(?::\d+)?$/.test(path)) return undefined;
  return `\`${unescape(path)}\``;
}

/** Emphasis is dropped and code keeps its backticks. In a path such as `__init__.py`, emphasis was not meant. */
export function wordsOf(node: Nodes, source: string): string {
  if (node.type === 'inlineCode') return `\`${node.value}\``;
  if (node.type === 'break') return '\n';
  if (node.type === 'html') return /^<br/i.test(node.value) ? ', ' : '';
  const { start: { offset: start = 0 } = {}, end: { offset: end = 0 } = {} } = node.position ?? {};
  // Markdown would swallow the backslash of "src\_lib" or "app\[id]".
  if (node.type === 'text')
    return /\w\\\w/.test(node.value) && !node.value.includes('\n') ? source.slice(start, end) : node.value;
  const isInPath = source[start - 1] === '/' || /^(?:\/|\.\w)/.test(source.slice(end, end + 2));
  if ((node.type === 'strong' || node.type === 'emphasis') && isInPath) return source.slice(start, end);
  if (node.type === 'delete') return '';
  const words = 'children' in node ? node.children.map((child) => wordsOf(child, source)).join('') : '';
  return (node.type === 'link' ? linkedPath(node.url, words) : undefined) ?? words;
}

/** The Markdown parser needs far more than linear time for these. */
function assertWithinLimits(name: string, text: string): void {
  const { characters, lines, cells, nesting, marksInOneBlock } = PLAN_LIMITS;
  if (text.length > characters) throw new UserError(`${name} is longer than the limit of ${characters} characters.`);
  if (text.split('\n').length > lines) throw new UserError(`${name} is longer than the limit of ${lines} lines.`);
  if (text.split('|').length > cells) throw new UserError(`${name} has more than the limit of ${cells} table cells.`);
  if (text.includes('\0')) throw new UserError(`${name} is not a text file.`);
  if (new RegExp(String.raw`^(?:[ \t]{0,4}(?:>|[-*+] |\d+[.)] )){${nesting}}|^[ \t]{${nesting * 4}}`, 'm').test(text))
    throw new UserError(`${name} is nested deeper than the limit of ${nesting} levels.`);
  if (
    text
      .split(/\n(?=[ \t]*(?:\n|[-*+|] |\d+\. ))/)
      .some((block) => (block.match(/[*_~[\]`<]/g)?.length ?? 0) > marksInOneBlock)
  )
    throw new UserError(`${name} has a paragraph with more than the limit of ${marksInOneBlock} Markdown marks.`);
}

function parseMarkdown(source: string): RootContent[] {
  const { fromMarkdown } = loadLibrary<typeof FromMarkdown>('mdast-util-from-markdown');
  const { gfm } = loadLibrary<typeof GfmSyntax>('micromark-extension-gfm');
  const { gfmFromMarkdown } = loadLibrary<typeof GfmTree>('mdast-util-gfm');
  return fromMarkdown(source, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] }).children;
}

/** Markdown joins a line such as "Files to delete:" to the bullet or table above it, unless a blank line parts them. */
function startsSection(line: string): boolean {
  const label = /^[*_]{0,2}(\p{L}[^:`|*_]{0,60})(?::|[*_]{2}:?(?:\s|$))/u.exec(line)?.[1];
  return label !== undefined && sectionOf(label) !== undefined;
}

interface ParsedPlan {
  source: string;
  blocks: RootContent[];
  /** The line of the user's file for a line of `source`. */
  writtenLine: (line: number) => number;
}

export function parsePlan(name: string, written: string): ParsedPlan {
  const text = written.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
  assertWithinLimits(name, text);
  // The fences of front matter would turn its last key into a heading.
  const lines = text
    .replace(/^---\n((?:.*\n){0,100}?)---(?=\n)/, '\n$1')
    .split('\n')
    .flatMap((line, at) => (startsSection(line) ? ['', line] : [line]).map((words) => ({ words, number: at + 1 })));
  const source = lines.map(({ words }) => words).join('\n');
  return { source, blocks: parseMarkdown(source), writtenLine: (line) => lines[line - 1]?.number ?? line };
}
