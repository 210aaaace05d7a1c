import {
  childPath,
  entryNames,
  extensionOf,
  folderOf,
  isOutside,
  isRelative,
  joinPath,
  relativePath,
  remember,
  replace,
  stringsIn,
  unique,
  type ImportSite,
  type Project,
  type TextEdit,
} from '../../../engine/index.js';
import { isIndex, isScript, isTypeScript, withoutScriptExtension } from '../file-kinds.js';
import type { Manifest } from '../resolve/manifests.js';
import { mappedTargets } from '../resolve/package-entries.js';
import { platformSuffixOf } from '../resolve/platforms.js';
import { fillStar, matchStarKey } from '../resolve/specifier-patterns.js';

/**
 * A specifier by which `importer` reaches `target`, in the style of `like` (by default, of the file's other imports):
 * relative, aliased or by package name, and with the same kind of extension.
 */
export function specifierFor(project: Project, importer: string, target: string, like?: string): string {
  const model = like ?? usualSpecifier(project, importer, target);
  const query = /\?.*$/s.exec(like ?? '')?.[0] ?? '';
  const suffix = platformSuffixOf(model) === '' ? platformSuffixOf(target) : '';
  // An import that names no platform must go on leaving the choice to the bundler.
  const neutral =
    suffix === ''
      ? []
      : [
          withoutScriptExtension(target)
            .slice(0, -suffix.length)
            .replace(/\/index$/, ''),
        ];
  const spellings = [...neutral, ...spellingsOf(target, model.replace(/\?.*$/s, ''))];
  const relative = spellings.map((path) => relativeSpecifier(importer, path));
  const byName = packageSpecifiers(project, importer, target, spellings);
  const aliased = aliasSpecifiers(project, importer, spellings, model);
  const crossesPackages = libraryOf(project, importer) !== libraryOf(project, target);
  const startsClimbing = CLIMBS.test(relative[0] ?? '') && !CLIMBS.test(model);
  const isRelativeFit =
    isRelative(model) && !(startsClimbing && aliased.length > 0 && avoidsClimbing(project, importer, target));
  const local = isRelativeFit ? [...relative, ...aliased] : [...aliased, ...relative];
  const candidates =
    crossesPackages && !(like !== undefined && isRelative(like)) ? [...aliased, ...byName, ...relative] : local;
  const reaches = (specifier: string): boolean => {
    const resolution = project.resolver.resolve(importer, specifier);
    return 'target' in resolution && resolution.target === target;
  };
  return (candidates.find(reaches) ?? relative[0] ?? target) + query;
}

const libraries = (): Map<string, string> => new Map();

/** The folder of the package or workspace library that holds a path. Others reach into it only by its name or alias. */
export function libraryOf(project: Project, path: string): string {
  return remember(project.memo(libraries), folderOf(path), (folder) => {
    const isMarked = ['package.json', 'project.json'].some(
      (name) => project.view.kind(childPath(folder, name)) === 'file',
    );
    return isMarked || folder === '' || isOutside(folder) ? folder : libraryOf(project, folder);
  });
}

/** Whether a specifier is a relative path into another library. */
export function reachesAcross(project: Project, importer: string, target: string, specifier: string): boolean {
  return isRelative(specifier) && libraryOf(project, importer) !== libraryOf(project, target);
}

const MOST_NEIGHBOURS = 5;

/** A path that leaves its folder for another, and not just for a file of the parent. */
const CLIMBS = /^\.\.\/.*\//;

function filesToImitate(project: Project, importer: string, target: string): string[] {
  const folder = folderOf(importer);
  const neighbours = entryNames(project.view, folder).filter(isScript).sort();
  return [importer, target, ...neighbours.slice(0, MOST_NEIGHBOURS).map((name) => childPath(folder, name))];
}

/** Whether the code around an import reaches other folders by aliases alone. */
function avoidsClimbing(project: Project, importer: string, target: string): boolean {
  const own = filesToImitate(project, importer, target)
    .flatMap((file) => project.writtenImports(file))
    .filter((each) => each.target !== undefined && libraryOf(project, each.target) === libraryOf(project, importer));
  // An alias that only types go through may be unknown at run time.
  return (
    own.some(({ specifier, typeOnly }) => !isRelative(specifier) && !typeOnly) &&
    !own.some(({ specifier }) => CLIMBS.test(specifier))
  );
}

/** A specifier to take the style from: the importer's own, else a neighbour's, else one that Node could load. */
function usualSpecifier(project: Project, importer: string, target: string): string {
  const folder = folderOf(importer);
  for (const file of filesToImitate(project, importer, target)) {
    const model = project
      .writtenImports(file)
      .find(
        (each) =>
          each.target !== undefined &&
          withoutScriptExtension(each.target) !== each.target &&
          (isRelative(each.specifier) || !each.typeOnly) &&
          !/glob|url|reference/.test(each.kind),
      );
    if (model) return model.specifier;
  }
  const { manifests, tsconfigs } = project.resolver;
  const settings = project.text(tsconfigs.of(importer)[0]?.file ?? '') ?? '';
  const isLoadedByNode =
    !isTypeScript(importer) || /"module(?:Resolution)?"\s*:\s*"node(?:next|1[6-9]|2\d)"/i.test(settings);
  return isLoadedByNode && manifests.nearest(folder)?.json.type === 'module' ? './module.js' : './';
}

