import {
  importedNames,
  originOf,
  type Import,
  type Principle,
  type Project,
  type Selector,
} from '../../engine/index.js';
import { isScript, namesTaken, qualifiedName } from '../../languages/index.js';
import type { Match } from './matches.js';

/** The members that a script reads from a package that it imports whole, as `React.useEffect` does. */
function membersRead(project: Project, { file, specifier }: Import, wanted: readonly string[]): string[] {
  const mayRead = isScript(file) && wanted.some((name) => project.text(file)?.includes(name));
  const syntax = mayRead ? project.syntax(file) : undefined;
  if (!syntax) return [];
  return [...syntax.nodes('MemberExpression'), ...syntax.nodes('Identifier')].flatMap((node) => {
    const { module, path = '' } = qualifiedName(syntax, node) ?? {};
    return module === specifier.replace(/^node:/, '') ? path.split('.', 1) : [];
  });
}

function bannedNames(project: Project, { names, allowTypes }: Principle, banned: Selector, imported: Import): string[] {
  const { target } = imported;
  const counts = ({ typeOnly }: { typeOnly: boolean }): boolean => !(allowTypes && typeOnly);
  if (target === undefined) {
    if (!banned.hasTargetOf(imported)) return [];
    const direct = importedNames(imported)
      .filter(counts)
      .map((name) => name.imported);
    const isWhole = direct.includes('*') || direct.includes('default');
    const taken = isWhole ? [...direct, ...membersRead(project, imported, names)] : direct;
    return names.filter((name) => taken.includes(name));
  }
  // A barrel that hands on a whole module names nothing. Its importers do.
  if (imported.kind === 'export' && imported.clause === '*') return [];
  const taken = namesTaken(project, imported).filter((name) => counts(name) && names.includes(name.imported));
  const isBanned = (name: string): boolean => {
    if (banned.hasTargetOf(imported)) return true;
    const origin = originOf(project, target, name)?.file;
    return origin !== undefined && banned.hasFile(origin);
  };
  return taken.map((name) => name.imported).filter(isBanned);
}

export function* bannedImports(
  project: Project,
  principle: Principle,
  banned: Selector,
  file: string,
): Iterable<Omit<Match, 'key'> & { key?: string; target: string }> {
  for (const imported of project.imports(file)) {
    const { start, end, target = imported.specifier } = imported;
    if (principle.allowTypes && imported.typeOnly) continue;
    if (principle.names.length > 0) {
      for (const name of bannedNames(project, principle, banned, imported))
        yield { start, end, target, key: `${target} ${name}`, subject: `importing ${name} from ${target}` };
    } else if (banned.hasTargetOf(imported)) {
      yield { start, end, target, subject: `importing ${target}` };
    }
  }
}
