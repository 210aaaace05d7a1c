import { removeLines, statementFor, styleOf } from '../../analysis/index.js';
import { importedNames, replace, type Import, type Project, type TextEdit } from '../../engine/index.js';
import { isComponentFile, nameOfNode, respecify, specifierFor } from '../../languages/index.js';
import { placeImport } from './place-import.js';

/** The edits that take some local names out of an import or re-export that keeps others, and leave its layout. */
export function nameRemovals(
  project: Project,
  { file, statementStart }: Pick<Import, 'file' | 'statementStart'>,
  locals: ReadonlySet<string>,
): TextEdit[] {
  const text = project.text(file) ?? '';
  const statement = project.syntax(file)?.program.body.find(({ start }) => start === statementStart);
  const entries = (statement && 'specifiers' in statement ? statement.specifiers : []).map((entry) => ({
    start: entry.start,
    end: entry.end,
    isListed: entry.type === 'ImportSpecifier' || entry.type === 'ExportSpecifier',
    goes: locals.has(nameOfNode('exported' in entry ? entry.exported : entry.local) ?? ''),
  }));
  const lastKept = entries.findLast(({ goes }) => !goes);
  const last = entries.at(-1);
  if (!lastKept || !last) return [];
  const leading = entries.slice(0, entries.indexOf(lastKept)).flatMap(({ start, end, isListed, goes }, at) => {
    const next = entries[at + 1] ?? last;
    return goes ? [{ start, end: next.isListed && !isListed ? text.indexOf('{', end) : next.start }] : [];
  });
  const end = last.isListed && !lastKept.isListed ? text.indexOf('}', last.end) + 1 : last.end;
  return [...leading, { start: lastKept.end, end }].map((range) => replace(file, range, ''));
}

/** The edit that takes some local names out of an import, and the whole statement with the last of them. */
export function dropNames(project: Project, imported: Import, locals: ReadonlySet<string>): TextEdit[] {
  const { file, statementStart: start, statementEnd: end } = imported;
  const names = importedNames(imported);
  const dropped = names.filter(({ local }) => locals.has(local));
  const text = project.text(file) ?? '';
  if (dropped.length === 0) return [];
  if (dropped.length === names.length) return [removeLines(file, text, { start, end })];
  return nameRemovals(project, imported, locals);
}

/** Points the names of an import that have moved at their new file. `after` is the project with that file in it. */
export function followNames(after: Project, imported: Import, names: ReadonlySet<string>, to: string): TextEdit[] {
  const { file, kind, statementStart: start, statementEnd: end } = imported;
  const all = importedNames(imported);
  const moved = all.filter((name) => names.has(name.imported));
  if (moved.length === 0) return [];
  const specifier = specifierFor(after, file, to, imported.specifier);
  const locals = new Set(moved.map(({ local }) => local));
  const changing = after.writtenImports(file).filter(({ target }) => target === imported.target);
  const placed =
    kind === 'import' && !isComponentFile(file)
      ? placeImport(after, { file, names: moved, target: to, specifier }, changing)
      : undefined;
  if (placed) return [...dropNames(after, imported, locals), placed];
  if (moved.length === all.length) return [respecify(after, file, imported, specifier)];
  if (kind !== 'import' && kind !== 'export') return [];
  const style = styleOf(after, file);
  const text = after.text(file) ?? '';
  const indent = /[ \t]*$/.exec(text.slice(Math.max(0, start - 40), start))?.[0] ?? '';
  return [
    ...nameRemovals(after, imported, locals),
    replace(file, { start: end, end }, style.lineEnd + indent + statementFor(kind, moved, specifier, style)),
  ];
}
