import { unescape } from 'node:querystring';
import type { Nodes, RootContent } from 'mdast';
import { markdownLimitPassedBy, markdownSpan, parseMarkdown } from '../../analysis/index.js';
import { UserError } from '../../engine/index.js';
import { repairedLines } from './repair.js';
import { sectionOf } from './vocabulary.js';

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
  // A tag with a capital is a component or a type.
  if (node.type === 'html')
    return /^<br\b/i.test(node.value) ? ', ' : /^<[\w .]*[A-Z]/.test(node.value) ? node.value : '';
  const { start, end } = markdownSpan(node);
  // Markdown would swallow the backslash of "src\_lib" or "app\[id]".
  if (node.type === 'text')
    return /\w\\\w/.test(node.value) && !node.value.includes('\n') ? source.slice(start, end) : node.value;
  const isInPath = source[start - 1] === '/' || /^(?:\/|\.\w)/.test(source.slice(end, end + 2));
  if ((node.type === 'strong' || node.type === 'emphasis') && isInPath) return source.slice(start, end);
  if (node.type === 'delete') return '';
  const words = 'children' in node ? node.children.map((child) => wordsOf(child, source)).join('') : '';
  return (node.type === 'link' ? linkedPath(node.url, words) : undefined) ?? words;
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
  const fault = text.includes('\0') ? 'is not a text file' : markdownLimitPassedBy(text);
  if (fault !== undefined) throw new UserError(`${name} ${fault}.`);
  // The fences of front matter would turn its last key into a heading.
  const lines = repairedLines(text.replace(/^---\n((?:.*\n){0,100}?)---(?=\n)/, '\n$1').split('\n')).flatMap(
    (line, at) => (startsSection(line) ? ['', line] : [line]).map((words) => ({ words, number: at + 1 })),
  );
  const source = lines.map(({ words }) => words).join('\n');
  return { source, blocks: parseMarkdown(source).children, writtenLine: (line) => lines[line - 1]?.number ?? line };
}
