import { isBuiltin } from 'node:module';
import {
  childPath,
  extensionOf,
  EXTERNAL,
  folderOf,
  isOutside,
  isRelative,
  isWithin,
  joinPath,
  readIfPossible,
  relativePath,
  remember,
  SettingsFiles,
  toProjectPath,
  type FileView,
  type Import,
  type ImportResolver,
  type ImportSite,
  type Resolution,
  type ResolverContext,
  type SetupNote,
} from '../../../engine/index.js';
import { isTypeScript } from '../file-kinds.js';
import { DenoConfigs, registryPackageOf } from './deno.js';
import { FileLookup } from './file-lookup.js';
import { FrameworkAliases } from './frameworks.js';
import { LocalTargets } from './local-targets.js';
import { Manifests, type Manifest } from './manifests.js';
import { mappedTargets, PackageEntries } from './package-entries.js';
import { Platforms } from './platforms.js';
import { resolveSites } from './sites.js';
import { fillStar, matchStarKey, packageNameOf } from './specifier-patterns.js';
import { Tsconfigs } from './tsconfigs.js';
import { isFrameworkPackage, isVirtualModule } from './virtual-modules.js';
import { Workspaces } from './workspaces.js';

export type AliasMap = ReadonlyMap<string, readonly string[]>;

type BareNames = [imported: Map<string, Resolution>, required: Map<string, Resolution>];

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*$/;

/**
 * Resolves specifiers on a file view. A resolver that reads the disk itself could not see planned or staged files,
 * and would answer differently before an install or a build.
 */
export class Resolver implements ImportResolver {
  readonly settings: SettingsFiles;
  readonly manifests: Manifests;
  readonly workspaces: Workspaces;
  readonly tsconfigs: Tsconfigs;
  readonly entries: PackageEntries;
  readonly lookup: FileLookup;
  readonly platforms: Platforms;
  /** The config's aliases. One without a "*" also covers the paths below it, as in bundlers. */
  readonly aliases: AliasMap;
  private readonly view: FileView;
  private readonly targets: LocalTargets;
  private readonly deno: DenoConfigs;
  private readonly frameworks: FrameworkAliases;
  private readonly bareNames = new Map<unknown, Map<unknown, Map<string, BareNames>>>();
  private latest: { importer: string; names: BareNames } | undefined;

  constructor(
    private readonly context: ResolverContext,
    /** A resolver for the same settings files, whose reading of them is taken over. */
    alike?: Resolver,
  ) {
    const { view, aliases, isGitIgnored } = context;
    this.view = view;
    this.settings = alike?.settings ?? new SettingsFiles(view);
    this.manifests = alike?.manifests ?? new Manifests(view, this.settings);
    this.workspaces = alike?.workspaces ?? new Workspaces(view, this.manifests, this.settings);
    this.tsconfigs = alike?.tsconfigs ?? new Tsconfigs(view, this.settings, this.manifests, this.workspaces);
    this.deno = alike?.deno ?? new DenoConfigs(view, this.settings, this.workspaces);
    this.frameworks = alike?.frameworks ?? new FrameworkAliases(view);
    this.lookup = new FileLookup(view, this.manifests);
    this.platforms = new Platforms(this.lookup, this.manifests, this.tsconfigs);
    this.entries = new PackageEntries(this.lookup, this.tsconfigs);
    this.targets = new LocalTargets(view, this.lookup, this.manifests, this.entries, isGitIgnored);
    this.aliases = new Map(
      Object.entries(aliases).flatMap(([written, targets]): [string, string[]][] => {
        const alias = written.replace(/\/$/, '');
        const paths = targets.map((target) => toProjectPath(view.root, target));
        const below: [string, string[]] = [`${alias}/*`, paths.map((path) => childPath(path, '*'))];
        return alias.includes('*') ? [[alias, paths]] : [[alias, paths], below];
      }),
    );
  }

  get lookedUp(): ReadonlySet<string> {
    return this.lookup.lookedUp;
  }

  settingsRead(): Iterable<string> {
    return this.settings.files;
  }

  /** A tsconfig may extend a file of any name. */
  restsOn(path: string): boolean {
    if (!path.endsWith('.json')) return false;
    return this.settings.hasRead(path) || /"(?:compilerOptions|extends)"/.test(readIfPossible(this.view, path) ?? '');
  }

  declares(name: string): boolean {
    return this.manifests.declaring('', name) !== undefined;
  }

  setupNotes(folders: Iterable<string>, isWhole: boolean): Iterable<SetupNote> {
    for (const folder of folders) {
      this.tsconfigs.around(folder);
      this.manifests.above(folder);
      if (isWhole) this.workspaces.declaredIn(folder);
    }
    return this.settings.notes.values();
  }

  resolveSites(file: string, sites: readonly ImportSite[]): Import[] {
    return resolveSites(this, this.context, file, sites);
  }

