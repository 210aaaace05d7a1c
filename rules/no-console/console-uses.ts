import { authoredFact, spanOf, wrapperOf, type Span } from '../../packages/analysis/index.js';
import { qualifiedName, unwrap, type Node, type Syntax } from '../../packages/languages/index.js';

export interface ConsoleUse extends Span {
  method: string;
}

function methodOf(syntax: Syntax, node: Node): string | undefined {
  const name = qualifiedName(syntax, node);
  return name?.origin === 'global' ? /^console\.([^.]+)$/.exec(name.path)?.[1] : undefined;
}

/** Saving, replacing or testing a method prints nothing. A call of the saved method is found in its own place. */
function printsNothing(member: Node): boolean {
  const value = wrapperOf(member);
  const user = value.parent;
  if (user?.type === 'AssignmentExpression') return user.left === value;
  if (user?.type === 'VariableDeclarator') return user.parent?.parent?.type !== 'ExportNamedDeclaration';
  return user?.type === 'UnaryExpression' || user?.type === 'IfStatement';
}

export const consoleUsesFact = authoredFact<ConsoleUse>('console-uses', /\bconsole\b/, (syntax) => {
  const members = syntax.nodes('MemberExpression').filter((member) => !printsNothing(member));
  const aliases = syntax
    .nodes('CallExpression')
    .map(({ callee }) => unwrap(callee))
    .filter(({ type }) => type === 'Identifier');
  return [...members, ...aliases].flatMap((node) => {
    const method = methodOf(syntax, node);
    return method === undefined || method === 'Console' ? [] : [{ ...spanOf(node), method }];
  });
});
