import { asFunction, lastName, nodesIn } from '../../analysis/index.js';
import type { Fact } from '../../engine/index.js';
import {
  dottedName,
  nameOfNode,
  qualifiedName,
  scopesOf,
  staticString,
  treeFact,
  type Node,
  type Syntax,
} from '../../languages/index.js';

/** An address that a file answers, or hands to another module. */
export interface RouteDeclaration {
  kind: 'api' | 'page' | 'ipc';
  path: string;
  /** The specifiers of the routers or components that it is handed to. Empty when the file answers it itself. */
  handedTo: string[];
}

const VERB = /^(?:get|post|put|patch|delete|all|route)$/i;
const MOUNTS = /^(?:use|route|register|mount)$/;
const ROUTER = /(?:^|\.)(?:\w*(?:app|router?|routes|server|fastify|api)|this)$/i;
const PAGE_KEY = /^(?:element|component|lazy|loadComponent|loadChildren)$/i;
const MAY_DECLARE = /['"`]\/|\bpath\s*[:=]|@Controller\b|\bipcMain\b/;

function specifiersIn(syntax: Syntax, roots: readonly Node[]): string[] {
  return roots
    .flatMap((root) => nodesIn(syntax, root, ({ type }) => /Identifier$|^(?:Import|Call)Expression$/.test(type)))
    .flatMap((node) => {
      if (node.type === 'ImportExpression') return staticString(node.source) ?? [];
      if (node.type !== 'JSXIdentifier') return qualifiedName(syntax, node)?.module ?? [];
      const statement = scopesOf(syntax).lookUp(node.name, node)?.declaration.parent;
      return statement?.type === 'ImportDeclaration' ? statement.source.value : [];
    });
}

function* fromCalls(syntax: Syntax): Iterable<RouteDeclaration> {
  for (const { callee, arguments: values, parent } of syntax.nodes('CallExpression')) {
    const [first, ...rest] = values;
    const [path, name = ''] = [staticString(first), lastName(callee)];
    if (parent?.type === 'Decorator' && name === 'Controller')
      yield { kind: 'api', path: `/${path ?? ''}/**`, handedTo: [] };
    if (path === undefined || callee.type !== 'MemberExpression') continue;
    if (/^ipcMain\.(?:handle|on)$/.test(dottedName(callee) ?? '')) yield { kind: 'ipc', path, handedTo: [] };
    const last = rest.at(-1);
    const isOnRouter = callee.object.type === 'CallExpression' || ROUTER.test(dottedName(callee.object) ?? '');
    if (!path.startsWith('/') || !isOnRouter) continue;
    if (MOUNTS.test(name) && last && !asFunction(last)) {
      const handedTo = specifiersIn(syntax, [last]);
      if (handedTo.length > 0) yield { kind: 'api', path, handedTo };
    } else if (
      VERB.test(name) &&
      (name === 'route' || (last && parent?.type !== 'AwaitExpression' && isHandler(last, parent)))
    ) {
      yield { kind: 'api', path, handedTo: [] };
    }
  }
}

/** A client's `api.post('/users', user)` has its answer used. A router's is dropped, or chained to the next route. */
function isHandler(last: Node, user: Node | null | undefined): boolean {
  if (asFunction(last)) return true;
  const isChained = user?.type === 'MemberExpression' && VERB.test(lastName(user) ?? '');
  return last.type !== 'ObjectExpression' && (isChained || user?.type === 'ExpressionStatement');
}

/** `{ path, element }` and `<Route path element>`, `{ path, method }`, and `{ path, router }`. */
function* fromTables(syntax: Syntax): Iterable<RouteDeclaration> {
  const tables = [
    ...syntax
      .nodes('ObjectExpression')
      .map(({ properties }) =>
        properties.flatMap((each) =>
          each.type === 'Property' ? [{ key: nameOfNode(each.key) ?? '', value: each.value as Node }] : [],
        ),
      ),
    ...syntax
      .nodes('JSXOpeningElement')
      .map(({ attributes }) =>
        attributes.flatMap((each) =>
          each.type === 'JSXAttribute' && each.value
            ? [{ key: nameOfNode(each.name) ?? '', value: each.value as Node }]
            : [],
        ),
      ),
  ];
  for (const entries of tables) {
    const valuesOf = (keys: RegExp): Node[] => entries.filter(({ key }) => keys.test(key)).map(({ value }) => value);
    const path = staticString(valuesOf(/^(?:path|url)$/)[0]);
    if (path === undefined) continue;
    const [pages, routers] = [specifiersIn(syntax, valuesOf(PAGE_KEY)), specifiersIn(syntax, valuesOf(/^router?$/))];
    if (valuesOf(/^handler$/).length > 0 && valuesOf(/^method$/).length > 0) yield { kind: 'api', path, handedTo: [] };
    else if (routers.length > 0) yield { kind: 'api', path, handedTo: routers };
    // In `<Guard><Page /></Guard>`, the innermost is the page.
    else if (pages.length > 0 && path.startsWith('/')) yield { kind: 'page', path, handedTo: pages.slice(-1) };
  }
}

export const routeDeclarationsFact: Fact<RouteDeclaration[]> = {
  ...treeFact('route-declarations', MAY_DECLARE, (syntax) => [...fromCalls(syntax), ...fromTables(syntax)]),
  persist: true,
};
