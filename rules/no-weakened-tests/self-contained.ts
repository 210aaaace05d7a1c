import { contains, functionNamedBy, lastName, type FunctionNode } from '../../packages/analysis/index.js';
import {
  isFunction,
  nameOfNode,
  qualifiedName,
  scopesOf,
  type Node,
  type Syntax,
  type Variable,
} from '../../packages/languages/index.js';

const RUNNER_TOOL = /^(?:expect|assert|vi|jest)$/;
const RUNNER = /^(?:vitest|@jest\/globals|bun:test|assert(?:\/strict)?|chai)$/;
/** What no project changes by loading. */
const PURE =
  /^(?:undefined|NaN|Infinity|Math|JSON|String|Number|Boolean|Array|Object|Error|RegExp|Set|Map|Date|Promise|encodeURIComponent|parseInt|parseFloat|isNaN|console)$/;
const USUAL_MATCHER =
  /^to(?:Be(?:Truthy|Falsy|Defined|Undefined|Null|NaN|CloseTo|InstanceOf|(?:Greater|Less)Than\w*)?|(?:Strict)?Equal|Contain(?:Equal)?|Match(?:Object)?|Have(?:Length|Property|BeenCalled\w*)|Throw)$/;

const verdicts = new WeakMap<Variable, boolean>();

/** A helper that other tests apply to the project is a tool of the suite, and may have tests of its own. */
function servesRealTests(syntax: Syntax, helper: Variable): boolean {
  const isUser = (node: Node): boolean =>
    isFunction(node) &&
    (node.parent?.type === 'Program' ||
      (node.parent?.type === 'CallExpression' && /^(?:it|test)$/.test(nameOfNode(node.parent.callee) ?? '')));
  if (!verdicts.has(helper)) {
    verdicts.set(helper, false);
    const users = scopesOf(syntax)
      .referencesTo(helper)
      .flatMap((use) => syntax.closest(use, isUser) ?? []);
    verdicts.set(
      helper,
      users.some((user) => !isClosed(syntax, user, new Set())),
    );
  }
  return verdicts.get(helper) === true;
}

function isOutsideName(syntax: Syntax, node: Node, root: Node, seen: Set<Node>): boolean {
  const variable = scopesOf(syntax).variableOf(node);
  const name = nameOfNode(node) ?? '';
  if (!variable) return !PURE.test(name) && !RUNNER_TOOL.test(name);
  if (contains(root, variable.identifier)) return false;
  if (variable.kind === 'import') return !RUNNER.test(qualifiedName(syntax, node)?.module ?? '');
  const { declaration } = variable;
  if (declaration.parent?.type === 'VariableDeclaration' && declaration.parent.kind !== 'const') return true;
  const helper = functionNamedBy(syntax, node);
  if (helper) return !isClosed(syntax, helper, seen) || servesRealTests(syntax, variable);
  // A hook may have handed any object of the file to the project's code.
  return declaration.type !== 'VariableDeclarator' || declaration.init?.type !== 'Literal';
}

function reachesOut(syntax: Syntax, node: Node, root: Node, seen: Set<Node>): boolean {
  if (
    /^(?:ThisExpression|ImportExpression|MetaProperty|JSXElement|TSImportType|TSTypeQuery|TSSatisfiesExpression)$/.test(
      node.type,
    )
  )
    return true;
  if (node.type === 'TSTypeReference')
    return !/^(?:Record|Array|Promise|Map|Set|Date|Error|const)$/.test(nameOfNode(node.typeName) ?? '');
  if (node.type === 'MemberExpression') {
    const name = lastName(node) ?? '';
    // Such a test guards how the suite is set up.
    if (/^(?:getTimezoneOffset|toLocale\w*String)$/.test(name)) return true;
    const isTool = /^(?:vi|jest)$/.test(nameOfNode(node.object) ?? '');
    return isTool ? name !== 'fn' : /^to(?:Be|Have|Match|Equal|Pass|Satisfy)/.test(name) && !USUAL_MATCHER.test(name);
  }
  return node.type === 'Identifier' && scopesOf(syntax).isReference(node) && isOutsideName(syntax, node, root, seen);
}

function isClosed(syntax: Syntax, root: Node, seen: Set<Node>): boolean {
  if (seen.size === seen.add(root).size) return true;
  let closed = true;
  syntax.walk(root, (node) => (closed &&= !reachesOut(syntax, node, root, seen)));
  return closed;
}

/** Whether a test uses nothing but its own values, mocks and functions, so that no change to the project can fail it. */
export function isSelfContained(syntax: Syntax, test: FunctionNode): boolean {
  // A file that imports for effect alone tests what that import does to the built-ins.
  const patches = syntax
    .nodes('ImportDeclaration')
    .some(({ specifiers, source }) => specifiers.length === 0 && source.value.startsWith('.'));
  return test.params.length === 0 && !patches && isClosed(syntax, test, new Set());
}
