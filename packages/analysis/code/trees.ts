import type { Project } from '../../engine/index.js';
import {
  isFunction,
  nameOfNode,
  scopesOf,
  unwrap,
  type Identifier,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../languages/index.js';

export type FunctionNode = NodeOfType<'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'>;

export interface Span {
  start: number;
  end: number;
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function asFunction(node: Node | null | undefined): FunctionNode | undefined {
  const inner = node && unwrap(node);
  return inner && isFunction(inner) ? (inner as FunctionNode) : undefined;
}

export function functionsOf(syntax: Syntax): FunctionNode[] {
  const types = ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'] as const;
  return types.flatMap((type): readonly FunctionNode[] => syntax.nodes(type));
}

/** What a declarator gives its variable. */
export function initOf(declaration: Node | undefined): Node | undefined {
  return (declaration?.type === 'VariableDeclarator' && declaration.init) || undefined;
}

/** The expression that an identifier's variable is declared with. */
export function initialValueOf(syntax: Syntax, node: Node | undefined): Node | undefined {
  return node && initOf(scopesOf(syntax).variableOf(node)?.declaration);
}

/** The same for a `const` alone. */
export function constantValueOf(syntax: Syntax, node: Node): Node | undefined {
  const value = initialValueOf(syntax, node);
  const statement = value?.parent?.parent;
  return statement?.type === 'VariableDeclaration' && statement.kind === 'const' ? value : undefined;
}

/** The call that an identifier's variable is declared with, also behind a cast. */
export function makerOf(syntax: Syntax, node: Node): NodeOfType<'CallExpression'> | undefined {
  const value = unwrap(initialValueOf(syntax, node) ?? node);
  return value.type === 'CallExpression' && node.type === 'Identifier' ? value : undefined;
}

/** Every reference to an identifier's variable. */
export function usesOfVariable(syntax: Syntax, node: Node | null | undefined): readonly Identifier[] {
  const variable = node && scopesOf(syntax).variableOf(node);
  return variable ? scopesOf(syntax).referencesTo(variable) : [];
}

export function isNullish(node: Node): boolean {
  return nameOfNode(node) === 'undefined' || (node.type === 'Literal' && node.value === null);
}

/** The function that an identifier stands for, when the file defines it. */
export function functionNamedBy(syntax: Syntax, node: Node): FunctionNode | undefined {
  const { declaration, kind } = scopesOf(syntax).variableOf(node) ?? {};
  if (kind === 'parameter') return undefined;
  return asFunction(initOf(declaration) ?? declaration);
}

/** The identifier that names a function: its own, or that of the variable, property or method that holds it. */
export function nameNodeOf(node: FunctionNode): Node | undefined {
  const { parent } = node;
  if (parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier') return parent.id;
  if (parent?.type === 'Property' || parent?.type === 'MethodDefinition' || parent?.type === 'PropertyDefinition') {
    return parent.computed ? undefined : parent.key;
  }
  return node.id ?? undefined;
}

export function functionsNamed(project: Project, file: string, name: string | undefined): FunctionNode[] {
  const syntax = project.syntax(file);
  return syntax ? functionsOf(syntax).filter((node) => nameOfNode(nameNodeOf(node)) === name) : [];
}

/** The last name of a callee or member: "parse" for `a.b().parse`. */
export function lastName(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type !== 'MemberExpression') return inner.type === 'Identifier' ? inner.name : undefined;
  return inner.computed && inner.property.type === 'Identifier' ? undefined : nameOfNode(inner.property);
}

/** The outermost cast, non-null mark or optional chain around a node, or else the node. */
export function wrapperOf(node: Node): Node {
  let outer = node;
  while (outer.parent && unwrap(outer.parent) === unwrap(node)) outer = outer.parent;
  return outer;
}

/** The nodes at or below `root` that pass a test. */
export function nodesIn(syntax: Syntax, root: Node, test: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  syntax.walk(root, (node) => void (test(node) && found.push(node)));
  return found;
}

/** The expressions that a function itself returns. */
export function returnedBy(syntax: Syntax, { body }: FunctionNode): Node[] {
  if (!body) return [];
  if (body.type !== 'BlockStatement') return [body];
  const returned: Node[] = [];
  syntax.walk(body, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) returned.push(node.argument);
    return /Statement$|^(?:SwitchCase|CatchClause)$/.test(node.type);
  });
  return returned;
}

function isMarkup(node: Node): boolean {
  const inner = unwrap(node);
  if (inner.type === 'ConditionalExpression') return isMarkup(inner.consequent) || isMarkup(inner.alternate);
  if (inner.type === 'LogicalExpression') return isMarkup(inner.right);
  return inner.type === 'JSXElement' || inner.type === 'JSXFragment';
}

/** Whether a value is a function that returns JSX, also inside `memo` or `forwardRef`. */
export function rendersMarkup(syntax: Syntax, value: Node): boolean {
  const inner = unwrap(value);
  if (inner.type === 'CallExpression' && /^(?:memo|forwardRef|observer)$/.test(lastName(inner.callee) ?? '')) {
    return inner.arguments[0] !== undefined && rendersMarkup(syntax, inner.arguments[0]);
  }
  const body = asFunction(inner);
  return body !== undefined && returnedBy(syntax, body).some(isMarkup);
}

export function isErrorClass(node: Node): boolean {
  if (node.type !== 'ClassDeclaration' && node.type !== 'ClassExpression') return false;
  return [node.id, node.superClass].some((name) => name && /Error|Exception/.test(lastName(name) ?? ''));
}
