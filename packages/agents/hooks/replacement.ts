import { lineEndOf } from '../../engine/index.js';
import { foldPunctuation, LineMatcher } from './line-match.js';
import { findIgnoringSpace, findNearest } from './loose-match.js';

export interface Replacement {
  old: string;
  new: string;
  all: boolean;
}

function replaceLiterally(
  text: string,
  searched: string,
  sought: string,
  { new: fresh, all }: Replacement,
): string | undefined {
  const parts: string[] = [];
  let end = 0;
  for (let at = searched.indexOf(sought); at >= 0; at = all ? searched.indexOf(sought, end) : -1) {
    parts.push(text.slice(end, at), fresh);
    end = at + sought.length;
  }
  return parts.length > 0 ? parts.join('') + text.slice(end) : undefined;
}

function replaceLines(text: string, { old, new: fresh, all }: Replacement): string | undefined {
  const matcher = new LineMatcher(text.split('\n'));
  const sought = old.replace(/\n$/, '').split('\n');
  const parts: string[][] = [];
  let end = 0;
  for (let at = matcher.find(sought, 0); at >= 0; at = all ? matcher.find(sought, end) : -1) {
    parts.push(matcher.lines.slice(end, at), [fresh.replace(/\n$/, '')]);
    end = at + sought.length;
  }
  return parts.length > 0 ? [...parts.flat(), ...matcher.lines.slice(end)].join('\n') : undefined;
}

function replaceIgnoringSpace(text: string, { old, new: fresh, all }: Replacement): string | undefined {
  const spans = findIgnoringSpace(text, old).slice(0, all ? undefined : 1);
  if (spans.length === 0) return undefined;
  const kept = spans.map(({ start }, at) => text.slice(spans[at - 1]?.end ?? 0, start));
  return [...kept, text.slice(spans.at(-1)?.end)].join(fresh.replace(/\n$/, ''));
}

/** Models often escape an edit's old text once too often. */
function unescaped(text: string): string {
  const controls: Record<string, string> = { n: '\n', t: '\t', r: '' };
  return text.replace(/\\([ntr'"`\\$])/g, (_, letter: string) => controls[letter] ?? letter);
}

/** The text that a host leaves which takes the nearest lines for an old text that is not there. */
export function applyToNearest(text: string, { old, new: fresh }: Replacement): string | undefined {
  const lines = text.split(/\r?\n/);
  const span = findNearest(lines, old.replace(/\r?\n$/, '').split(/\r?\n/));
  return span && lines.toSpliced(span.start, span.end - span.start, fresh.replace(/\r?\n$/, '')).join(lineEndOf(text));
}

/** The text that an edit tool would leave. Undefined when the old text is not found, even leniently. */
export function applyReplacement(text: string | undefined, replacement: Replacement): string | undefined {
  if (replacement.old === '') return text?.trim() ? undefined : replacement.new;
  if (text === undefined) return undefined;
  const exact = replaceLiterally(text, text, replacement.old, replacement);
  if (exact !== undefined) return exact;
  const withLf = (each: string): string => each.replaceAll('\r\n', '\n');
  const plain = withLf(text);
  const loose = { ...replacement, old: withLf(replacement.old), new: withLf(replacement.new) };
  const result =
    replaceLiterally(plain, foldPunctuation(plain), foldPunctuation(loose.old), loose) ??
    replaceLines(plain, loose) ??
    replaceIgnoringSpace(plain, loose) ??
    replaceIgnoringSpace(plain, { ...loose, old: unescaped(loose.old) });
  return result?.replaceAll('\n', lineEndOf(text));
}
