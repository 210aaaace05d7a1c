import { unique } from '../../engine/index.js';
import { dottedName, nameOfNode, scopesOf, type Node, type NodeOfType, type Syntax } from '../../languages/index.js';
import { wrapperOf } from '../code/trees.js';

/** What holds a value of a class: the parameter or field that it annotates, or what `new` or `inject` fills. */
function holderOf(use: Node): Node | undefined {
  const { parent } = use;
  if (parent?.type === 'TSTypeReference')
    return parent.parent?.type === 'TSTypeAnnotation' ? (parent.parent.parent ?? undefined) : undefined;
  const isMade =
    (parent?.type === 'NewExpression' && parent.callee === use) ||
    (parent?.type === 'CallExpression' && dottedName(parent.callee) === 'inject');
  const holder = isMade ? parent.parent : undefined;
  return holder?.type === 'VariableDeclarator' ? holder.id : holder?.type === 'PropertyDefinition' ? holder : undefined;
}

/** For `({ mailer }: { mailer: Mailer })`: the uses of the variable that takes the property. */
function usesOfOption(syntax: Syntax, option: NodeOfType<'TSPropertySignature'>): Node[] | undefined {
  const pattern = option.parent?.parent?.parent;
  if (pattern?.type !== 'ObjectPattern' || pattern.properties.some(({ type }) => type === 'RestElement'))
    return undefined;
  const property = pattern.properties.find(
    (each) => each.type === 'Property' && nameOfNode(each.key) === nameOfNode(option.key),
  );
  const variable = property?.value?.type === 'Identifier' ? scopesOf(syntax).variableOf(property.value) : undefined;
  return variable && [...scopesOf(syntax).referencesTo(variable)];
}

/** The uses of that holder. Undefined where the name stands anywhere else. */
function usesOfHolder(syntax: Syntax, use: Node): Node[] | undefined {
  const holder = holderOf(use);
  if (holder?.type === 'TSPropertySignature') return usesOfOption(syntax, holder);
  if (holder?.type !== 'Identifier' && holder?.type !== 'PropertyDefinition') return undefined;
  const name = nameOfNode(holder.type === 'Identifier' ? holder : holder.key);
  const variable = holder.type === 'Identifier' ? scopesOf(syntax).variableOf(holder) : undefined;
  const isAnnotation = use.parent?.type === 'TSTypeReference';
  if (name === undefined || (isAnnotation && holder.type === 'Identifier' && variable?.kind !== 'parameter'))
    return undefined;
  const isField = holder.type === 'PropertyDefinition' || (variable?.kind === 'parameter' && isInConstructor(holder));
  const fields = isField ? syntax.nodes('MemberExpression').filter((node) => dottedName(node) === `this.${name}`) : [];
  return [...(variable ? scopesOf(syntax).referencesTo(variable) : []), ...fields];
}

export function isInConstructor({ parent }: Node): boolean {
  return !!parent && (parent.type === 'MethodDefinition' ? parent.kind === 'constructor' : isInConstructor(parent));
}

/** Where a file uses an imported value, or values of an imported class. */
export function valueUses(syntax: Syntax, local: string): Node[] {
  const scopes = scopesOf(syntax);
  const references = scopes.referencesTo(scopes.lookUp(local, syntax.program) ?? local);
  return unique(references.flatMap((each): Node[] => usesOfHolder(syntax, each) ?? [each]).map(wrapperOf));
}

/** The members that a file reads of an imported value, or of values of an imported type, and whether it does nothing else with them. */
export function membersUsed(syntax: Syntax, local: string): { members: string[]; isAll: boolean } {
  const uses = valueUses(syntax, local);
  const memberOf = (use: Node): string | undefined =>
    use.parent?.type === 'MemberExpression' && use.parent.object === use && !use.parent.computed
      ? nameOfNode(use.parent.property)
      : undefined;
  const isStored = ({ parent }: Node): boolean =>
    parent?.type === 'AssignmentExpression' && uses.includes(parent.left) && uses.includes(parent.right);
  return {
    members: unique(uses.flatMap((use) => memberOf(use) ?? [])),
    isAll: uses.every((use) => memberOf(use) !== undefined || isStored(use)),
  };
}
