import { lineEndOf } from '../../engine/index.js';

/** Our lines in a shell, YAML or TOML file, between two comments by which they can be found again. */
export class MarkedBlock {
  private readonly begin: string;
  private readonly end: string;

  /** `scope` tells apart the projects of one repository. */
  constructor(scope = '') {
    const name = scope === '' ? 'harness-verify' : `harness-verify in ${scope}`;
    [this.begin, this.end] = [`# >>> ${name}`, `# <<< ${name}`];
  }

  /** Puts the block at the start of a line, or at the end of the text. */
  insert(text: string, offset: number, lines: readonly string[], indent = 0): string {
    const lineEnd = lineEndOf(text);
    const block = [this.begin, ...lines, this.end].map((line) => ' '.repeat(indent) + line).join(lineEnd);
    // A file that lacks its last line end keeps lacking it, so that removal restores it exactly.
    if (offset > 0 && text[offset - 1] !== '\n') return text.slice(0, offset) + lineEnd + block + text.slice(offset);
    return text.slice(0, offset) + block + lineEnd + text.slice(offset);
  }

  remove(text: string): string {
    const lines = text.split(/(?<=\n)/);
    const first = lines.findIndex((line) => line.trim() === this.begin);
    const last = lines.findIndex((line, at) => at > first && line.trim() === this.end);
    if (first < 0 || last < 0) return text;
    const rest = lines.toSpliced(first, last - first + 1).join('');
    return lines[last]?.endsWith('\n') ? rest : rest.replace(/\r?\n$/, '');
  }
}
