import { importedNames, originOf, unique, type Import, type Project } from '../../engine/index.js';
import { isComponentFile, isFunction, isScript, scopesOf, unwrap, type Node } from '../../languages/index.js';
import { isLoadedByConvention } from '../code/conventions.js';
import { topLevelStatements } from '../code/declarations.js';
import { asFunction, contains, lastName, nodesIn, rendersMarkup, wrapperOf } from '../code/trees.js';
import { isServerAction } from './excerpts.js';
import { isPublished, usersOf } from './users.js';

export const FEW_CALLERS = 3;

/** The functions or classes that could be handed what a file imports, and the other files that call them. */
export interface Receivers {
  names: string[];
  way: 'a parameter' | 'a prop' | 'a constructor parameter';
  callers: string[];
  /** Every use calls it without arguments. */
  needsOnlyResult: boolean;
}

export function referencesIn(project: Project, file: string, local: string): Node[] {
  const syntax = project.syntax(file);
  if (!syntax) return [];
  const scopes = scopesOf(syntax);
  return scopes
    .referencesTo(scopes.lookUp(local, syntax.program) ?? local)
    .filter(({ parent }) => parent?.type !== 'JSXClosingElement');
}

export function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

export function isInType(use: Node): boolean {
  return ancestorsOf(use).some(({ type }) => /^TS(?:TypeReference|TypeQuery|ClassImplements|Interface)/.test(type));
}

function isCall(use: Node): boolean {
  const node = wrapperOf(use);
  const { parent } = node;
  return parent?.type === 'JSXOpeningElement' || (!!parent && 'callee' in parent && parent.callee === node);
}

/** The function or class that a statement declares, also inside `memo` or `forwardRef`. */
function callableIn(node: Node | null | undefined): Node | undefined {
  const inner = node && unwrap(node);
  if (inner?.type === 'VariableDeclaration')
    return inner.declarations.length === 1 ? callableIn(inner.declarations[0]?.init) : undefined;
  if (inner?.type === 'CallExpression' && /^(?:memo|forwardRef|observer)$/.test(lastName(inner.callee) ?? ''))
    return callableIn(inner.arguments[0]);
  return inner?.type === 'ClassDeclaration' ? inner : asFunction(inner);
}

/** Whether what a function or constructor is handed is in reach at a node. */
function reaches(callable: Node, use: Node): boolean {
  if (isFunction(callable)) return contains(callable, use);
  const member = ancestorsOf(use).find(({ parent }) => parent?.parent === callable && parent.type === 'ClassBody');
  return member?.type === 'MethodDefinition' && !member.static;
}

/** The other files that use an export, or undefined if many call it, or one does more than that or name its type. */
function callersOf(project: Project, file: string, name: string): string[] | undefined {
  const usesIn = (user: string): Node[] =>
    project.imports(user).flatMap((each) =>
      importedNames(each).flatMap(({ imported, local }) => {
        const origin = each.target === undefined ? undefined : originOf(project, each.target, imported);
        return origin?.file === file && origin.name === name ? referencesIn(project, user, local) : [];
      }),
    );
  const callers: string[] = [];
  for (const user of usersOf(project, { file, names: [name] }, file)) {
    const uses = usesIn(user);
    if (uses.length === 0 || !uses.every((use) => isCall(use) || isInType(use))) return undefined;
    if (uses.some(isCall) && callers.push(user) > FEW_CALLERS) return undefined;
  }
  return callers;
}

/** Other projects call what a package publishes, and a server action takes only what can be sent. */
export function hasUnknownCallers(project: Project, file: string): boolean {
  return isPublished(project, file) || isLoadedByConvention(project, file) || isServerAction(project, file);
}

/** Who could take an import as an argument: every use must lie in a function or class that only the project itself calls. */
export function receiversOf(project: Project, imported: Import): Receivers | undefined {
  const { file, kind } = imported;
  const syntax = kind !== 'planned' && isScript(file) && !isComponentFile(file) ? project.syntax(file) : undefined;
  const uses = syntax ? importedNames(imported).flatMap(({ local }) => referencesIn(project, file, local)) : [];
  if (!syntax || uses.length === 0) return undefined;
  if (uses.some(isInType)) return undefined;
  const statements = topLevelStatements(syntax);
  const ways = new Map<string, Receivers['way']>();
  const callers: string[] = [];
  // What calls a receiver in the same file must be handed the import too.
  const pending = [...uses];
  for (const use of pending) {
    if (ancestorsOf(use).some(({ type }) => type === 'Decorator')) return undefined;
    const statement = statements.find((each) => contains(each, use));
    const [callable, name] = [callableIn(statement?.node), statement?.names[0]];
    if (!callable || name === undefined || !reaches(callable, use)) return undefined;
    if (ways.has(name)) continue;
    if (nodesIn(syntax, callable, ({ type }) => type === 'Decorator').length > 0) return undefined;
    const own = referencesIn(project, file, name).filter(
      (each) => !isInType(each) && !/^Export/.test(each.parent?.type ?? ''),
    );
    const exports = project.exports(file).filter((each) => !each.from && (each.local ?? each.name) === name);
    const found = exports.map((each) => callersOf(project, file, each.name));
    if (!own.every(isCall) || !found.every((each) => each !== undefined)) return undefined;
    if (own.every((each) => contains(callable, each)) && found.flat().length === 0) return undefined;
    if (exports.length > 0 && hasUnknownCallers(project, file)) return undefined;
    const isComponent = /^[A-Z]/.test(name) && rendersMarkup(syntax, callable);
    ways.set(name, isComponent ? 'a prop' : isFunction(callable) ? 'a parameter' : 'a constructor parameter');
    callers.push(...found.flat());
    pending.push(...own);
  }
  const [way = 'a parameter', otherWay] = unique([...ways.values()]);
  return {
    names: [...ways.keys()],
    way: otherWay ? 'a parameter' : way,
    callers: unique(callers),
    needsOnlyResult: uses.every((use) => {
      const call = use.parent;
      return call?.type === 'CallExpression' && call.callee === use && call.arguments.length === 0;
    }),
  };
}
