import type { Project } from '../../engine/index.js';
import { dottedName, nameOfNode, scopesOf, unwrap, type Node } from '../../languages/index.js';
import { functionNamedBy, functionsOf, nameNodeOf, type FunctionNode } from '../code/trees.js';

/** A function that hands its arguments to one call, in their order, and returns what that gives. */
export interface PassThrough {
  /** What it calls, such as "store.find". */
  callee: string;
  /** How many arguments it passes on. */
  arity: number;
  isAsync: boolean;
}

/** The one expression that a function computes: returned at once, or by way of a constant. */
function soleResult({ body }: FunctionNode): Node | null | undefined {
  if (body?.type !== 'BlockStatement') return body;
  const [first, second, third] = body.body;
  if (first?.type === 'ReturnStatement') return first.argument;
  const [held, other] = first?.type === 'VariableDeclaration' ? first.declarations : [];
  const returned =
    second?.type === 'ReturnStatement' && second.argument?.type === 'Identifier' ? second.argument.name : undefined;
  return !other && !third && returned !== undefined && nameOfNode(held?.id) === returned ? held?.init : undefined;
}

export function topLevelFunction(project: Project, file: string, name: string): FunctionNode | undefined {
  const syntax = project.syntax(file);
  const variable = syntax && scopesOf(syntax).lookUp(name, syntax.program);
  return variable && functionNamedBy(syntax, variable.identifier);
}

/** What a function returns, where it does nothing else. */
export function soleCallOf(own: FunctionNode): Node | undefined {
  const result = own.generator ? undefined : soleResult(own);
  return result ? unwrap(result.type === 'AwaitExpression' ? result.argument : result) : undefined;
}

export function passThroughOf(own: FunctionNode | undefined): PassThrough | undefined {
  const call = own && soleCallOf(own);
  if (!own || call?.type !== 'CallExpression' || call.arguments.length !== own.params.length) return undefined;
  const spelled = (node: Node | undefined): string | undefined =>
    node?.type === 'RestElement' || node?.type === 'SpreadElement'
      ? `...${spelled(node.argument)}`
      : node?.type === 'Identifier'
        ? node.name
        : undefined;
  const parameters = own.params.map(spelled);
  const callee = dottedName(call.callee);
  if (callee === undefined || parameters.includes(callee.split('.')[0])) return undefined;
  if (!parameters.every((parameter, at) => parameter !== undefined && parameter === spelled(call.arguments[at])))
    return undefined;
  return {
    callee,
    arity: own.params.at(-1)?.type === 'RestElement' ? Infinity : parameters.length,
    isAsync: own.async,
  };
}

/** Whether an exported function, or a method of an export, is declared to give a promise. */
export function isAsyncExport(project: Project, file: string, path: string): boolean {
  const syntax = project.syntax(file);
  const name = path.split('.').at(-1);
  const local = project.exports(file).find((each) => each.name === path)?.local ?? name;
  const namesakes = syntax ? functionsOf(syntax).filter((each) => nameOfNode(nameNodeOf(each)) === local) : [];
  const givesPromise = ({ async, returnType }: FunctionNode): boolean =>
    async || /^:\s*Promise</.test(project.text(file)?.slice(returnType?.start ?? 0, returnType?.end ?? 0) ?? '');
  return namesakes.length > 0 && namesakes.every(givesPromise);
}

/** The call that a use of a name starts, as in `name(…)` or `name.member(…)`. */
export function calleePath(use: Node): { callee: Node; path: string; arity: number } | undefined {
  let callee = use;
  while (callee.parent?.type === 'MemberExpression' && callee.parent.object === callee) callee = callee.parent;
  const call = callee.parent;
  const path = dottedName(callee);
  if (call?.type !== 'CallExpression' || call.callee !== callee || call.typeArguments || path === undefined)
    return undefined;
  return {
    callee,
    path,
    arity: call.arguments.some(({ type }) => type === 'SpreadElement') ? Infinity : call.arguments.length,
  };
}
