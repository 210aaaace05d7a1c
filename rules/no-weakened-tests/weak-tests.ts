import {
  authoredFact,
  contains,
  excerpt,
  lastName,
  nodesIn,
  spanOf,
  type Span,
} from '../../packages/analysis/index.js';
import { isFunction, nameOfNode, scopesOf, unwrap, type Node, type Syntax } from '../../packages/languages/index.js';
import { bareExpectations, bodyOf } from './assertions.js';
import { declaredTests, skipsIn, type Call, type DeclaredTest, type Mark } from './declarations.js';
import { escapeFrom, idleAssertions } from './idle-assertions.js';
import { mayBeWeak } from './may-be-weak.js';
import { isSelfContained } from './self-contained.js';

export interface WeakTest extends Span, Pick<Mark, 'plain'> {
  /**
   * "idle": an assertion cannot fail. "escape": the test can pass without running one.
   * "detached": it runs none of the project's code. "commented": it, or an assertion, is commented out.
   * "bare": beside other assertions, an `expect` has no matcher.
   */
  kind: Mark['kind'] | 'empty' | 'idle' | 'escape' | 'detached' | 'commented' | 'bare';
  title: string;
  reason?: string | undefined;
  advice?: string | undefined;
  /** For a test with no assertion of its own that can fail: what it calls. */
  calls?: string[] | undefined;
  /** Another of its assertions can fail. */
  isChecked?: boolean | undefined;
  /** Its title claims no more than that something goes through. */
  isSmokeTest?: boolean | undefined;
}

const NO_REASON =
  /^[^\p{L}\d]*(?:(?:eslint|biome|prettier|oxlint|@ts|istanbul|c8)[- ].*|todo|fixme|skip(?:ped)?)?[^\p{L}\d]*$|[;{}]\s*$/isu;
