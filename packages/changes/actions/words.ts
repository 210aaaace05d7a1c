import type { OperandKind } from './action.js';
import { statementAt, type Statement } from './statement.js';
import { Unreadable } from './unreadable.js';

interface Word {
  text: string;
  /** A quoted word is always an operand, never a keyword. */
  quoted?: boolean;
  statement?: Statement;
}

export interface Operand {
  text: string;
  kind?: OperandKind | undefined;
}

const CLOSING: Readonly<Record<string, string>> = { '"': '"', "'": "'", '`': '`', '“': '”', '‘': '’' };
const ARTICLES = ['a', 'an', 'the', 'new', 'existing', 'empty'];
const KINDS = new Map<string, OperandKind | undefined>([
  ...['file', 'files'].map((noun) => [noun, 'file'] as const),
  ...['folder', 'folders', 'directory', 'directories', 'dir'].map((noun) => [noun, 'folder'] as const),
  ...['package', 'packages', 'library', 'builtin', 'built-in'].map((noun) => [noun, 'package'] as const),
  ...['module', 'component', 'test', 'source', 'npm'].map((noun) => [noun, undefined] as const),
  ['layer', 'layer'],
]);
const LINKS = ['from', 'to', 'in', 'into', 'inside', 'under', 'as', 'and', 'then', 'that', 'which', 'with', ',', ':'];

function split(sentence: string, withStatements: boolean): Word[] {
  const words: Word[] = [];
  for (let at = 0; at < sentence.length;) {
    const rest = sentence.slice(at);
    const found = withStatements ? statementAt(sentence, at) : undefined;
    const closing = CLOSING[rest.charAt(0)];
    if (/^\s/.test(rest)) {
      at++;
    } else if (found) {
      words.push({ text: sentence.slice(at, found.end), quoted: true, statement: found.statement });
      at = found.end;
    } else if (closing !== undefined) {
      const end = rest.indexOf(closing, 1);
      if (end < 0) throw new Unreadable(`the quote ${rest.charAt(0)} is not closed.`);
      const text = rest.slice(1, end).trim();
      const inner = withStatements ? statementAt(text, 0) : undefined;
      words.push({ text, quoted: true, ...(inner?.end === text.length ? { statement: inner.statement } : {}) });
      at += end + 1;
    } else {
      const run = /^(?:\{[^}]*\}(?=\s|$)|\S+)/.exec(rest)?.[0] ?? rest;
      const mark = /[,;:]$/.exec(run)?.[0];
      const text = mark ? run.slice(0, -1) : run;
      if (text !== '') words.push({ text });
      if (mark) words.push({ text: mark === ':' ? ':' : ',' });
      at += run.length;
    }
  }
  return words;
}

/** The words of a sentence, consumed from left to right. */
export class Words {
  position = 0;
  readonly all: readonly Word[];

  constructor(sentence: string, withStatements: boolean) {
    const bare = sentence.trim().replace(/^[-*]\s+|, please(?=[.?!]?$)/gi, '');
    this.all = split(bare.replace(/(?<![./\\\s])[.?!]$|\s[?!]$|(?<=\/)[.?!]$/, ''), withStatements);
  }

  get isDone(): boolean {
    return this.position >= this.all.length;
  }

  get next(): Word | undefined {
    return this.all[this.position];
  }

  /** The word some places ahead in lower case, or "" when it is quoted or missing. */
  keyword(ahead = 0): string {
    const word = this.all[this.position + ahead];
    return word && !word.quoted ? word.text.toLowerCase() : '';
  }

  /** Consumes the first of some phrases that comes next. */
  take(...phrases: readonly string[]): string | undefined {
    const found = phrases.find((phrase) => phrase.split(' ').every((word, ahead) => this.keyword(ahead) === word));
    this.position += found?.split(' ').length ?? 0;
    return found;
  }

  skip(...phrases: readonly string[]): void {
    while (this.take(...phrases) !== undefined);
  }

  expect(what: string, ...phrases: readonly string[]): string {
    return this.take(...phrases) ?? this.fail(what);
  }

  fail(expected: string): never {
    const { next } = this;
    throw new Unreadable(next ? `expected ${expected}, and found "${next.text}".` : `${expected} is missing.`);
  }

  /** One operand, as in "the new file X", "X" or "the X layer". */
  operand(what: string): Operand {
    let kind: OperandKind | undefined;
    const describesNext = (): boolean => this.position + 1 < this.all.length && !this.endsOperand(1);
    while (describesNext()) {
      if (KINDS.has(this.keyword())) kind = KINDS.get(this.keyword()) ?? kind;
      else if (![...ARTICLES, 'called', 'named', 'at', ':'].includes(this.keyword())) break;
      this.position += this.keyword(1) === ':' ? 2 : 1;
    }
    const word = this.next;
    const isFiller = LINKS.includes(this.keyword()) || (kind === undefined && KINDS.get(this.keyword()) !== undefined);
    if (!word || word.statement || word.text === '' || isFiller) this.fail(what);
    this.position++;
    if (kind === undefined && KINDS.has(this.keyword())) kind = KINDS.get(this.take(this.keyword()) ?? '');
    return { text: word.text, kind };
  }

  private endsOperand(ahead: number): boolean {
    const word = this.keyword(ahead);
    return (
      (word !== ':' && LINKS.includes(word)) || word === 'imports' || (word === 'layer' && KINDS.has(this.keyword()))
    );
  }
}
