import { statementFor, styleOf } from '../../analysis/index.js';
import {
  importedNames,
  replace,
  type Import,
  type ImportedName,
  type Project,
  type TextEdit,
} from '../../engine/index.js';

export interface NewImport {
  file: string;
  names: readonly ImportedName[];
  target: string;
  specifier: string;
}

/** Sorted lists keep parents, siblings and each alias apart. */
function groupOf(specifier: string): string {
  return specifier.split('/')[0] ?? '';
}

function addToList(project: Project, { file, names }: NewImport, existing: Import): TextEdit | undefined {
  const statement = project.syntax(file)?.program.body.find(({ start }) => start === existing.statementStart);
  const last = statement?.type === 'ImportDeclaration' ? statement.specifiers.at(-1) : undefined;
  const isOfTypes = statement?.type === 'ImportDeclaration' && statement.importKind === 'type';
  const marksTypes = !isOfTypes && importedNames(existing).some(({ typeOnly }) => typeOnly);
  const isAlike = marksTypes || names.every(({ typeOnly }) => typeOnly === isOfTypes);
  if (last?.type !== 'ImportSpecifier' || !isAlike) return undefined;
  const separator =
    /\r?\n[ \t]*$/.exec(project.text(file)?.slice(existing.statementStart, last.start) ?? '')?.[0] ?? ' ';
  const entries = names.map(
    ({ imported, local, typeOnly }) =>
      `,${separator}${typeOnly && marksTypes ? 'type ' : ''}${imported === local ? local : `${imported} as ${local}`}`,
  );
  return replace(file, { start: last.end, end: last.end }, entries.join(''));
}

/**
 * The edit that adds names to the file's import of their target, or a statement to its sorted imports. Undefined where
 * the file has neither. `changing` are the imports that other edits rewrite.
 */
export function placeImport(project: Project, added: NewImport, changing: readonly Import[]): TextEdit | undefined {
  const { file, names, target, specifier } = added;
  const all = project.writtenImports(file).filter((each) => each.kind === 'import' && each.clause !== '');
  const steady = all.filter((each) => !changing.some(({ start }) => start === each.start));
  const [joined] = steady.flatMap((each) => (each.target === target ? (addToList(project, added, each) ?? []) : []));
  if (joined) return joined;
  const isPeer = (each: Import): boolean => groupOf(each.specifier) === groupOf(specifier);
  const keys = all.filter(isPeer).map((each) => each.specifier.toLowerCase());
  if (keys.length < 2 || keys.some((key, at) => key < (keys[at - 1] ?? ''))) return undefined;
  const peers = steady.filter(isPeer);
  const style = styleOf(project, file);
  const statement = statementFor('import', names, specifier, style);
  const text = project.text(file) ?? '';
  const before = peers.findLast((each) => each.specifier.toLowerCase() < specifier.toLowerCase());
  if (before)
    return /^\r?\n/.test(text.slice(before.statementEnd, before.statementEnd + 2))
      ? replace(file, { start: before.statementEnd, end: before.statementEnd }, style.lineEnd + statement)
      : undefined;
  const start = peers[0]?.statementStart;
  // A comment on the line above belongs to the import that is there.
  return start === undefined || /(?:\/\/.*|\*\/)\r?\n$/.test(text.slice(Math.max(0, start - 200), start))
    ? undefined
    : replace(file, { start, end: start }, statement + style.lineEnd);
}
