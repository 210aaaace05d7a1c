import { expandBraces } from '../../../engine/index.js';
import { statementAt, type Statement } from './statement.js';

export interface Token {
  text: string;
  /** In lower case, or "" for what is quoted and so never a keyword. */
  key: string;
  /** Marked as code, by quotes, "()" or "<>". */
  isCode?: boolean;
  /** It has a possessive ending. */
  isOwner?: boolean;
  statement?: Statement;
}

const CLOSING: Readonly<Record<string, string>> = { '"': '"', "'": "'", '`': '`', '“': '”', '‘': '’' };
const PUNCTUATION: readonly [RegExp, string][] = [
  [/^(?:--?>|=>|→)/, '->'],
  [/^[,，、]/, ','],
  [/^(?:[:：—–|(（]|--?(?=\s))/, ':'],
  [/^[)）]/, ')'],
  [/^(?:[;；。!?\n]|\.(?:\.\.+)?(?=[\s)]|$))/, '.'],
];
/** Brackets belong to a path only as a whole segment or after a name, as in "app/(shop)/{a,b}.ts" and "run()". */
const WORD =
  /^(?:\{[^{}]*\}(?=\s|$)|(?:\{[^{}\s]*\}|(?<=\/)\([^()\s]*\)|\(\)|(?!--?>|=>)[^\s,;`"“”()（），、：；。—–|→])+)/;
const LINE_NUMBERS = /(?<=\.\w+)(?::L?\d+(?:[-–:,]\d+)*|#L\d+(?:-L?\d+)?|(?:#|::?)[A-Za-z_]\w*)$/;

function wordTokens(written: string, isQuoted: boolean): Token[] {
  const unwrapped = /^<\w[\w.]*\/?>?$|^\[[\w ]+\]$/.test(written) ? written.replace(/[<>/[\]]/g, '') : written;
  const text = unwrapped.replace(/['’]s$|\(\)$/, '').replace(LINE_NUMBERS, '');
  const isCode = isQuoted || /^<|\(\)$/.test(written);
  const isOwner = /['’]s$/.test(written);
  const key = isCode ? '' : text.toLowerCase().replace('’', "'");
  if (!/\/.*\{[^{}]*,/.test(text) || text.split(/[{,]/).length > 12) return [{ text, key, isCode, isOwner }];
  return expandBraces(text).flatMap((path, at) => [...(at > 0 ? [{ text: ',', key: ',' }] : []), { text: path, key }]);
}

function quotedTokens(text: string, withStatements: boolean): Token[] {
  const inner = withStatements ? statementAt(text, 0) : undefined;
  if (inner?.end === text.length) return [{ text, key: '', statement: inner.statement }];
  const isSpacedPath = /^[^\s(]*[/\\][^()]*\.\w+$|^[\w ]+\.\w+$/.test(text) && !/\.\w+,?\s/.test(text);
  if (isSpacedPath || !/\s|\w\(./.test(text)) return wordTokens(text, true);
  // Of a piece of code only the names and paths matter, and an import that it may hold.
  return tokenize(text.replace(/["'`“‘]/g, "'"), withStatements)
    .filter(({ text: word }) => /\w/.test(word))
    .map((token, at) => (at === 0 && /^[\w.]+\(/.test(text) ? { ...token, key: '', isCode: true } : token));
}

/** Words, quoted text, import statements and punctuation. A quote that is never closed is a token of its own. */
export function tokenize(sentence: string, withStatements = true): Token[] {
  const text = sentence.replace(/\[(`[^`\]]+`)\]\([^\s()]+\)/g, '$1');
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const rest = text.slice(at);
    const found = withStatements ? statementAt(text, at) : undefined;
    const closing = CLOSING[rest.charAt(0)];
    const mark = PUNCTUATION.find(([pattern]) => pattern.test(rest));
    if (found) {
      tokens.push({ text: text.slice(at, found.end), key: '', statement: found.statement });
      at = found.end;
    } else if (/^['’]s\b/.test(rest) && /\S/.test(text.charAt(at - 1))) {
      Object.assign(tokens.at(-1) ?? {}, { isOwner: true });
      at += 2;
    } else if (closing !== undefined) {
      const end = rest.indexOf(closing, 1);
      if (end < 0) tokens.push({ text: rest.charAt(0), key: '"' });
      else tokens.push(...quotedTokens(rest.slice(1, end).trim(), withStatements));
      at += Math.max(end, 0) + 1;
    } else if (mark) {
      const written = mark[0].exec(rest)?.[0] ?? ' ';
      tokens.push({ text: written, key: mark[1] });
      at += written.length;
    } else {
      const run = WORD.exec(rest)?.[0] ?? '';
      const word = /^(?:e\.g\.|i\.e\.|\.+)$/.test(run) ? run : run.replace(/[.:!?]+$/, '');
      if (word !== '') tokens.push(...wordTokens(word, false));
      at += Math.max(word.length, 1);
    }
  }
  return tokens;
}
