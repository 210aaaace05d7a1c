import { lineEndOf, type ImportedName, type Project } from '../../engine/index.js';

/** How a file spells its import statements. */
export interface StatementStyle {
  quote: string;
  semicolon: string;
  lineEnd: string;
}

/** The style of the first of some files that has an import. */
export function styleOf(project: Project, ...files: string[]): StatementStyle {
  const model = files
    .flatMap((file) => project.writtenImports(file))
    .find(({ kind }) => kind === 'import' || kind === 'export');
  const text = project.text(model?.file ?? files[0] ?? '') ?? '';
  return {
    quote: (model && text[model.start]) ?? "'",
    semicolon: !model || text[model.statementEnd - 1] === ';' ? ';' : '',
    lineEnd: lineEndOf(project.text(files[0] ?? '') || text),
  };
}

/** An `import` or `export … from` statement. A whole module ("*") cannot be among the names. */
export function statementFor(
  keyword: 'import' | 'export',
  names: readonly ImportedName[],
  specifier: string,
  { quote, semicolon }: StatementStyle,
): string {
  const allTypes = names.every(({ typeOnly }) => typeOnly);
  const canLead = (name: ImportedName): boolean =>
    keyword === 'import' && name.imported === 'default' && (names.length === 1 || !name.typeOnly);
  const leading = names.find(canLead);
  const entries = names
    .filter((name) => name !== leading)
    .map(
      ({ imported, local, typeOnly }) =>
        `${typeOnly && !allTypes ? 'type ' : ''}${imported === local ? local : `${imported} as ${local}`}`,
    );
  const clause = [
    ...(leading ? [leading.local] : []),
    ...(entries.length > 0 ? [`{ ${entries.join(', ')} }`] : []),
  ].join(', ');
  return `${keyword} ${allTypes ? 'type ' : ''}${clause} from ${quote}${specifier}${quote}${semicolon}`;
}
