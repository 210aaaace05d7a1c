import {
  exportsFact,
  groupBy,
  scopesOf,
  type Node,
  type SourceFile,
  type Syntax,
  type Variable,
} from '../engine/index.js';
import { spanOf, type Span } from './trees.js';

/** A top-level name of a file, with the other top-level names that its code uses. */
export interface Declaration extends Span {
  variable: Variable;
  /** Its initial value, or else its declaration. */
  value: Node;
  exported: boolean;
  uses: Set<Declaration>;
}

function ownersAt(sorted: readonly Declaration[][], offset: number): readonly Declaration[] {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle]?.[0]?.end ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return sorted[low]?.filter(({ start }) => start <= offset) ?? [];
}

/** In source order, imports included. */
export function declarationsOf(syntax: Syntax, source: SourceFile): Declaration[] {
  const scopes = scopesOf(syntax);
  const exported = new Set(source.fact(exportsFact).map(({ local }) => local));
  const declarations = scopes
    .topLevel()
    .map((variable): Declaration => {
      const { declaration, name } = variable;
      const value = (declaration.type === 'VariableDeclarator' && declaration.init) || declaration;
      return { ...spanOf(declaration), variable, value, exported: exported.has(name), uses: new Set() };
    })
    .sort((a, b) => a.start - b.start);
  const sorted = [...groupBy(declarations, ({ start }) => start).values()];
  for (const used of declarations) {
    for (const { start } of scopes.referencesTo(used.variable)) {
      for (const user of ownersAt(sorted, start)) if (user !== used) user.uses.add(used);
    }
  }
  return declarations;
}

export function isImported({ variable, value }: Declaration): boolean {
  const isRequire =
    value.type === 'CallExpression' && value.callee.type === 'Identifier' && value.callee.name === 'require';
  return variable.kind === 'import' || isRequire;
}
