import type { Parsed } from '../../engine/index.js';
import { BINARY, looksBinary } from '../common/binary.js';
import { matchEnd, TokenList, type Token } from '../common/tokens.js';

const OPENING_TAG = /<\?(?:php\b|=|(?=\s))/gi;
const SKIPPED = /\s+|(?:\/\/|#(?!\[))[^\r\n?]*(?:\?(?!>)[^\r\n?]*)*|\/\*[^]*?\*\//y;
const NAME = /\\?[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*(?:\\[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)*/y;
const VARIABLE = /\$[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/y;
const PLAIN_STRING = /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\$]*(?:\\[^][^"\\$]*)*"/y;
const NUMBER = /\d\w*/y;
const HEREDOC = /<<<[ \t]*(["']?)([\w\u0080-\uffff]+)\1(?=[\r\n])/y;
const SYMBOL = /\??->|::|=>|#\[|\?>|\.\.\.|[^]/y;

class PhpLexer {
  readonly list: TokenList;

  constructor(private readonly text: string) {
    this.list = new TokenList(text);
  }

  /** Where code starts again after text that is only printed. */
  afterMarkup(from: number): number {
    const end = matchEnd(OPENING_TAG, this.text, from);
    return end < 0 ? this.text.length : end;
  }

  /** Reads code from an offset. Inside a string, it stops at the "}" that ends the expression. */
  code(from: number, isInString: boolean): number {
    const { text, list } = this;
    const { depth } = list;
    let at = from;
    for (let end; at < text.length; at = end) {
      const character = text.charAt(at);
      if ((end = matchEnd(SKIPPED, text, at)) >= 0) continue;
      if (character === '$' && (end = matchEnd(VARIABLE, text, at)) >= 0) list.add('variable', at, end);
      else if (character === "'" || character === '"' || character === '`') end = this.string(at);
      else if ((end = matchEnd(NAME, text, at)) >= 0) {
        if (end - at === 15 && text.slice(at, end).toLowerCase() === '__halt_compiler') return text.length;
        list.add('name', at, end);
      } else if ((end = matchEnd(NUMBER, text, at)) >= 0) list.add('value', at, end);
      else if (character === '<' && (end = this.heredoc(at)) >= 0) continue;
      else if (isInString && character === '}' && list.depth <= depth) break;
      else {
        if (text.startsWith('/*', at)) list.fail('a comment is never closed', at);
        list.add('symbol', at, (end = matchEnd(SYMBOL, text, at)));
        if (text.startsWith('?>', at)) end = this.afterMarkup(end);
      }
    }
    return at;
  }

  private string(start: number): number {
    const end = matchEnd(PLAIN_STRING, this.text, start);
    if (end >= 0) this.list.add('string', start, end);
    const quote = this.text.charAt(start);
    return end >= 0 ? end : this.template(start, start + 1, quote, quote !== "'");
  }

  private heredoc(start: number): number {
    HEREDOC.lastIndex = start;
    const [opening, quote, label] = HEREDOC.exec(this.text) ?? [];
    if (opening === undefined) return -1;
    return this.template(
      start,
      start + opening.length,
      `[\\r\\n][ \\t]*${label}(?![\\w\\u0080-\\uffff])`,
      quote !== "'",
    );
  }

  /** The code in `{$…}` comes as tokens, between one for each end of the string. */
  private template(start: number, content: number, closing: string, interpolates: boolean): number {
    const { text, list } = this;
    const special = new RegExp(
      `(${closing})${interpolates || closing === "'" ? '|\\\\[^\\r\\n]' : ''}${interpolates ? '|\\{\\$' : ''}`,
      'g',
    );
    list.add('value', start, content);
    special.lastIndex = content;
    for (let found; (found = special.exec(text));) {
      if (found[0] === '{$') special.lastIndex = this.code(found.index + 1, true);
      if (found[1] === undefined) continue;
      list.add('value', found.index, special.lastIndex);
      return special.lastIndex;
    }
    list.fail('a string is never closed', start);
    return text.length;
  }
}

export function lexPhp(_path: string, text: string): Parsed<Token[]> {
  // An archive may follow the code.
  if (looksBinary(text) && !text.includes('__HALT_COMPILER')) return { trouble: BINARY };
  const lexer = new PhpLexer(text);
  lexer.code(lexer.afterMarkup(0), false);
  lexer.list.expectAllClosed();
  return lexer.list.result();
}
