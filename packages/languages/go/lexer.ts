import type { Parsed } from '../../engine/index.js';
import { BINARY, looksBinary } from '../common/binary.js';
import { matchEnd, TokenList, type Token } from '../common/tokens.js';

const SKIPPED = /\s+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const NAME = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/y;
const STRING = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|`[^`]*`/y;
const VALUE = /\d[\w.]*|'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'/y;
const DECLARATION = /^(?:func|var|const|type)$/;

function lex(text: string, stopsAtDeclaration: boolean): Parsed<Token[]> {
  if (looksBinary(text)) return { trouble: BINARY };
  const list = new TokenList(text);
  for (let at = 0, end; at < text.length; at = end) {
    if ((end = matchEnd(SKIPPED, text, at)) >= 0) continue;
    if ((end = matchEnd(NAME, text, at)) >= 0) {
      if (stopsAtDeclaration && DECLARATION.test(text.slice(at, end))) break;
      list.add('name', at, end);
    } else if ((end = matchEnd(STRING, text, at)) >= 0) list.add('string', at, end);
    else if ((end = matchEnd(VALUE, text, at)) >= 0) list.add('value', at, end);
    else {
      if (text.startsWith('/*', at)) list.fail('a comment is never closed', at);
      else if ('"`\''.includes(text.charAt(at))) list.fail('a string is never closed', at);
      list.add('symbol', at, (end = at + 1));
    }
  }
  list.expectAllClosed();
  const [first, second] = list.tokens;
  if (first && (first.text !== 'package' || second?.kind !== 'name'))
    list.fail('it does not begin with a package clause', first.start);
  return list.result();
}

export function lexGo(_path: string, text: string): Parsed<Token[]> {
  return lex(text, false);
}

/** Go allows no import after a declaration. A file that seems to have one is read whole, as its author means it to count. */
export function lexGoHeader(_path: string, text: string): Parsed<Token[]> {
  const declaration = text.search(/^(?:func|var|const|type)\b/m);
  return lex(text, declaration < 0 || !text.includes('\nimport', declaration));
}
