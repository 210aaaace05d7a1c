import { parseSource, type Parsed, type Trouble } from './parse.js';
import type { Syntax } from './syntax.js';

/** One file's text, parsed only when something asks for its tree. */
export class SourceFile {
  private parsed: Parsed | undefined;
  /** Counts requests for the tree, which tells whether a fact rests on it. */
  treeRequests = 0;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** Undefined when the text cannot be parsed. The engine reports that. */
  syntax(): Syntax | undefined {
    this.treeRequests++;
    return (this.parsed ??= parseSource(this.path, this.text)).syntax;
  }

  get trouble(): Trouble | undefined {
    return this.parsed?.trouble;
  }
}

/**
 * Something computed from one file's path and text alone, and kept in the cache as JSON.
 * Test the text before asking for the tree: most files need none.
 */
export interface Fact<Value> {
  /** Names the cache. It must change with anything else that `compute` depends on, such as options. */
  id: string;
  compute(source: SourceFile): Value;
  /** Gives the value for files where that is quicker than asking the cache, and undefined for the others. */
  shortcut?(source: SourceFile): Value | undefined;
  /** False keeps it out of the cache on disk, for code that may change between runs. */
  persist?: boolean;
}
