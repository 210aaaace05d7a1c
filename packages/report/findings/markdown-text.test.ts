import fc from 'fast-check';
import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import { expect, test } from 'vitest';
import { AWKWARD_NAMES } from '../../../test/support/awkward-names.js';
import { printable } from '../../engine/index.js';
import { markdownCode, markdownTable, markdownText } from './markdown-text.js';

/** The blocks that a GFM parser finds, with the text of each. Any other inline node shows up as <type>. */
function read(markdown: string) {
  const outline = (node: Nodes): string => {
    if (node.type === 'text' || node.type === 'inlineCode') return node.value;
    return `<${node.type}>${'children' in node ? node.children.map(outline).join('') : ''}`;
  };
  return fromMarkdown(markdown, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] }).children.map(outline);
}

const texts = fc
  .string({ unit: fc.constantFrom(...'ab1 \\`*_[]()<>&|~$#!@:.-+=\n', 'www.', '://'), minLength: 1 })
  .map((text) => text.trim())
  .filter((text) => text !== '');

test.each([markdownText, markdownCode])(
  '%o keeps any text as text in a paragraph, a heading, a list and a table',
  (escape) => {
    const staysText = (text: string) => {
      const [made, shown] = [escape(text), printable(text)];
      expect(read([made, `## ${made}`, `- ${made}`, markdownTable(['h'], [[made]])].join('\n\n'))).toEqual([
        `<paragraph>${shown}`,
        `<heading>${shown}`,
        `<list><listItem><paragraph>${shown}`,
        `<table><tableRow><tableCell>h<tableRow><tableCell>${shown}`,
      ]);
    };
    fc.assert(fc.property(texts, staysText), {
      seed: 6,
      numRuns: 150,
      examples: AWKWARD_NAMES.map((name) => [name]),
    });
  },
);

test('ordinary words stay readable, and a scoped package mentions nobody', () => {
  expect(markdownText('user_repo.ts (ui) may not import @acme/db')).toBe('user_repo.ts (ui) may not import `@acme/db`');
});
