import {
  importedNames,
  originOf,
  replace,
  shortList,
  unique,
  type Import,
  type Project,
  type Remedy,
  type TextEdit,
} from '../../engine/index.js';
import {
  isTypeScript,
  isUsedOnlyAsType,
  nameOfNode,
  reachesAcross,
  scopesOf,
  specifierFor,
} from '../../languages/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { isPackageEntry } from '../code/entry-points.js';
import { addImport, importStatement, mayImport, removeLines, styleOf } from '../code/import-edits.js';
import type { FunctionNode } from '../code/trees.js';
import { hasLoadEffects, statementsOf } from './excerpts.js';
import { membersUsed } from './members-used.js';
import { mockOf } from './mocks.js';
import { seesAll } from './nearby.js';
import { calleePath, topLevelFunction } from './pass-through.js';
import { signatureOf } from './signatures.js';

const TECHNOLOGY =
  /^(?:Postgres(?:ql)?|Pg|My[Ss]ql|Sqlite|Sql|Mongo(?:ose|Db)?|Prisma|Drizzle|Type[Oo]rm|Sequelize|Knex|Redis|Http|Axios|Smtp|S3|InMemory)(?=[A-Z])|Impl$/g;
const MOST_CALLERS = 3;

/** Replaces an import statement with some others, or removes it. */
function inPlaceOf(
  project: Project,
  { file, statementStart: start, statementEnd: end }: Import,
  statements: readonly string[],
): TextEdit {
  return statements.length > 0
    ? replace(file, { start, end }, unique(statements).join(styleOf(project, file).lineEnd))
    : removeLines(file, project.text(file) ?? '', { start, end });
}

/** For a class that the file is handed and only names as a type: an interface of its own with the methods that it calls. */
export function* declareInterface(project: Project, imported: Import): Iterable<Remedy> {
  const { file, target, kind } = imported;
  const [name, other] = importedNames(imported);
  if (!name || other || target === undefined || kind !== 'import' || !isTypeScript(file)) return;
  const origin = originOf(project, target, name.imported);
  const text = project.text(file) ?? '';
  // A decorator may have a container look the class up by this very type.
  if (origin?.declaration?.kind !== 'class' || /^\s*@\w/m.test(text) || !isUsedOnlyAsType(project, imported)) return;
  const syntax = project.syntax(file);
  const owner = project
    .syntax(origin.file)
    ?.nodes('ClassDeclaration')
    .find(({ id }) => id?.name === origin.declaration?.local);
  if (!syntax || !owner || owner.typeParameters || owner.implements?.length) return;
  const { members, isAll } = membersUsed(syntax, name.local);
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
  if (!isAll || members.length === 0 || signatures.length < members.length) return;
  const scopes = scopesOf(syntax);
  const plain = name.local.replace(TECHNOLOGY, '');
  const title = new RegExp(`\\b${plain}\\b`).test(text) ? name.local : plain;
  const { lineEnd, semicolon } = styleOf(project, file);
  const indent = /^([ \t]+)[^\s*]/m.exec(text)?.[1] ?? '  ';
  const lines = signatures.map(({ member, parameters, result }) => `${member}${parameters}: ${result}`);
  const declaration = [`export interface ${title} {`, ...lines.map((line) => indent + line + semicolon), '}'].join(
    lineEnd,
  );
  const references = scopes.referencesTo(scopes.lookUp(name.local, syntax.program) ?? name.local);
  const last = syntax.program.body.findLast(({ type }) => type === 'ImportDeclaration');
  const imports = signatures.flatMap((each) => each.imports);
  const header =
    last && last.start !== imported.statementStart
      ? [
          inPlaceOf(project, imported, imports),
          replace(file, { start: last.end, end: last.end }, lineEnd + lineEnd + declaration),
        ]
      : [
          inPlaceOf(project, imported, [
            ...imports,
            ...(imported.statementStart > 0 || imports.length > 0 ? [''] : []),
            declaration,
          ]),
        ];
  yield {
    description: `Invert the dependency: in place of the import, declare \`interface ${title} { ${lines.join('; ')} }\` here. ${name.local} fits it as it is.`,
    edits: [...header, ...references.map((each) => replace(file, each, title))],
  };
}

