import {
  importedNames,
  importsOfRow,
  importsToRow,
  type Fact,
  type FileImports,
  type ImportSite,
  type SourceFile,
} from '../../../engine/index.js';
import { looksBinary } from '../../common/binary.js';
import { isComponentFile, isDeclaration, isTypeScript } from '../file-kinds.js';
import { commentImports } from './comment-imports.js';
import { splitComponent } from './component-file.js';
import { readHeaderImports } from './header-imports.js';
import { salvageImports } from './salvaged-imports.js';
import { treeImports } from './tree-imports.js';

/** Captures the names that an export without a source lists, where they are plain to see. */
const EXPORTS_A_NAME =
  /\bexport\s*(?:(?:type\s*)?\{([^{}]*)\}(?!\s*from\s*['"])|[/=]|import\s|default\b[\s(]*([\w$]+)[\s!)]*?(?:[;\n/]|$|as\s|satisfies\s))|\bexports\b[\w$. '"[\]]*=/g;

function mayForward(text: string, sites: readonly ImportSite[]): boolean {
  EXPORTS_A_NAME.lastIndex = 0;
  for (let found; sites.length > 0 && (found = EXPORTS_A_NAME.exec(text));) {
    const listed = found[1] ?? found[2];
    if (listed === undefined || /[^\w$\s,]/.test(listed)) return true;
    const names = listed.split(/[\s,]+/).filter(Boolean);
    const binds = (site: ImportSite): boolean =>
      names.some((name) => site.clause.includes(name) && importedNames(site).some(({ local }) => local === name));
    if (sites.some(binds)) return true;
  }
  return false;
}

/** Reads all imports from the syntax tree, or from the tokens when there is none. */
export function parsedImports(source: SourceFile): ImportSite[] {
  const { path, text } = source;
  const { code, sites } = isComponentFile(path) ? splitComponent(path, text) : { code: text, sites: [] };
  const syntax = source.syntax();
  const readsJsdocTypes = !isTypeScript(path);
  const inScripts = syntax
    ? treeImports(syntax).concat(
        syntax.comments.flatMap(({ start, end }) => commentImports(code.slice(start, end), start, readsJsdocTypes)),
      )
    : salvageImports(code, readsJsdocTypes);
  return inScripts.concat(sites).sort((a, b) => a.start - b.start);
}

function toFileImports({ path, text }: SourceFile, sites: ImportSite[]): FileImports {
  if (isDeclaration(path)) for (const site of sites) site.typeOnly = true;
  return { sites, mayForward: mayForward(text, sites) };
}

function fromHeader(source: SourceFile): FileImports | undefined {
  const sites = isComponentFile(source.path) || looksBinary(source.text) ? undefined : readHeaderImports(source.text);
  return sites && toFileImports(source, sites);
}

export const importsFact: Fact<FileImports> = {
  id: 'imports',
  shortcut: fromHeader,
  packing: { pack: importsToRow, unpack: importsOfRow },
  compute: (source) => fromHeader(source) ?? toFileImports(source, parsedImports(source)),
};
