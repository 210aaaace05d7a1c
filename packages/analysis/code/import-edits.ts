import {
  folderOf,
  forbidFor,
  importedNames,
  isRelative,
  lineEndOf,
  originOf,
  replace,
  Selector,
  type ImportedName,
  type NameOrigin,
  type Project,
  type TextEdit,
} from '../../engine/index.js';
import { isComponentFile, specifierFor } from '../../languages/index.js';
import type { Span } from './trees.js';

/** An export of a project file, and the name that it is to have in the importer. */
export interface Wanted {
  target: string;
  name: string;
  local?: string | undefined;
}

export function usesRequire(project: Project, file: string): boolean {
  if (/\.cjs$/.test(file)) return true;
  const text = project.text(file) ?? '';
  return /\.jsx?$/.test(file) && !/^\s*(?:import|export)\s/m.test(text) && /\brequire\(|\bmodule\.exports\b/.test(text);
}

/** How a file spells its import statements. */
export interface StatementStyle {
  quote: string;
  semicolon: string;
  lineEnd: string;
  /** What stands inside the braces of a list of names. */
  padding: string;
}

/** The style of the first of some files that has an import. */
export function styleOf(project: Project, ...files: string[]): StatementStyle {
  const model = files
    .flatMap((file) => project.writtenImports(file))
    .find(({ kind }) => kind === 'import' || kind === 'export' || kind === 'require');
  const text = project.text(model?.file ?? files[0] ?? '') ?? '';
  return {
    quote: (model ? text[model.start] : /['"]/.exec(text)?.[0]) === '"' ? '"' : "'",
    semicolon:
      !model || /^['"`)\s]*?;/.test(text.slice(model.end, model.end + 4)) || text[model.statementEnd - 1] === ';'
        ? ';'
        : '',
    padding: /^import [\w$, ]*\{[\w$]/m.test(text) ? '' : ' ',
    lineEnd: lineEndOf(project.text(files[0] ?? '') || text),
  };
}

/** An `import`, `export … from` or `require` statement. A whole module ("*") cannot be among the names. */
export function statementFor(
  keyword: 'import' | 'export' | 'require',
  names: readonly ImportedName[],
  specifier: string,
  { quote, semicolon, padding }: StatementStyle,
): string {
  const allTypes = names.every(({ typeOnly }) => typeOnly);
  const leading = names.find(
    ({ imported, typeOnly }) => keyword !== 'export' && imported === 'default' && (names.length === 1 || !typeOnly),
  );
  const renames = keyword === 'require' ? ': ' : ' as ';
  const entries = names
    .filter((name) => name !== leading)
    .map(
      ({ imported, local, typeOnly }) =>
        `${typeOnly && !allTypes ? 'type ' : ''}${imported === local ? local : imported + renames + local}`,
    );
  const clause = [
    ...(leading ? [leading.local] : []),
    ...(entries.length > 0 ? [`{${padding}${entries.join(', ')}${padding}}`] : []),
  ].join(', ');
  const source = quote + specifier + quote;
  return keyword === 'require'
    ? `const ${clause} = require(${source})${semicolon}`
    : `${keyword} ${allTypes ? 'type ' : ''}${clause} from ${source}${semicolon}`;
}

/** The statement that brings an export into a file, with the file's kind of specifier, quotes and modules. */
export function importStatement(project: Project, file: string, { target, name, local = name }: Wanted): string {
  const keyword = usesRequire(project, file) ? 'require' : 'import';
  const names = [{ imported: name, local, typeOnly: false }];
  return statementFor(keyword, names, specifierFor(project, file, target), styleOf(project, file));
}

/** Where a name that a file imports from the project is declared. */
export function originOfLocal(project: Project, file: string, local: string): NameOrigin | undefined {
  return project.imports(file).flatMap((each) => {
    const name = importedNames(each).find((taken) => taken.local === local);
    return (name && each.target !== undefined && originOf(project, each.target, name.imported)) || [];
  })[0];
}

/** These comments work only before a file's first statement. */
const PRAGMA = /^\/\s*<reference\b|@(?:ts-(?:no)?check|jsx\w*|flow)\b/;

/** The edit that adds a statement after a file's last import, directive or pragma, or else at its top. */
export function addImport(project: Project, file: string, statement: string): TextEdit {
  const text = project.text(file) ?? '';
  const lineEnd = lineEndOf(text);
  const syntax = project.syntax(file);
  const body = syntax?.program.body ?? [];
  const last =
    body.findLast((node) => node.type === 'ImportDeclaration' || ('directive' in node && node.directive)) ??
    syntax?.comments.findLast(({ end, value }) => end <= (body[0]?.start ?? 0) && PRAGMA.test(value));
  if (last) return replace(file, { start: last.end, end: last.end }, lineEnd + statement);
  const afterShebang = text.startsWith('#!') ? text.indexOf('\n') + 1 : 0;
  const start = isComponentFile(file) ? (body[0]?.start ?? 0) : afterShebang;
  return replace(file, { start, end: start }, statement + lineEnd);
}

/** Whether the layers, domains, `forbid` entries and packages let a file import another. */
export function mayImport(project: Project, file: string, target: string, typeOnly = false): boolean {
  const { layout, resolver, config } = project;
  const [from, to] = [layout.layerOf(file), layout.layerOf(target)];
  if ((from && to && !layout.mayImport(from, to, typeOnly)) || layout.crossing(file, target)) return false;
  const isForbidden = config.forbid.some((written) => {
    const entry = typeOnly && written.allowTypes ? undefined : forbidFor(written, file);
    return entry && new Selector(project, entry.from).hasFile(file) && new Selector(project, entry.to).hasFile(target);
  });
  if (isForbidden) return false;
  const [user, source] = [file, target].map((path) => resolver.manifests.nearest(folderOf(path)));
  if (user === source || !source || (source.name !== undefined && user?.dependencies.has(source.name))) return true;
  // Some frameworks mark each module with a package.json, and the modules import each other by path.
  return project
    .writtenImports(file)
    .some(
      (each) =>
        each.target !== undefined &&
        isRelative(each.specifier) &&
        resolver.manifests.nearest(folderOf(each.target)) === source,
    );
}

/** Removes a range together with the line end after it, and an empty line that it would leave doubled. */
export function removeLines(file: string, text: string, { start, end }: Span): TextEdit {
  const followsGap = start === 0 || /\n[ \t]*\r?\n$/.test(text.slice(Math.max(0, start - 200), start));
  const [after = ''] =
    (followsGap ? /^[ \t]*(?:\r?\n){0,2}/ : /^[ \t]*(?:\r?\n)?/).exec(text.slice(end, end + 200)) ?? [];
  return replace(file, { start, end: end + after.length }, '');
}
