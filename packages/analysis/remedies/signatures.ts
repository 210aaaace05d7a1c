import { importedNames, originOf, unique, type Project } from '../../engine/index.js';
import { reachesAcross, scopesOf, specifierFor, type Node } from '../../languages/index.js';
import { mayImport, statementFor, styleOf } from '../code/import-edits.js';
import { nodesIn, type FunctionNode } from '../code/trees.js';

/** A function's type as another file can write it. */
export interface Signature {
  /** Such as "<T>(id: string)". */
  parameters: string;
  result: string;
  /** The statements that bring the types that it names. */
  imports: string[];
}

/** The import that gives `user` a type name of `file`: "" if it needs none, and undefined if it may not have it. */
export function importOfType(project: Project, file: string, name: string, user: string): string | undefined {
  const sourceIn = (importer: string): { target: string; imported: string; origin: string | undefined } | undefined =>
    project
      .writtenImports(importer)
      .flatMap(({ target, ...site }) =>
        target === undefined ? [] : importedNames(site).map((each) => ({ ...each, target })),
      )
      .filter(({ local }) => local === name)
      .map(({ target, imported }) => ({ target, imported, origin: originOf(project, target, imported)?.file }))[0];
  const source = sourceIn(file);
  const syntax = project.syntax(user);
  if (source?.origin === undefined || !syntax || source.imported === '*') return undefined;
  if (scopesOf(syntax).lookUp(name, syntax.program))
    return [user, sourceIn(user)?.origin].includes(source.origin) ? '' : undefined;
  const specifier = specifierFor(project, user, source.target);
  if (!mayImport(project, user, source.target, true) || reachesAcross(project, user, source.target, specifier))
    return undefined;
  return statementFor(
    'import',
    [{ imported: source.imported, local: name, typeOnly: true }],
    specifier,
    styleOf(project, user),
  );
}

/** Undefined unless every type is written out, and is one that `user` may name. */
export function signatureOf(project: Project, file: string, node: FunctionNode, user: string): Signature | undefined {
  const syntax = project.syntax(file);
  const text = ({ start, end }: Node): string => project.text(file)?.slice(start, end) ?? '';
  const { params, returnType, typeParameters } = node;
  if (!syntax || !returnType || !params.every((each) => each.type === 'Identifier' && each.typeAnnotation))
    return undefined;
  const scopes = scopesOf(syntax);
  const named = [...params, returnType, ...(typeParameters ? [typeParameters] : [])]
    .flatMap((root) => nodesIn(syntax, root, (each) => each.type === 'Identifier' && scopes.isReference(each)))
    .flatMap((each) => (scopes.variableOf(each)?.scope === syntax.program ? [text(each)] : []));
  const imports = unique(named).map((name) => importOfType(project, file, name, user));
  if (!imports.every((each) => each !== undefined)) return undefined;
  return {
    parameters: `${typeParameters ? text(typeParameters) : ''}(${params.map(text).join(', ')})`,
    result: text(returnType.typeAnnotation),
    imports: imports.filter(Boolean),
  };
}
