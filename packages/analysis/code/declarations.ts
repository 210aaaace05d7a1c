import { groupBy, once, remember, type SourceFile } from '../../engine/index.js';
import {
  boundIdentifiers,
  exportsFact,
  scopesOf,
  type Node,
  type Syntax,
  type Variable,
} from '../../languages/index.js';
import { initOf, type Span } from './trees.js';

/** A top-level name of a file, with the other top-level names that its code uses. */
export interface Declaration extends Span {
  variable: Variable;
  /** Its initial value, or else its declaration. */
  value: Node;
  exported: boolean;
  uses(): ReadonlySet<Declaration>;
}

/** A top-level statement that is no import or re-export. */
export interface TopLevelStatement extends Span {
  /** The statement, without an `export` before it. */
  node: Node;
  /** What it declares: "default" for a default export without a name. */
  names: string[];
  /** The other top-level names and imports that it refers to. */
  uses: ReadonlySet<string>;
}

function spansAt<Owner extends Span>(sorted: readonly Owner[][], offset: number): readonly Owner[] {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle]?.[0]?.end ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return sorted[low]?.filter(({ start }) => start <= offset) ?? [];
}

/** For some spans in source order, the given top-level names that each refers to. A local of the same name does not count. */
function usesWithin<Owner extends Span>(
  syntax: Syntax,
  owners: readonly Owner[],
  names: Iterable<string>,
): Map<Owner, Set<string>> {
  const scopes = scopesOf(syntax);
  const uses = new Map<Owner, Set<string>>();
  const sorted = [...groupBy(owners, ({ start }) => start).values()];
  for (const name of names) {
    for (const { start } of scopes.referencesTo(scopes.lookUp(name, syntax.program) ?? name))
      for (const owner of spansAt(sorted, start)) remember(uses, owner, () => new Set()).add(name);
  }
  return uses;
}

/** In source order, imports included. What each uses is worked out when first read. */
export function declarationsOf(syntax: Syntax, source: SourceFile): Declaration[] {
  const exported = new Set(source.fact(exportsFact).map(({ local }) => local));
  const uses = once(() => {
    const byName = new Map(declarations.map((each) => [each.variable.name, each]));
    const others = (user: Declaration, names: Set<string>): Set<Declaration> =>
      new Set([...names].flatMap((name) => byName.get(name) ?? []).filter((used) => used !== user));
    return new Map(
      [...usesWithin(syntax, declarations, byName.keys())].map(([user, names]) => [user.variable, others(user, names)]),
    );
  });
  const declarations: Declaration[] = scopesOf(syntax)
    .topLevel()
    .map((variable): Declaration => {
      const { declaration, name } = variable;
      const value = initOf(declaration) ?? declaration;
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

function namesDeclaredBy(node: Node): string[] {
  if (node.type === 'VariableDeclaration')
    return node.declarations.flatMap(({ id }) => boundIdentifiers(id).map(({ name }) => name));
  const isNamed = /Declaration$|^TSDeclareFunction$/.test(node.type) && 'id' in node;
  return isNamed && node.id?.type === 'Identifier' ? [node.id.name] : [];
}

/** The same analysis by statement, which is what can be moved. */
export function topLevelStatements(syntax: Syntax): TopLevelStatement[] {
  const statements = syntax.program.body
    .filter((statement) => !('source' in statement && statement.source))
    .map((statement) => {
      const node = ('declaration' in statement ? statement.declaration : undefined) ?? statement;
      const own = namesDeclaredBy(node);
      const isAnonymous = statement.type === 'ExportDefaultDeclaration' && node.type !== 'Identifier';
      // A decorator may stand before `export`.
      const start = Math.min(statement.start, ('decorators' in node && node.decorators?.[0]?.start) || statement.start);
      return { node, names: own.length === 0 && isAnonymous ? ['default'] : own, start, end: statement.end };
    });
  const variables = scopesOf(syntax).topLevel();
  const names = new Set([...variables.map(({ name }) => name), ...statements.flatMap((each) => each.names)]);
  const uses = usesWithin(syntax, statements, names);
  return statements.map((each) => ({
    ...each,
    uses: new Set([...(uses.get(each) ?? [])].filter((name) => !each.names.includes(name))),
  }));
}

export function isImported({ variable, value }: Declaration): boolean {
  const isRequire =
    value.type === 'CallExpression' && value.callee.type === 'Identifier' && value.callee.name === 'require';
  return variable.kind === 'import' || isRequire;
}