/** The edits by which a caller passes a function in. Undefined unless it only ever calls `user`, with all of its arguments. */
function passingEdits(
  project: Project,
  caller: Import,
  user: { name: string; arity: number },
  wanted: { target: string; name: string },
): TextEdit[] | undefined {
  const { file, kind } = caller;
  const syntax = project.syntax(file);
  const names = importedNames(caller);
  if (!syntax || kind !== 'import' || names.some(({ imported }) => imported === '*')) return undefined;
  const scopes = scopesOf(syntax);
  const local = names.find(({ imported }) => imported === user.name)?.local;
  if (local === undefined) return [];
  const isAllowed =
    mayImport(project, file, wanted.target) &&
    !reachesAcross(project, file, wanted.target, specifierFor(project, file, wanted.target));
  const uses = scopes.referencesTo(scopes.lookUp(local, syntax.program) ?? local);
  const isDeclaredThere = (use: (typeof uses)[number]): boolean =>
    file === wanted.target && scopes.lookUp(wanted.name, use)?.scope === syntax.program;
  const edits = uses.flatMap((use) => {
    const call = use.parent;
    const found = calleePath(use);
    if (call?.type !== 'CallExpression' || found?.path !== local || found.arity !== user.arity) return [];
    const end = call.arguments.at(-1)?.end ?? call.end - 1;
    return scopes.lookUp(wanted.name, use) && !isDeclaredThere(use)
      ? []
      : [replace(file, { start: end, end }, `${user.arity > 0 ? ', ' : ''}${wanted.name}`)];
  });
  if (!isAllowed || edits.length < uses.length) return undefined;
  return file === wanted.target || edits.length === 0
    ? edits
    : [addImport(project, file, importStatement(project, file, wanted)), ...edits];
}

/** For a function that one exported function calls: a parameter, which the few callers fill, all of which may import it. */
export function* takeAsParameter(project: Project, imported: Import): Iterable<Remedy> {
  const { file, target, kind } = imported;
  const [name, other] = importedNames(imported);
  if (!name || other || target === undefined || kind !== 'import' || name.imported !== name.local || !seesAll(project))
    return;
  const [statement, second] = statementsOf(project, file).filter(({ uses }) => uses.includes(name.local));
  const [title = ''] = statement?.names ?? [];
  const isExported = project.exports(file).some((each) => each.name === title && each.local === title);
  if (!statement || second || !isExported || statement.hasMarkup || /^use[A-Z]/.test(name.local)) return;
  const [user, needed] = [topLevelFunction(project, file, title), topLevelFunction(project, target, name.local)];
  const syntax = project.syntax(file);
  if (!syntax || !user || !needed || !user.params.every((each) => each.type === 'Identifier' && !each.optional)) return;
  const isCalledHere = scopesOf(syntax)
    .referencesTo(scopesOf(syntax).lookUp(title, syntax.program) ?? title)
    .some(({ parent }) => parent?.type !== 'ExportSpecifier');
  if (
    isCalledHere ||
    isPackageEntry(project, file) ||
    isLoadedByConvention(project, file) ||
    mockOf(project, [file, target], file)
  )
    return;
  const signature = isTypeScript(file) ? signatureOf(project, target, needed, file) : undefined;
  const text = project.text(file) ?? '';
  const end = user.params.at(-1)?.end ?? text.indexOf('(', user.typeParameters?.end ?? user.start) + 1;
  if (
    (isTypeScript(file) && !signature) ||
    !/^\s*,?\s*\)/.test(text.slice(end, end + 80)) ||
    hasLoadEffects(project, target)
  )
    return;
  const passing = project
    .importers(file)
    .map((caller) =>
      passingEdits(project, caller, { name: title, arity: user.params.length }, { target, name: name.local }),
    );
  const callers = unique(passing.flatMap((edits) => edits?.[0]?.file ?? []));
  if (
    !passing.every((edits) => edits !== undefined) ||
    callers.length > MOST_CALLERS ||
    callers.every((each) => project.layout.isTest(each))
  )
    return;
  const parameter = name.local + (signature ? `: ${signature.parameters} => ${signature.result}` : '');
  yield {
    description: `Invert the dependency: give ${title} the last parameter \`${parameter}\`, and pass ${name.local} in from ${shortList(callers)}.`,
    edits: [
      inPlaceOf(project, imported, signature?.imports ?? []),
      replace(file, { start: end, end }, `${user.params.length > 0 ? ', ' : ''}${parameter}`),
      ...passing.flat(),
    ],
  };
}
