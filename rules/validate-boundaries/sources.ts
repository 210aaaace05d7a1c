import {
  asFunction,
  functionsOf,
  initialValueOf,
  lastName,
  nameNodeOf,
  nodesIn,
  usesOfVariable,
  wrapperOf,
  type FunctionNode,
} from '../../packages/analysis/index.js';
import { groupBy } from '../../packages/engine/index.js';
import {
  dottedName,
  nameOfNode,
  qualifiedName,
  scopesOf,
  staticString,
  unwrap,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../packages/languages/index.js';
import { clientCall, mayCallClient } from './clients.js';
import { annotationOf } from './types.js';
import type { Validators } from './validators.js';

/** One value from outside, with every place where the file gets hold of it. */
export interface OutsideValue {
  /** "text" is known to be a string, so only a cast can misuse it. */
  kind: 'data' | 'request' | 'text';
  label: string;
  /** Expressions, or the patterns that receive it. */
  nodes: Node[];
  /** For a client's response: the member that holds the data. */
  payload?: string | undefined;
  /** For a request: the name of its handler, which another file may mount behind a validator. */
  handler?: string | undefined;
  /** It is known for outside data only by a name, so that no less than a cast counts. */
  isGuessed?: boolean | undefined;
}

const MAY_CALL_SOURCE =
  /\bJSON\b(?!\.stringify|[\s'"-]+\w)|\.json\s*(?:\(\s*\)|<)|\bgetItem\b|(?:local|session)Storage\b|[pP]arams\??\.get\(/;

const MAY_BE_NAMED_SOURCE =
  /['"]message['"]\s*,|\bonmessage\b|MessageEvent|(?:read|load|parse|fetch|get)\w*(?:Json|JSON|Body)\w*\([^]{0,200}?\bas\b|[jJ]sonParse/;
/** How projects name their own wrappers of `JSON.parse`. */
const JSON_READER =
  /^(?:safe|try)?(?:(?:read|load|parse|fetch|get)\w*Json(?:File|Body|Stream|Sync|Safe)?|JsonParse|(?:read|parse)(?:Request)?Body)$/i;

export function mayHaveSource(text: string): boolean {
  const mayHandleRequests = /\b(?:req|request|ctx|res|response|reply)\b|Request\b/.test(text);
  return (
    MAY_CALL_SOURCE.test(text) ||
    MAY_BE_NAMED_SOURCE.test(text) ||
    mayCallClient(text) ||
    (mayHandleRequests && /[.'"](?:body|query|params)\b|[{,]\s*(?:body|query|params)\s*[,:}=]/.test(text))
  );
}

const REQUEST_PARTS = /^(?:body|query|params)$/;
const REQUEST_TYPE = /^(?:|Express|Fastify|NextApi|Vercel|Http|I?Auth\w*)Request$/;
const STORAGE = /^(?:local|session)Storage\.|(?:^|\.)AsyncStorage\.getItem$/;

function isAwaited(call: Node): boolean {
  const value = wrapperOf(call);
  const user = value.parent;
  if (user?.type === 'MemberExpression') return lastName(user) === 'then' || lastName(user) === 'catch';
  return value !== call || /^(?:AwaitExpression|ReturnStatement|ArrowFunctionExpression)$/.test(user?.type ?? '');
}

function isCopy(syntax: Syntax, { arguments: [text] }: NodeOfType<'CallExpression'>): boolean {
  const value = initialValueOf(syntax, text) ?? text;
  const inner = value && unwrap(value);
  return (
    inner?.type === 'Literal' || (inner?.type === 'CallExpression' && dottedName(inner.callee) === 'JSON.stringify')
  );
}

function valueOfCall(
  syntax: Syntax,
  call: NodeOfType<'CallExpression'>,
  configured: readonly string[],
): OutsideValue[] {
  const name = qualifiedName(syntax, call.callee);
  const written = dottedName(call.callee) ?? '';
  const found = (kind: OutsideValue['kind'], label: string): OutsideValue[] => [{ kind, label, nodes: [call] }];
  if (name?.origin === 'global' && name.path === 'JSON.parse') {
    return isCopy(syntax, call) ? [] : found('data', 'the result of JSON.parse');
  }
  const names = [written, written.replace(/^this\./, ''), name?.path, `${name?.module}.${name?.path}`];
  if (configured.some((each) => names.includes(each))) return found('data', `the result of ${written}`);
  const client = clientCall(syntax, call);
  if (client) return [{ kind: 'data', label: `the result of ${written}`, nodes: [call], ...client }];
  if (call.callee.type !== 'Identifier' && lastName(call.callee) === 'json' && call.arguments.length === 0) {
    // `express.json()` and `z.json()` belong to a library, not to a message.
    return name?.origin !== 'import' && isAwaited(call) ? found('data', 'the result of .json()') : [];
  }
  if ((name?.origin === 'global' && STORAGE.test(name.path)) || /^AsyncStorage\.getItem$/.test(written)) {
    return found('text', `the result of ${written}`);
  }
  if (
    JSON_READER.test(lastName(call.callee) ?? '') &&
    !call.typeArguments &&
    !/schema|valid/i.test(call.arguments.map((each) => dottedName(each)).join())
  )
    return [{ kind: 'data', label: `the result of ${written}`, nodes: [call], isGuessed: true }];
  return /(?:search|query|url)Params\.get$/i.test(written) ? found('text', `the result of ${written}`) : [];
}

function typeNameOf(parameter: Node): string | undefined {
  const reference = annotationOf(parameter);
  if (reference?.type !== 'TSTypeReference') return reference && reference.type !== 'TSAnyKeyword' ? '' : undefined;
  return reference.typeName.type === 'TSQualifiedName' ? reference.typeName.right.name : nameOfNode(reference.typeName);
}

/** A parameter with another type, such as `request: CreateUserRequest`, holds the program's own data. */
function isRequest(parameter: Node, next: Node | undefined): boolean {
  const type = typeNameOf(parameter);
  const name = nameOfNode(parameter) ?? '';
  const isAnswered = /^_?(?:res|response|reply)$/.test(nameOfNode(next) ?? '');
  if (type !== undefined)
    return REQUEST_TYPE.test(type) || (name === 'req' && type.includes('Request')) || (isAnswered && /^req/.test(name));
  return isAnswered || name === 'req' || name === 'request';
}

/** The calls that mount a handler: the one that holds it, and those that hold its name. */
function registrationsOf(syntax: Syntax, handler: FunctionNode): Node[] {
  const id = nameNodeOf(handler);
  const name = nameOfNode(id);
  const asMember = name === undefined ? [] : syntax.nodes('MemberExpression').filter((node) => lastName(node) === name);
  return [handler, ...usesOfVariable(syntax, id), ...asMember].flatMap((node) => {
    const calls: Node[] = [];
    for (let at = node.parent; at && !/Statement$|Declaration$/.test(at.type) && !asFunction(at); at = at.parent) {
      if (at.type === 'CallExpression' && at.callee.end <= node.start) calls.push(at);
    }
    return calls;
  });
}

function guards(syntax: Syntax, argument: Node, validators: Validators, handler?: string): boolean {
  let found = false;
  syntax.walk(argument, (node) => {
    if (node.type === 'Property') found ||= nameOfNode(node.key) === 'schema';
    if (node.type === 'Identifier' && node.name !== handler) found ||= validators.isMiddleware(node.name);
    return !found && !asFunction(node);
  });
  return found;
}

/** Whether the route has a schema, or middleware that validates, so that the handler gets checked data. */
function isGuarded(syntax: Syntax, handler: FunctionNode, validators: Validators): boolean {
  const name = nameOfNode(nameNodeOf(handler));
  return registrationsOf(syntax, handler).some(
    (call) => call.type === 'CallExpression' && call.arguments.some((each) => guards(syntax, each, validators, name)),
  );
}

/** Also through a wrapper, as in `const login = catchErrors(async (req) => …)`. */
function handlerName(handler: FunctionNode): string | undefined {
  const holder = handler.parent?.type === 'CallExpression' ? handler.parent.parent : handler.parent;
  if (holder?.type === 'AssignmentExpression') return lastName(holder.left);
  if (holder?.type === 'VariableDeclarator') return nameOfNode(holder.id);
  return nameOfNode(
    holder?.type === 'Property' || holder?.type === 'PropertyDefinition' ? holder.key : nameNodeOf(handler),
  );
}

/** The names of the handlers that a file mounts behind a schema or validating middleware. */
export function guardedHandlers(syntax: Syntax, validators: Validators): string[] {
  return syntax.nodes('CallExpression').flatMap(({ arguments: values }) => {
    const last = values.at(-1);
    if (!last || asFunction(last) || !values.slice(0, -1).some((each) => guards(syntax, each, validators))) return [];
    return nodesIn(syntax, last, ({ type }) => type === 'Identifier').flatMap((node) => nameOfNode(node) ?? []);
  });
}

function partsTaken(pattern: Node): { part: string; node: Node }[] {
  if (pattern.type !== 'ObjectPattern') return [];
  return pattern.properties.flatMap((each) =>
    each.type === 'Property' ? [{ part: nameOfNode(each.key) ?? '', node: each.value }] : [],
  );
}

function partsOfRequest(syntax: Syntax, request: Node, isContext: boolean): { part: string; node: Node }[] {
  const variable = scopesOf(syntax).variableOf(request);
  if (!variable) return partsTaken(request);
  return scopesOf(syntax)
    .referencesTo(variable)
    .flatMap((reference) => {
      let value = wrapperOf(reference);
      // In Koa, `ctx.body` is the response, and the request is `ctx.request`.
      if (isContext && (value.parent?.type !== 'MemberExpression' || lastName(value.parent) !== 'request')) return [];
      if (isContext) value = wrapperOf(value.parent as Node);
      const user = value.parent;
      if (user?.type === 'VariableDeclarator') return partsTaken(user.id);
      return user?.type === 'MemberExpression' && user.object === value
        ? [{ part: lastName(user) ?? '', node: user }]
        : [];
    });
}

function requestValues(syntax: Syntax, handler: FunctionNode, validators: Validators): OutsideValue[] {
  const { params } = handler;
  return params.flatMap((parameter, at) => {
    const isContext = nameOfNode(parameter) === 'ctx';
    if (!isContext && !isRequest(parameter, params[at + 1])) return [];
    const parts = partsOfRequest(syntax, parameter, isContext).filter(({ part }) => REQUEST_PARTS.test(part));
    if (parts.length === 0 || isGuarded(syntax, handler, validators)) return [];
    if (validators.hasSeenRequest(handler, parameter)) return [];
    return [...groupBy(parts, ({ part }) => part)].map(([part, same]): OutsideValue => ({
      kind: 'request',
      label: `the request's ${part}`,
      nodes: same.map(({ node }) => node),
      handler: handlerName(handler),
    }));
  });
}

export const MESSAGE_DATA = "the message's data";

/** What a window or a socket is sent. A worker and its owner are one program. */
function messageValues(syntax: Syntax, handler: FunctionNode): OutsideValue[] {
  const listens = (node: Node): boolean => {
    if (node.type === 'AssignmentExpression')
      return /^(?:window|\w*(?:ws|socket|source))\.onmessage$/i.test(dottedName(node.left) ?? '');
    if (node.type !== 'CallExpression' || staticString(node.arguments[0]) !== 'message') return false;
    return /(?:^|\.)(?:window|\w*(?:ws|socket|source))\.addEventListener$/i.test(dottedName(node.callee) ?? '');
  };
  const [event] = handler.params;
  if (!event || !/^(?:MessageEvent)?$/.test(typeNameOf(event) ?? '')) return [];
  const uses = [handler, ...usesOfVariable(syntax, nameNodeOf(handler))];
  if (!uses.some(({ parent }) => parent && listens(parent))) return [];
  const nodes = partsOfRequest(syntax, event, false).flatMap(({ part, node }) => (part === 'data' ? node : []));
  return nodes.length > 0 ? [{ kind: 'data', label: MESSAGE_DATA, nodes, isGuessed: true }] : [];
}

export function outsideValues(syntax: Syntax, configured: readonly string[], validators: Validators): OutsideValue[] {
  return [
    ...syntax.nodes('CallExpression').flatMap((call) => valueOfCall(syntax, call, configured)),
    ...functionsOf(syntax).flatMap((handler) => requestValues(syntax, handler, validators)),
    ...functionsOf(syntax).flatMap((handler) => messageValues(syntax, handler)),
  ];
}
