import { GlobSet } from '../paths/glob-set.js';
import { globProblem } from '../paths/glob.js';
import { folderOf, isOutside, joinPath } from '../paths/paths.js';
import { isRelative, packageNameOf, type Resolution } from '../resolve/resolution.js';
import type { Resolver } from '../resolve/resolver.js';
import { bareSite, type ImportSite } from '../syntax/import-site.js';
import type { FileSet } from './file-set.js';

/** An import with where it leads. A glob gives one for each file that it matches. */
export interface Import extends ImportSite {
  /** The importer. */
  file: string;
  resolution: Resolution;
  /** The project path that it leads to, for a file or generated code. */
  target: string | undefined;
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

function toImport(file: string, site: ImportSite, resolution: Resolution): Import {
  const { specifier, kind, start, end, statementStart, statementEnd, typeOnly, lazy, clause } = site;
  const target = resolution.to === 'file' || resolution.to === 'generated' ? resolution.target : undefined;
  return {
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
}

export function resolveSites(resolver: Resolver, files: FileSet, file: string, sites: readonly ImportSite[]): Import[] {
  const imports: Import[] = [];
  for (const site of sites) {
    if (site.kind === 'glob') {
      for (const target of globTargets(resolver, files, file, site))
        imports.push(toImport(file, site, { to: 'file', target }));
    } else if (site.kind === 'url') {
      const resolution = resolveUrl(resolver, file, site.specifier);
      if (resolution) imports.push(toImport(file, site, resolution));
    } else {
      imports.push(toImport(file, site, resolver.resolve(file, site.specifier, site.kind === 'require')));
    }
  }
  return imports;
}

export function resolvePlanned(
  resolver: Resolver,
  { file, to, clause = '', typeOnly = false, lazy = false }: PlannedImport,
): Import {
  const site = { ...bareSite('path' in to ? to.path : to.specifier, 'planned', 0, 0), clause, typeOnly, lazy };
  return toImport(file, site, 'path' in to ? { to: 'file', target: to.path } : resolver.resolve(file, to.specifier));
}

/** A URL may name a folder or a file that the program will write, so it is an import only when it names a file. */
function resolveUrl(resolver: Resolver, file: string, specifier: string): Resolution | undefined {
  if (/(?:^|\/)\.{0,2}$/.test(specifier) || /^[a-z]+:/i.test(specifier)) return undefined;
  return (isRelative(specifier) ? [specifier] : [`./${specifier}`, specifier])
    .map((each) => resolver.resolve(file, each))
    .find((each) => each.to === 'file' && (!/\/index\.\w+$/.test(each.target) || specifier.includes('index')));
}

function globTargets(resolver: Resolver, files: FileSet, file: string, site: ImportSite): string[] {
  const fromRoot = (pattern: string): string[] => {
    if (isRelative(pattern)) return [joinPath(folderOf(file), pattern)];
    if (pattern.startsWith('**')) return [pattern];
    if (pattern.startsWith('/')) return [joinPath(resolver.manifests.nearest(folderOf(file))?.folder ?? '', pattern)];
    return packageNameOf(pattern) === pattern ? [] : resolver.aliasTargets(file, pattern).paths.slice(0, 1);
  };
  const usable = (pattern: string): boolean => !isOutside(pattern) && globProblem(pattern) === undefined;
  const excluded = (site.except ?? []).flatMap(fromRoot).filter(usable);
  const patterns = new GlobSet([
    ...fromRoot(site.specifier).filter(usable),
    ...excluded.map((pattern) => `!${pattern}`),
  ]);
  return patterns.includes
    .flatMap(({ base, pattern }) => files.under(base === pattern ? folderOf(base) : base))
    .filter((target) => target !== file && patterns.matches(target));
}
