import { asFunction, lastName, makerOf } from '../../packages/analysis/index.js';
import {
  dottedName,
  qualifiedName,
  unwrap,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../packages/languages/index.js';

/** Libraries that return outside data, each with the member of its result that holds the data, if any. */
const PAYLOADS = new Map([
  ['axios', 'data'],
  ['redaxios', 'data'],
  ['gaxios', 'data'],
  ['superagent', 'body'],
  ['needle', 'body'],
  ['got', 'body'],
  ['ofetch', undefined],
]);
const PARSERS = /^(?:js-yaml\.(?:load|safeLoad)|(?:yaml|json5|toml|smol-toml|jsonc-parser)\.parse)$/;
const SENDS = /^(?:get|post|put|patch|delete|request)$/;
/** How people name an instance that another file made. */
const CLIENT_NAME = /(?:^|\.)(?:\w*(?:axios|http|api)(?:Client|Instance|Service)?|client|request)$/i;
const MAY_CALL =
  /axios|superagent|needle|ofetch|\$fetch|['"](?:got|(?:js-)?yaml|json5|(?:smol-)?toml|jsonc-parser)['"]|(?:http|api|client|instance|request)(?:Service)?\s*\.(?:get|post|put|patch|delete)[(<]/i;

export function mayCallClient(text: string): boolean {
  return MAY_CALL.test(text);
}

/** The library behind a name, also through `axios.create(…)`. */
function libraryOf(syntax: Syntax, client: Node): string | undefined {
  const maker = makerOf(syntax, client);
  const isMade = !!maker && /^(?:create|extend)$/.test(lastName(maker.callee) ?? '');
  const name = qualifiedName(syntax, isMade ? maker.callee : client);
  return isMade || /^(?:|ofetch|\$fetch|got)$/.test(name?.path ?? '?') ? name?.module : undefined;
}

function isAddress(node: Node | undefined): boolean {
  const start =
    node?.type === 'TemplateLiteral'
      ? node.quasis.map(({ value }) => value.raw).join('')
      : node?.type === 'Literal' && node.value;
  return typeof start === 'string' && /^(?:\/|https?:)/.test(start);
}

/** Recognises a request by an HTTP client, and the parsers of formats other than JSON. */
export function clientCall(
  syntax: Syntax,
  call: NodeOfType<'CallExpression'>,
): { payload: string | undefined } | undefined {
  const callee = unwrap(call.callee);
  const name = qualifiedName(syntax, callee);
  if (PARSERS.test(`${name?.module}.${name?.path}`) || (name?.origin === 'global' && name.path === '$fetch'))
    return { payload: undefined };
  const client = callee.type === 'MemberExpression' && SENDS.test(lastName(callee) ?? '') ? callee.object : callee;
  const library = libraryOf(syntax, client) ?? '';
  if (PAYLOADS.has(library)) return { payload: PAYLOADS.get(library) };
  // A router's `get` takes a handler too.
  const isRoute = call.arguments.some((each) => asFunction(each)) || call.parent?.type === 'ExpressionStatement';
  const isInstance = client !== callee && CLIENT_NAME.test(dottedName(client) ?? '');
  return isInstance && !isRoute && isAddress(call.arguments[0]) ? { payload: 'data' } : undefined;
}
