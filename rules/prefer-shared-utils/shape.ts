import { constantValueOf, contains, type FunctionNode } from '../../packages/analysis/index.js';
import { checksum, remember } from '../../packages/engine/index.js';
import {
  isFunction,
  nameOfNode,
  qualifiedName,
  scopesOf,
  unwrap,
  type Node,
  type Syntax,
  type Variable,
} from '../../packages/languages/index.js';

export interface Shape {
  /** Equal for two functions that differ only in names, types, layout and the way they are declared. */
  shape: string;
  size: number;
  imports: string[];
}

const MOST_NODES = 600;

/** Braces around one statement, and `return` as a function's only statement, change nothing. */
function isLayout(node: Node): boolean {
  if (node.type === 'BlockStatement') return node.body.length === 1;
  const block = node.parent;
  return (
    node.type === 'ReturnStatement' &&
    block?.type === 'BlockStatement' &&
    block.body.length === 1 &&
    !!block.parent &&
    isFunction(block.parent)
  );
}

/** What a name from outside the function stands for. Undefined when that depends on the file. */
function outerName(syntax: Syntax, node: Node): string | undefined {
  const name = qualifiedName(syntax, node);
  if (name && name.origin !== 'local') return `${name.module?.replace(/^.*\/|\.[jt]sx?$/g, '') ?? ''}:${name.path}`;
  const value = constantValueOf(syntax, node);
  return value?.type === 'Literal' ? tokenOf(syntax, value) : undefined;
}

function tokenOf(syntax: Syntax, node: Node): string {
  if (node.type === 'Literal' && typeof node.value === 'string') return JSON.stringify(node.value);
  if (node.type === 'Literal') return typeof node.value === 'number' ? String(node.value) : (node.raw ?? '');
  if (node.type === 'TemplateElement') return node.value.raw;
  if (node.type === 'JSXText') return node.value.trim();
  if (isFunction(node)) return `function ${(node as FunctionNode).params.length}`;
  const fields = node as Node & Record<string, unknown>;
  const flags =
    Number(fields.computed === true) +
    2 * Number(fields.optional === true) +
    4 * Number(fields.prefix === true) +
    8 * Number(fields.await === true || fields.delegate === true);
  let token = `${node.type}${'operator' in node ? node.operator : ''}${flags}${fields.alternate ? '+' : ''}`;
  for (const key of syntax.visitorKeys[node.type] ?? []) {
    const children = fields[key];
    if (Array.isArray(children) && children.length > 0) token += `,${children.length}`;
  }
  return token;
}

/** Undefined for a function that could not be moved: one that uses `this` or its file's variables, or a long one. */
export function shapeOf(syntax: Syntax, root: FunctionNode, own: Variable | undefined): Shape | undefined {
  const scopes = scopesOf(syntax);
  const numbers = new Map<Variable, string>(own ? [[own, 'itself']] : []);
  const tokens: (string | undefined)[] = [];
  const imports = new Set<string>();
  let isMovable = true;
  syntax.walk(root, (node) => {
    if (!isMovable) return false;
    if (unwrap(node) !== node || node.type === 'TSInstantiationExpression' || isLayout(node)) return true;
    const { parent } = node;
    if (node.type.startsWith('TS') || (parent && isFunction(parent) && 'id' in parent && parent.id === node))
      return false;
    let token: string | undefined;
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      const variable = scopes.variableOf(node);
      const origin = variable?.kind === 'import' ? qualifiedName(syntax, node)?.module : undefined;
      if (origin !== undefined) imports.add(origin);
      const isOwn = variable && (variable === own || contains(root, variable.identifier));
      if (variable?.identifier !== node && !scopes.isReference(node)) token = `.${nameOfNode(node)}`;
      else
        token = isOwn
          ? remember(numbers, variable, () => `$${numbers.size - Number(own !== undefined)}`)
          : outerName(syntax, node);
    } else token = tokenOf(syntax, node);
    isMovable =
      token !== undefined &&
      node.type !== 'ThisExpression' &&
      node.type !== 'Super' &&
      tokens.push(token) <= MOST_NODES;
    return true;
  });
  const text = tokens.join(' ');
  return isMovable
    ? { shape: `${checksum(text).toString(36)}.${text.length}`, size: tokens.length, imports: [...imports] }
    : undefined;
}
