import { expandBraces } from '../../../engine/index.js';
import { statementAt, type Statement } from './statement.js';

export interface Token {
  text: string;
  /** In lower case, or "" for code, which is never a keyword. */
  key: string;
  /** Marked as code, by quotes, "()" or "<>". */
  isCode?: boolean;
  /** Written as code that runs it: a call, a tag, or part of an expression. */
  isRun?: boolean;
  /** It has a possessive ending. */
  isOwner?: boolean;
  statement?: Statement;
}

const COMMA: Token = { text: ',', key: ',' };
const CLOSING: Readonly<Record<string, string>> = { '"': '"', "'": "'", '`': '`', '“': '”', '‘': '’' };
const PUNCTUATION: readonly [RegExp, string][] = [
  [/^(?:--?>|=>|→)/, '->'],
  [/^[,，、]/, ','],
  [/^(?:[:：—–|]|--?(?=\s))/, ':'],
  [/^[(（]/, '('],
  [/^[)）]/, ')'],
  [/^(?:[;；。!?](?![\w.])|[;；。\n]|\.(?:\.\.+)?(?=[\s)]|$))/, '.'],
];
/** Brackets belong to a path only as a whole segment or after a name, as in "app/(shop)/{a,b}.ts" and "run()". */
const WORD =
  /^(?:\{[^{}]*\}(?=\s|$)|(?:\{[^{}\s]*\}|(?<=\/)\([^()\s]*\)|\(\)|(?!--?>|=>)[^\s,;`"“”()（），、：；。—–|→])+)/;
/** Where a word in another script meets a name or a path, with no space between. */
const SCRIPT_CHANGE = /(?<=\w)(?=[^\P{L}\p{sc=Latin}](?!\p{L}*(?:\/|\.\w)))|(?<=^[^\P{L}\p{sc=Latin}]+)(?=\w)/u;
const LINE_NUMBERS = /(?<=\.\w+)(?::L?\d+(?:[-–:,]\d+)*|#L\d+(?:-L?\d+)?|(?:#|::?)[A-Za-z_]\w*)$/;
const EXPRESSION = /^(?![^/\\]*[\w.@~][/\\][^>]|[^.]*\*[^.]*\.\w+$|\[[\w.]+\]\.\w+$).*(?:[<>[\]{}=!?*(]|^\.\.\.\w)/;

/** camelCase, PascalCase with two humps, or SNAKE_CASE. */
export const isSpelledAsCode = (text: string): boolean => /[a-z\d][A-Z]|\w_\w|^[A-Z]{2,}[a-z]{2}/.test(text);

const listed = (tokens: Token[]): Token[] => tokens.flatMap((token, at) => (at > 0 ? [COMMA, token] : token));

/** Of a piece of code only the names and paths matter. */
function namesIn(code: string): Token[] {
  const isList = /^\{[\w$\s,]+\}$/.test(code);
  const found = [...code.matchAll(/(?<![\w$])[\w$@~.]+(?:(?:\??\.|[/-])[\w$]+)*/g)].flatMap(({ 0: run, index }) => {
    const text = run.replace(/^\.{3}/, '').replaceAll('?', '');
    const isCalled =
      (code[index - 1] === '<' && /^[A-Z]/.test(run)) || (code[index + run.length] === '(' && index === 0);
    const isName = isList || isCalled || isSpelledAsCode(text) || /\/|\.[jt]sx?$/.test(text);
    return isName && !/^\.\w/.test(text) ? { text, key: '', isCode: true, isRun: /[<>(]|\w\??\./.test(code) } : [];
  });
  return found.length > 0 ? listed(found) : [{ text: code, key: '' }];
}

function wordTokens(written: string, isQuoted: boolean): Token[] {
  const [, short] = /^it['’](s|ll|d)$/i.exec(written) ?? [];
  if (short) return ['it', short === 's' ? 'is' : 'will'].map((key) => ({ text: key, key }));
  const text = written
    .replace(/^\[(\w+)\]$/, '$1')
    .replace(/(?<!^let)['’]s$|\(\)$/i, '')
    .replace(LINE_NUMBERS, '');
  if (text.length < 200 && !text.includes('://') && EXPRESSION.test(text)) return namesIn(written);
  const isRun = written.endsWith('()');
  const isCode = isQuoted || isRun;
  const key = isCode ? '' : text.toLowerCase().replace('’', "'");
  if (!/\/.*\{[^{}]*,/.test(text) || text.split(/[{,]/).length > 12)
    return [{ text, key, isCode, isRun, isOwner: /['’]s$/.test(written) }];
  return listed(expandBraces(text).map((path) => ({ text: path, key })));
}

function quotedTokens(text: string, withStatements: boolean): Token[] {
  const isSpacedPath = /^[^\s(]*[/\\][^()]*\.\w+$|^[\w ]+\.\w+$/.test(text) && !/\.\w+,?\s|^(?:new|await) /.test(text);
  const inner = withStatements && /\s|\(/.test(text) ? tokenize(text.replace(/["`“”‘’]/g, "'")) : [];
  if (inner.some(({ statement }) => statement)) return inner.filter(({ statement }) => statement);
  if (isSpacedPath || !/\s|\w\(./.test(text)) return wordTokens(text, true);
  return /^(?:import|from) /.test(text) ? tokenize(text, false) : namesIn(text);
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
      const [run = ''] = (WORD.exec(rest)?.[0] ?? '').split(SCRIPT_CHANGE, 1);
      const call = /^(?:[\w$.]|\(\)\.)+\((?!s?\))(?:[^()]|\([^()]*\))*\)/.exec(rest)?.[0];
      const word = call ?? (/^(?:e\.g\.|i\.e\.|\.+)$/.test(run) ? run : run.replace(/[.:!?]+$/, ''));
      if (word !== '') tokens.push(...(call ? namesIn(call) : wordTokens(word, false)));
      at += Math.max(word.length, 1);
    }
  }
  return tokens;
}