/** The edit that gives an import another specifier, in the quotes that it has. */
export function respecify(project: Project, file: string, site: ImportSite, specifier: string): TextEdit {
  const quote = project.text(file)?.[site.start] ?? "'";
  return replace(file, site, quote + specifier.replaceAll(quote, `\\${quote}`) + quote);
}

/** The ways to write a path, the one in the model's style first. */
function spellingsOf(target: string, model: string): string[] {
  const bare = withoutScriptExtension(target);
  if (bare === target) return [target];
  const compiled = bare + extensionOf(target).replace('tsx', 'js').replace('ts', 'js');
  const short = isIndex(target) && !/(?:^|\/)index$/.test(model) ? [folderOf(target), bare] : [bare];
  if (/\.[cm]?tsx?$/.test(model)) return unique([target, compiled, ...short]);
  const needsExtension = /\.[cm]?jsx?$/.test(model) || /\.[cm][jt]s$/.test(target);
  return unique(needsExtension ? [compiled, target, ...short] : [...short, compiled, target]);
}

function relativeSpecifier(importer: string, path: string): string {
  const relative = relativePath(folderOf(importer), path);
  return relative === '' ? '.' : asRelative(relative);
}

export function asRelative(path: string): string {
  return isRelative(path) ? path : `./${path}`;
}

/** Reads aliases backwards: the key, for each target pattern that a spelling fits. */
function throughMap(entries: readonly (readonly [string, readonly string[]])[], spelling: string): string[] {
  return entries.flatMap(([key, targets]) =>
    targets.flatMap((target) => {
      const match = matchStarKey([target], spelling);
      return match ? [fillStar(key, match.star)] : [];
    }),
  );
}

function aliasSpecifiers(
  { resolver }: Project,
  importer: string,
  spellings: readonly string[],
  model: string,
): string[] {
  const configs = resolver.tsconfigs.of(importer);
  const ownPackage = resolver.manifests.nearest(folderOf(importer));
  const subpaths = Object.keys(ownPackage?.json.imports ?? {}).map((key) => {
    const targets = mappedTargets(ownPackage?.json.imports, key, false).map((each) =>
      joinPath(ownPackage?.folder ?? '', each),
    );
    return [key, targets] as const;
  });
  // A bundler may know the project's aliases and not its baseUrl, so that serves only a file that already relies on it.
  const usesBaseUrl = /^\w/.test(model) && !resolver.aliasTargets(importer, model).isAlias;
  const entries = [
    ...resolver.aliases,
    ...configs.flatMap(({ paths }) => [...paths]),
    ...subpaths,
    ...(usesBaseUrl ? configs : []).flatMap(({ baseUrl }) =>
      stringsIn(baseUrl).map((base) => ['*', [joinPath(base, '*')]] as const),
    ),
    ...(model.startsWith('$lib') ? [['$lib/*', [joinPath(ownPackage?.folder ?? '', 'src/lib/*')]] as const] : []),
  ];
  const sharesAlias = (specifier: string): number => Number(specifier.split('/')[0] === model.split('/')[0]);
  return spellings.flatMap((spelling) =>
    throughMap(entries, spelling).sort((a, b) => sharesAlias(b) - sharesAlias(a) || a.length - b.length),
  );
}

/** What stands for "src/" in a deep import of a package without `exports`: as the importer writes it, or its build folder. */
function publishedFolder(project: Project, importer: string, { name, folder, json }: Manifest): string {
  for (const { specifier, target = '' } of project.writtenImports(importer)) {
    const tail = withoutScriptExtension(relativePath(childPath(folder, 'src'), target)).replace(/\/index$/, '');
    const written = withoutScriptExtension(specifier).replace(/\/index$/, '');
    if (written.startsWith(`${name}/`) && written.endsWith(`/${tail}`))
      return written.slice(`${name}/`.length, -tail.length);
  }
  const main = folderOf(joinPath('', stringsIn(json.main)[0] ?? ''));
  return main === '' ? 'src/' : `${main}/`;
}

function packageSpecifiers(project: Project, importer: string, target: string, spellings: readonly string[]): string[] {
  const manifest = project.resolver.manifests.nearest(folderOf(target));
  if (manifest?.name === undefined) return [];
  const { name, folder, json } = manifest;
  const inner = spellings.map((spelling) => relativePath(folder, spelling));
  if (json.exports === undefined) {
    const published = publishedFolder(project, importer, manifest);
    return [name, ...inner.map((path) => `${name}/${path.replace(/^src\//, () => published)}`)];
  }
  const tails = unique([...inner.map((path) => path.replace(/^src\//, '')), ...inner]);
  const keys = Object.keys(json.exports ?? {}).filter((key) => key.startsWith('./'));
  const subpaths = keys.flatMap((key) =>
    key.includes('*')
      ? tails.flatMap((tail) => [fillStar(key, tail), fillStar(key, tail.slice(tail.indexOf('/') + 1))])
      : [key],
  );
  return [name, ...subpaths.map((subpath) => name + subpath.slice(1))];
}
