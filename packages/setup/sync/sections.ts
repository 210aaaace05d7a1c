import { markdownBlocks, sectionMarks, unclosedFence } from '../../analysis/index.js';
import { lineEndOf, UserError } from '../../engine/index.js';

/** From the start of the opening mark to the end of the closing one. */
interface Span {
  start: number;
  end: number;
}

/** Marks in a code block are examples. Throws a `UserError` where writing could swallow someone's text. */
function findSection(file: string, text: string, name: string): Span | undefined {
  const blocks = markdownBlocks(text);
  let opened: { start: number; line: number } | undefined;
  let span: Span | undefined;
  const fault = (line: number, cause: string): UserError => new UserError(`${file}:${line}: ${cause}`);
  for (const { side, start, end, line, ...mark } of sectionMarks(text, blocks)) {
    if (mark.name !== name || (mark.isInCode && !opened)) continue;
    if (side === 'begin' && (opened || span)) throw fault(line, `a second "${name}" section begins. Keep one.`);
    if (side === 'begin') opened = { start, line };
    else if (opened) [span, opened] = [{ start: opened.start, end }, undefined];
    else
      throw fault(line, `the "${name}" section ends without having begun. Restore its first mark, or remove this one.`);
  }
  if (opened) throw fault(opened.line, `the "${name}" section never ends. Put ${endMark(name)} after its last line.`);
  const fence = span ? undefined : unclosedFence(text, blocks);
  if (fence !== undefined) throw fault(fence, 'this code block is never closed, so nothing can be added after it.');
  return span;
}

function endMark(name: string): string {
  return `<!-- harness-verify:end ${name} -->`;
}

export function hasSection(file: string, text: string, name: string): boolean {
  return text.includes(`harness-verify:begin ${name}`) && findSection(file, text, name) !== undefined;
}

export interface Section {
  name: string;
  /** The command that writes it. */
  command: string;
  body: string;
}

/** The text with a section replaced, or added at its end. All else stays as it is. */
export function withSection(file: string, text: string, { name, command, body }: Section): string {
  const begin = `<!-- harness-verify:begin ${name} (\`harness-verify ${command}\` rewrites all between these marks) -->`;
  const wanted = [begin, body.trim(), endMark(name)].join('\n\n');
  const span = findSection(file, text, name);
  if (span && text.slice(span.start, span.end).replaceAll('\r\n', '\n') === wanted) return text;
  const lineEnd = lineEndOf(text);
  const written = wanted.replaceAll('\n', lineEnd);
  if (span) return text.slice(0, span.start) + written + text.slice(span.end);
  const gap = text === '' || /\n\r?\n$/.test(text) ? 0 : text.endsWith('\n') ? 1 : 2;
  return text + lineEnd.repeat(gap) + written + lineEnd;
}

export function withoutSection(file: string, text: string, name: string, replacement: string): string {
  const span = findSection(file, text, name);
  return span ? text.slice(0, span.start) + replacement + text.slice(span.end) : text;
}
