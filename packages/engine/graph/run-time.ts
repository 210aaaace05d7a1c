import { isTypeScript } from '../paths/file-kinds.js';
import type { Import } from '../project/imports.js';
import type { Project } from '../project/project.js';
import { importedNames } from '../syntax/import-site.js';
import { usageFact } from '../syntax/usage-fact.js';
import { originOf } from './origins.js';

/** Whether an import, as written, loads its target while the importer loads. */
export function loadsEagerly({ target, typeOnly, lazy }: Import): boolean {
  return target !== undefined && !typeOnly && !lazy;
}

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
