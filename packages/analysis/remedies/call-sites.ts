import { unique, type Import, type Project } from '../../engine/index.js';
import { isComponentFile, isScript, nameOfNode, type Node } from '../../languages/index.js';
import { topLevelStatements } from '../code/declarations.js';
import { contains } from '../code/trees.js';
import { localsOf, needersOf } from './needers.js';
import { readsOf } from './ports.js';
import { ancestorsOf, isInType, referencesIn } from './receivers.js';
import { usersOf } from './users.js';

/** Where a file works with an import. */
export interface CallSites {
  /** The functions, and the methods as "Class.method". */
  names: string[];
  /** The other files that call them, or what rests on them. */
  callers: string[];
  /** Each is a method of a class that has others. */
  areMethods: boolean;
  /** Nothing is done with what the import returns. */
  onlyTells: boolean;
  /** It builds an instance, or calls several members, so that no one result can stand for it. */
  keepsIt: boolean;
}

function methodAround(use: Node): Node | undefined {
  return ancestorsOf(use).findLast(({ type }) => type === 'MethodDefinition' || type === 'PropertyDefinition');
}

function keyOf(member: Node | undefined): string | undefined {
  return member && 'key' in member ? nameOfNode(member.key) : undefined;
}

function isStatement(use: Node): boolean {
  const { parent } = use;
  const goesOn =
    (parent?.type === 'MemberExpression' && parent.object === use) ||
    (parent?.type === 'CallExpression' && parent.callee === use) ||
    /^(?:Await|Chain)Expression$/.test(parent?.type ?? '');
  return parent && goesOn ? isStatement(parent) : parent?.type === 'ExpressionStatement';
}

export function callSitesOf(project: Project, imported: Import): CallSites | undefined {
  const { file, kind } = imported;
  const syntax = kind !== 'planned' && isScript(file) && !isComponentFile(file) ? project.syntax(file) : undefined;
  const uses = localsOf(imported)
    .flatMap((local) => (syntax ? referencesIn(project, file, local) : []))
    .filter((use) => !isInType(use));
  if (!syntax || uses.length === 0) return undefined;
  const statements = topLevelStatements(syntax);
  const nameAt = (use: Node): string =>
    [statements.find((each) => contains(each, use))?.names[0], keyOf(methodAround(use))]
      .filter((name) => name && name !== 'constructor' && name !== 'default')
      .join('.');
  const methods = new Set(uses.map(methodAround));
  const areMethods = [...methods].every((each) => each?.type === 'MethodDefinition' && each.kind === 'method');
  for (const method of areMethods ? methods : [])
    for (const node of syntax.nodes('MemberExpression'))
      if (nameOfNode(node.property) === keyOf(method) && methodAround(node)?.parent === method?.parent)
        methods.add(methodAround(node));
  const mayCall = (user: string): boolean =>
    [...methods].some((each) => project.text(user)?.includes(`.${keyOf(each)}(`));
  const users = usersOf(
    project,
    { file, names: areMethods ? [] : needersOf(project, file, [imported]).exported },
    file,
  );
  return {
    names: unique(uses.map(nameAt)).filter(Boolean),
    callers: areMethods ? users.filter(mayCall) : users,
    areMethods,
    onlyTells: uses.every(isStatement),
    keepsIt:
      uses.some(({ parent }) => parent?.type === 'NewExpression') ||
      readsOf(project, imported).filter((each) => each.includes('.')).length > 1,
  };
}
