import { importedNames, unique, type Import, type Project } from '../../engine/index.js';
import {
  dottedName,
  isScript,
  nameOfNode,
  scopesOf,
  unwrap,
  type Node,
  type NodeOfType,
} from '../../languages/index.js';
import { mayImport } from '../code/import-edits.js';
import { contains, initOf, nodesIn } from '../code/trees.js';
import { statementsOf, textOfStatements } from './excerpts.js';
import { suitsLayer } from './extractions.js';
import { localsOf } from './needers.js';
import { readsOf } from './ports.js';
import { wantedBy } from './wanted.js';

const MOST_CALLS = 4;

/** The class of which a file exports the one instance. */
function classMadeFor(project: Project, file: string, name: string): string | undefined {
  const statement = statementsOf(project, file).find(({ names }) => names.includes(name));
  return /^[^{(]*(?:=|default)\s*new (\w+)\(\);?$/.exec(
    textOfStatements(project, file, statement ? [statement] : []),
  )?.[1];
}

/** The members of an imported class that a file reads, if it reads nothing else of it. */
function membersRead(
  project: Project,
  imported: Import,
): { reads: string[]; file: string; members: Node[]; owner: NodeOfType<'ClassDeclaration'> } | undefined {
  const { file, names } = wantedBy(project, imported, imported.target ?? '');
  const exports = imported.target !== undefined && isScript(file) ? project.exports(file) : [];
  const made = names.length === 1 && exports.length > 0 ? classMadeFor(project, file, names[0] ?? '') : undefined;
  // A default export may be a class that is declared elsewhere in its file.
  const mayBeClass =
    exports.some(({ name, kind }) => names.includes(name) && (kind === 'class' || name === 'default')) || !!made;
  const reads = mayBeClass ? readsOf(project, imported) : [];
  const classes = reads.length > 0 ? project.syntax(file)?.nodes('ClassDeclaration') : undefined;
  const owner = classes?.find(({ id }) =>
    made ? id?.name === made : names.includes(id?.name ?? '') || names.includes('default'),
  );
  const members = reads.flatMap(
    (read) => owner?.body.body.find((each) => 'key' in each && nameOfNode(each.key) === read.split('.')[1]) ?? [],
  );
  return owner && members.length === reads.length ? { reads, file, members, owner } : undefined;
}

function isPlainValue(node: Node | null): boolean {
  return node?.type === 'ArrayExpression' ? node.elements.every(isPlainValue) : node?.type === 'Literal';
}

/** What an import reads of an object, if that is no more than properties which hold plain values. */
function propertiesRead(project: Project, imported: Import): string[] | undefined {
  const { file, names } = wantedBy(project, imported, imported.target ?? '');
  const isVariable =
    isScript(file) && project.exports(file).some(({ name, kind }) => name === names[0] && kind === 'variable');
  const reads = isVariable && names.length === 1 ? readsOf(project, imported) : [];
  const syntax = reads.some((each) => each.includes('.')) ? project.syntax(file) : undefined;
  const variable = syntax && scopesOf(syntax).lookUp(names[0] ?? '', syntax.program);
  const value = variable && initOf(variable.declaration);
  const object = value && unwrap(value);
  const isPlain = (read: string): boolean =>
    object?.type === 'ObjectExpression' &&
    object.properties.some(
      (each) =>
        each.type === 'Property' && nameOfNode(each.key) === read.split('.')[1] && isPlainValue(unwrap(each.value)),
    );
  const isChanged = statementsOf(project, file).some(
    (each) => each.names.includes(names[0] ?? '') && each.kind === 'constant' && each.holdsState,
  );
  return reads.length > 0 && !isChanged && reads.every(isPlain) ? reads : undefined;
}

/** What an import reads of a class or an object, if that is no more than fields which hold plain values. */
export function staticConstantsRead(project: Project, imported: Import): string[] | undefined {
  const found = membersRead(project, imported);
  const isConstant = (each: Node): boolean =>
    each.type === 'PropertyDefinition' && each.static && isPlainValue(each.value);
  return found?.members.every(isConstant) ? found.reads : propertiesRead(project, imported);
}

/** What an import reads of a class, if that is static members or stateless methods which, with the members that they use, suit the importer's layer. */
export function separableMembers(project: Project, imported: Import): string[] | undefined {
  const found = membersRead(project, imported);
  const [syntax, layer] = [found && project.syntax(found.file), project.layout.layerOf(imported.file)];
  if (!found || !syntax || !layer) return undefined;
  const { file, owner, reads } = found;
  const own = owner.id?.name ?? '';
  const members = new Set(found.members);
  const names = new Set<string>();
  for (const member of members) {
    const keepsNoState = 'static' in member && (member.static || member.type === 'MethodDefinition');
    if (!keepsNoState || members.size * 2 > owner.body.body.length) return undefined;
    for (const node of nodesIn(syntax, member, ({ type }) => type === 'Identifier' || type === 'ThisExpression')) {
      const name = node.type === 'Identifier' && scopesOf(syntax).isReference(node) ? node.name : undefined;
      if (node.type === 'Identifier' && name !== own) {
        if (name !== undefined) names.add(name);
        continue;
      }
      const key = node.parent?.type === 'MemberExpression' ? nameOfNode(node.parent.property) : undefined;
      const next = owner.body.body.filter((each) => 'key' in each && nameOfNode(each.key) === key);
      if (next.length === 0) return undefined;
      for (const each of next) members.add(each);
    }
  }
  const usesItsFile = statementsOf(project, file).some((each) => each.names.some((name) => names.has(name)));
  const needs = project
    .imports(file)
    .filter(
      (each) =>
        [...members].some((member) => contains(member, each)) || localsOf(each).some((local) => names.has(local)),
    );
  return !usesItsFile && needs.every((each) => suitsLayer(project, layer, each)) ? reads : undefined;
}

/** The one dependency by which a class does all that an importer calls, if the importer may have that itself. */
export function legalDelegate(project: Project, imported: Import): { name: string; file: string } | undefined {
  const found = membersRead(project, imported);
  const syntax = found && project.syntax(found.file);
  if (!found || !syntax) return undefined;
  const fieldsCalledIn = (member: Node): string[] =>
    nodesIn(syntax, member, ({ type }) => type === 'CallExpression').flatMap(
      (call) =>
        (call.type === 'CallExpression' && /^this\.(?!log)(\w+)\.\w+$/.exec(dottedName(call.callee) ?? '')?.[1]) || [],
    );
  const called = found.members.map(fieldsCalledIn);
  const [field, other] = unique(called.flat());
  // A method that does more than one thing with it holds a rule, which its callers must not step round.
  const isThin = (member: Node): boolean =>
    nodesIn(syntax, member, ({ type }) => type === 'CallExpression').length <= MOST_CALLS;
  if (other !== undefined || called.some((fields) => fields.length === 0) || !found.members.every(isThin))
    return undefined;
  const parameter = syntax.nodes('TSParameterProperty').find((each) => nameOfNode(each.parameter) === field)?.parameter;
  const type = parameter?.type === 'Identifier' ? parameter.typeAnnotation?.typeAnnotation : undefined;
  const name = type?.type === 'TSTypeReference' ? nameOfNode(type.typeName) : undefined;
  const file = project
    .writtenImports(found.file)
    .find((each) => importedNames(each).some(({ local }) => local === name))?.target;
  return name !== undefined &&
    file !== undefined &&
    file !== imported.file &&
    mayImport(project, imported.file, file, true)
    ? { name, file }
    : undefined;
}

/** Whether an import takes a class that TypeScript compares by name, so that a type of the same shape will not do. */
export function hasHiddenMembers(project: Project, imported: Import): boolean {
  const { file, names } = wantedBy(project, imported, imported.target ?? '');
  const syntax = isScript(file) ? project.syntax(file) : undefined;
  const owners = (syntax?.nodes('ClassDeclaration') ?? []).filter(
    ({ id }) => names.includes(id?.name ?? '') || names.includes('default'),
  );
  const isHidden = (node: Node): boolean =>
    node.type === 'PrivateIdentifier' ||
    ('accessibility' in node && (node.accessibility === 'private' || node.accessibility === 'protected'));
  return !!syntax && owners.some((owner) => nodesIn(syntax, owner, isHidden).length > 0);
}
