import { lineEndOf } from '../../engine/index.js';
import { foldPunctuation, LineMatcher } from './line-match.js';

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

function replaceLines(text: string, { old, new: fresh }: Replacement): string | undefined {
  const matcher = new LineMatcher(text.split('\n'));
  const sought = old.replace(/\n$/, '').split('\n');
  const at = matcher.find(sought, 0);
  return at < 0 ? undefined : matcher.lines.toSpliced(at, sought.length, fresh.replace(/\n$/, '')).join('\n');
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
    replaceLiterally(plain, foldPunctuation(plain), foldPunctuation(loose.old), loose) ?? replaceLines(plain, loose);
  return result?.replaceAll('\n', lineEndOf(text));
}
