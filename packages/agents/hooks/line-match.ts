const FOLDS: readonly [RegExp, string][] = [
  [/[\u2010-\u2015\u2212]/g, '-'],
  [/[\u2018-\u201b]/g, "'"],
  [/[\u201c-\u201f]/g, '"'],
  [/[\u00a0\u2002-\u200a\u202f\u205f\u3000]/g, ' '],
];

/** Typographic dashes, quotes and spaces as their ASCII kin. The length stays the same. */
export function foldPunctuation(text: string): string {
  return FOLDS.reduce((folded, [pattern, plain]) => folded.replace(pattern, plain), text);
}

const LENIENCIES: readonly ((line: string) => string)[] = [
  (line) => line,
  (line) => line.trimEnd(),
  (line) => line.trim(),
  (line) => foldPunctuation(line).trim(),
];

/** Knuth-Morris-Pratt, so that a search stays linear among many equal lines. */
function indexOfRun(lines: readonly string[], sought: readonly string[], from: number): number {
  const borders = [0];
  const extend = (matched: number, line: string | undefined): number => {
    let length = matched;
    while (length > 0 && sought[length] !== line) length = borders[length - 1] ?? 0;
    return sought[length] === line ? length + 1 : 0;
  };
  for (let at = 1; at < sought.length; at++) borders.push(extend(borders[at - 1] ?? 0, sought[at]));
  for (let at = from, matched = 0; at < lines.length; at++) {
    matched = extend(matched, lines[at]);
    if (matched === sought.length) return at - matched + 1;
  }
  return -1;
}

/** Finds runs of lines as the hosts do: exactly, then ever more leniently. */
export class LineMatcher {
  private readonly spellings: string[][] = [];

  constructor(readonly lines: readonly string[]) {}

  /** The first place of `sought`, from a line on; or -1. */
  find(sought: readonly string[], from: number): number {
    if (sought.length === 0) return from;
    for (const [pass, spell] of LENIENCIES.entries()) {
      const at = indexOfRun((this.spellings[pass] ??= this.lines.map(spell)), sought.map(spell), from);
      if (at >= 0) return at;
    }
    return -1;
  }
}
