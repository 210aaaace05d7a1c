import { unique } from '../../engine/index.js';
import { dottedName, nameOfNode, scopesOf, type Node, type Syntax } from '../../languages/index.js';
import { wrapperOf } from '../code/trees.js';

/** The uses of the parameter or field that a type annotates. Undefined where the type stands anywhere else. */
function usesOfHolder(syntax: Syntax, typeName: Node): Node[] | undefined {
  const annotation = typeName.parent?.type === 'TSTypeReference' ? typeName.parent.parent : undefined;
  const holder = annotation?.type === 'TSTypeAnnotation' ? annotation.parent : undefined;
  if (holder?.type !== 'Identifier' && holder?.type !== 'PropertyDefinition') return undefined;
  const name = nameOfNode(holder.type === 'Identifier' ? holder : holder.key);
  const variable = holder.type === 'Identifier' ? scopesOf(syntax).variableOf(holder) : undefined;
  if (name === undefined || (holder.type === 'Identifier' && variable?.kind !== 'parameter')) return undefined;
  const isField = holder.type === 'PropertyDefinition' || holder.parent?.type === 'TSParameterProperty';
  const fields = isField ? syntax.nodes('MemberExpression').filter((node) => dottedName(node) === `this.${name}`) : [];
  return [...(variable ? scopesOf(syntax).referencesTo(variable) : []), ...fields];
}

/** The members that a file reads of an imported value, or of values of an imported type, and whether it does nothing else with them. */
export function membersUsed(syntax: Syntax, local: string): { members: string[]; isAll: boolean } {
  const scopes = scopesOf(syntax);
  const references = scopes.referencesTo(scopes.lookUp(local, syntax.program) ?? local);
  const uses = references.flatMap((each): Node[] => usesOfHolder(syntax, each) ?? [each]).map(wrapperOf);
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
