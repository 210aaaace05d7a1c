import {
  asFunction,
  isNullish,
  lastName,
  nodesIn,
  returnedBy,
  type FunctionNode,
} from '../../packages/analysis/index.js';
import {
  boundIdentifiers,
  dottedName,
  nameOfNode,
  scopesOf,
  unwrap,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../packages/languages/index.js';

export type Idiom = 'sleep' | 'chunk' | 'debounce' | 'throttle' | 'clamp' | 'capitalize' | 'unique' | 'groupBy';

const NAMES: [Idiom, RegExp][] = [
  ['sleep', /^(?:sleep|delay|wait|pause)(?:Ms)?$/],
  ['chunk', /^chunk(?:ed|s|Array)?$/],
  ['debounce', /^debounce$/],
  ['throttle', /^throttle$/],
  ['clamp', /^clamp$/],
  ['capitalize', /^capitali[sz]e(?:First(?:Letter)?)?$/],
  ['unique', /^(?:uniq|unique|dedupe)$/],
  ['groupBy', /^groupBy$/],
];

/** What a shared utility is by its name, however it is written. */
export function idiomNamed(name: string): Idiom | undefined {
  return NAMES.find(([, pattern]) => pattern.test(name))?.[0];
}

type Call = NodeOfType<'CallExpression' | 'NewExpression'>;

function isCall(node: Node): node is Call {
  return node.type === 'CallExpression' || node.type === 'NewExpression';
}

/** The one expression that a function consists of. */
function soleExpression({ body }: FunctionNode): Node | undefined {
  const [only, second] = body?.type === 'BlockStatement' ? body.body : [body];
  const value =
    only?.type === 'ReturnStatement' ? only.argument : only?.type === 'ExpressionStatement' ? only.expression : only;
  const inner = value && !second ? unwrap(value) : undefined;
  return inner?.type === 'AwaitExpression' ? unwrap(inner.argument) : inner;
}

/** The delay of `new Promise((resolve) => setTimeout(resolve, delay))`. */
export function sleepDelay(syntax: Syntax, node: Node | undefined): Node | undefined {
  const executor =
    node?.type === 'NewExpression' && nameOfNode(node.callee) === 'Promise' ? asFunction(node.arguments[0]) : undefined;
  const timer = executor && soleExpression(executor);
  if (timer?.type !== 'CallExpression' || lastName(timer.callee) !== 'setTimeout' || timer.arguments.length !== 2)
    return undefined;
  if (scopesOf(syntax).variableOf(timer.callee)) return undefined;
  const [callback, delay] = timer.arguments;
  const wrapper = asFunction(callback);
  const wrapped = wrapper && soleExpression(wrapper);
  const givesNothing = wrapped?.type === 'CallExpression' && wrapped.arguments.every(isNullish);
  const called = givesNothing ? wrapped.callee : callback;
  const resolve = nameOfNode(executor?.params[0]);
  return resolve !== undefined && nameOfNode(called) === resolve ? delay : undefined;
}

/** A function as the recognisers see it. */
interface Outline {
  parameters: (string | undefined)[];
  sole: Node | undefined;
  nodes: Node[];
  calls: Call[];
  /** Whether it calls nothing but these and its parameters. */
  callsOnly(names: string): boolean;
  call(name: string): Call | undefined;
}

function isChunk({ parameters: [list, size], calls, nodes, callsOnly }: Outline): boolean {
  const slices = calls.some(({ callee, arguments: [, end] }) => {
    const operands = end?.type === 'BinaryExpression' ? [end.left, end.right] : [end];
    const isOfList = dottedName(callee) === `${list}.slice` || lastName(callee) === 'splice';
    return isOfList && operands.some((each) => nameOfNode(each) === size);
  });
  const steps = nodes.some(
    (node) => node.type === 'AssignmentExpression' && node.operator === '+=' && nameOfNode(node.right) === size,
  );
  const repeats = steps || calls.some(({ callee }) => /^(?:ceil|splice)$/.test(lastName(callee) ?? ''));
  // The other way starts a new chunk at each multiple of the size.
  const startsChunks =
    nodes.some(
      (node) => node.type === 'BinaryExpression' && node.operator === '%' && nameOfNode(node.right) === size,
    ) && calls.some(({ callee, arguments: [item] }) => lastName(callee) === 'push' && item?.type === 'ArrayExpression');
  if (startsChunks) return callsOnly('reduce forEach push at');
  return slices && repeats && callsOnly('slice splice push from ceil Array map fill concat Error RangeError');
}

function isClamp({ parameters, sole, calls, callsOnly }: Outline): boolean {
  const operands = calls.flatMap((call) => call.arguments).filter((each) => !isCall(each));
  const nests =
    calls.length === 2 &&
    calls[0] === sole &&
    lastName(calls[0]?.callee as Node) !== lastName(calls[1]?.callee as Node);
  return nests && callsOnly('min max') && operands.map(nameOfNode).sort().join() === [...parameters].sort().join();
}

function isCapitalize({ nodes, call, callsOnly, parameters: [text] }: Outline): boolean {
  const rest = call('slice') ?? call('substring');
  const hasWords = nodes.some(
    (node) =>
      (node.type === 'TemplateElement' && node.value.raw !== '') ||
      (node.type === 'Literal' && ![0, 1, ''].includes(node.value as number)),
  );
  const isOfText = !!rest && dottedName(rest.callee)?.replace(/\.\w+$/, '') === text;
  return isOfText && !!call('toUpperCase') && !hasWords && callsOnly('charAt at toUpperCase slice substring');
}

function isUnique({ sole, calls, call, callsOnly, parameters: [list] }: Outline): boolean {
  const isSpread =
    sole?.type === 'ArrayExpression' && sole.elements.length === 1 && sole.elements[0]?.type === 'SpreadElement';
  const fromSet =
    (isSpread || (sole === call('from') && call('from')?.arguments.length === 1)) &&
    nameOfNode(call('Set')?.arguments[0]) === list &&
    callsOnly('Set from');
  const filter = call('filter');
  const test = filter && asFunction(filter.arguments[0]);
  const comparison = test && soleExpression(test);
  const keepsFirst =
    comparison?.type === 'BinaryExpression' &&
    /^===?$/.test(comparison.operator) &&
    !!call('indexOf') &&
    test?.params[1] !== undefined;
  return (
    fromSet ||
    (sole === filter && calls.length === 2 && keepsFirst && dottedName(filter?.callee as Node) === `${list}.filter`)
  );
}

function isGroupBy({ parameters: [, key], nodes, calls, call, callsOnly }: Outline): boolean {
  const takesKey =
    calls.some(({ callee }) => nameOfNode(callee) === key) ||
    nodes.some((node) => node.type === 'MemberExpression' && node.computed && nameOfNode(node.property) === key);
  const indexes =
    !!call('Map') ||
    nodes.some(
      (node) => node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression' && node.left.computed,
    );
  return takesKey && indexes && !!call('push') && callsOnly('reduce forEach push Map get set has String create');
}

function rateLimiter(
  syntax: Syntax,
  node: FunctionNode,
  { parameters: [action], nodes, call, callsOnly }: Outline,
): Idiom | undefined {
  const wraps =
    returnedBy(syntax, node).length === 1 &&
    (nameOfNode(call('setTimeout')?.arguments[0]) === action ||
      nodes.some((each) => isCall(each) && dottedName(each.callee)?.replace(/\.(?:apply|call|bind)$/, '') === action));
  if (
    !wraps ||
    !nodes.some((each) => each !== node && asFunction(each)) ||
    !callsOnly('setTimeout clearTimeout now apply call bind Date getTime')
  )
    return undefined;
  if (call('setTimeout') && call('clearTimeout') && !call('now')) return 'debounce';
  return (call('now') ?? call('setTimeout')) && nodes.some(({ type }) => type === 'IfStatement')
    ? 'throttle'
    : undefined;
}

const LONGEST_IDIOM = 900;

/** Recognises a well-known helper by what it does. One that does anything more is none. */
export function idiomOf(syntax: Syntax, node: FunctionNode): Idiom | undefined {
  if (node.end - node.start > LONGEST_IDIOM || !node.body || node.generator) return undefined;
  const parameters = node.params.map((each) =>
    each.type === 'ObjectPattern' ? undefined : boundIdentifiers(each)[0]?.name,
  );
  if (parameters.includes(undefined) || parameters.length === 0 || parameters.length > 3) return undefined;
  const nodes = nodesIn(syntax, node.body, () => true);
  const calls = nodes.filter(isCall);
  const outline: Outline = {
    parameters,
    sole: soleExpression(node),
    nodes,
    calls,
    callsOnly: (names) =>
      calls.every(({ callee }) => [...names.split(' '), ...parameters].includes(lastName(callee) ?? '')),
    call: (name) => calls.find(({ callee }) => lastName(callee) === name),
  };
  if (parameters.length === 1) {
    if (nameOfNode(sleepDelay(syntax, outline.sole)) === parameters[0]) return 'sleep';
    return isCapitalize(outline) ? 'capitalize' : isUnique(outline) ? 'unique' : undefined;
  }
  if (parameters.length === 3) return isClamp(outline) ? 'clamp' : undefined;
  return isChunk(outline) ? 'chunk' : isGroupBy(outline) ? 'groupBy' : rateLimiter(syntax, node, outline);
}
