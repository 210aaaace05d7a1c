import type { Parsed, Parser, ScriptSyntax, Trouble } from './parser.js';

/** A fact's value, with the file's trouble if the value rests on its tree. */
export type Outcome<Value> = [value: Value | undefined, trouble?: Trouble];

/** One file's text, parsed only when something asks for its tree. */
export class SourceFile {
  private parsed: (Parsed<unknown> & { by: unknown }) | undefined;
  private treeRequests = 0;
  private outcomes: Map<string, Outcome<unknown>> | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly parseScript?: Parser<ScriptSyntax>,
    /** Is called before text that may nest deeply is parsed, and can throw to prevent that. */
    private readonly onDeepText?: () => void,
  ) {}

  /** Undefined when the text cannot be parsed. The engine reports that. */
  tree<Tree>(parse: Parser<Tree>): Tree | undefined {
    this.treeRequests++;
    if (this.parsed?.by !== parse) this.parsed = { ...parse(this.path, this.text, this.onDeepText), by: parse };
    return this.parsed.tree as Tree | undefined;
  }

  /** The tree of a script. Undefined for a file of another language too. */
  syntax(): ScriptSyntax | undefined {
    return this.parseScript && this.tree(this.parseScript);
  }

  get trouble(): Trouble | undefined {
    return this.parsed?.trouble;
  }

  get isParsed(): boolean {
    return this.parsed !== undefined;
  }

  /** For a fact that builds on another. Each is computed once. */
  fact<Value>(fact: Fact<Value>): Value {
    const [value, trouble] = this.outcomeOf(fact);
    if (trouble) this.treeRequests++;
    return value as Value;
  }

  outcomeOf<Value>(fact: Fact<Value>): Outcome<Value> {
    let outcome = this.outcomes?.get(fact.id) as Outcome<Value> | undefined;
    if (outcome) return outcome;
    const requests = this.treeRequests;
    const value = fact.compute(this);
    outcome = this.trouble && this.treeRequests > requests ? [value, this.trouble] : [value];
    (this.outcomes ??= new Map()).set(fact.id, outcome);
    return outcome;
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
  /** A shorter form of what `shortcut` gives, in which that crosses threads. */
  packing?: { pack(value: Value): unknown; unpack(packed: unknown): Value };
  /** For one that few files are asked for: whether it is worth computing ahead, after the file's other facts. */
  isLikelyAsked?(source: SourceFile): boolean;
  /** False keeps it out of the cache on disk, for code that may change between runs. */
  persist?: boolean;
}
