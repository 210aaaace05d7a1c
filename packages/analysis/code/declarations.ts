import { groupBy, once, remember, type SourceFile } from '../../engine/index.js';
import { exportsFact, scopesOf, type Node, type Syntax, type Variable } from '../../languages/index.js';
import type { Span } from './trees.js';

/** A top-level name of a file, with the other top-level names that its code uses. */
export interface Declaration extends Span {
  variable: Variable;
  /** Its initial value, or else its declaration. */
  value: Node;
  exported: boolean;
  uses(): ReadonlySet<Declaration>;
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

/** In source order, imports included. What each uses is worked out when first read. */
export function declarationsOf(syntax: Syntax, source: SourceFile): Declaration[] {
  const exported = new Set(source.fact(exportsFact).map(({ local }) => local));
  const uses = once(() => usesAmong(syntax, declarations));
  const declarations: Declaration[] = scopesOf(syntax)
    .topLevel()
    .map((variable): Declaration => {
      const { declaration, name } = variable;
      const value = (declaration.type === 'VariableDeclarator' && declaration.init) || declaration;
      const { start, end } = declaration;
      return {
        start,
        end,
        variable,
        value,
        exported: exported.has(name),
        uses: () => uses().get(variable) ?? new Set(),
      };
    })
    .sort((a, b) => a.start - b.start);
  return declarations;
}

function usesAmong(syntax: Syntax, declarations: readonly Declaration[]): Map<Variable, Set<Declaration>> {
  const uses = new Map<Variable, Set<Declaration>>();
  const sorted = [...groupBy(declarations, ({ start }) => start).values()];
  for (const used of declarations) {
    for (const { start } of scopesOf(syntax).referencesTo(used.variable)) {
      for (const user of ownersAt(sorted, start))
        if (user !== used) remember(uses, user.variable, () => new Set()).add(used);
    }
  }
  return uses;
}

export function isImported({ variable, value }: Declaration): boolean {
  const isRequire =
    value.type === 'CallExpression' && value.callee.type === 'Identifier' && value.callee.name === 'require';
  return variable.kind === 'import' || isRequire;
}
