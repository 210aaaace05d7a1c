import type { Parsed } from '../../engine/index.js';
import { BINARY, looksBinary } from '../common/binary.js';
import { matchEnd, TokenList, type Token } from '../common/tokens.js';

const SKIPPED = /[^\S\r\n]+|#[^\r\n]*|\\(?:\r\n?|\n)/y;
const NAME = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/y;
const NUMBER = /\d[\d_]*(?:\.\d*)?/y;
const STRING_PREFIX = /^(?:[rubft]|[bft]r|r[bft])$/i;
/** No bracket can hold these, so a line that starts with one shows that a bracket was left open. */
const STATEMENT = /[ \t]*(?:import|def|class|return|from[ \t]+[\w.]+[ \t]+import)[ \t]/y;
const SPECIAL_IN_STRING = /["'\\{}\r\n]/g;

interface Quoting {
  quote: string;
  isRaw: boolean;
  isFormatted: boolean;
}

class PythonLexer {
  readonly list: TokenList;

  constructor(private readonly text: string) {
    this.list = new TokenList(text);
  }

  /** Reads code from an offset. In a field of an f-string, it stops at the ":" or "}" that ends the expression. */
  code(from: number, isField: boolean): number {
    const { text, list } = this;
    const { depth } = list;
    let at = from;
    for (let end; at < text.length; at = end) {
      const character = text.charAt(at);
      if (character === '\n' || character === '\r') {
        end = at + 1;
        const startsStatement = (isField || list.depth > 0) && matchEnd(STATEMENT, text, end) >= 0;
        if (startsStatement && isField) break;
        if (startsStatement) list.expectAllClosed();
        if (!isField && list.depth === 0) list.add('newline', at, end);
      } else if ((end = matchEnd(SKIPPED, text, at)) >= 0) continue;
      else if ((end = matchEnd(NAME, text, at)) >= 0) {
        if (isQuote(text.charAt(end)) && STRING_PREFIX.test(text.slice(at, end))) end = this.string(at, end);
        else list.add('name', at, end);
      } else if (isQuote(character)) end = this.string(at, at);
      else if ((end = matchEnd(NUMBER, text, at)) >= 0) list.add('value', at, end);
      else if (isField && list.depth <= depth && (character === '}' || character === ':')) break;
      else list.add('symbol', at, (end = at + 1));
    }
    return at;
  }

  /** The code in an f-string's fields comes as tokens, between one for each quote. */
  private string(start: number, opening: number): number {
    const { text, list } = this;
    const prefix = text.slice(start, opening).toLowerCase();
    const mark = text.charAt(opening);
    const quote = text.startsWith(mark.repeat(3), opening) ? mark.repeat(3) : mark;
    const isFormatted = /[ft]/.test(prefix);
    const content = opening + quote.length;
    if (isFormatted) list.add('value', start, content);
    const closing = this.content(content, { quote, isRaw: prefix.includes('r'), isFormatted }, false);
    if (!text.startsWith(quote, closing)) {
      list.fail('a string is never closed', start);
      return isFormatted || quote.length === 1 ? closing : content;
    }
    list.add(isFormatted ? 'value' : 'string', isFormatted ? closing : start, closing + quote.length);
    return closing + quote.length;
  }

  /** Reads up to the closing quote, or in a format specification up to its "}". */
  private content(from: number, quoting: Quoting, isSpecification: boolean): number {
    const { text } = this;
    const { quote, isRaw, isFormatted } = quoting;
    for (let at = from; ;) {
      at = matchEnd(SPECIAL_IN_STRING, text, at) - 1;
      if (at < 0) return text.length;
      const [character, next] = [text.charAt(at), text.charAt(at + 1)];
      const endsLine = (character === '\n' || character === '\r') && quote.length === 1;
      if (endsLine || text.startsWith(quote, at) || (character === '}' && isSpecification)) return at;
      if (character === '\\') {
        if (!isRaw && text.startsWith('N{', at + 1)) at += 3;
        else at += next === '{' || next === '}' ? 1 : text.startsWith('\r\n', at + 1) ? 3 : 2;
      } else if (character !== '{' || !isFormatted) at++;
      else if (next === '{' && !isSpecification) at += 2;
      else {
        at = this.code(at + 1, true);
        if (text.charAt(at) === ':') at = this.content(at + 1, quoting, true);
        if (text.charAt(at) === '}') at++;
        else return at;
      }
    }
  }
}

function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}

/** A "newline" token ends each logical line. */
export function lexPython(_path: string, text: string): Parsed<Token[]> {
  if (looksBinary(text)) return { trouble: BINARY };
  const lexer = new PythonLexer(text);
  lexer.code(0, false);
  lexer.list.expectAllClosed();
  const { tokens } = lexer.list;
  const dangling = tokens.find(
    ({ text }, at) => text === 'import' && (tokens[at + 1]?.kind ?? 'newline') === 'newline',
  );
  if (dangling) lexer.list.fail('an import is not complete', dangling.start);
  return lexer.list.result();
}

/** The text between a literal's quotes. */
export function stringValue({ text }: Token): string {
  return text.replace(/^\w*("""|'''|"|')([^]*)\1$/, '$2');
}
