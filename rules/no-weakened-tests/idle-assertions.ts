import {
  asFunction,
  contains,
  initialValueOf,
  lastName,
  nodesIn,
  usesOfVariable,
  type FunctionNode,
} from '../../packages/analysis/index.js';
import {
  dottedName,
  isFunction,
  staticString,
  unwrap,
  type Node,
  type Syntax,
} from '../../packages/languages/index.js';
import { bodyOf, isAssertion } from './assertions.js';
import { expectationAt, whyAlwaysTrue, type Expectation } from './expectations.js';

/** An assertion that cannot make its test fail. */
export interface IdleAssertion {
  node: Node;
  /** It completes "an assertion that …". */
  reason: string;
  advice: string;
  /** Beside assertions that can fail, it has a use: `expect(true).toBe(true)` marks a place, and two calls may differ. */
  mayBeMeant?: boolean;
}

function constantTest(node: Node): boolean | undefined {
  return node.type === 'IfStatement' && node.test.type === 'Literal' ? !!node.test.value : undefined;
}

/** The `return` that ends a statement, alone or as the last one in braces. */
function returnAtEnd(node: Node | undefined): Node | undefined {
  if (node?.type === 'BlockStatement') return returnAtEnd(node.body.at(-1));
  return node?.type === 'ReturnStatement' ? node : undefined;
}

function alwaysReturns(statement: Node): boolean {
  if (statement.type === 'IfStatement') return constantTest(statement) === true && !!returnAtEnd(statement.consequent);
  return statement.type === 'ReturnStatement';
}

function isUnreachable(assertion: Node, test: FunctionNode): boolean {
  for (let node = assertion; node !== test && node.parent; node = node.parent) {
    const { parent } = node;
    // A function that is declared after a `return` can still be called before it.
    if (node.type === 'FunctionDeclaration') return false;
    if (parent.type === 'IfStatement' && parent.consequent === node && constantTest(parent) === false) return true;
    if (
      parent.type === 'ForOfStatement' &&
      parent.right.type === 'ArrayExpression' &&
      parent.right.elements.length === 0
    )
      return true;
    if (parent.type === 'BlockStatement' && parent.body.some((each) => each.end <= node.start && alwaysReturns(each)))
      return true;
  }
  return false;
}

/** A handler drops an error when it asserts and throws nothing, and at most prints the error. */
function dropsError(syntax: Syntax, body: Node, error: Node | null | undefined): boolean {
  const { asserts, calls } = bodyOf(syntax, body);
  const isKept = (use: Node): boolean =>
    !syntax.closest(
      use,
      (node) => node.type === 'CallExpression' && /^(?:log|warn|error|info|debug)$/.test(lastName(node.callee) ?? ''),
    );
  const hasEffect = nodesIn(syntax, body, ({ type }) => /^(?:Assignment|Update)Expression$/.test(type)).length > 0;
  const callsHelper = calls.some((name) => !/^(?:log|warn|error|info|debug|done|String)$/.test(name));
  return !asserts && !hasEffect && !callsHelper && !usesOfVariable(syntax, error).some(isKept);
}

function isSwallowed(syntax: Syntax, assertion: Node, test: FunctionNode): boolean {
  const catcher = syntax.closest(assertion, (node) => {
    if (node.type === 'TryStatement') return !!node.handler && contains(node.block, assertion);
    return (
      node === test ||
      (node.type === 'CallExpression' && lastName(node.callee) === 'catch' && contains(node.callee, assertion))
    );
  });
  if (catcher?.type === 'CallExpression') {
    const handler = asFunction(catcher.arguments[0]);
    return !!handler?.body && dropsError(syntax, handler.body, handler.params[0]);
  }
  if (catcher?.type !== 'TryStatement' || !catcher.handler) return false;
  // In a loop, it is a retry. In a callback, the error may go elsewhere.
  const around = syntax.closest(
    catcher,
    (node) => isFunction(node) || /^(?:While|DoWhile|For)Statement$/.test(node.type),
  );
  return around === test && dropsError(syntax, catcher.handler.body, catcher.handler.param);
}

export const OWN_STUB = 'only reads back what its own stub returns';

