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

/** Finds runs of lines as the hosts do: exactly, then ever more leniently. */
export class LineMatcher {
  private readonly spellings: string[][] = [];

  constructor(readonly lines: readonly string[]) {}

  /** The first place of `sought`, from a line on; or -1. */
  find(sought: readonly string[], from: number): number {
    for (const [pass, spell] of LENIENCIES.entries()) {
      const lines = (this.spellings[pass] ??= this.lines.map(spell));
      const wanted = sought.map(spell);
      for (let at = from; at + wanted.length <= lines.length; at++) {
        if (wanted.every((line, offset) => lines[at + offset] === line)) return at;
      }
    }
    return -1;
  }
}
