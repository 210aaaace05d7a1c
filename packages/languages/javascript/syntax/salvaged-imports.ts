import type jsTokens from 'js-tokens';
import { bareSite, loadLibrary, takesOnlyTypes, type ImportKind, type ImportSite } from '../../../engine/index.js';
import { commentImports } from './comment-imports.js';

const LITERAL = String.raw`(?<literal>'[^'\n]*'|"[^"\n]*"|\x60[^\x60$\n]*\x60)`;
const CLAUSE = String.raw`(?<clause>(?:[^\s'"{}*,;()=]+\s*,\s*)?(?:\{[^{};]*\}|\*(?:\s*as\s+[^\s'";]+)?)|[^\s'"{}*,;()=]+\s)`;
const FORMS: readonly [ImportKind, RegExp][] = (
  [
    ['import', String.raw`import\b\s*(?:(?<type>type(?:of)?\s+(?!from\b))?${CLAUSE}\s*from\s*)?${LITERAL}`],
    ['export', String.raw`export\b\s*(?<type>type\s+)?${CLAUSE}\s*from\s*${LITERAL}`],
    ['dynamic', String.raw`import\s*\(\s*${LITERAL}(?=\s*[,)])`],
    ['require', String.raw`require\s*\(\s*${LITERAL}(?=\s*\))`],
    ['glob', String.raw`import\.meta\.glob\s*(?:<[^()]*>)?\(\s*\[?\s*${LITERAL}`],
    ['url', String.raw`new\s+URL\s*\(\s*${LITERAL}(?=\s*,\s*import\.meta\.url)`],
  ] as const
).map(([kind, source]) => [kind, new RegExp(String.raw`(?<![\w$.])${source}`, 'g')]);

interface Lexed {
  /** The text with its comments blanked. */
  code: string;
  /** 1 at each offset inside a string or template. */
  quoted: Uint8Array;
  fromComments: ImportSite[];
}

function lex(text: string, readsJsdocTypes: boolean): Lexed {
  const lexed: Lexed = { code: '', quoted: new Uint8Array(text.length), fromComments: [] };
  const library = loadLibrary<typeof jsTokens | { default: typeof jsTokens }>('js-tokens');
  const tokenize = 'default' in library ? library.default : library;
  try {
    for (const token of tokenize(text)) {
      const start = lexed.code.length;
      const isClosed = !('closed' in token) || token.closed;
      // A comment that never ends would hide the rest of the file.
      if (!isClosed && token.type === 'MultiLineComment') break;
      const isComment = isClosed && token.type.endsWith('Comment');
      if (isComment) lexed.fromComments.push(...commentImports(token.value, start, readsJsdocTypes));
      else if (isClosed && /String|Template/.test(token.type)) lexed.quoted.fill(1, start, start + token.value.length);
      lexed.code += isComment ? ' '.repeat(token.value.length) : token.value;
    }
  } catch {
    // A token of many megabytes exhausts the tokenizer.
  }
  // What was not tokenized is searched as it stands.
  lexed.code += text.slice(lexed.code.length);
  return lexed;
}

/** Finds the imports of text that does not parse, from its tokens. */
export function salvageImports(text: string, readsJsdocTypes: boolean): ImportSite[] {
  const { code, quoted, fromComments: sites } = lex(text, readsJsdocTypes);
  for (const [kind, form] of FORMS) {
    for (const found of code.matchAll(form)) {
      const { literal = '', clause, type } = found.groups ?? {};
      const isStatement = kind === 'import' || kind === 'export';
      // A stray backtick turns the code after it into a template, so a statement that starts a line always counts.
      if (quoted[found.index] && !(isStatement && code[found.index - 1] === '\n')) continue;
      const end = found.index + found[0].length;
      const site = { ...bareSite(literal.slice(1, -1), kind, end - literal.length, end), statementStart: found.index };
      const taken = clause?.trim() ?? '';
      sites.push(
        isStatement ? { ...site, clause: taken, typeOnly: type !== undefined || takesOnlyTypes(taken) } : site,
      );
    }
  }
  return sites;
}
