import { importedNames, packagePathOf, shortList, type Import, type Project } from '../../engine/index.js';
import { isComponentFile, isFunction, isScript, type Node } from '../../languages/index.js';
import { contains } from '../code/trees.js';
import { statementsOf } from './excerpts.js';
import { ancestorsOf, isInType, referencesIn } from './receivers.js';

export function localsOf(imported: Import): string[] {
  return importedNames(imported).flatMap(({ local }) => (local === '*' ? [] : [local]));
}

/** What an import brings, by the names that the file gives it. */
export function subjectOf(imported: Import): string {
  const { target, specifier } = imported;
  return shortList(localsOf(imported)) || (target === undefined ? (packagePathOf(imported) ?? specifier) : target);
}

/** The same by the names that its target exports, for advice on what to do there. */
export function exportsTakenBy(imported: Import): string {
  const names = importedNames(imported).map(({ imported: name, local }) =>
    /^(?:default|\*)$/.test(name) ? local : name,
  );
  return shortList(names.filter((name) => name !== '*')) || subjectOf(imported);
}

/** The code of a file that rests on some of its imports. */
export interface Needers {
  /** The declarations that use them themselves. */
  direct: string[];
  /** The exports that rest on them, also by way of other declarations. */
  exported: string[];
  /** Other code of the file uses those declarations. */
  isUsedHere: boolean;
  /** A statement that declares nothing runs them while the file loads. */
  isRunHere: boolean;
  /** No export that does anything could stay behind. */
  isWholeFile: boolean;
}

export function needersOf(project: Project, file: string, imports: readonly Import[]): Needers {
  const all = statementsOf(project, file);
  const locals = new Set(imports.flatMap(localsOf));
  const direct = all.filter(
    (each) =>
      each.uses.some((name) => locals.has(name)) ||
      imports.some((imported) => imported.kind !== 'planned' && contains(each, imported)),
  );
  const resting = new Set(direct);
  for (const { names } of resting)
    for (const each of all) if (each.uses.some((name) => names.includes(name))) resting.add(each);
  const names = new Set([...resting].flatMap((each) => each.names));
  const indirect = [...resting].filter((each) => !direct.includes(each));
  const exports = project.exports(file);
  const rests = exports.filter(({ name, local }) => names.has(local ?? name));
  return {
    direct: direct
      .flatMap((each) => each.names)
      .filter((name) => name !== 'default' && name !== 'global' && !locals.has(name)),
    exported: rests.map(({ name }) => name),
    isUsedHere: indirect.some((each) => each.names.length > 0 || each.runsOnLoad),
    isRunHere: indirect.some((each) => each.names.length === 0 && each.runsOnLoad && !names.has(each.subject ?? '')),
    isWholeFile:
      isComponentFile(file) ||
      exports.every((each) => rests.includes(each) || (each.typeOnly && rests.some(({ typeOnly }) => !typeOnly))),
  };
}

/** Whether a file only enters an import in an object or array, also by way of `() => import(…)`. */
export function isListed(project: Project, imported: Import): boolean {
  const { file, kind } = imported;
  const syntax = kind === 'planned' || !isScript(file) ? undefined : project.syntax(file);
  const isEntry = ({ parent }: Node): boolean =>
    parent?.type === 'ArrayExpression' ||
    (parent?.type === 'Property' && parent.parent?.parent?.type !== 'ReturnStatement');
  const lazy = syntax?.nodes('ImportExpression').find((each) => contains(each, imported));
  if (lazy) return !ancestorsOf(lazy).some(({ type }) => type === 'BlockStatement');
  const uses = syntax ? localsOf(imported).flatMap((local) => referencesIn(project, file, local)) : [];
  // A compiler reads a decorator's list, so that cannot be filled later.
  return (
    uses.length > 0 && uses.every((use) => isEntry(use) && !ancestorsOf(use).some(({ type }) => type === 'Decorator'))
  );
}

function isDeferred(use: Node): boolean {
  const holder = ancestorsOf(use).find(
    (each) => isFunction(each) || each.type === 'Decorator' || (each.type === 'PropertyDefinition' && !each.static),
  );
  return !!holder && holder.type !== 'Decorator';
}

/** Whether a file needs the value of an import before any of its functions is called. */
export function isNeededOnLoad(project: Project, imported: Import): boolean {
  const { file, kind } = imported;
  if (kind === 'planned' || !isScript(file) || isComponentFile(file)) return false;
  return localsOf(imported)
    .flatMap((local) => referencesIn(project, file, local))
    .some((use) => !isInType(use) && !isDeferred(use));
}
