import {
  authoredFact,
  contains,
  functionsOf,
  nameNodeOf,
  spanOf,
  type FunctionNode,
  type Span,
} from '../../packages/analysis/index.js';
import { nameOfNode, scopesOf, type Syntax } from '../../packages/languages/index.js';
import { idiomOf, sleepDelay, type Idiom } from './idioms.js';
import { shapeOf } from './shape.js';

/** A function that a shared one could replace, or a sleep written in place. Its range is the function's name. */
export interface Candidate extends Span {
  name?: string | undefined;
  shape?: string | undefined;
  size: number;
  idiom?: Idiom | undefined;
  isTopLevel?: boolean;
  parameters?: number;
  /** The specifiers of the imports that it uses. */
  imports?: string[];
}

const SMALLEST = 6;
const LONGEST_TEXT = 4000;

const HELPER_NAME = String.raw`(?!use[A-Z]|[A-Z][a-z])[^\s=:(<]+`;
const MAY_HAVE_HELPER = new RegExp(
  [
    String.raw`\bfunction[\s*]+${HELPER_NAME}`,
    // At the left margin, any function; further in, one that takes an argument and handles no event.
    String.raw`^(?:export\s+)?(?:const|let|var)\s+${HELPER_NAME}\s*(?::[^\n]{1,300}?)?=\s*(?:async\b|function\b|[(<]|[\w$]+\s*=>)`,
    String.raw`\b(?:const|let|var)\s+(?!on[A-Z]|handle[A-Z])${HELPER_NAME}\s*(?::[^\n]{1,300}?)?=\s*(?:async\s*)?(?:function\b|<\w|[\w$]+\s*=>|\(\s*(?:[{[]|\.\.\.|[\w$]+\s*(?:[:,]|\?:|=[^=]|\)\s*(?::|=>))))`,
    String.raw`\bclass\s+[\w{]`,
    String.raw`=\s*\{\s*(?:async\s+)?\w+\(`,
    String.raw`\bnew\s+Promise\b`,
  ].join('|'),
  'm',
);

/** A method that does without `this` is a function in all but place. An option's callback is no helper. */
function isFreeStanding({ parent }: FunctionNode): boolean {
  if (parent?.type === 'Property') return parent.method && parent.parent?.parent?.type === 'VariableDeclarator';
  return parent?.type !== 'MethodDefinition' || parent.kind === 'method';
}

function candidateOf(syntax: Syntax, node: FunctionNode): Candidate[] {
  const id = nameNodeOf(node);
  const name = nameOfNode(id);
  if (!id || name === undefined || node.end - node.start > LONGEST_TEXT || !isFreeStanding(node)) return [];
  if (/^(?:use[A-Z]|[A-Z][a-z]|(?:GET|POST|PUT|PATCH|DELETE)$)/.test(name)) return [];
  const variable = scopesOf(syntax).variableOf(id);
  const own = variable?.identifier === id ? variable : undefined;
  const isTopLevel = own?.scope === syntax.program;
  if (!isTopLevel && (node.params.length === 0 || /^(?:on|handle)[A-Z]/.test(name))) return [];
  const { shape, size = 0, imports = [] } = shapeOf(syntax, node, own) ?? {};
  const idiom = idiomOf(syntax, node);
  if (idiom === undefined && size < SMALLEST) return [];
  const span = { start: id.start, end: id.start + name.length };
  return [{ ...span, name, shape, size, idiom, isTopLevel, parameters: node.params.length, imports }];
}

export const candidatesFact = authoredFact<Candidate>('helper-functions', MAY_HAVE_HELPER, (syntax) => {
  const named = functionsOf(syntax).flatMap((node) =>
    candidateOf(syntax, node).map((candidate) => ({ node, candidate })),
  );
  const sleeps = syntax
    .nodes('NewExpression')
    .filter((promise) => sleepDelay(syntax, promise))
    .filter((promise) => !named.some(({ node, candidate }) => candidate.idiom === 'sleep' && contains(node, promise)));
  return [
    ...named.map(({ candidate }) => candidate),
    ...sleeps.map((promise): Candidate => ({ ...spanOf(promise), size: 0, idiom: 'sleep' })),
  ];
});
