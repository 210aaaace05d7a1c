import type { Nodes, Root } from 'mdast';
import type * as FromMarkdown from 'mdast-util-from-markdown';
import type * as GfmTree from 'mdast-util-gfm';
import type * as GfmSyntax from 'micromark-extension-gfm';
import { loadLibrary } from '../../engine/index.js';

const LIMITS = { characters: 256 * 1024, lines: 5000, cells: 10_000, links: 5000, nesting: 40, marks: 2000 } as const;
const TOO_DEEP = new RegExp(
  String.raw`^(?:[ \t]{0,4}(?:>|[-*+] |\d+[.)] )){${LIMITS.nesting}}|^[ \t]{${LIMITS.nesting * 4}}`,
  'm',
);
const INLINE_CONSTRUCTS = ['attention', 'autolink', 'codeText', 'htmlText', 'labelStartImage', 'labelStartLink'];

/** What a text "is" or "has" that would take the parser far more than linear time. */
export function markdownLimitPassedBy(text: string): string | undefined {
  const { characters, lines, cells, links, nesting, marks } = LIMITS;
  if (text.length > characters) return `is longer than the limit of ${characters} characters`;
  if (text.split('\n').length > lines) return `is longer than the limit of ${lines} lines`;
  if (text.split('|').length > cells) return `has more than the limit of ${cells} table cells`;
  if (text.split('](').length > links) return `has more than the limit of ${links} links`;
  if (TOO_DEEP.test(text)) return `is nested deeper than the limit of ${nesting} levels`;
  const isCrowded = (block: string): boolean => (block.match(/[*_~[\]`<]/g)?.length ?? 0) > marks;
  if (text.split(/\n(?=[ \t]*(?:\r?\n|[-*+|] |\d+\. ))/).some(isCrowded))
    return `has a paragraph with more than the limit of ${marks} Markdown marks`;
  return undefined;
}

function parse(text: string, options: FromMarkdown.Options): Root {
  return loadLibrary<typeof FromMarkdown>('mdast-util-from-markdown').fromMarkdown(text, options);
}

/** The tree of a page, as GitHub reads it. Ask `markdownLimitPassedBy` first. */
export function parseMarkdown(text: string): Root {
  const { gfm } = loadLibrary<typeof GfmSyntax>('micromark-extension-gfm');
  const { gfmFromMarkdown } = loadLibrary<typeof GfmTree>('mdast-util-gfm');
  return parse(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] });
}

/** The top-level blocks of a page. Their insides stay plain text, so a page of any length can be read. */
export function markdownBlocks(text: string): Root['children'] {
  return parse(text, { extensions: [{ disable: { null: [...INLINE_CONSTRUCTS, 'blockQuote', 'list'] } }] }).children;
}

/** Where a node stands: its offsets, and its first line. */
export function markdownSpan({ position }: Nodes): { start: number; end: number; line: number } {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0, line: position?.start.line ?? 1 };
}
