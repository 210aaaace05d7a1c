import { dottedName, isFunction, scopesOf, unwrap, type Node, type Syntax } from '../../languages/index.js';
import type { TopLevelStatement } from '../code/declarations.js';
import { asFunction, isErrorClass, nodesIn } from '../code/trees.js';

/** What a statement is, as far as that decides where it may live. A helper computes its result from its arguments alone. */
export type StatementKind = 'type' | 'enum' | 'constant' | 'error' | 'helper' | 'hook' | 'other';

const HARMLESS_GLOBAL =
  /^(?:undefined|NaN|Infinity|arguments|Array|BigInt|Boolean|Buffer|Date|Intl|JSON|Map|Math|Number|Object|Promise|RegExp|Set|String|Symbol|URL|URLSearchParams|\w*Error|is(?:NaN|Finite)|parse(?:Int|Float)|(?:en|de)codeURI\w*|structuredClone|setTimeout)$/;

function isData(written: Node | null): boolean {
  const node = written && unwrap(written);
  switch (node?.type) {
    case 'Literal':
    case 'Identifier':
      return true;
    case 'TemplateLiteral':
      return node.expressions.every(isData);
    case 'UnaryExpression':
    case 'SpreadElement':
      return isData(node.argument);
    case 'BinaryExpression':
      return isData(node.left) && isData(node.right);
    case 'MemberExpression':
      return isData(node.object);
    case 'Property':
      return isData(node.value);
    // An empty one waits to be filled.
    case 'ArrayExpression':
      return node.elements.length > 0 && node.elements.every(isData);
    case 'ObjectExpression':
      return node.properties.length > 0 && node.properties.every(isData);
    case 'CallExpression':
      return dottedName(node.callee) === 'Object.freeze' && node.arguments.every(isData);
    default:
      return false;
  }
}

function usesSurroundings(syntax: Syntax, root: Node): boolean {
  const scopes = scopesOf(syntax);
  let found = false;
  syntax.walk(root, (node) => {
    if (node.type === 'Identifier' && scopes.isReference(node) && !scopes.variableOf(node))
      found ||= !HARMLESS_GLOBAL.test(node.name);
    found ||= node.type === 'MetaProperty' || node.type === 'ImportExpression';
    return !/^TSType(?:Annotation|Parameter|Reference)/.test(node.type);
  });
  return found;
}

export function hasMarkup(syntax: Syntax, root: Node): boolean {
  return nodesIn(syntax, root, ({ type }) => type === 'JSXElement' || type === 'JSXFragment').length > 0;
}

export function kindOfStatement(syntax: Syntax, { node, names }: TopLevelStatement): StatementKind {
  if (node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration') return 'type';
  if (node.type === 'TSEnumDeclaration') return 'enum';
  if (node.type === 'TSDeclareFunction') return 'helper';
  const isConst = node.type === 'VariableDeclaration' && node.kind === 'const';
  const values = isConst ? node.declarations.map(({ init }) => init) : [node];
  const functions = values.map(asFunction);
  if (hasMarkup(syntax, node)) return 'other';
  if (functions.every(Boolean) && /^use[A-Z]/.test(names[0] ?? '')) return 'hook';
  if (usesSurroundings(syntax, node)) return 'other';
  if (isErrorClass(node) && 'superClass' in node && node.superClass) return 'error';
  if (functions.every((each) => each && !each.async)) return 'helper';
  return isConst && values.every(isData) ? 'constant' : 'other';
}

/** Whether a statement calls or assigns anything while its file loads. */
export function runsOnLoad(syntax: Syntax, root: Node): boolean {
  let runs = false;
  syntax.walk(root, (node) => {
    runs ||= /^(?:(?:Call|New|Assignment|Update|TaggedTemplate)Expression|Decorator)$/.test(node.type);
    return !isFunction(node);
  });
  return runs;
}
