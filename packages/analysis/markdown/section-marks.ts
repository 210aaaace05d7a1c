import type { RootContent } from 'mdast';
import { markdownSpan } from './markdown.js';

/** A comment that begins or ends a generated section of a page. */
export interface SectionMark {
  side: 'begin' | 'end';
  name: string;
  start: number;
  end: number;
  line: number;
  /** A mark in a code block is an example. */
  isInCode: boolean;
}

const MARK = /^\uFEFF? {0,3}(<!-- harness-verify:(begin|end) ([\w-]+)\b.*-->)\s*$/;

export function sectionMarks(text: string, blocks: readonly RootContent[]): SectionMark[] {
  const code = blocks.filter(({ type }) => type === 'code').map(markdownSpan);
  let offset = 0;
  return text.split('\n').flatMap((content, index) => {
    const [, mark = '', side, name = ''] = MARK.exec(content) ?? [];
    const start = offset + content.indexOf(mark);
    offset += content.length + 1;
    if (side !== 'begin' && side !== 'end') return [];
    const isInCode = code.some((span) => span.start <= start && start < span.end);
    return { side, name, start, end: start + mark.length, line: index + 1, isInCode };
  });
}

/** The line of a fence that is still open at the end of the page. */
export function unclosedFence(text: string, blocks: readonly RootContent[]): number | undefined {
  const last = blocks.at(-1);
  if (last?.type !== 'code') return undefined;
  const { start, line } = markdownSpan(last);
  const source = text.slice(start).trimEnd();
  const fence = /^(?:`{3,}|~{3,})/.exec(source)?.[0];
  return fence === undefined || new RegExp(`\\n {0,3}${fence}+$`).test(source) ? undefined : line;
}