/** `spyOn(prices, 'gross').mockReturnValue(12)`, and then `expect(prices.gross(10))`. */
function readsOwnStub(syntax: Syntax, test: FunctionNode, { subject }: Expectation): boolean {
  const written = initialValueOf(syntax, subject) ?? subject;
  const value = written?.type === 'AwaitExpression' ? written.argument : written;
  const called = value?.type === 'CallExpression' ? dottedName(value.callee) : undefined;
  if (!value || called === undefined) return false;
  const calls = nodesIn(syntax, test, (node) => node.type === 'MemberExpression' && node.end <= value.start);
  if (calls.some((node) => /^(?:mock(?:Restore|Reset)|re(?:store|set)AllMocks)$/.test(lastName(node) ?? '')))
    return false;
  return calls.some((node) => {
    if (node.type !== 'MemberExpression' || !/^mock(?:Return|Resolved)Value$/.test(lastName(node) ?? '')) return false;
    const stub = unwrap(node.object);
    if (stub.type !== 'CallExpression') return dottedName(stub) === called;
    const [owner, key] = stub.arguments;
    return !!owner && [dottedName(owner), staticString(key)].filter(Boolean).join('.') === called;
  });
}

export function assertionsIn(syntax: Syntax, test: FunctionNode): Node[] {
  return nodesIn(syntax, test, (node) => isAssertion(syntax, node));
}

export function idleAssertions(syntax: Syntax, text: string, test: FunctionNode, title: string): IdleAssertion[] {
  return assertionsIn(syntax, test).flatMap((node): IdleAssertion[] => {
    if (isUnreachable(node, test))
      return [
        { node, reason: 'is never reached', advice: 'Remove the return or the condition that keeps it from running.' },
      ];
    const expectation = expectationAt(node);
    if (!expectation) return [];
    // Bun's runner waits for the promise by itself.
    if (expectation.isAsync && expectation.node.parent?.type === 'ExpressionStatement' && !text.includes('bun:test'))
      return [{ node, reason: 'is not awaited', advice: 'Put await before it, so that the test does not end first.' }];
    if (isSwallowed(syntax, node, test))
      return [
        {
          node,
          reason: 'a catch swallows',
          advice: 'Take it out from under the catch. To expect an error, assert that the call throws.',
        },
      ];
    const reason =
      whyAlwaysTrue(syntax, text, expectation, title) ??
      (readsOwnStub(syntax, test, expectation) ? OWN_STUB : undefined);
    const mayBeMeant =
      reason?.includes('literals') || reason === OWN_STUB || expectation.subject?.type === 'CallExpression';
    const advice = 'Compare what the code returns or changes with the value that it should have.';
    return reason === undefined ? [] : [{ node, reason, advice, mayBeMeant }];
  });
}

/** In a catch, `throw`, `fail()` and `expect(error).toBeUndefined()` say that no error is wanted. */
function forbidsError(assertion: Node): boolean {
  const { subject, matcher = '' } = expectationAt(assertion) ?? {};
  return !subject || subject.type === 'Literal' || /^(?:toBe(?:Undefined|Null|Falsy)|fail|ifError)$/.test(matcher);
}

export const RETURNS_ON_CI = 'returns before its first assertion in CI';
const ASKS_PLATFORM = /platform|windows|darwin|linux|version/i;

/** What lets a test pass with no assertion run: a `return` behind a condition, or a call that fails to throw. */
export function escapeFrom(
  syntax: Syntax,
  text: string,
  test: FunctionNode,
): { node: Node; reason: string } | undefined {
  const assertions = assertionsIn(syntax, test);
  const [first] = assertions;
  if (!first || test.body?.type !== 'BlockStatement') return undefined;
  const statements = test.body.body;
  const exit = statements.find(
    (each) =>
      each.type === 'IfStatement' &&
      each.end <= first.start &&
      !!returnAtEnd(each.consequent) &&
      !ASKS_PLATFORM.test(text.slice(each.test.start, each.test.end)) &&
      !/\bskip\(/.test(text.slice(each.start, each.end)),
  );
  if (exit) {
    const isOnCi = /^if \(process\.env\.CI\b/.test(text.slice(exit.start, exit.end));
    return { node: exit, reason: isOnCi ? RETURNS_ON_CI : 'can return before its first assertion' };
  }
  const holdsAll = (part: Node | null | undefined): boolean =>
    !!part && assertions.every((each) => contains(part, each));
  const attempt = statements.find((each) => each.type === 'TryStatement' && holdsAll(each.handler));
  if (attempt && !assertions.some((each) => forbidsError(each)))
    return { node: first, reason: 'asserts only in a catch, so it passes when nothing is thrown' };
  const branch = statements.find((each) => each.type === 'IfStatement' && holdsAll(each.consequent));
  return branch && first.type !== 'ThrowStatement'
    ? { node: branch, reason: 'asserts only behind a condition' }
    : undefined;
}
