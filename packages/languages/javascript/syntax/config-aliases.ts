import { dottedName, fieldsOf, nameOfNode, staticString, unwrap } from './nodes.js';
import type { Node, Syntax } from './syntax.js';

export const ALIAS_KEY = /^(?:alias|aliases|resolveAlias|_moduleAliases)$/;
const DEEPEST = 12;

export type AliasPair = [alias: string | undefined, path: string | undefined];

/** The aliases that a tool's config declares, as far as its syntax shows them. */
export function aliasesInCode(syntax: Syntax): AliasPair[] {
  const constants = new Map(syntax.nodes('VariableDeclarator').map(({ id, init }) => [nameOfNode(id), init]));
  const valueOf = (node: Node): Node => unwrap((node.type === 'Identifier' && constants.get(node.name)) || node);
  const pathOf = (node: Node | undefined): string | undefined => node && pathIn(node, valueOf, 0);
  const tableOf = (table: Node): AliasPair[] => {
    if (table.type === 'ObjectExpression') return fieldsOf(table).map(([alias, value]) => [alias, pathOf(value)]);
    if (table.type !== 'ArrayExpression') return [];
    return table.elements.map((element) => {
      const fields = new Map(element ? fieldsOf(element) : []);
      return [prefixOf(fields.get('find')), pathOf(fields.get('replacement'))];
    });
  };
  const tables = syntax
    .nodes('ObjectExpression')
    .flatMap(fieldsOf)
    .filter(([key = '']) => ALIAS_KEY.test(key) || key === 'entries')
    .flatMap(([, value]) => tableOf(valueOf(value)));
  const assigned = syntax.nodes('AssignmentExpression').flatMap(({ left, right }): AliasPair[] => {
    const found = /\.alias(?:\.(.+))?$/.exec(dottedName(left) ?? '');
    return !found ? [] : found[1] === undefined ? tableOf(valueOf(right)) : [[found[1], pathOf(right)]];
  });
  // webpack-chain's `alias.set(…).set(…)`, and module-alias.
  const called = syntax
    .nodes('CallExpression')
    .filter(
      ({ callee }) =>
        callee.type === 'MemberExpression' && /^(?:set|addAlias)$/.test(nameOfNode(callee.property) ?? ''),
    )
    .map(({ arguments: [alias, path] }): AliasPair => [staticString(alias), pathOf(path)]);
  return [...tables, ...assigned, ...called];
}

/** A string, or a regular expression that is only a prefix, such as /^@\//. */
function prefixOf(node: Node | undefined): string | undefined {
  if (node?.type !== 'Literal' || !('regex' in node)) return staticString(node);
  return /^\^((?:[\w@~#-]|\\[/$.])+)$/.exec(node.regex.pattern)?.[1]?.replaceAll('\\', '');
}

/** The strings of an expression, joined as a path. `__dirname` and its kind count as "here". */
function pathIn(written: Node, valueOf: (node: Node) => Node, depth: number): string | undefined {
  const node = valueOf(written);
  const text = staticString(node);
  if (text !== undefined || depth > DEEPEST) return text;
  const inner = (each: Node): string => pathIn(each, valueOf, depth + 1) ?? '.';
  switch (node.type) {
    case 'CallExpression':
    case 'NewExpression':
      return node.arguments.map(inner).join('/') || '.';
    case 'BinaryExpression':
      return `${inner(node.left)}/${inner(node.right)}`;
    case 'TemplateLiteral':
      return node.quasis
        .flatMap(({ value }, at) => [value.raw, ...node.expressions.slice(at, at + 1).map(inner)])
        .join('/');
    case 'MemberExpression':
      return /^(?:pathname|href)$/.test(nameOfNode(node.property) ?? '') ? inner(node.object) : undefined;
    default:
      return nameOfNode(node) === '__dirname' ? '.' : undefined;
  }
}