  resolve(importer: string, written: string, isRequire = false): Resolution {
    const resolution = this.resolveWritten(importer, written, isRequire);
    if (resolution.to !== 'missing') return resolution;
    const variant = this.platforms
      .spellingsOf(importer, written)
      .map((each) => this.resolveWritten(importer, each, isRequire))
      .find(({ to }) => to === 'file');
    return variant?.to === 'file' ? { ...variant, indirect: true } : resolution;
  }

  private resolveWritten(importer: string, written: string, isRequire: boolean): Resolution {
    if (!/[?#!\\]/.test(written)) return this.resolvePlain(importer, written, isRequire);
    const asWritten = this.resolvePlain(importer, written, isRequire);
    if (asWritten.to === 'file' || asWritten.to === 'external') return asWritten;
    // A bundler's loaders come before the path, and its query after it.
    const path = written.slice(written.lastIndexOf('!') + 1).replace(/(?!^)[?#].*$/s, '');
    return this.resolvePlain(importer, path.replaceAll('\\', '/'), isRequire);
  }

  /** The paths that the config's aliases and the importer's tsconfig give a specifier. `isAlias` unless any name would match. */
  aliasTargets(importer: string, specifier: string): { paths: string[]; isAlias: boolean } {
    const configs = this.tsconfigs.of(importer);
    const paths: string[] = [];
    let isAlias = false;
    for (const map of [this.aliases, ...configs.map((config) => config.paths)]) {
      const match = map.size > 0 ? matchStarKey(map.keys(), specifier) : undefined;
      if (!match) continue;
      isAlias ||= !match.key.startsWith('*') && match.key !== '@*';
      for (const target of map.get(match.key) ?? []) paths.push(normalized(fillStar(target, match.star)));
    }
    if (this.aliases.size > 0 && paths.length > 1) {
      // The config's aliases are for the whole project, in which several apps may each have their own "@".
      const ownPackage = this.manifests.nearest(folderOf(importer))?.folder ?? '';
      paths.sort((a, b) => Number(isWithin(ownPackage, b)) - Number(isWithin(ownPackage, a)));
    }
    // Code in a folder such as electron/ means the package by that name, and not itself.
    const isNamesake = (path: string): boolean =>
      isWithin(path, importer) && !!this.manifests.declaring(folderOf(importer), specifier);
    for (const { baseUrl } of configs)
      if (baseUrl !== undefined && !isNamesake(joinPath(baseUrl, specifier))) paths.push(joinPath(baseUrl, specifier));
    return { paths, isAlias };
  }

  private resolvePlain(importer: string, specifier: string, isRequire: boolean): Resolution {
    if (isRelative(specifier)) return this.resolveRelative(importer, specifier);
    if (specifier.startsWith('node:'))
      return { to: 'builtin', package: packageNameOf(specifier.slice('node:'.length)) };
    const mapped = this.deno.find(importer, specifier) ?? { specifier };
    if ('path' in mapped) return this.targets.existing([mapped.path]) ?? this.targets.absent([mapped.path], importer);
    const fromRegistry = registryPackageOf(mapped.specifier);
    if (fromRegistry) return { to: 'package', package: fromRegistry, known: true };
    if (mapped.specifier !== specifier)
      return mapped.specifier.startsWith('node:') ? this.resolvePlain(importer, mapped.specifier, isRequire) : EXTERNAL;
    // Inside a folder of that name, it may mean something else than elsewhere.
    if (importer.includes(specifier) && importer.includes(`${specifier}/`))
      return this.resolveBare(importer, specifier, isRequire);
    const known = this.bareNamesOf(importer)[Number(isRequire)] as Map<string, Resolution>;
    return known.get(specifier) ?? remember(known, specifier, () => this.resolveBare(importer, specifier, isRequire));
  }

  /** What bare names lead to, imported and required, for all files with this one's tsconfig and package.json. */
  private bareNamesOf(importer: string): BareNames {
    if (this.latest?.importer === importer) return this.latest.names;
    const byPackage = remember(
      this.bareNames,
      this.tsconfigs.of(importer),
      () => new Map<unknown, Map<string, BareNames>>(),
    );
    const byLanguage = remember(
      byPackage,
      this.manifests.above(folderOf(importer)),
      () => new Map<string, BareNames>(),
    );
    // The name that a missing file would have depends on the importer's language.
    const names = remember(byLanguage, isTypeScript(importer) ? '.ts' : extensionOf(importer), (): BareNames => [
      new Map(),
      new Map(),
    ]);
    this.latest = { importer, names };
    return names;
  }

  private resolveRelative(importer: string, specifier: string): Resolution {
    const path = this.lookup.join(folderOf(importer), specifier);
    const direct = this.targets.existing([path]);
    if (direct) return direct;
    const rootDirs = this.tsconfigs.of(importer)[0]?.rootDirs ?? [];
    const own = rootDirs.filter((root) => isWithin(root, path)).sort((a, b) => b.length - a.length)[0];
    const merged = own === undefined ? [] : rootDirs.map((root) => joinPath(root, relativePath(own, path)));
    const resolution = this.targets.existing(merged) ?? this.targets.absent([path, ...merged], importer);
    // SvelteKit and React Router generate these beside every route.
    const isRouteTypes = /\/(?:\$types(?:\.js)?$|\+types\/)/.test(specifier);
    return isRouteTypes && resolution.to !== 'file' ? EXTERNAL : resolution;
  }

  private resolveBare(importer: string, specifier: string, isRequire: boolean): Resolution {
    const { paths, isAlias } = this.aliasTargets(importer, specifier);
    const aliased = this.targets.existing(paths);
    if (aliased) return aliased;
    const folder = folderOf(importer);
    const manifests = this.manifests.above(folder);
    const ownPackage = this.manifests.nearest(folder);
    const byFramework = this.frameworks.targets(specifier, ownPackage?.folder ?? '', manifests);
    const provided = this.targets.existing(byFramework);
    if (provided) return provided;
    if (isBuiltin(specifier)) return { to: 'builtin', package: packageNameOf(specifier) };
    const mapped = specifier.startsWith('#') ? this.resolveSubpathImport(importer, specifier, isRequire) : undefined;
    if (mapped) return mapped;
    if (isVirtualModule(specifier, manifests)) return EXTERNAL;
    if (specifier.startsWith('/')) return this.resolveRooted(importer, specifier, ownPackage?.folder ?? '');
    const name = packageNameOf(specifier);
    const asPackage = PACKAGE_NAME.test(name) ? this.resolvePackage(importer, specifier, name, isRequire) : undefined;
    if (asPackage) return asPackage;
    // Under a baseUrl, a first segment that is a folder of the project shows that a local file was meant.
    const startsLocally = (path: string): boolean =>
      name !== specifier && this.view.kind(path.slice(0, path.length - specifier.length + name.length)) === 'folder';
    const meant =
      isAlias || byFramework.length > 0 ? [...(isAlias ? paths : []), ...byFramework] : paths.filter(startsLocally);
    if (meant.length > 0 || !PACKAGE_NAME.test(name)) return this.targets.absent(meant, importer);
    // A config may import this package where it is only run through npx.
    return { to: 'package', package: name, known: name === 'harness-verify' || isFrameworkPackage(name, manifests) };
  }

  private resolveSubpathImport(importer: string, specifier: string, isRequire: boolean): Resolution | undefined {
    const manifest = this.manifests.above(folderOf(importer)).find(({ json }) => json.imports !== undefined);
    const targets = manifest ? mappedTargets(manifest.json.imports, specifier, isRequire) : [];
    const [first] = targets;
    if (!manifest || first === undefined) return undefined;
    if (!isRelative(first))
      return first.startsWith('#') ? { to: 'missing' } : this.resolvePlain(importer, first, isRequire);
    const paths = targets.filter(isRelative).map((target) => joinPath(manifest.folder, target));
    const sources = paths.map((path) => this.entries.sourceOf(manifest, path) ?? path);
    return this.targets.existing(sources) ?? this.targets.absent(paths, importer);
  }

  /** A leading slash is the root of a web project, or of the machine. */
  private resolveRooted(importer: string, specifier: string, ownPackage: string): Resolution {
    const absolute = toProjectPath(this.view.root, specifier);
    if (!isOutside(absolute)) return this.targets.existing([absolute]) ?? this.targets.absent([absolute], importer);
    return (
      this.targets.existing([joinPath(ownPackage, specifier), joinPath(ownPackage, `public/${specifier}`)]) ?? EXTERNAL
    );
  }

  private resolvePackage(
    importer: string,
    specifier: string,
    name: string,
    isRequire: boolean,
  ): Resolution | undefined {
    const folder = this.manifests.nearest(folderOf(importer))?.folder ?? '';
    const types = `@types/${name.replace(/^@(.+)\//, '$1__')}`;
    const isDeclared = this.manifests.declaring(folder, name) ?? this.manifests.declaring(folder, types);
    const installed = isDeclared
      ? undefined
      : (this.manifests.installed(folder, name) ?? this.manifests.installed(folder, types));
    const member = this.workspaces.find(folder, name) ?? this.linkedMember(installed);
    if (!member) return isDeclared || installed ? { to: 'package', package: name, known: true } : undefined;
    const subpath = `.${specifier.slice(name.length)}`.replace(/\/$/, '');
    const candidates = this.entries.candidates(member, subpath, isRequire);
    const found = candidates.map((path) => this.targets.existing([path])).filter((each) => each !== undefined);
    const resolution = found.find(({ to }) => to === 'file') ?? found[0];
    if (resolution) return resolution;
    const published = mappedTargets(member.json.exports, subpath, isRequire);
    return this.targets.absent([...published.map((path) => joinPath(member.folder, path)), ...candidates], importer);
  }

  private linkedMember(installed: string | undefined): Manifest | undefined {
    const real = installed === undefined ? undefined : this.view.realPath(installed);
    return real === undefined || isOutside(real) || real.includes('node_modules/')
      ? undefined
      : this.manifests.at(real);
  }
}

function normalized(path: string): string {
  return /\.\/|\/[./]|\/$/.test(path) ? joinPath('', path) : path;
}
