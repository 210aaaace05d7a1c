import { groupBy, once, remember } from '../../../engine/index.js';
import { boundIdentifiers, isFunction } from './nodes.js';
import type { Node, Syntax } from './syntax.js';

export type Identifier = Node & { name: string };

/** A name that a file declares. A type and a value of one name in one scope are one variable. */
export interface Variable {
  name: string;
  kind: 'import' | 'parameter' | 'variable' | 'function' | 'class' | 'type';
  /** Where it is first declared. */
  identifier: Identifier;
  /** Its declarator, import specifier or declaration; for a parameter, the function or catch clause. */
  declaration: Node;
  scope: Node;
}

const BLOCK = /^(?:Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(?:In|Of)?Statement)$/;
const FUNCTIONS = ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'] as const;
const IMPORTS = ['ImportSpecifier', 'ImportDefaultSpecifier', 'ImportNamespaceSpecifier'] as const;

/** Which declaration each name in a file stands for. */
export class Scopes {
  private readonly byScope = new Map<Node, Map<string, Variable>>();
  private readonly declaring = new Set<Node>();
  private readonly references = new Map<string, Map<Variable | undefined, Identifier[]>>();

  constructor(private readonly syntax: Syntax) {
    this.declareValues();
    for (const type of ['TSInterfaceDeclaration', 'TSTypeAliasDeclaration'] as const) {
      for (const node of syntax.nodes(type)) this.declare(node.id, 'type', node, this.blockOf(node));
    }
  }

  /** What a name means at a place. Undefined for a global. */
  lookUp(name: string, at: Node): Variable | undefined {
    for (let scope: Node | null | undefined = at; scope; scope = scope.parent) {
      const variable = this.byScope.get(scope)?.get(name);
      if (variable) return variable;
    }
    return undefined;
  }

  /** Undefined for a global, and for a node that is no identifier. */
  variableOf(node: Node): Variable | undefined {
    return node.type === 'Identifier' || node.type === 'JSXIdentifier' ? this.lookUp(node.name, node) : undefined;
  }

  /** Every use of a variable, or of the global with a name, in source order. */
  referencesTo(variable: Variable | string): readonly Identifier[] {
    const name = typeof variable === 'string' ? variable : variable.name;
    const byVariable = remember(this.references, name, () => {
      const uses = (this.identifiersByName().get(name) ?? []).filter((node) => this.isReference(node));
      return groupBy(
        uses.sort((a, b) => a.start - b.start),
        (node) => this.variableOf(node),
      );
    });
    return byVariable.get(typeof variable === 'string' ? undefined : variable) ?? [];
  }

  /** The variables of the file's outermost scope. */
  topLevel(): Variable[] {
    return [...(this.byScope.get(this.syntax.program)?.values() ?? [])];
  }

  /** Whether an identifier uses a variable, and is no declaration, key, member or label. */
  isReference(node: Node): boolean {
    const { parent } = node;
    if (!parent || this.declaring.has(node)) return false;
    if (node.type === 'JSXIdentifier') {
      if (parent.type === 'JSXMemberExpression') return parent.object === node;
      return parent.type.endsWith('Element') && !/^[a-z]/.test(node.name);
    }
    if (parent.type === 'ImportSpecifier' || parent.type === 'MetaProperty' || 'label' in parent) return false;
    if (parent.type === 'TSQualifiedName') return parent.left === node;
    if (parent.type === 'TSEnumMember') return parent.id !== node;
    if (parent.type === 'ExportSpecifier') {
      return parent.local === node && parent.parent?.type === 'ExportNamedDeclaration' && !parent.parent.source;
    }
    if ('params' in parent && Array.isArray(parent.params) && (parent.params as Node[]).includes(node)) return false;
    if ('computed' in parent && parent.computed) return true;
    return !('key' in parent && parent.key === node) && !('property' in parent && parent.property === node);
  }

  private readonly identifiersByName = once(() =>
    groupBy<Identifier, string>(
      [...this.syntax.nodes('Identifier'), ...this.syntax.nodes('JSXIdentifier')],
      ({ name }) => name,
    ),
  );

  private declareValues(): void {
    const { syntax } = this;
    for (const node of IMPORTS.flatMap((type) => syntax.nodes(type))) {
      this.declare(node.local, 'import', node, syntax.program);
    }
    for (const node of syntax.nodes('TSImportEqualsDeclaration')) this.declare(node.id, 'import', node, syntax.program);
    for (const node of syntax.nodes('VariableDeclaration')) {
      // `declare const process` describes the global and does not hide it.
      if (node.declare) continue;
      const scope = node.kind === 'var' ? this.functionBodyOf(node) : this.blockOf(node);
      for (const declarator of node.declarations) this.declare(declarator.id, 'variable', declarator, scope);
    }
    for (const node of FUNCTIONS.flatMap((type) => syntax.nodes(type))) {
      for (const parameter of node.params) this.declare(parameter, 'parameter', node, node);
      this.declare(node.id, 'function', node, node.type === 'FunctionDeclaration' ? this.blockOf(node) : node);
    }
    for (const node of syntax.nodes('CatchClause')) this.declare(node.param, 'parameter', node, node);
    for (const node of syntax.nodes('ClassDeclaration')) this.declare(node.id, 'class', node, this.blockOf(node));
    for (const node of syntax.nodes('ClassExpression')) this.declare(node.id, 'class', node, node);
    for (const node of syntax.nodes('TSEnumDeclaration')) this.declare(node.id, 'variable', node, this.blockOf(node));
  }

  private declare(pattern: Node | null, kind: Variable['kind'], declaration: Node, scope: Node): void {
    for (const identifier of boundIdentifiers(pattern)) {
      const { name } = identifier;
      const variables = remember(this.byScope, scope, () => new Map<string, Variable>());
      if (variables.has(name)) continue;
      this.declaring.add(identifier);
      variables.set(name, { name, kind, identifier, declaration, scope });
    }
  }

  private blockOf(node: Node): Node {
    return this.syntax.closest(node, ({ type }) => BLOCK.test(type)) ?? this.syntax.program;
  }

  private functionBodyOf(node: Node): Node {
    return (
      this.syntax.closest(node, (each) => isFunction(each) || each.type === 'TSModuleBlock') ?? this.syntax.program
    );
  }
}

const analyse = (syntax: Syntax): Scopes => new Scopes(syntax);

/** Computed once for a tree, however many rules ask. */
export function scopesOf(syntax: Syntax): Scopes {
  return syntax.memo(analyse);
}
