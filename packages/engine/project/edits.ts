import { groupBy } from '../collections.js';
import type { FileChange } from './change.js';

/** Offsets count UTF-16 units in the text without a byte-order mark. */
export interface TextEdit {
  kind: 'replace';
  file: string;
  start: number;
  end: number;
  text: string;
}

export interface MoveEdit {
  kind: 'move';
  file: string;
  to: string;
}

/** Text edits name files by their paths before any move. */
export type Edit =
  TextEdit | MoveEdit | { kind: 'create'; file: string; text: string } | { kind: 'delete'; file: string };

export function replace(file: string, { start, end }: { start: number; end: number }, text: string): TextEdit {
  return { kind: 'replace', file, start, end, text };
}

/** The one edit that turns a text into another, without what they share at either end. */
export function editBetween(file: string, before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return replace(file, { start: head, end: before.length - tail }, after.slice(head, after.length - tail));
}

/** The edits must not overlap. */
export function applyTextEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let at = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < at) throw new Error(`Two edits overlap in ${edit.file}.`);
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** The files as some edits would leave them. */
export function changesOfEdits(
  project: { text(path: string): string | undefined },
  edits: readonly Edit[],
): FileChange[] {
  const changes = new Map<string, FileChange>();
  const textOf = (path: string): string => changes.get(path)?.text ?? project.text(path) ?? '';
  for (const edit of edits) if (edit.kind === 'create') changes.set(edit.file, { path: edit.file, text: edit.text });
  const replacements = edits.filter((edit) => edit.kind === 'replace');
  for (const [path, own] of groupBy(replacements, ({ file }) => file))
    changes.set(path, { path, text: applyTextEdits(textOf(path), own) });
  const moved = edits.flatMap((edit) =>
    edit.kind === 'move' ? [{ path: edit.to, text: textOf(edit.file), movedFrom: edit.file }] : [],
  );
  for (const { kind, file } of edits)
    if (kind === 'move' || kind === 'delete') changes.set(file, { path: file, text: null });
  for (const change of moved) changes.set(change.path, change);
  return [...changes.values()];
}
