const WORD = '[A-Za-z0-9]';

/** A pattern for this exact text, with nothing in it that a shell would split or expand. */
export function literalPattern(text: string): string {
  return text.replace(/[^\w/]/g, (character) => {
    if (character === '.') return '\\.';
    const code = character.charCodeAt(0).toString(16);
    return code.length <= 2 ? `\\x${code.padStart(2, '0')}` : `\\u${code.padStart(4, '0')}`;
  });
}

/** Jest and Playwright read a file argument as a regular expression. */
export function filePattern(path: string): string {
  return `${literalPattern(path.replaceAll('\\', '/'))}$`;
}

function asWord(pattern: string): string {
  return `(?<!${WORD})${pattern}(?!${WORD})`;
}

/** One pattern for several. Plain ids share their boundaries, which keeps it within a command line. */
export function anyOf(patterns: readonly string[]): string {
  const [before = '', after = ''] = asWord('\0').split('\0');
  const inner = (pattern: string): string => pattern.slice(before.length, -after.length);
  const isPlain = (pattern: string): boolean => asWord(inner(pattern)) === pattern && !pattern.includes('|');
  const plain = patterns.filter(isPlain).map(inner);
  const shared = plain.length > 0 ? [asWord(`(?:${plain.join('|')})`)] : [];
  return [...shared, ...patterns.filter((pattern) => !isPlain(pattern))].join('|');
}

/**
 * The source of a regular expression for the titles that carry an id. F1 is not found in F10, nor in F1.2 when
 * that is one of `allIds`. A bare number could be any figure, so it needs a mark: #7, [7], F007 or "feature 7".
 */
export function idPattern(id: string, allIds: readonly string[]): string {
  const own = literalPattern(id);
  if (/^\d+(?:\.\d+)*$/.test(id)) {
    const mark = `(?:\\x23|\\x5b(?=${own}\\x5d)|(?<!${WORD})(?:F|[Ff]eature)[\\x20_-]?)`;
    return `${mark}0*${own}(?!${WORD}|\\.\\d)`;
  }
  const insideLongerIds = allIds.flatMap((other) => {
    const at = other === id || !other.includes(id) ? -1 : other.search(new RegExp(asWord(own)));
    if (at < 0) return [];
    return [`(?!(?<=${literalPattern(other.slice(0, at))})${literalPattern(other.slice(at))}(?!${WORD}))`];
  });
  return asWord(insideLongerIds.join('') + own);
}
