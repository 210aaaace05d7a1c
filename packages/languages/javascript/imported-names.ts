import {
  exportedNames,
  importedNames,
  originOf,
  type Import,
  type ImportedName,
  type Project,
} from '../../engine/index.js';
import { isTypeScript } from './file-kinds.js';
import { usageFact } from './syntax/usage-fact.js';

/** Whether every name of an import is a type, or is used only as one, though it is not marked so. Parses the files. */
export function isUsedOnlyAsType(project: Project, imported: Import): boolean {
  const { file, target, kind } = imported;
  const names = importedNames(imported);
  if (target === undefined || names.length === 0 || (kind !== 'import' && kind !== 'export' && kind !== 'planned'))
    return false;
  const usage = kind === 'import' && isTypeScript(file) ? project.fact(usageFact, file) : undefined;
  // Decorator metadata turns the classes in a signature into values.
  const trustsUsage = !(usage?.hasDecorators && project.resolver.tsconfigs.of(file)[0]?.emitsDecoratorMetadata);
  return names.every((name) => {
    const use = usage?.bindings.find(({ local }) => local === name.local);
    if (name.typeOnly || (trustsUsage && use?.asType && !use.asValue)) return true;
    // A name that is used as a value is one, unless that use is an export.
    if (use?.asValue && !use.asType && !project.graph.node(file).mayForward) return false;
    return name.imported !== '*' && originOf(project, target, name.imported)?.typeOnly === true;
  });
}

/** Whether the compiler removes an import that is not marked `type`. */
export function isErased(project: Project, imported: Import): boolean {
  const keepsAll =
    /\.[cm]?jsx?$/.test(imported.file) || project.resolver.tsconfigs.of(imported.file)[0]?.keepsUnusedImports;
  return !keepsAll && isUsedOnlyAsType(project, imported);
}

/** The names that an import takes. A whole module stands for the members that the importer reads, or else for all. */
export function namesTaken(project: Project, imported: Import): ImportedName[] {
  return importedNames(imported).flatMap((name) => {
    if (name.imported !== '*' || imported.target === undefined) return [name];
    const isBound = name.local !== '*' && imported.kind !== 'export' && imported.kind !== 'planned';
    const usage = isBound
      ? project.fact(usageFact, imported.file)?.bindings.find(({ local }) => local === name.local)
      : undefined;
    const all = (target: string): string[] =>
      exportedNames(project, target).filter(
        (each) => each !== 'default' || imported.kind !== 'export' || name.local !== '*',
      );
    return (usage?.members ?? all(imported.target)).map((member) => ({ ...name, imported: member }));
  });
}
