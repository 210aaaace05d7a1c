import { bareSite, takesOnlyTypes, type ImportKind, type ImportSite } from '../../../engine/index.js';
import { dottedName, fieldsOf, isFunction, nameOfNode, staticString, unwrap } from './nodes.js';
import type { Node, NodeOfType, Syntax } from './syntax.js';

/** Every import in a syntax tree, but for those in comments. */
export function treeImports(syntax: Syntax): ImportSite[] {
  return [...statementImports(syntax), ...typeImports(syntax), ...expressionImports(syntax)];
}

function siteOf(kind: ImportKind, source: Node | undefined, statement: Node, rest?: Partial<ImportSite>): ImportSite[] {
  const specifier = staticString(source);
  if (!source || specifier === undefined) return [];
  const range = { statementStart: statement.start, statementEnd: statement.end };
  return [{ ...bareSite(specifier, kind, source.start, source.end), ...range, ...rest }];
}

function spelled(name: Node): string {
  return name.type === 'Identifier' ? name.name : JSON.stringify(nameOfNode(name));
}

function namedEntry(first: Node, second: Node, kind: string | undefined): string {
  return `${kind === 'type' ? 'type ' : ''}${spelled(first)} as ${spelled(second)}`;
}

function importClause({ specifiers }: NodeOfType<'ImportDeclaration'>): string {
  const named: string[] = [];
  const parts: string[] = [];
  for (const each of specifiers) {
    if (each.type === 'ImportSpecifier') named.push(namedEntry(each.imported, each.local, each.importKind));
    else parts.push(each.type === 'ImportDefaultSpecifier' ? each.local.name : `* as ${each.local.name}`);
  }
  return [...parts, ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : [])].join(', ');
}

function statementImports(syntax: Syntax): ImportSite[] {
  const taking = (clause: string, kind: string | undefined | null): Partial<ImportSite> => ({
    clause,
    typeOnly: kind === 'type' || takesOnlyTypes(clause),
  });
  return [
    ...syntax
      .nodes('ImportDeclaration')
      .flatMap((node) => siteOf('import', node.source, node, taking(importClause(node), node.importKind))),
    ...syntax.nodes('ExportNamedDeclaration').flatMap((node) => {
      if (!node.source) return [];
      const entries = node.specifiers.map(({ local, exported, exportKind }) => namedEntry(local, exported, exportKind));
      return siteOf('export', node.source, node, taking(`{ ${entries.join(', ')} }`, node.exportKind));
    }),
    ...syntax.nodes('ExportAllDeclaration').flatMap((node) => {
      const clause = node.exported ? `* as ${spelled(node.exported)}` : '*';
      return siteOf('export', node.source, node, taking(clause, node.exportKind));
    }),
    ...syntax.nodes('TSImportEqualsDeclaration').flatMap((node) => {
      if (node.moduleReference.type !== 'TSExternalModuleReference') return [];
      return siteOf('require', node.moduleReference.expression, node, taking(`* as ${node.id.name}`, node.importKind));
    }),
  ];
}

function typeImports(syntax: Syntax): ImportSite[] {
  return syntax.nodes('TSImportType').flatMap((node) => {
    let first: Node | null = node.qualifier;
    while (first?.type === 'TSQualifiedName') first = first.left;
    return siteOf('import-type', node.source, node, { clause: first ? `{ ${spelled(first)} }` : '*' });
  });
}

function expressionImports(syntax: Syntax): ImportSite[] {
  const requireNames = namesOfRequire(syntax);
  const loads = (kind: ImportKind, source: Node | undefined, node: Node, lazy: boolean): ImportSite[] => {
    const sites = siteOf(kind, source, node, { lazy, clause: takenFrom(syntax, node) });
    return sites.length > 0 || !source ? sites : templateGlob(source, node, lazy);
  };
  return [
    ...syntax.nodes('ImportExpression').flatMap((node) => loads('dynamic', node.source, node, true)),
    ...syntax.nodes('CallExpression').flatMap((node) => {
      const callee = dottedName(node.callee) ?? '';
      if (callee === 'import.meta.glob' || callee === 'import.meta.globEager') return globImports(node, callee);
      if (!requireNames.has(callee) && !isCreateRequire(node.callee)) return [];
      if (callee === 'require' && isParameter(syntax, node)) return [];
      return loads('require', node.arguments[0], node, syntax.closest(node, isFunction) !== undefined);
    }),
    ...syntax.nodes('NewExpression').flatMap((node) => {
      const [source, base] = node.arguments;
      const isModuleUrl = dottedName(node.callee) === 'URL' && base && dottedName(base) === 'import.meta.url';
      return isModuleUrl ? siteOf('url', source, node) : [];
    }),
  ];
}

