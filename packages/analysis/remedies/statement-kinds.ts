import {
  dottedName,
  isFunction,
  nameOfNode,
  scopesOf,
  unwrap,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../languages/index.js';
import type { TopLevelStatement } from '../code/declarations.js';
import { asFunction, isErrorClass, lastName, nodesIn, type FunctionNode } from '../code/trees.js';

/**
 * What a statement is, as far as that decides where it may live. A helper computes its result from its arguments alone,
 * and any other function is a "function". A utility is whatever its file or name declares to be general-purpose. A schema is also a class of fields or of abstract methods.
 */
export type StatementKind =
  | 'type'
  | 'enum'
  | 'constant'
  | 'error'
  | 'schema'
  | 'context'
  | 'helper'
  | 'function'
  | 'utility'
  | 'hook'
  | 'component'
  | 'other';

/** The kinds that say what things are, and do nothing. */
export const DESCRIBING: readonly StatementKind[] = ['type', 'enum', 'constant', 'error', 'schema', 'context'];

const MAKES_DATA =
  /^(?:Object\.(?:freeze|keys|values|entries)|(?:React\.)?memo|Symbol(?:\.for)?|defineMessages?|Set|Map|RegExp|InjectionToken)$/;
const DERIVES_DATA =
  /^(?:join|map|flatMap|filter|concat|slice|split|trim|toString|to(?:Lower|Upper)Case|floor|ceil|round|pow|min|max)$/;
const SCHEMA_BUILDER = /^(?:z|zod|[yY]up|[jJ]oi|Type)$|[sS]chema$/;

const HARMLESS_GLOBAL =
  /^(?:undefined|NaN|Infinity|arguments|Array|BigInt|Boolean|Buffer|Date|Intl|JSON|Map|Math|Number|Object|Promise|RegExp|Set|String|Symbol|URL|URLSearchParams|\w*Error|is(?:NaN|Finite)|parse(?:Int|Float)|(?:en|de)codeURI\w*|structuredClone|setTimeout)$/;

/** Such as `(id) => `/albums/${id}``, in a table of routes or keys. */
function isTemplateFunction(node: Node): boolean {
  return node.type === 'ArrowFunctionExpression' && isData(node.body);
}

function isData(written: Node | null): boolean {
  const node = written && unwrap(written);
  switch (node?.type) {
    case 'Literal':
    case 'Identifier':
    case 'JSXElement':
      return true;
    case 'TemplateLiteral':
      return node.expressions.every(isData);
    case 'UnaryExpression':
    case 'SpreadElement':
      return isData(node.argument);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return isData(node.left) && isData(node.right);
    case 'MemberExpression':
      return isData(node.object);
    case 'Property':
      return isData(node.value) || isTemplateFunction(node.value);
    // An empty one waits to be filled.
    case 'ArrayExpression':
      return node.elements.length > 0 && node.elements.every(isData);
    case 'ObjectExpression':
      return node.properties.length > 0 && node.properties.every(isData);
    case 'CallExpression':
    case 'NewExpression':
      if (node.callee.type === 'MemberExpression' && DERIVES_DATA.test(lastName(node.callee) ?? ''))
        return isData(node.callee.object) && node.arguments.every((each) => isData(each) || isTemplateFunction(each));
      return (
        MAKES_DATA.test(dottedName(node.callee) ?? '') && node.arguments.length > 0 && node.arguments.every(isData)
      );
    default:
      return false;
  }
}

/** The globals that some code uses, but for those that only compute. */
export function surroundingsOf(syntax: Syntax, root: Node): string[] {
  const scopes = scopesOf(syntax);
  const found = new Set<string>();
  syntax.walk(root, (node) => {
    if (node.type === 'Identifier' && scopes.isReference(node) && !scopes.variableOf(node)) found.add(node.name);
    if (node.type === 'MetaProperty' || node.type === 'ImportExpression') found.add('import');
    return !/^TSType(?:Annotation|Parameter|Reference)/.test(node.type);
  });
  return [...found].filter((name) => !HARMLESS_GLOBAL.test(name));
}

export function hasMarkup(syntax: Syntax, root: Node): boolean {
  return nodesIn(syntax, root, ({ type }) => type === 'JSXElement' || type === 'JSXFragment').length > 0;
}

/** The name that a chain of calls and members starts from: "z" for `z.object({}).strict()`. */
function rootOfChain(written: Node): string {
  const node = unwrap(written);
  if (node.type === 'CallExpression') return rootOfChain(node.callee);
  if (node.type === 'TaggedTemplateExpression') return rootOfChain(node.tag);
  return node.type === 'MemberExpression' ? rootOfChain(node.object) : (dottedName(node) ?? '');
}

function onlyKeepsArguments(member: Node): boolean {
  if (member.type !== 'MethodDefinition' || member.kind !== 'constructor') return false;
  return (member.value.body?.body ?? []).every(
    (each) =>
      each.type === 'ExpressionStatement' &&
      each.expression.type === 'AssignmentExpression' &&
      isData(each.expression.right),
  );
}

function kindOfClass(node: NodeOfType<'ClassDeclaration' | 'ClassExpression'>): StatementKind {
  if (isErrorClass(node) && node.superClass) return 'error';
  const { body: members } = node.body;
  const methods = members.filter(
    (member) => member.type === 'MethodDefinition' && member.static && !member.value.async,
  );
  const describes = members.every(
    (member) =>
      methods.includes(member) ||
      member.type.startsWith('TSAbstract') ||
      onlyKeepsArguments(member) ||
      (member.type === 'PropertyDefinition' &&
        (!member.static || (methods.length > 0 && member.readonly)) &&
        (!member.value || isData(member.value))),
  );
  // A decorator or a base class hands it to a framework, as an entity or a module.
  const isMapped = !!node.superClass && /Model$|Entity$/.test(lastName(node.superClass) ?? '');
  if (!describes || members.length === 0 || node.decorators?.length || isMapped) return 'other';
  // Static methods alone are helpers under a common name.
  return methods.length > 0 ? 'helper' : 'schema';
}

/** A variable that the bundler writes in, so that it is the same wherever and whenever it is read. */
function isBuildSetting(written: Node): boolean {
  const node = unwrap(written);
  if (node.type === 'LogicalExpression')
    return isBuildSetting(node.left) && /^(?:Literal|Identifier)$/.test(node.right.type);
  const env = node.type === 'MemberExpression' ? node.object : undefined;
  const isOfBundler =
    env?.type === 'MemberExpression' && env.object.type === 'MetaProperty' && nameOfNode(env.property) === 'env';
  return isOfBundler || /^process\.env\.(?:NEXT_PUBLIC|REACT_APP|EXPO_PUBLIC)_/.test(dottedName(node) ?? '');
}

function callsHooks(syntax: Syntax, root: Node): boolean {
  const isHookCall = (node: Node): boolean =>
    node.type === 'CallExpression' && /^use[A-Z]/.test(lastName(node.callee) ?? '');
  return nodesIn(syntax, root, isHookCall).length > 0;
}

function answersRequests({ params }: FunctionNode): boolean {
  return params.slice(1).some((each) => /^_?(?:res|reply|next)$/.test(nameOfNode(each) ?? ''));
}

function kindOfValue(syntax: Syntax, written: Node | null, name: string): StatementKind {
  const node = written && unwrap(written);
  if (!node) return 'other';
  if (node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration') return 'type';
  if (node.type === 'TSEnumDeclaration') return 'enum';
  if (node.type === 'TSDeclareFunction') return 'helper';
  if (node.type === 'TSModuleDeclaration') {
    const inner = node.body?.type === 'TSModuleBlock' && !node.declare ? node.body.body : [];
    const kinds = inner.map((each) => kindOfValue(syntax, ('declaration' in each && each.declaration) || each, ''));
    return kinds.length > 0 && kinds.every((kind) => kind === 'error' || kind === 'type')
      ? kinds.includes('error')
        ? 'error'
        : 'type'
      : 'other';
  }
  const own = asFunction(node);
  const isCall = node.type === 'CallExpression' || node.type === 'TaggedTemplateExpression';
  if (own && /^use[A-Z]/.test(name)) return 'hook';
  if (isCall && rootOfChain(node) === 'styled') return 'component';
  if (node.type === 'CallExpression' && /^create\w*Context$/.test(lastName(node.callee) ?? '')) return 'context';
  if (node.type === 'CallExpression' && /^(?:React\.)?memo$/.test(dottedName(node.callee) ?? '')) return 'component';
  if (
    node.type === 'ClassDeclaration' &&
    node.superClass &&
    /^(?:Pure)?Component$/.test(lastName(node.superClass) ?? '') &&
    hasMarkup(syntax, node)
  )
    return 'component';
  const isPure = surroundingsOf(syntax, node).length === 0;
  if ((isPure && isData(node)) || isBuildSetting(node)) return 'constant';
  if (hasMarkup(syntax, node)) return /^(?:[A-Z]|default$)/.test(name) && (own || isCall) ? 'component' : 'other';
  if (own && /^[A-Z][a-z]/.test(name) && callsHooks(syntax, own)) return 'component';
  if (own) return isPure && !own.async && !answersRequests(own) ? 'helper' : 'function';
  if (!isPure) return 'other';
  if (node.type === 'ClassDeclaration') return kindOfClass(node);
  return isCall &&
    SCHEMA_BUILDER.test(rootOfChain(node)) &&
    !/\.(?:safeP|p)arse|\.validate/.test(`.${node.type === 'CallExpression' && lastName(node.callee)}`)
    ? 'schema'
    : 'other';
}

export function kindOfStatement(syntax: Syntax, { node, names }: TopLevelStatement): StatementKind {
  if (names.length === 0 || (node.type === 'VariableDeclaration' && node.kind !== 'const')) return 'other';
  const values = node.type === 'VariableDeclaration' ? node.declarations.map(({ init }) => init) : [node];
  const [kind = 'other', other] = new Set(values.map((value) => kindOfValue(syntax, value, names[0] ?? '')));
  return other ? 'other' : kind;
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
