import { lineEndOf, UserError } from '../../engine/index.js';
import { LineMatcher } from './line-match.js';

interface Chunk {
  /** Lines to pass, one after the other, before the search starts. */
  anchors: string[];
  old: string[];
  new: string[];
  /** The lines marked "+". */
  added: string[];
  atEnd: boolean;
}

export type PatchSection =
  | { kind: 'write'; path: string; text: string }
  | { kind: 'delete'; path: string }
  | { kind: 'patch'; path: string; moveTo?: string; chunks: Chunk[] };

const HEADER = /^\*\*\* (Add|Delete|Update) File: (.+)$/;

function unreadable(reason: string): never {
  throw new UserError(`The patch cannot be read: ${reason}`);
}

function chunksOf(lines: readonly string[]): Chunk[] {
  const chunks: Chunk[] = [];
  for (const line of lines) {
    const last = chunks.at(-1);
    const isStart = line.startsWith('@@');
    const hasLines = last !== undefined && last.old.length + last.new.length > 0;
    if (line === '' && (!hasLines || last.atEnd)) continue;
    const chunk = last && !(isStart && hasLines) ? last : { anchors: [], old: [], new: [], added: [], atEnd: false };
    if (chunk !== last) chunks.push(chunk);
    const [mark = ' ', text] = [line[0], line.slice(1)];
    if (isStart) chunk.anchors.push(...(line.slice(2).trim() === '' ? [] : [line.slice(3)]));
    else if (line.trim() === '*** End of File') chunk.atEnd = true;
    else if (!' +-'.includes(mark))
      unreadable(`a line of an update starts with neither " ", "+" nor "-": ${line.slice(0, 80)}`);
    else {
      if (mark !== '+') chunk.old.push(text);
      if (mark !== '-') chunk.new.push(text);
      if (mark === '+') chunk.added.push(text);
    }
  }
  return chunks;
}

function sectionOf(verb: string, path: string, body: readonly string[]): PatchSection {
  if (verb === 'Delete') return { kind: 'delete', path };
  if (verb === 'Add') {
    const lines = body.filter((line) => line.startsWith('+'));
    if (body.some((line) => line.trim() !== '' && !line.startsWith('+')))
      unreadable(`a line of the new file ${path} lacks its "+".`);
    return { kind: 'write', path, text: lines.map((line) => `${line.slice(1)}\n`).join('') };
  }
  const moveTo = /^\*\*\* Move to: (.+)$/.exec(body[0]?.trim() ?? '')?.[1];
  return { kind: 'patch', path, moveTo, chunks: chunksOf(body.slice(moveTo === undefined ? 0 : 1)) };
}

/** Reads an apply_patch envelope, also inside a here-document. Throws a `UserError` for anything else. */
export function parsePatch(text: string): PatchSection[] {
  const lines = text.split(/\r?\n/);
  const begin = lines.findIndex((line) => /(?:^|['"])\s*\*\*\* Begin Patch$/.test(line.trim()));
  const end = lines.findLastIndex((line) => /^\*\*\* End Patch['"]?$/.test(line.trim()));
  if (begin < 0 || end < begin) unreadable('it is not between "*** Begin Patch" and "*** End Patch".');
  const sections: { verb: string; path: string; body: string[] }[] = [];
  for (const line of lines.slice(begin + 1, end)) {
    const current = sections.at(-1);
    // Inside an update, a leading space marks context, even before what looks like a header.
    const [, verb, path] = HEADER.exec(current?.verb === 'Update' ? line.trimEnd() : line.trim()) ?? [];
    if (verb !== undefined && path !== undefined) sections.push({ verb, path: path.trim(), body: [] });
    else if (current) current.body.push(line);
    else if (!/^\s*(?:\*\*\* Environment ID: |$)/.test(line)) unreadable(`"${line.slice(0, 80)}" is no file header.`);
  }
  return sections.map(({ verb, path, body }) => sectionOf(verb, path, body));
}

interface Splice {
  at: number;
  length: number;
  lines: string[];
}

function locate(matcher: LineMatcher, chunk: Chunk, from: number): Splice | undefined {
  const { length } = matcher.lines;
  if (chunk.old.length === 0) return { at: length, length: 0, lines: chunk.new };
  const at = matcher.find(chunk.old, chunk.atEnd ? Math.max(from, length - chunk.old.length) : from);
  if (at >= 0) return { at, length: chunk.old.length, lines: chunk.new };
  if (chunk.old.at(-1) !== '') return undefined;
  const [old, lines] = [chunk.old.slice(0, -1), chunk.new.at(-1) === '' ? chunk.new.slice(0, -1) : chunk.new];
  const retried = matcher.find(old, chunk.atEnd ? Math.max(from, length - old.length) : from);
  return retried < 0 ? undefined : { at: retried, length: old.length, lines };
}

/** The text after an update. Undefined when a chunk does not fit. */
export function applyChunks(text: string, chunks: readonly Chunk[]): string | undefined {
  if (chunks.length === 0) return text;
  const matcher = new LineMatcher(text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/));
  const splices: Splice[] = [];
  let cursor = 0;
  for (const chunk of chunks) {
    for (const anchor of chunk.anchors) {
      cursor = matcher.find([anchor], cursor) + 1;
      if (cursor === 0) return undefined;
    }
    const splice = locate(matcher, chunk, cursor);
    if (!splice) return undefined;
    splices.push(splice);
    if (chunk.old.length > 0) cursor = splice.at + splice.length;
  }
  const parts: (readonly string[])[] = [];
  let end = 0;
  for (const { at, length, lines } of splices.sort((a, b) => a.at - b.at)) {
    parts.push(matcher.lines.slice(end, at), lines);
    end = at + length;
  }
  const lineEnd = lineEndOf(text);
  return [...parts, matcher.lines.slice(end)]
    .flat()
    .map((line) => line + lineEnd)
    .join('');
}
