import type { Parsed, Trouble } from '../../engine/index.js';

export interface Token {
  /** A "string" is a literal with nothing computed in it. Numbers and other strings are "value". */
  kind: 'name' | 'variable' | 'string' | 'value' | 'symbol' | 'newline';
  text: string;
  start: number;
  end: number;
  /** For a bracket: the index of its partner. Otherwise, and for one without a partner, its own index. */
  partner: number;
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '#[': ']', '{': '}' };

export function isOpener(text: string): boolean {
  return text === '(' || text === '[' || text === '{' || text === '#[';
}

export function isCloser(text: string): boolean {
  return text === ')' || text === ']' || text === '}';
}

/** Collects a lexer's tokens, pairs their brackets, and keeps the first error. Lexing goes on after one. */
export class TokenList {
  readonly tokens: Token[] = [];
  private readonly open: Token[] = [];
  private trouble: Trouble | undefined;

  constructor(private readonly text: string) {}

  /** How many brackets are open. */
  get depth(): number {
    return this.open.length;
  }

  add(kind: Token['kind'], start: number, end: number): void {
    const token = { kind, text: this.text.slice(start, end), start, end, partner: this.tokens.length };
    this.tokens.push(token);
    if (kind !== 'symbol') return;
    if (isOpener(token.text)) this.open.push(token);
    else if (isCloser(token.text)) this.close(token);
  }

  fail(problem: string, offset: number): void {
    this.trouble ??= { kind: 'syntax', message: `it has a syntax error (${problem})`, offset };
  }

  /** For a place at which no bracket can be open. */
  expectAllClosed(): void {
    const innermost = this.open.at(-1);
    if (innermost) this.fail(`"${innermost.text}" is never closed`, innermost.start);
    this.open.length = 0;
  }

  /** The tokens are given with an error too, so that the imports among them are still read. */
  result(): Parsed<Token[]> {
    return this.trouble ? { tree: this.tokens, trouble: this.trouble } : { tree: this.tokens };
  }

  private close(closer: Token): void {
    const opener = this.open.pop();
    if (!opener) return this.fail(`"${closer.text}" closes nothing`, closer.start);
    if (CLOSERS[opener.text] !== closer.text) this.fail(`"${opener.text}" is never closed`, opener.start);
    [opener.partner, closer.partner] = [closer.partner, opener.partner];
  }
}

/** Where a sticky pattern's match at an offset ends, or -1. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** The index after a token, or after all that it encloses. */
export function indexAfter(tokens: readonly Token[], at: number): number {
  return Math.max(at, tokens[at]?.partner ?? at) + 1;
}

/** The comma-separated items between a bracket and its partner, each as the indices of its first token and the one after it. */
export function itemsIn(tokens: readonly Token[], opener: number): [from: number, to: number][] {
  const items: [number, number][] = [];
  const end = tokens[opener]?.partner ?? opener;
  let from = opener + 1;
  for (let at = from; at <= end; at++) {
    const { text, partner } = tokens[at] as Token;
    if (at < end && text !== ',') at = Math.max(at, partner);
    else {
      if (at > from) items.push([from, at]);
      from = at + 1;
    }
  }
  return items;
}

/** The dotted name that ends before a token, with the index of its start. `isWhole` is false after a call or an index. */
export function nameBefore(tokens: readonly Token[], end: number): { names: string[]; from: number; isWhole: boolean } {
  let from = end - 1;
  while (tokens[from - 1]?.text === '.' && tokens[from - 2]?.kind === 'name') from -= 2;
  const names = tokens.slice(from, end).flatMap(({ kind, text }) => (kind === 'name' ? [text] : []));
  return { names, from, isWhole: tokens[from - 1]?.text !== '.' };
}