function isCreateRequire(node: Node): boolean {
  const call = unwrap(node);
  return call.type === 'CallExpression' && /(?:^|\.)createRequire$/.test(dottedName(call.callee) ?? '');
}

/** Whether `require` is a parameter here, as inside a bundle. The one that AMD's `define` hands over is real. */
function isParameter(syntax: Syntax, call: Node): boolean {
  const takesRequire = (node: Node): boolean =>
    isFunction(node) &&
    'params' in node &&
    Array.isArray(node.params) &&
    node.params.some((param) => nameOfNode(param) === 'require');
  const owner = syntax.closest(call, takesRequire);
  const receiver = owner && syntax.parent(owner);
  return owner !== undefined && !(receiver?.type === 'CallExpression' && dottedName(receiver.callee) === 'define');
}

/** `require` unless the file defines a function of its own by that name, and whatever `createRequire` made. */
function namesOfRequire(syntax: Syntax): Set<string> {
  const names = new Set(['require', 'module.require']);
  if (syntax.nodes('FunctionDeclaration').some(({ id }) => id?.name === 'require')) names.delete('require');
  for (const { id, init } of syntax.nodes('VariableDeclarator')) {
    if (id.type !== 'Identifier' || !init) continue;
    if (isCreateRequire(init)) names.add(id.name);
    else if (id.name === 'require' && isFunction(init)) names.delete('require');
  }
  return names;
}

/** The names that the code around a `require` or an `import()` takes from it, as a clause. */
function takenFrom(syntax: Syntax, call: Node): string {
  let user = syntax.parent(call);
  if (call.type === 'ImportExpression') {
    if (user?.type !== 'AwaitExpression') return '*';
    user = syntax.parent(user);
  }
  if (user?.type === 'ExpressionStatement') return '';
  if (user?.type === 'MemberExpression' && !user.computed) return `{ ${spelled(user.property)} as * }`;
  if (user?.type !== 'VariableDeclarator') return '*';
  if (user.id.type === 'Identifier') return `* as ${user.id.name}`;
  if (user.id.type !== 'ObjectPattern') return '*';
  const entries = user.id.properties.map((each) =>
    each.type === 'Property' && !each.computed && each.key.type === 'Identifier'
      ? `${each.key.name} as ${nameOfNode(each.value) ?? '*'}`
      : undefined,
  );
  return entries.includes(undefined) ? '*' : `{ ${entries.join(', ')} }`;
}

/** A template that varies only in the file name can load any file of its folder, as bundlers read it. */
function templateGlob(source: Node, statement: Node, lazy: boolean): ImportSite[] {
  if (source.type !== 'TemplateLiteral') return [];
  const pattern = source.quasis.map(({ value }) => value.cooked ?? '').join('*');
  if (!/^\.[^*]*\/[^/]*$/.test(pattern) || /^[./]*\*+$/.test(pattern)) return [];
  const range = { statementStart: statement.start, statementEnd: statement.end };
  return [{ ...bareSite(pattern, 'glob', source.start, source.end), ...range, lazy }];
}

function globImports(node: NodeOfType<'CallExpression'>, callee: string): ImportSite[] {
  const [first, options] = node.arguments;
  const patterns =
    first?.type === 'ArrayExpression' ? first.elements.flatMap((each) => each ?? []) : first ? [first] : [];
  const settings = new Map(options ? fieldsOf(options) : []);
  const eager = settings.get('eager');
  // A file that is taken as text or as a URL is not run.
  const isInert = /\b(?:raw|url)\b/.test(staticString(settings.get('query') ?? settings.get('as')) ?? '');
  const isEager = !isInert && (callee.endsWith('Eager') || (eager?.type === 'Literal' && eager.value));
  const sites = patterns.flatMap((pattern) => siteOf('glob', pattern, node, { lazy: !isEager }));
  const except = sites.filter(({ specifier }) => specifier.startsWith('!')).map(({ specifier }) => specifier.slice(1));
  return sites.filter(({ specifier }) => !specifier.startsWith('!')).map((site) => ({ ...site, except }));
}
