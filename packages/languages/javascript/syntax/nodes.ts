import type { Node } from './syntax.js';

/** The expression inside parentheses, casts and non-null marks. */
export function unwrap(node: Node): Node {
  let inner = node;
  while (
    inner.type === 'ParenthesizedExpression' ||
    inner.type === 'TSAsExpression' ||
    inner.type === 'TSSatisfiesExpression' ||
    inner.type === 'TSNonNullExpression' ||
    inner.type === 'TSTypeAssertion' ||
    inner.type === 'ChainExpression'
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** The text of a string literal, of a template without expressions, or of a sum of those. */
export function staticString(node: Node | null | undefined): string | undefined {
  const inner = node && unwrap(node);
  if (inner?.type === 'Literal') return typeof inner.value === 'string' ? inner.value : undefined;
  if (inner?.type === 'TemplateLiteral' && inner.expressions.length === 0)
    return inner.quasis[0]?.value.cooked ?? undefined;
  if (inner?.type !== 'BinaryExpression' || inner.operator !== '+') return undefined;
  const right = staticString(inner.right);
  const left = right === undefined ? undefined : staticString(inner.left);
  return left === undefined ? undefined : left + right;
}

/** The name of an identifier, or the text of a string used as one. */
export function nameOfNode(node: Node | null | undefined): string | undefined {
  return node?.type === 'Identifier' || node?.type === 'JSXIdentifier' ? node.name : staticString(node);
}

/** "a.b.c" for a chain of plain member accesses, also from `import.meta` or `this`. */
export function dottedName(node: Node): string | undefined {
  let tail = '';
  let inner = unwrap(node);
  while (inner.type === 'MemberExpression') {
    const property = inner.computed ? staticString(inner.property) : nameOfNode(inner.property);
    if (property === undefined) return undefined;
    tail = `.${property}${tail}`;
    inner = unwrap(inner.object);
  }
  if (inner.type === 'Identifier') return inner.name + tail;
  if (inner.type === 'ThisExpression') return `this${tail}`;
  return inner.type === 'MetaProperty' ? `${inner.meta.name}.${inner.property.name}${tail}` : undefined;
}

export function isFunction(node: Node): boolean {
  return (
    node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression'
  );
}

/** The identifiers that a declaration's pattern binds. */
export function boundIdentifiers(pattern: Node | null): (Node & { name: string })[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => boundIdentifiers(each.type === 'RestElement' ? each : each.value));
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundIdentifiers);
    case 'AssignmentPattern':
      return boundIdentifiers(pattern.left);
    case 'RestElement':
      return boundIdentifiers(pattern.argument);
    case 'TSParameterProperty':
      return boundIdentifiers(pattern.parameter);
    default:
      return [];
  }
}

/** The plain properties of an object literal, by name. */
export function fieldsOf(node: Node): [string | undefined, Node][] {
  if (node.type !== 'ObjectExpression') return [];
  return node.properties.flatMap((each) => (each.type === 'Property' ? [[nameOfNode(each.key), each.value]] : []));
}