const ONLY_POSTPONES = /^\W*(?:todo|fixme)\W+(?:(?:fix|re-?enable|this|me|it|test|later)\W*)+$/i;
const REASON_IN_TITLE =
  /\bbecause\b|[-(] ?(?:needs|requires)\b|#\d+|https?:\/\/|\b[a-z]{2,}-\d{3,}\b|\b(?:flaky|(?:blocked|skipped|disabled|pending) (?:until|by|while))\b/i;
/** A test that only claims that a call goes through fails by throwing, which is all that it needs. */
const CLAIMS_NO_ERROR =
  /(?:not|n't|never|without) (?:throw|crash|fail|error|reject|blow|result in an error)|\bswallows?\b|\bno-?op\b|\bsafe to\b/i;
const CLAIMS_ACCEPTANCE = /\b(?:allow|accept)s?\b/i;
const CLAIMS_SUCCESS =
  /\b(?:succe\w+|allow\w*|accept\w*|able to|can|types?|compiles?|without|snapshot|setup|smoke|idempotent|does nothing|skips|ignores|gracefully|safely)\b/i;

const A_TEST = /^\s*(?:it|test)\((['"`])(.+?)\1, /;
const AN_ASSERTION = /^\s*(?:await )?(?:expect|assert(?:\.\w+)?)\(.*[;({)]\s*$/;

/** In characters: a line end and an indent. */
const SAME_PARAGRAPH = 14;

const TELLS_OF_TROUBLE =
  /\b(?:skip|disabl|fail|flak|broke|crash|hang|time[sd]? ?out|(?:not|n't) (?:work|pass|support))/i;
const SPEAKS_OF_SEVERAL = /\b(?:these|following|below|tests)\b/i;

/** Further up, a comment counts when it tells of trouble: with no code in between, or for several tests of the same block. */
function hasReasonFurtherUp(syntax: Syntax, text: string, call: Call): boolean {
  const block = call.parent?.parent;
  const siblings: readonly Node[] = block?.type === 'BlockStatement' || block?.type === 'Program' ? block.body : [];
  const codeEnd = siblings.findLast(({ end }) => end <= call.start)?.end ?? 0;
  return syntax.comments.some(
    ({ start, end, value }) =>
      end <= call.start &&
      start >= (block?.type === 'Program' ? 0 : (block?.start ?? call.start)) &&
      TELLS_OF_TROUBLE.test(value) &&
      !NO_REASON.test(value) &&
      text.slice(text.lastIndexOf('\n', start) + 1, start).trim() === '' &&
      (start >= codeEnd ||
        (SPEAKS_OF_SEVERAL.test(value) && !siblings.some((each) => each.start < start && start < each.end))),
  );
}

/** A comment counts when it ends on the line above the call, or stands on its first line. */
function hasReason(syntax: Syntax, text: string, call: Call): boolean {
  const lineStart = text.lastIndexOf('\n', call.start);
  const lineEnd = text.indexOf('\n', call.start) >>> 0;
  const lineAbove = text.lastIndexOf('\n', lineStart - 1);
  return syntax.comments.some(({ start, end, value }) => {
    if (end <= lineAbove || start >= lineEnd || NO_REASON.test(value) || ONLY_POSTPONES.test(value)) return false;
    return start > lineStart || text.slice(text.lastIndexOf('\n', start) + 1, start).trim() === '';
  });
}

/** `this.skip()` in Mocha, and `skip()` of a test's context, with no condition and no reason. */
function isBareSkip(syntax: Syntax, call: Call): boolean {
  const callee = unwrap(call.callee);
  const isUnconditional = call.arguments.every((each) => each.type === 'Literal' && each.value === true);
  if (lastName(callee) !== 'skip' || !isUnconditional) return false;
  const owner =
    call.parent?.type === 'ExpressionStatement' || call.parent?.type === 'ReturnStatement'
      ? call.parent.parent?.parent
      : undefined;
  if (!owner || !isFunction(owner)) return false;
  const context: Node = callee.type === 'MemberExpression' ? callee.object : callee;
  const isOwnParameter =
    owner.parent?.type === 'CallExpression' && scopesOf(syntax).variableOf(context)?.declaration === owner;
  return (
    isOwnParameter || context.type === 'ThisExpression' || /^(?:t|ctx|context|test)$/.test(nameOfNode(context) ?? '')
  );
}

function* marksOf(syntax: Syntax, text: string, test: DeclaredTest): Iterable<WeakTest> {
  const { call, callback, name, title } = test;
  const code = callback && test.isSuite ? text.slice(callback.start, callback.end) : '';
  // A placeholder suite may give its reason as the title of its one test.
  const titles = code.length < 200 ? `${name} ${code}` : name;
  for (const mark of test.marks) {
    if (
      mark.kind === 'only' ||
      !(REASON_IN_TITLE.test(titles) || hasReason(syntax, text, call) || hasReasonFurtherUp(syntax, text, call))
    )
      yield { ...mark, title };
  }
}

/** A wrapper of `test` runs a body that it was handed, and the assertions are there. */
function callsOuterParameter(syntax: Syntax, callback: Node): boolean {
  return nodesIn(syntax, callback, ({ type }) => type === 'CallExpression').some((call) => {
    const variable = 'callee' in call ? scopesOf(syntax).variableOf(call.callee) : undefined;
    return variable?.kind === 'parameter' && variable.declaration.start < callback.start;
  });
}

/** Code that is commented out below a comment in words has its reason. */
function followsWords(above: Syntax['comments'][number] | undefined, code: Span): boolean {
  return !!above && code.start - above.end < SAME_PARAGRAPH && !NO_REASON.test(above.value);
}

function commentedAssertion({ comments }: Syntax, test: Node): Span | undefined {
  const own = comments.filter((each) => contains(test, each));
  const at = own.findIndex(({ value }) => AN_ASSERTION.test(value));
  const found = own[at];
  return found && !followsWords(own[at - 1], found) ? found : undefined;
}

function* weaknessesOf(
  syntax: Syntax,
  text: string,
  { callback, name, nameNode, title }: DeclaredTest,
): Iterable<WeakTest> {
  if (!callback) return;
  const code = text.slice(callback.start, callback.end);
  const idle = idleAssertions(syntax, text, callback, name);
  const { asserts, calls } = bodyOf(syntax, callback, new Set(idle.map(({ node }) => node)));
  const isChecked = asserts || callsOuterParameter(syntax, callback) || code.includes('@ts-expect-error');
  const needsNone = CLAIMS_NO_ERROR.test(name) || (CLAIMS_ACCEPTANCE.test(name) && /\bawait\b/.test(code));
  // One that is declared behind a condition reports what that condition found.
  const isVerdict = callback.parent?.parent?.parent?.parent?.type === 'IfStatement';
  const isSmokeTest =
    isVerdict ||
    ((needsNone || CLAIMS_SUCCESS.test(name)) &&
      !calls.includes('expect') &&
      calls.some((call) => !/^to[A-Z]\w*$/.test(call)));
  const shown = idle.find((each) => !each.mayBeMeant) ?? (isChecked ? undefined : idle[0]);
  if (shown) {
    const { node, reason, advice } = shown;
    yield {
      kind: 'idle',
      ...spanOf(node),
      title,
      reason,
      advice,
      isChecked,
      ...(shown.mayBeMeant && { calls, isSmokeTest }),
    };
  } else if (asserts && !code.includes('@ts-expect-error') && isSelfContained(syntax, callback)) {
    yield { kind: 'detached', ...spanOf(nameNode), title };
  } else if (isChecked) {
    for (const node of bareExpectations(syntax, callback).slice(0, 1)) yield { kind: 'bare', ...spanOf(node), title };
    const comment = commentedAssertion(syntax, callback);
    if (comment) yield { kind: 'commented', ...spanOf(comment), title, reason: 'has an assertion that is' };
    const escape = escapeFrom(syntax, text, callback);
    if (escape)
      yield {
        kind: 'escape',
        start: escape.node.start,
        end: lineEndAt(text, escape.node),
        title,
        reason: escape.reason,
        isSmokeTest: escape.reason.includes('catch') && (needsNone || /\bexits? (?:with )?0\b|graceful/.test(name)),
      };
  } else if (!needsNone || calls.length === 0 || calls.includes('expect')) {
    yield { kind: 'empty', ...spanOf(nameNode), title, calls, isSmokeTest };
  }
}

function lineEndAt(text: string, { start, end }: Span): number {
  return start + (text.slice(start, end).split(/\r?\n/, 1)[0] ?? '').length;
}

export const weakTestsFact = authoredFact<WeakTest>('weak-tests', { test: mayBeWeak }, function* (syntax, { text }) {
  const tests = declaredTests(syntax, text);
  const isSkipped = skipsIn(tests);
  for (const call of syntax.nodes('CallExpression')) {
    if (isBareSkip(syntax, call) && !hasReason(syntax, text, call))
      yield { kind: 'skip', ...spanOf(call), title: 'a test' };
  }
  for (const [at, comment] of syntax.comments.entries()) {
    const name = A_TEST.exec(comment.value)?.[2];
    if (name !== undefined && !followsWords(syntax.comments[at - 1], comment))
      yield { kind: 'commented', ...spanOf(comment), title: `the test "${excerpt(name, 80)}"`, reason: 'is' };
  }
  for (const test of tests) {
    yield* marksOf(syntax, text, test);
    if (!test.isSuite && !isSkipped(test)) yield* weaknessesOf(syntax, text, test);
  }
});
