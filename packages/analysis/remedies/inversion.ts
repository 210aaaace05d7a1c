import {
  importedNames,
  originOf,
  replace,
  unique,
  type Import,
  type ImportedName,
  type Project,
  type Remedy,
  type TextEdit,
} from '../../engine/index.js';
import { isTypeScript, isUsedOnlyAsType, nameOfNode, scopesOf, type Node } from '../../languages/index.js';
import { mayImport, removeLines, styleOf } from '../code/import-edits.js';
import type { FunctionNode } from '../code/trees.js';
import { isInjectedByToken } from './injection.js';
import { membersUsed } from './members-used.js';
import { importOfType, signatureOf } from './signatures.js';
import { isPublished } from './users.js';
import { wantedBy, type Wanted } from './wanted.js';

const TECHNOLOGY =
  /^(?:Postgres(?:ql)?|Pg|My[Ss]ql|Sqlite|Sql|Mongo(?:ose|Db)?|Prisma|Drizzle|Type[Oo]rm|Sequelize|Knex|Redis|Http|Axios|Smtp|S3|InMemory)(?=[A-Z])|Impl$/g;

/** Replaces an import statement with some others, or removes it. */
export function inPlaceOf(
  project: Project,
  { file, statementStart: start, statementEnd: end }: Import,
  statements: readonly string[],
): TextEdit {
  return statements.length > 0
    ? replace(file, { start, end }, unique(statements).join(styleOf(project, file).lineEnd))
    : removeLines(file, project.text(file) ?? '', { start, end });
}

/** Replaces an import with a declaration, which stands after the last import, and the imports that it needs. */
export function declaredInPlaceOf(
  project: Project,
  imported: Import,
  declaration: string,
  imports: readonly string[] = [],
): TextEdit[] {
  const { file, statementStart } = imported;
  const { lineEnd } = styleOf(project, file);
  const last = project.syntax(file)?.program.body.findLast(({ type }) => type === 'ImportDeclaration');
  return last && last.start !== statementStart
    ? [
        inPlaceOf(project, imported, imports),
        replace(file, { start: last.end, end: last.end }, lineEnd + lineEnd + declaration),
      ]
    : [
        inPlaceOf(project, imported, [
          ...imports,
          ...(statementStart > 0 || imports.length > 0 ? [''] : []),
          declaration,
        ]),
      ];
}

/** The interface that a class says it implements, where the importer may use that. */
export function interfaceOf(
  project: Project,
  importer: string,
  { file, names }: Wanted,
): { name: string; file: string } | undefined {
  const owner = project
    .syntax(file)
    ?.nodes('ClassDeclaration')
    .find(({ id }) => names.includes(id?.name ?? ''));
  const [heritage] = owner?.implements ?? [];
  const name = heritage?.typeArguments ? undefined : nameOfNode(heritage?.expression);
  const source = project
    .writtenImports(file)
    .find((each) => importedNames(each).some(({ imported, local }) => imported === name && local === name))?.target;
  return name !== undefined && source !== undefined && mayImport(project, importer, source, true)
    ? { name, file: source }
    : undefined;
}

/** The one name of an import that TypeScript code uses only as the type of what it is handed, with the members that it reads. */
function handedIn(
  project: Project,
  imported: Import,
): { name: ImportedName; members: string[]; references: readonly Node[] } | undefined {
  const { file, kind } = imported;
  const [name, other] = importedNames(imported);
  const syntax = name && !other && kind === 'import' && isTypeScript(file) ? project.syntax(file) : undefined;
  if (!name || !syntax) return undefined;
  // A decorator may have a container look the class up by this very type.
  const isOnlyType = /^\s*@\w/m.test(project.text(file) ?? '')
    ? isInjectedByToken(project, file, [name.local])
    : isUsedOnlyAsType(project, imported);
  if (!isOnlyType) return undefined;
  const { members, isAll } = membersUsed(syntax, name.local);
  const scopes = scopesOf(syntax);
  const references = scopes.referencesTo(scopes.lookUp(name.local, syntax.program) ?? name.local);
  return isAll && members.length > 0 ? { name, members, references } : undefined;
}

/** For a class that the file is handed: the interface that it implements, if that has all that the file calls. */
export function* useItsInterface(project: Project, imported: Import): Iterable<Remedy> {
  const { file, target } = imported;
  const use = handedIn(project, imported);
  const known =
    use && target !== undefined ? interfaceOf(project, file, wantedBy(project, imported, target)) : undefined;
  const origin = known && originOf(project, known.file, known.name);
  if (!use || !known || !origin) return;
  const declared = project
    .syntax(origin.file)
    ?.nodes('TSInterfaceDeclaration')
    .find(({ id }) => id.name === origin.name);
  const members = declared?.body.body.map((member) => ('key' in member ? nameOfNode(member.key) : undefined)) ?? [];
  const needed = importOfType(project, wantedBy(project, imported, target ?? '').file, known.name, file);
  if (needed === undefined || !use.members.every((member) => members.includes(member))) return;
  yield {
    description: `Write ${known.name} of ${known.file} in place of ${use.name.local}, which implements it. It has all that this file calls.`,
    edits: [
      inPlaceOf(project, imported, needed === '' ? [] : [needed]),
      ...use.references.map((each) => replace(file, each, known.name)),
    ],
  };
}

/** For a class that the file is handed and only names as a type: an interface of its own with the methods that it calls. */
export function* declareInterface(project: Project, imported: Import): Iterable<Remedy> {
  const { file, target } = imported;
  const use = handedIn(project, imported);
  const origin = use && target !== undefined ? originOf(project, target, use.name.imported) : undefined;
  // Other projects may use more of what a published class keeps.
  if (!use || origin?.declaration?.kind !== 'class' || isPublished(project, file)) return;
  const { name, members, references } = use;
  const text = project.text(file) ?? '';
  const owner = project
    .syntax(origin.file)
    ?.nodes('ClassDeclaration')
    .find(({ id }) => id?.name === origin.declaration?.local);
  if (!owner || owner.typeParameters || owner.implements?.length) return;
  const signatures = members.flatMap((member) => {
    const [method, overload] = owner.body.body.filter(
      (each) => each.type === 'MethodDefinition' && nameOfNode(each.key) === member,
    );
    const signature =
      method?.type === 'MethodDefinition' && method.kind === 'method' && !overload
        ? signatureOf(project, origin.file, method.value as FunctionNode, file)
        : undefined;
    return signature ? [{ member, ...signature }] : [];
  });
  if (signatures.length < members.length) return;
  const plain = name.local.replace(TECHNOLOGY, '');
  const title = new RegExp(`\\b${plain}\\b`).test(text) ? name.local : plain;
  const { lineEnd, semicolon } = styleOf(project, file);
  const indent = /^([ \t]+)[^\s*]/m.exec(text)?.[1] ?? '  ';
  const lines = signatures.map(({ member, parameters, result }) => `${member}${parameters}: ${result}`);
  const declaration = [`export interface ${title} {`, ...lines.map((line) => indent + line + semicolon), '}'].join(
    lineEnd,
  );
  const header = declaredInPlaceOf(
    project,
    imported,
    declaration,
    signatures.flatMap((each) => each.imports),
  );
  yield {
    description: `Invert the dependency: in place of the import, declare \`interface ${title} { ${lines.join('; ')} }\` here. ${name.local} fits it as it is.`,
    edits: [...header, ...references.map((each) => replace(file, each, title))],
  };
}
