import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a misspelling of. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = (word.length > 4 ? Math.max(2, Math.floor(word.length / 3)) : 1) + 1;
  const letters = (text: string): string => [...text].sort().join('');
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const [shorter, longer] = typed.length < known.length ? [typed, known] : [known, typed];
    const isShortForm = shorter.length > 3 && longer.length - shorter.length <= 6 && longer.startsWith(shorter);
    if (!isShortForm && longer.length - shorter.length >= bestDistance) continue;
    const edits = distance(typed, known);
    const isSwap = edits === 2 && letters(typed) === letters(known);
    const apart = isSwap ? 1 : Math.min(edits, isShortForm ? 1.5 : Infinity);
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}

/** A sentence that names the nearest right spelling, or else all of them. */
export function suggestion(word: string, candidates: readonly string[]): string {
  const match = nearest(word, candidates);
  if (match !== undefined) return `Did you mean "${match}"?`;
  return candidates.length > 0 ? `Known: ${candidates.join(', ')}.` : 'None is defined.';
}

export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : many}`;
}

/** "a, b, c and 4 more" */
export function shortList(items: readonly string[], most = 3): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

export function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}

/** Spells out control characters, so that a file name cannot forge a line or drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
