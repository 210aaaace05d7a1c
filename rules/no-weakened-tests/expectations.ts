import { constantValueOf, initialValueOf, lastName, wrapperOf } from '../../packages/analysis/index.js';
import { dottedName, nameOfNode, scopesOf, unwrap, type Node, type Syntax } from '../../packages/languages/index.js';

/** An assertion in any library's form: `expect(subject).not.matcher(expected)` or `assert.matcher(subject, expected)`. */
export interface Expectation {
  /** The whole chain. */
  node: Node;
  subject: Node | undefined;
  matcher: string;
  expected: Node | undefined;
  isNegated: boolean;
  /** It has `resolves` or `rejects`. */
  isAsync?: boolean;
}

const EQUALITY = /^(?:toBe|to(?:Strict)?Equal|toMatchObject|(?:deep)?(?:strict)?equals?|eql?|is|same)$/i;
const TRUTH = /^(?:toBeTruthy|toBeTrue|true|truthy|ok|assert|isTrue)$/;
const FALSEHOOD = /^(?:toBeFalsy|toBeFalse|false|falsy|notOk|isFalse)$/;
const PRESENCE = /^(?:toBeDefined|toBeInstanceOf|toBeTypeOf|exist)$/;
const BOUND =
  /^(?:toBe(?:Greater|Less)Than\w*|toBeCloseTo|toContain\w*|toMatch(?:Object)?|toHaveProperty|match|includes?)$/;

export function expectationAt(node: Node): Expectation | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const callee = dottedName(node.callee) ?? '';
  const [subject, second] = node.arguments;
  if (/^(?:(?:t\.)?assert(?:\.\w+)?|t\.\w+)$/.test(callee)) {
    const matcher = lastName(node.callee) ?? '';
    const isComparison = !TRUTH.test(matcher) && !FALSEHOOD.test(matcher);
    return {
      node,
      subject,
      matcher,
      expected: isComparison ? second : undefined,
      isNegated: /^not(?!Ok)/.test(matcher),
    };
  }
  if (callee !== 'expect' && callee !== 'expect.soft') return undefined;
  const words: string[] = [];
  let chain = wrapperOf(node);
  for (; chain.parent?.type === 'MemberExpression'; chain = chain.parent) words.push(lastName(chain.parent) ?? '');
  const call = chain.parent?.type === 'CallExpression' && chain.parent.callee === chain ? chain.parent : undefined;
  const matcher = words.at(-1) ?? '';
  return {
    node: call ?? chain,
    subject,
    matcher,
    expected: call?.arguments[0],
    isNegated: words.includes('not'),
    isAsync: words.some((word) => word === 'resolves' || word === 'rejects'),
  };
}

/** The value of a literal, or of a constant that holds one. */
function literalOf(syntax: Syntax, node: Node | undefined): { value: unknown } | undefined {
  const inner = node && unwrap(node);
  if (inner?.type === 'Literal') return 'regex' in inner ? undefined : { value: inner.value };
  if (inner?.type === 'LogicalExpression' && inner.operator === '||' && literalOf(syntax, inner.right)?.value === true)
    return { value: true };
  if (inner?.type !== 'Identifier') return undefined;
  const declaration = scopesOf(syntax).variableOf(inner)?.declaration;
  if (!declaration) return inner.name === 'undefined' ? { value: undefined } : undefined;
  const value = constantValueOf(syntax, inner);
  // With a type of its own, a constant is there to test the type.
  const isPlain =
    declaration.type === 'VariableDeclarator' && declaration.id.type === 'Identifier' && !declaration.id.typeAnnotation;
  return isPlain && value?.type === 'Literal' ? literalOf(syntax, value) : undefined;
}

/** Whether literals alone make it hold. `expect(true).toBe(false)` marks a line that must not be reached, and can fail. */
function holdsByLiterals(syntax: Syntax, { subject, matcher, expected, isNegated }: Expectation): boolean {
  if (matcher === 'pass') return true;
  const [actual, wanted] = [literalOf(syntax, subject), literalOf(syntax, expected)];
  if (!actual) return false;
  if (EQUALITY.test(matcher)) return !!wanted && (actual.value === wanted.value) !== isNegated;
  if (TRUTH.test(matcher) || FALSEHOOD.test(matcher)) return (!!actual.value === TRUTH.test(matcher)) !== isNegated;
  return matcher === 'toBeDefined' && (actual.value !== undefined) !== isNegated;
}

const CLAIMS_STABILITY =
  /same|determin|stable|consisten|cache|memo|idempot|singleton|identi|twice|repeat|instance|reus|equal|seed|pure/i;

