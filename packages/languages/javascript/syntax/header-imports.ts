import { takesOnlyTypes, type ImportSite } from '../../../engine/index.js';

const FILLER = /[\s;]+|\/\/[^\n\r\u2028\u2029]*|\/\*[^]*?\*\/|^#![^\n\r]*|(['"])use [\w ]+\1/y;
const STATEMENT =
  /(import|export)\b\s*(?:(type\s+(?!from\s*['"]))?((?:[\w$]+\s*,\s*)?(?:\{[\w$\s,]*(?:\/\/[^\n\r\u2028\u2029{}<]*[\n\r][\w$\s,]*)*\}|\*(?:\s*as\s+[\w$]+\b)?)|[\w$]+\b)\s*from\s*)?('[^'\\\n]*'|"[^"\\\n]*")(?:\s*(?:with|assert)\s*\{[^{}]*\})?;?/y;

/** A declaration between imports, with nothing in it that could open a string, a comment, a regular expression or markup. */
const PLAIN_DECLARATION = /(?:const|type)\s[\w$\s,.:={}[\]|]*(?:<[\w$\s,.]*>(?=;))?;(?=\s*import\s)/y;

/** What can stand before the `from` of a statement, as opposed to the "from" of a sentence. A slash ends a comment. */
const BEFORE_FROM = String.raw`(?:[}*/\n\r\u2028\u2029]|(?:import|export|type|typeof|as|source|defer|[/\n\r\u2028\u2029])\s*[\w$\\\u0080-\uffff]+\s)\s*`;

/** Every way to import contains one of these, whatever comments or spaces stand between its words. */
const MAY_IMPORT = new RegExp(
  [
    String.raw`\bfrom(?=\s*(?:\/|'[^'\n\\]*['\\]|"[^"\n\\]*["\\]))(?<=${BEFORE_FROM}from)`,
    String.raw`as(?<=[*/\n\r\u2028\u2029]\s*as)\s*['"/]`,
    String.raw`\bimport(?<![\w$)\]]\.import)(?:(?<!['"]import)\s*(?:[(/]|\.\s*(?!meta\.(?:env|hot|dirname|filename)\b|(?<=fileURLToPath\(import\.)meta\.url\))[mds/])|(?<!(?:[\w'"-][ \t]*|[^*]\/)import)\s*['"])`,
    String.raw`\brequire(?:\s*(?:[()/<!]|\?\.)|\s+(?:as|satisfies)\s)`,
    String.raw`createRequire|@import\s|<reference\s`,
  ].join('|'),
);

/**
 * Reads a file whose imports are all plain statements at its top, which is most files, without parsing it.
 * Returns undefined unless the rest of the text provably holds no import.
 */
export function readHeaderImports(text: string): ImportSite[] | undefined {
  const sites: ImportSite[] = [];
  let at = 0;
  for (;;) {
    FILLER.lastIndex = at;
    if (FILLER.test(text)) {
      if (text[at] === '/' && MAY_IMPORT.test(text.slice(at, FILLER.lastIndex))) return undefined;
      at = FILLER.lastIndex;
      continue;
    }
    STATEMENT.lastIndex = at;
    const match = STATEMENT.exec(text);
    if (!match) {
      PLAIN_DECLARATION.lastIndex = at;
      if (!PLAIN_DECLARATION.test(text)) return MAY_IMPORT.test(text.slice(at)) ? undefined : sites;
      at = PLAIN_DECLARATION.lastIndex;
      continue;
    }
    const literal = match[4] as string;
    const written = match[3] ?? '';
    const clause = written.includes('/') ? written.replace(/\/\/.*/g, '') : written;
    const start = text.indexOf(literal, text.indexOf(written, at) + written.length);
    sites.push({
      specifier: literal.slice(1, -1),
      kind: match[1] === 'import' ? 'import' : 'export',
      start,
      end: start + literal.length,
      statementStart: at,
      statementEnd: STATEMENT.lastIndex,
      typeOnly: match[2] !== undefined || takesOnlyTypes(clause),
      lazy: false,
      clause,
    });
    at = STATEMENT.lastIndex;
  }
}
