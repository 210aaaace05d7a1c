import { bareSite, type ImportKind, type ImportSite } from '../../../engine/index.js';

const REFERENCE = /^\/\/\/\s*<reference\s[^>]*?\b(path|types)\s*=\s*(["'])([^"'\n]+)\2/;
const JSDOC_TAG = /@import\s+([^'"@]*?)\bfrom[\s*]*(["'])([^"'\n]+)\2/g;
const JSDOC_TYPE = /\bimport\(\s*(["'])([^"'\n]+)\1(?=\s*\)(?:\.([\w$]+))?)/g;
const OPEN_TYPE = /@(?!link|see|example)\w+[\s*]*\{[^@]*$/;

/** The imports in one comment, given with its delimiters. JSDoc types count only where the compiler reads them. */
export function commentImports(comment: string, offset: number, readsJsdocTypes: boolean): ImportSite[] {
  const siteAt = (found: RegExpExecArray, specifier: string, kind: ImportKind): ImportSite => {
    const end = offset + found.index + found[0].length;
    return bareSite(specifier, kind, end - specifier.length - 2, end);
  };
  const reference = REFERENCE.exec(comment);
  if (reference) {
    const written = reference[3] ?? '';
    const isRelative = written.startsWith('.');
    if (reference[1] === 'types' && !isRelative) return [];
    return [{ ...siteAt(reference, written, 'reference'), specifier: isRelative ? written : `./${written}` }];
  }
  if (!comment.startsWith('/**') || !comment.includes('import')) return [];
  const sites: ImportSite[] = [];
  for (const found of comment.matchAll(JSDOC_TAG)) {
    const clause = (found[1] ?? '').replace(/\n\s*\*(?!\s*as\b)/g, ' ').trim();
    sites.push({ ...siteAt(found, found[3] ?? '', 'jsdoc'), clause });
  }
  for (const found of readsJsdocTypes ? comment.matchAll(JSDOC_TYPE) : []) {
    const type = OPEN_TYPE.exec(comment.slice(Math.max(0, found.index - 2000), found.index))?.[0];
    if (type === undefined || type.split('{').length <= type.split('}').length) continue;
    sites.push({ ...siteAt(found, found[2] ?? '', 'jsdoc'), clause: found[3] ? `{ ${found[3]} }` : '*' });
  }
  return sites;
}
