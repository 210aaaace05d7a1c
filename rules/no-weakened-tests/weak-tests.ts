import { asFunction, authoredFact, excerpt, lastName, spanOf, type Span } from '../../packages/analysis/index.js';
import {
  isFunction,
  nameOfNode,
  qualifiedName,
  scopesOf,
  staticString,
  unwrap,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../packages/languages/index.js';
import { bodyOf } from './assertions.js';
import { mayBeWeak } from './may-be-weak.js';

export interface WeakTest extends Span {
  kind: 'only' | 'skip' | 'empty';
  /** How a message names it: `the test "adds"`. */
  title: string;
  /** The text that takes the mark away. */
  plain?: (Span & { text: string }) | undefined;
  /** For a test with no assertion of its own: what it calls. */
  calls: string[];
}

type Call = NodeOfType<'CallExpression'>;

interface Declared {
  isSuite: boolean;
  modifiers: string[];
  marks: Pick<WeakTest, 'kind' | 'start' | 'end' | 'plain'>[];
}

const RUNNER = /^([fx]?)(it|test|specify|describe|suite|context)$/;
const MODIFIER =
  /^(?:only|skip|fixme|todo|each|for|concurrent|sequential|serial|parallel|shuffle|describe|skipIf|runIf|fails|failing|fail)$/;
const NO_REASON =
  /^\W*(?:(?:eslint|biome|prettier|oxlint|@ts|istanbul|c8)[- ].*|todo|fixme|skip(?:ped)?)?\W*$|[;{}]\s*$/is;
const REASON_IN_TITLE =
  /\bbecause\b|#\d+|https?:\/\/|\b[a-z]{2,}-\d{3,}\b|\b(?:flaky|(?:blocked|skipped|disabled|pending) (?:until|by|while))\b/i;
/** A test that only claims that a call goes through fails by throwing, which is all that it needs. */
const CLAIMS_NO_ERROR = /(?:not|n't|never|without) (?:throw|crash|fail|error|reject|blow|result in an error)/i;
const CLAIMS_ACCEPTANCE = /\b(?:allow|accept)s?\b/i;

/** The runner's own name for an identifier, unless a local variable has taken it. */
function runnerName(syntax: Syntax, root: Node): string | undefined {
  const { origin, module, path } = qualifiedName(syntax, root) ?? {};
  if (origin === 'global') return path;
  if (origin === 'import')
    return module === 'ava' || (module === 'test' && !path)
      ? 'test'
      : RUNNER.test(path ?? '')
        ? path
        : nameOfNode(root);
  const declaration = scopesOf(syntax).variableOf(root)?.declaration;
  const value = declaration?.type === 'VariableDeclarator' && declaration.init ? unwrap(declaration.init) : undefined;
  return value?.type === 'CallExpression' && lastName(value.callee) === 'extend' ? 'test' : undefined;
}

/** Reads `it.only.each([…])` and its kin. */
function declaredBy(syntax: Syntax, call: Call): Declared | undefined {
  const found: Declared = { isSuite: false, modifiers: [], marks: [] };
  let part = unwrap(call.callee);
  while (part.type !== 'Identifier') {
    if (part.type === 'MemberExpression') {
      const name = lastName(part) ?? '';
      if (!MODIFIER.test(name)) return undefined;
      found.modifiers.push(name);
      const kind = name === 'only' ? 'only' : name === 'skip' || name === 'fixme' ? 'skip' : undefined;
      if (kind) found.marks.push({ kind, ...spanOf(part), plain: { start: part.object.end, end: part.end, text: '' } });
      part = unwrap(part.object);
    } else if (part.type === 'CallExpression' || part.type === 'TaggedTemplateExpression') {
      part = unwrap(part.type === 'CallExpression' ? part.callee : part.tag);
    } else return undefined;
  }
  const [, prefix, base] = RUNNER.exec(runnerName(syntax, part) ?? '') ?? [];
  if (base === undefined) return undefined;
  if (prefix) {
    const plain = scopesOf(syntax).variableOf(part) ? undefined : { ...spanOf(part), text: base };
    found.marks.push({ kind: prefix === 'f' ? 'only' : 'skip', ...spanOf(part), plain });
  }
  return { ...found, isSuite: !/^(?:it|test|specify)$/.test(base) || found.modifiers.includes('describe') };
}

/** `{ only: true }` and `{ skip: true }`. A skip with a text or a condition has its reason. */
function optionMarks({ arguments: values }: Call): Declared['marks'] {
  return values
    .flatMap((value) => (value.type === 'ObjectExpression' ? value.properties : []))
    .flatMap((each) => {
      const kind =
        each.type === 'Property' && each.value.type === 'Literal' && each.value.value === true && nameOfNode(each.key);
      return kind === 'only' || kind === 'skip' ? [{ kind, ...spanOf(each) }] : [];
    });
}

/** A comment counts when it ends on the line above the call, or stands on its first line. */
function hasReason(syntax: Syntax, text: string, call: Call): boolean {
  const lineStart = text.lastIndexOf('\n', call.start);
  const lineEnd = text.indexOf('\n', call.start) >>> 0;
  const lineAbove = text.lastIndexOf('\n', lineStart - 1);
  return syntax.comments.some(({ start, end, value }) => {
    if (end <= lineAbove || start >= lineEnd || NO_REASON.test(value)) return false;
    return start > lineStart || text.slice(text.lastIndexOf('\n', start) + 1, start).trim() === '';
  });
}

/** `this.skip()` in Mocha, `t.skip()` and `test.skip()` inside a test, with no condition and no reason. */
function isBareSkip(call: Call): boolean {
  const callee = unwrap(call.callee);
  if (callee.type !== 'MemberExpression' || lastName(callee) !== 'skip' || call.arguments.length > 0) return false;
  const isContext =
    callee.object.type === 'ThisExpression' || /^(?:t|ctx|context|test)$/.test(nameOfNode(callee.object) ?? '');
  const owner = call.parent?.type === 'ExpressionStatement' ? call.parent.parent?.parent : undefined;
  return isContext && !!owner && isFunction(owner);
}

function isSkipped(syntax: Syntax, node: Node): boolean {
  return node.type === 'CallExpression' && !!declaredBy(syntax, node)?.marks.some(({ kind }) => kind === 'skip');
}

function* weaknessesOf(syntax: Syntax, text: string, call: Call): Iterable<WeakTest> {
  if (isBareSkip(call) && !hasReason(syntax, text, call))
    yield { kind: 'skip', ...spanOf(call), title: 'a test', calls: [] };
  const [first] = call.arguments;
  const isHead = call.parent?.type === 'CallExpression' && call.parent.callee === call;
  const declared = first && !isHead ? declaredBy(syntax, call) : undefined;
  if (!first || !declared) return;
  const callback = call.arguments.slice(1).map(asFunction).find(Boolean);
  const name = staticString(first) ?? text.slice(first.start, first.end);
  // Playwright's `test.skip(condition, reason)` declares nothing.
  if (!callback && staticString(first) === undefined && first.type !== 'TemplateLiteral') return;
  const title = `the ${declared.isSuite ? 'suite' : 'test'} "${excerpt(name, 80)}"`;
  const marks = [...declared.marks, ...optionMarks(call)];
  const code = callback ? text.slice(callback.start, callback.end) : '';
  // A placeholder suite may give its reason as the title of its one test.
  const titles = declared.isSuite && code.length < 200 ? `${name} ${code}` : name;
  for (const mark of marks) {
    if (mark.kind === 'only' || !(REASON_IN_TITLE.test(titles) || hasReason(syntax, text, call)))
      yield { ...mark, title, calls: [] };
  }
  if (!callback || declared.isSuite || declared.modifiers.includes('todo') || marks.some(({ kind }) => kind === 'skip'))
    return;
  const { asserts, calls } = bodyOf(syntax, callback);
  if (asserts || code.includes('@ts-expect-error') || syntax.closest(call, (outer) => isSkipped(syntax, outer))) return;
  const needsNone = CLAIMS_NO_ERROR.test(name) || (CLAIMS_ACCEPTANCE.test(name) && /\bawait\b/.test(code));
  if (!needsNone || calls.length === 0 || calls.includes('expect'))
    yield { kind: 'empty', ...spanOf(first), title, calls };
}

export const weakTestsFact = authoredFact<WeakTest>('weak-tests', { test: mayBeWeak }, (syntax, { text }) =>
  syntax.nodes('CallExpression').flatMap((call) => [...weaknessesOf(syntax, text, call)]),
);
