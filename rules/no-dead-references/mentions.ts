import type { Nodes } from 'mdast';
import { markdownSpan, parseMarkdown, sectionMarks } from '../../packages/analysis/index.js';
import type { Fact } from '../../packages/engine/index.js';

/** A place in a page that may name something in the project. */
export interface Mention {
  /** `code` is inline code, and `shell` the text of a block of commands. */
  kind: 'link' | 'code' | 'shell';
  text: string;
  /** Where `text` begins, or where its link does when it is escaped there. */
  start: number;
  /** The sentence speaks of an example, or of something that is yet to be made or is gone. */
  isHypothetical: boolean;
}

const SHELL = /^(?:|sh|bash|zsh|fish|shell|console|shell-session|powershell|pwsh|cmd)$/i;
const HYPOTHETICAL_BEFORE =
  /\be\.g\b|\bexamples?\b|\bfor instance\b|\bsuch as\b|\b(?:create|generate|produce)s?\b|\b(?:creating|formerly|previously|no longer|instead of|moved from|renamed from)\b|\b(?:writes?|written|saves?|saved|outputs?)(?: \w+){0,2} (?:to|into|as|in)\b|\b(?:no|not|an?|new)(?:[\s*_…,]|\bor\b)*$/i;
const HYPOTHETICAL_AFTER =
  /^\W*(?:if|when|unless) (?:\w+ ){0,2}(?:exists?|present|missing|absent)\b|^\W*(?:\w+ ){0,3}(?:no longer|removed|deleted|gone|not exist|not yet|created|generated|optional)\b/i;
const SENTENCE_END = /(?<!\be\.g|\bi\.e)[.!?]\s|[。|\n]/;
const CONTEXT = 120;

function isHypothetical(kind: Mention['kind'], page: string, start: number, end: number): boolean {
  const sentences = (part: string): string[] => part.replace(/`[^`\n]*`/g, '…').split(SENTENCE_END);
  const before = sentences(page.slice(Math.max(0, start - CONTEXT), start)).at(-1) ?? '';
  const after = sentences(page.slice(end, end + CONTEXT))[0] ?? '';
  if (/\b(?:if|when|unless)\W*$/i.test(before) && /^\W*(?:exists?|is present)\b/.test(after)) return true;
  return kind === 'code' && (HYPOTHETICAL_BEFORE.test(before) || HYPOTHETICAL_AFTER.test(after));
}

function* mentionsIn(node: Nodes, page: string): Iterable<Mention> {
  const { start, end } = markdownSpan(node);
  const source = page.slice(start, end);
  const mention = (kind: Mention['kind'], text: string, at: number): Mention => ({
    kind,
    text,
    start: start + Math.max(0, at),
    isHypothetical: isHypothetical(kind, page, start, end),
  });
  if (node.type === 'inlineCode') yield mention('code', node.value, source.indexOf(node.value));
  if (node.type === 'code' && SHELL.test(node.lang ?? '')) yield mention('shell', source, 0);
  if ('url' in node) yield mention('link', node.url, source.lastIndexOf(node.url));
  const isMarkup = node.type === 'html' && !source.startsWith('<!--');
  // Claude Code and Gemini load the page that follows an "@".
  const pattern = isMarkup ? /(?<=\s(?:href|src)=["'])[^"']+/g : /(?<=(?:^|\s)@)[\w./-]+\.md\b/g;
  if (isMarkup || node.type === 'text') {
    for (const found of source.matchAll(pattern)) yield mention('link', found[0], found.index);
  }
  if (!('children' in node)) return;
  // The text of a link is judged by its destination.
  for (const child of node.children) if (node.type !== 'link' || child.type === 'image') yield* mentionsIn(child, page);
}

export const mentionsFact: Fact<Mention[]> = {
  id: 'doc-mentions',
  compute({ text }) {
    if (!/[`[<@]|~~~| {4}/.test(text)) return [];
    const page = parseMarkdown(text);
    const marks = sectionMarks(text, page.children).filter(({ isInCode }) => !isInCode);
    // What `sync` puts in backticks comes from the config, and may name a place that is still empty.
    const isGenerated = (at: number): boolean => marks.findLast(({ start }) => start < at)?.side === 'begin';
    return [...mentionsIn(page, text)].filter(({ kind, start }) => kind === 'link' || !isGenerated(start));
  },
};
