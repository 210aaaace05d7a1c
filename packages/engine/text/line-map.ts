/** Both start at 1; columns count UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

const LINE_END = /\r\n|[\r\n\u2028\u2029]/g;

/** Converts between offsets and positions. Lines end where JavaScript, and so ESLint, ends them. */
export class LineMap {
  private readonly starts: number[] = [0];

  constructor(text: string) {
    while (LINE_END.test(text)) this.starts.push(LINE_END.lastIndex);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (this.starts[low] ?? 0) + 1 };
  }

  offsetAt({ line, column }: Position): number {
    return (this.starts[Math.min(line, this.starts.length) - 1] ?? 0) + column - 1;
  }
}

export function lineAt(text: string, offset: number): number {
  return new LineMap(text).positionAt(offset).line;
}