/** After `const expected = actual`, both are the same code. */
function codeOf(syntax: Syntax, text: string, node: Node): string {
  const declaration = scopesOf(syntax).variableOf(node)?.declaration;
  const isPlain = declaration?.type === 'VariableDeclarator' && declaration.id.type === 'Identifier';
  const value = isPlain ? constantValueOf(syntax, node) : undefined;
  const source = value?.type === 'Identifier' ? scopesOf(syntax).variableOf(value)?.declaration.parent : undefined;
  const { start, end } = value && source?.type === 'VariableDeclaration' && source.kind === 'const' ? value : node;
  return text.slice(start, end);
}

/** `a === b || a !== b`, or `a || !a`. */
function coversEveryCase(text: string, node: Node | undefined): boolean {
  if (node?.type !== 'LogicalExpression' || node.operator !== '||') return false;
  const [left = '', right = ''] = [node.left, node.right].map(({ start, end }) => text.slice(start, end));
  const isOpposite = (one: string, other: string): boolean =>
    other === `!${one}` || other === one.replace(' ==', ' !=') || other === one.replace(/ === true$/, ' === false');
  return left !== right && (isOpposite(left, right) || isOpposite(right, left));
}

/** `const expected = total(cart)` on the line before `expect(total(cart)).toBe(expected)`. */
function expectsItsOwnResult(syntax: Syntax, text: string, { node, subject, expected }: Expectation): boolean {
  const value = initialValueOf(syntax, expected);
  if (!value || !subject || !/^expected/.test(nameOfNode(expected) ?? '')) return false;
  const call = initialValueOf(syntax, subject) ?? subject;
  const [first, second] = value.start < call.start ? [value, call] : [call, value];
  return (
    /^(?:Call|Await)Expression$/.test(call.type) &&
    text.slice(call.start, call.end) === text.slice(value.start, value.end) &&
    /^;?\s*(?:const \w+ = |expect\()$/.test(text.slice(first.end, second.start)) &&
    second.start < node.end
  );
}

export const HOLDS_EITHER_WAY = 'holds whatever the code returns';

/** Why an assertion holds whatever the code does. It completes "an assertion that …". */
export function whyAlwaysTrue(
  syntax: Syntax,
  text: string,
  expectation: Expectation,
  title: string,
): string | undefined {
  if (holdsByLiterals(syntax, expectation)) return 'holds by its literals alone';
  const { subject, matcher, expected, isNegated } = expectation;
  const wantsTruth = TRUTH.test(matcher) || (EQUALITY.test(matcher) && literalOf(syntax, expected)?.value === true);
  if (wantsTruth && !isNegated && coversEveryCase(text, subject)) return HOLDS_EITHER_WAY;
  if (!subject || !expected || isNegated) return undefined;
  if (EQUALITY.test(matcher) && !CLAIMS_STABILITY.test(title) && expectsItsOwnResult(syntax, text, expectation))
    return HOLDS_EITHER_WAY;
  const [actual, wanted] = [subject, expected].map((node) => codeOf(syntax, text, node));
  if (matcher === 'toBeGreaterThanOrEqual' && wanted === '0' && /\.(?:length|size)$/.test(actual ?? ''))
    return 'holds for every length';
  // Two calls may differ, and a test may be about just that.
  const isStable = unwrap(subject).type === 'Identifier' || !CLAIMS_STABILITY.test(`${title} ${actual}`);
  return EQUALITY.test(matcher) && actual === wanted && isStable ? 'compares a value with itself' : undefined;
}

/** How much an assertion pins down: 3 for a value, 2 for a part or a bound, 1 for being there at all. */
export function strengthOf(text: string, { matcher, expected, isNegated }: Expectation): number {
  const wanted = expected ? text.slice(expected.start, expected.end) : '';
  if (isNegated) return /^toBe(?:Null|Undefined)$/.test(matcher) ? 1 : EQUALITY.test(matcher) ? 2 : 3;
  if (PRESENCE.test(matcher) || /^(?:toBeTruthy|ok|truthy|assert)$/.test(matcher) || /^expect\.any/.test(wanted))
    return 1;
  const lacksDetail = /^(?:toThrow(?:Error)?|toHaveBeenCalled|toBeCalled|toBeFalsy)$/.test(matcher) && wanted === '';
  return BOUND.test(matcher) || lacksDetail || /\bexpect\.(?:any|\w+(?:Containing|Matching))/.test(wanted) ? 2 : 3;
}
