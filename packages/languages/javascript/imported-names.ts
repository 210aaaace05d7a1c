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
  const [settings] = project.resolver.tsconfigs.of(file);
  return names.every((name) => {
    const use = usage?.bindings.find(({ local }) => local === name.local);
    // Decorator metadata turns the classes in a signature into values.
    const isEmitted =
      settings?.emitsDecoratorMetadata &&
      (use?.inMetadata === 'always' || (use?.inMetadata && !settings.strictNullChecks));
    if (name.typeOnly || (!isEmitted && use?.asType && !use.asValue)) return true;
    // A name that is used as a value is one, unless that use is an export.
    if (use?.asValue && !use.asType && !project.graph.node(file).mayForward) return false;
    return name.imported !== '*' && originOf(project, target, name.imported)?.typeOnly === true;
  });
}

/** A bundler hands over such a file as text or as a URL, or starts it elsewhere. */
const NOT_RUN = /[?&](?:raw|url|worker|sharedworker)(?:&|$)|\b(?:raw|file|url|worker)-loader\b[^!]*!/;

/** Whether an import runs nothing: the compiler removes it, a bundler inlines it, or it is the file's own namespace. */
export function isErased(project: Project, imported: Import): boolean {
  if (NOT_RUN.test(imported.specifier)) return true;
  if (imported.target === imported.file && imported.kind === 'export' && /^\*\s*as\s/.test(imported.clause))
    return true;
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
