import { remember } from '../../../engine/index.js';
import { nameOfNode, staticString, unwrap } from './nodes.js';
import { scopesOf, type Variable } from './scopes.js';
import type { Node, Syntax } from './syntax.js';

/** What an expression stands for, whatever the file calls it. */
export interface QualifiedName {
  origin: 'global' | 'import' | 'local';
  /** The specifier of an import, without "node:". */
  module?: string | undefined;
  /** The dotted path from there: "console.log"; "" for a module or its default export, and for the global object. */
  path: string;
}

const GLOBAL_OBJECTS = new Set(['globalThis', 'window', 'global', 'self']);
const MOST_ALIASES = 8;

/**
 * Sees through imports, `require`, constant aliases, destructuring and `globalThis.`:
 * after `const { log } = window.console`, `log` is the global "console.log". A computed member is "*".
 */
export function qualifiedName(syntax: Syntax, node: Node, aliases = 0): QualifiedName | undefined {
  const members: string[] = [];
  let root = unwrap(node);
  while (root.type === 'MemberExpression') {
    members.unshift(keyName(root.property, root.computed));
    root = unwrap(root.object);
  }
  const base = nameOfRoot(syntax, root, aliases);
  return base && extend(base, members);
}

function keyName(key: Node, computed: boolean): string {
  if (key.type === 'PrivateIdentifier') return key.name;
  return (computed ? staticString(key) : nameOfNode(key)) ?? '*';
}

function extend(base: QualifiedName, members: readonly string[]): QualifiedName {
  const names = [...base.path.split('.').filter(Boolean), ...members];
  while (base.origin === 'global' && GLOBAL_OBJECTS.has(names[0] ?? '')) names.shift();
  if (base.origin === 'import' && names[0] === 'default') names.shift();
  // These built-in modules are the globals of the same name.
  if (base.module === 'process' || base.module === 'console') {
    return { origin: 'global', path: [base.module, ...names].join('.') };
  }
  return { ...base, path: names.join('.') };
}

function imported(source: Node | undefined, path = ''): QualifiedName | undefined {
  const module = staticString(source)?.replace(/^node:/, '');
  return module === undefined ? undefined : { origin: 'import', module, path };
}

function nameOfRoot(syntax: Syntax, root: Node, aliases: number): QualifiedName | undefined {
  if (root.type === 'ThisExpression') return { origin: 'local', path: 'this' };
  if (root.type === 'MetaProperty') return { origin: 'global', path: `${root.meta.name}.${root.property.name}` };
  if (root.type === 'AwaitExpression' && root.argument.type === 'ImportExpression')
    return imported(root.argument.source);
  if (root.type === 'CallExpression' && nameOfNode(root.callee) === 'require') return imported(root.arguments[0]);
  if (root.type !== 'Identifier') return undefined;
  const variable = scopesOf(syntax).variableOf(root);
  if (!variable) return { origin: 'global', path: root.name };
  const aliased = aliases < MOST_ALIASES ? nameOfVariable(syntax, variable, aliases + 1) : undefined;
  return aliased ?? { origin: 'local', path: root.name };
}

function nameOfVariable(syntax: Syntax, variable: Variable, aliases: number): QualifiedName | undefined {
  const { declaration, identifier } = variable;
  if (declaration.parent?.type === 'ImportDeclaration') {
    const name = declaration.type === 'ImportSpecifier' ? nameOfNode(declaration.imported) : '';
    return imported(declaration.parent.source, name);
  }
  if (declaration.type === 'TSImportEqualsDeclaration') {
    const { moduleReference: reference } = declaration;
    return reference.type === 'TSExternalModuleReference' ? imported(reference.expression) : undefined;
  }
  if (declaration.type !== 'VariableDeclarator' || !declaration.init || isReassigned(syntax, variable))
    return undefined;
  const keys: string[] = [];
  for (let part: Node = identifier; part !== declaration.id; part = part.parent as Node) {
    const holder = part.parent;
    if (holder?.type === 'Property') keys.unshift(keyName(holder.key, holder.computed));
    else if (holder?.type !== 'ObjectPattern' && holder?.type !== 'AssignmentPattern') return undefined;
  }
  const base = qualifiedName(syntax, declaration.init, aliases);
  return base && extend(base, keys);
}

const reassignments = (): Map<Variable, boolean> => new Map();

function isReassigned(syntax: Syntax, variable: Variable): boolean {
  const statement = variable.declaration.parent;
  if (statement?.type === 'VariableDeclaration' && statement.kind === 'const') return false;
  return remember(syntax.memo(reassignments), variable, () =>
    scopesOf(syntax)
      .referencesTo(variable)
      .some((use) => use.parent?.type === 'AssignmentExpression' && use.parent.left === use),
  );
}
