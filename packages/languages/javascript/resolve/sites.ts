import {
  folderOf,
  globMistake,
  GlobSet,
  isOutside,
  isRelative,
  joinPath,
  toImport,
  type Import,
  type ImportSite,
  type Resolution,
  type ResolverContext,
} from '../../../engine/index.js';
import type { Manifests } from './manifests.js';
import type { Platforms } from './platforms.js';
import { packageNameOf } from './specifier-patterns.js';

interface SpecifierResolver {
  manifests: Manifests;
  resolve(importer: string, specifier: string, isRequire?: boolean): Resolution;
  platforms: Platforms;
  aliasTargets(importer: string, specifier: string): { paths: string[] };
}

type FileLister = Pick<ResolverContext, 'under'>;

export function resolveSites(
  resolver: SpecifierResolver,
  files: FileLister,
  file: string,
  sites: readonly ImportSite[],
): Import[] {
  const imports: Import[] = [];
  for (const site of sites) {
    if (site.kind === 'glob') {
      for (const target of globTargets(resolver, files, file, site))
        imports.push(toImport(file, site, { to: 'file', target }));
    } else if (site.kind === 'url') {
      const resolution = resolveUrl(resolver, file, site.specifier);
      if (resolution) imports.push(toImport(file, site, resolution));
    } else {
      const resolution = resolver.resolve(file, site.specifier, site.kind === 'require');
      if (resolution.to !== 'file' || !resolver.platforms.appliesTo(file))
        imports.push(toImport(file, site, resolution));
      else
        for (const target of resolver.platforms.variantsOf(file, site.specifier, resolution.target))
          imports.push(toImport(file, site, target === resolution.target ? resolution : { to: 'file', target }));
    }
  }
  // An array that has grown keeps room for sixteen more.
  return imports.slice();
}

/** A URL may name a folder or a file that the program will write, so it is an import only when it names a file. */
function resolveUrl(resolver: SpecifierResolver, file: string, specifier: string): Resolution | undefined {
  if (/(?:^|\/)\.{0,2}$/.test(specifier) || /^[a-z]+:/i.test(specifier)) return undefined;
  return (isRelative(specifier) ? [specifier] : [`./${specifier}`, specifier])
    .map((each) => resolver.resolve(file, each))
    .find((each) => each.to === 'file' && (!/\/index\.\w+$/.test(each.target) || specifier.includes('index')));
}

function globTargets(resolver: SpecifierResolver, files: FileLister, file: string, site: ImportSite): string[] {
  const fromRoot = (pattern: string): string[] => {
    if (isRelative(pattern)) return [joinPath(folderOf(file), pattern)];
    if (pattern.startsWith('**')) return [pattern];
    if (pattern.startsWith('/')) return [joinPath(resolver.manifests.nearest(folderOf(file))?.folder ?? '', pattern)];
    return packageNameOf(pattern) === pattern ? [] : resolver.aliasTargets(file, pattern).paths.slice(0, 1);
  };
  const usable = (pattern: string): boolean => !isOutside(pattern) && globMistake(pattern) === undefined;
  const excluded = (site.except ?? []).flatMap(fromRoot).filter(usable);
  const patterns = new GlobSet([
    ...fromRoot(site.specifier).filter(usable),
    ...excluded.map((pattern) => `!${pattern}`),
  ]);
  return patterns.includes
    .flatMap(({ base, pattern }) => files.under(base === pattern ? folderOf(base) : base))
    .filter((target) => target !== file && patterns.matches(target));
}
