import { takesOnlyTypes, type ImportSite } from './import-site.js';

const FILLER = /[\s;]+|\/\/[^\n\r\u2028\u2029]*|\/\*[^]*?\*\/|^#![^\n\r]*|(['"])use [\w ]+\1/y;
const STATEMENT =
  /(import|export)\b\s*(?:(type\s+(?!from\s*['"]))?((?:[\w$]+\s*,\s*)?(?:\{[\w$\s,]*\}|\*(?:\s*as\s+[\w$]+\b)?)|[\w$]+\b)\s*from\s*)?('[^'\\\n]*'|"[^"\\\n]*")(?:\s*(?:with|assert)\s*\{[^{}]*\})?;?/y;

/** Every way to import contains one of these, whatever comments or spaces stand between its words. */
const MAY_IMPORT =
  /\bfrom(?<!['"]from)\s*['"/]|\*\s*as\s*['"]|\bimport(?<!['"]import)\s*(?:[('"/]|\.\s*(?!meta\.(?:env|hot|dirname|filename)\b)[mds/])|\brequire\s*(?:[(/<!]|\?\.)|createRequire|@import\s|<reference\s/;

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
    if (!match) return MAY_IMPORT.test(text.slice(at)) ? undefined : sites;
    const literal = match[4] as string;
    const clause = match[3] ?? '';
    const start = text.indexOf(literal, at);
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
