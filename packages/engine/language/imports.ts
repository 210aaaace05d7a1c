import { bareSite, type ImportSite } from './import-site.js';
import type { Resolution } from './resolution.js';

/** An import with where it leads. A glob gives one for each file that it matches. */
export interface Import extends ImportSite {
  /** The importer. */
  file: string;
  resolution: Resolution;
  /** The project path that it leads to, for a file or generated code. */
  target: string | undefined;
  /** What stands between the parts of the specifier, when it is the name of a module and the importer is no script. */
  separator?: string;
}

/** An import that an action names, which is judged without any text. */
export interface PlannedImport {
  /** The importer. */
  file: string;
  /** A project path, which need not exist; or a specifier, resolved as if the importer held it. */
  to: { path: string } | { specifier: string };
  /** What is taken, as an import clause such as "{ a, b }". Nothing by default. */
  clause?: string | undefined;
  typeOnly?: boolean | undefined;
  lazy?: boolean | undefined;
}

export function toImport(file: string, site: ImportSite, resolution: Resolution, separator?: string): Import {
  const { specifier, kind, start, end, statementStart, statementEnd, typeOnly, lazy, clause } = site;
  const target = resolution.to === 'file' || resolution.to === 'generated' ? resolution.target : undefined;
  const imported: Import = {
    specifier,
    kind,
    start,
    end,
    statementStart,
    statementEnd,
    typeOnly,
    lazy,
    clause,
    file,
    resolution,
    target,
  };
  if (separator !== undefined) imported.separator = separator;
  return imported;
}

/** The same imports, with one of a package repeated for each of the files that it loads. */
export function fileByFile(imports: readonly Import[]): readonly Import[] {
  const filesOf = ({ resolution }: Import): readonly string[] | undefined =>
    resolution.to === 'file' ? resolution.files : undefined;
  if (imports[0]?.separator === undefined) return imports;
  return imports.flatMap(
    (each) => filesOf(each)?.map((target): Import => ({ ...each, target, resolution: { to: 'file', target } })) ?? each,
  );
}

export function resolvePlanned(
  resolver: {
    resolve(importer: string, specifier: string): Resolution;
    plan?(imported: Import): Import[];
    separator?: string;
  },
  { file, to, clause = '', typeOnly = false, lazy = false }: PlannedImport,
): Import[] {
  const site = { ...bareSite('path' in to ? to.path : to.specifier, 'planned', 0, 0), clause, typeOnly, lazy };
  const resolution: Resolution = 'path' in to ? { to: 'file', target: to.path } : resolver.resolve(file, to.specifier);
  const imported = toImport(file, site, resolution, resolver.separator);
  return resolver.plan?.(imported) ?? [imported];
}

/** Whether an import, as written, loads its target while the importer loads. */
export function loadsEagerly({ target, typeOnly, lazy }: Import): boolean {
  return target !== undefined && !typeOnly && !lazy;
}

/** A file's resolved imports. */
export interface GraphNode {
  imports: readonly Import[];
  mayForward: boolean;
  /** Whether every import was found, so that only a file at a path that was looked up could change the result. */
  isClosed: boolean;
  /** Whether the cache holds it as it is. */
  isStored?: boolean;
}
