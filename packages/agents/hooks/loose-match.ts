import { distance } from 'fastest-levenshtein';

/** The share of characters that may differ in a near match. Gemini CLI allows a tenth. */
const MOST_DIFFERENT = 0.15;
const MOST_STEPS = 4e8;

export interface Span {
  start: number;
  end: number;
}

/** The places of a text whatever its white space, which Gemini CLI and OpenCode both pass over. */
export function findIgnoringSpace(text: string, sought: string): Span[] {
  const offsets = [...text.matchAll(/\S/g)].map(({ index }) => index);
  const [dense, wanted] = [text.replace(/\s/g, ''), sought.replace(/\s/g, '')];
  const spans: Span[] = [];
  for (let at = dense.indexOf(wanted); at >= 0 && wanted !== ''; at = dense.indexOf(wanted, at + wanted.length))
    spans.push({ start: offsets[at] ?? 0, end: (offsets[at + wanted.length - 1] ?? 0) + 1 });
  return spans;
}

/** The run of lines most like some others: nearly the same text, or else the same first and last line. */
export function findNearest(lines: readonly string[], sought: readonly string[]): Span | undefined {
  const trimmed = lines.map((line) => line.trim());
  const wanted = sought.map((line) => line.trim());
  const joined = wanted.join('\n');
  let best: Span | undefined;
  let least = joined.length * MOST_DIFFERENT;
  for (
    let start = 0;
    start + wanted.length <= lines.length && lines.length * joined.length ** 2 < MOST_STEPS;
    start++
  ) {
    const end = start + wanted.length;
    const differing = distance(trimmed.slice(start, end).join('\n'), joined);
    if (differing < least) [best, least] = [{ start, end }, differing];
  }
  if (best || wanted.length < 3) return best;
  const start = trimmed.indexOf(wanted[0] ?? '');
  const last = start < 0 ? -1 : trimmed.indexOf(wanted.at(-1) ?? '', start + 2);
  return last < 0 ? undefined : { start, end: last + 1 };
}
