import {
  EXTERNAL,
  folderOf,
  isOutside,
  isWithin,
  joinPath,
  remember,
  toImport,
  type Import,
  type ImportResolver,
  type Resolution,
  type ResolverContext,
  type SetupNote,
} from '../../engine/index.js';
import { toFile, toMissing } from '../common/folders.js';
import { isBuiltInClass } from './built-ins.js';
import { Composer, pathBy, type ComposerPackage, type Mapping } from './composer.js';
import { Declarations } from './declarations.js';
import { phpImportsFact, type PhpSite } from './imports.js';
import { lastPart, symbolKey, type SymbolKind } from './scope.js';

/** What the files of one composer package can load. */
interface Autoloader {
  packages: ComposerPackage[];
  /** Longest prefix first. */
  mappings: Mapping[];
  /** The classmaps, and the `files` with all that they include. */
  listed: Declarations;
  answers: Map<string, Resolution>;
}

export class PhpResolver implements ImportResolver {
  readonly separator = '\\';
  private readonly composer: Composer;
  private readonly autoloaders = new Map<string | undefined, Autoloader>();
  private readonly everywhere: Declarations;

  constructor(private readonly context: ResolverContext) {
    this.composer = new Composer(context.view);
    this.everywhere = new Declarations(context, () => context.under(''));
  }

  resolveSites(file: string, sites: readonly PhpSite[]): Import[] {
    return sites.flatMap((site) => {
      const [specifier, found] = site.symbol
        ? this.resolveName(file, site, site.symbol)
        : [site.specifier, this.resolvePath(file, site)];
      const isOwn = found.to === 'file' || found.to === 'generated';
      // A function that is not ours is one of PHP's or a library's, and a namespace is nothing to load.
      const isNoImport = isOwn
        ? found.target === file
        : site.isPrefix ||
          (site.symbol !== 'class' && site.symbol !== undefined && !site.isUse && !specifier.includes('\\'));
      const resolution = site.isOptional && found.to === 'missing' ? EXTERNAL : found;
      return isNoImport ? [] : [toImport(file, { ...site, specifier }, resolution, site.symbol && this.separator)];
    });
  }

  resolve(importer: string, specifier: string): Resolution {
    if (/[/.]/.test(specifier)) return this.resolvePath(importer, { specifier });
    return this.find(importer, 'class', specifier.replace(/^\\/, ''));
  }

  /** A class is loaded on demand. */
  plan(imported: Import): Import[] {
    return [{ ...imported, lazy: true }];
  }

  declares(name: string): boolean {
    return name.includes('\\');
  }

  setupNotes(folders: Iterable<string>): Iterable<SetupNote> {
    for (const folder of folders) this.composer.visibleFrom(folder);
    return this.composer.settings.notes.values();
  }

  private resolveName(
    file: string,
    { specifier, mayBeGlobal, isUse }: PhpSite,
    symbol: SymbolKind,
  ): [string, Resolution] {
    if (!mayBeGlobal) {
      const found = this.find(file, symbol, specifier);
      const isNamespace =
        isUse && found.to === 'missing' && this.context.view.kind(found.expected?.slice(0, -4) ?? '') === 'folder';
      return [specifier, isNamespace ? EXTERNAL : found];
    }
    const target = this.listedFile(file, symbolKey(symbol, specifier));
    if (target !== undefined) return [specifier, toFile(this.context, target)];
    return [lastPart(specifier), this.find(file, symbol, lastPart(specifier))];
  }

  private find(importer: string, symbol: SymbolKind, name: string): Resolution {
    const autoloader = this.autoloaderOf(importer);
    const search = (): Resolution => {
      const { context } = this;
      if (symbol === 'class' && isBuiltInClass(name) && !this.isMapped(autoloader, name))
        return { to: 'builtin', package: name };
      const key = symbolKey(symbol, name);
      const covering = autoloader.mappings.filter((mapping) => name.startsWith(mapping.prefix));
      const paths = symbol === 'class' ? covering.flatMap((mapping) => pathBy(mapping, name) ?? []) : [];
      const owner = covering.find(({ prefix }) => prefix !== '');
      // A class of our own namespace may share another's file, or be loaded by a `require`.
      const target =
        this.listedFile(importer, key) ??
        paths.find((path) => context.view.kind(path) === 'file') ??
        (owner && this.everywhere.fileOf(key));
      if (target !== undefined) return toFile(context, target);
      if (owner && this.everywhere.has(key)) return EXTERNAL;
      const expected = owner && symbol === 'class' ? pathBy(owner, name) : undefined;
      if (owner && expected !== undefined && !this.mayBeInLibrary(autoloader, owner, expected))
        return toMissing(context, expected);
      if (symbol !== 'class' && !name.includes('\\')) return EXTERNAL;
      return { to: 'package', package: name.split('\\', 1)[0] ?? name, known: true };
    };
    return remember(autoloader.answers, `${symbol} ${name}`, search);
  }

  private isMapped({ mappings }: Autoloader, name: string): boolean {
    return mappings.some(
      (mapping) => name.startsWith(mapping.prefix) && this.context.view.kind(pathBy(mapping, name) ?? '') === 'file',
    );
  }

  /** With no autoloading by namespace, the project loads its files in a way of its own, so any of them may be meant. */
  private listedFile(importer: string, key: string): string | undefined {
    const { listed, mappings, packages } = this.autoloaderOf(importer);
    const hasAutoloading = mappings.length > 0 || packages.some(({ classmap }) => classmap.length > 0);
    return listed.fileOf(key) ?? (hasAutoloading ? undefined : this.everywhere.fileOf(key));
  }

  /** A vendor's packages often share a namespace, as add-ons do below that of the main one. */
  private mayBeInLibrary({ packages }: Autoloader, { prefix }: Mapping, expected: string): boolean {
    const vendorOf = (name: string): string => (name.split(/[/\\_]/)[0] ?? '').toLowerCase().replaceAll('-', '');
    const vendors = [prefix, ...(prefix === 'App\\' ? [] : packages.map(({ name }) => name))].map(vendorOf);
    const isLibrary = (required: string): boolean =>
      vendors.includes(vendorOf(required)) && !packages.some(({ name }) => name === required);
    return isOutside(expected) || packages.some(({ requires }) => requires.some(isLibrary));
  }

  /** A path with no anchor depends on the working folder, so only one that is found says anything. */
  private resolvePath(
    importer: string,
    { specifier, isAnchored }: Pick<PhpSite, 'specifier' | 'isAnchored'>,
  ): Resolution {
    const { context } = this;
    if (/^(?:\/|\w+:)/.test(specifier)) return EXTERNAL;
    const folder = folderOf(importer);
    const roots = this.composer
      .visibleFrom(folder)
      .map((each) => each.folder)
      .filter((each) => isWithin(each, folder));
    const paths = (isAnchored ? [folder] : [folder, roots[0] ?? '']).map((base) => joinPath(base, specifier));
    const found = paths.find((path) => context.view.kind(path) === 'file');
    const path = found ?? (isAnchored ? paths[0] : undefined);
    if (
      path === undefined ||
      (/(?:^|\/)vendor\//.test(path) && (found === undefined || context.isIgnoredFolder(folderOf(path))))
    )
      return EXTERNAL;
    return found === undefined ? toMissing(context, path) : toFile(context, path);
  }

  private autoloaderOf(importer: string): Autoloader {
    const packages = this.composer.visibleFrom(folderOf(importer));
    return remember(this.autoloaders, packages[0]?.folder, () => ({
      packages,
      mappings: packages.flatMap(({ mappings }) => mappings).sort((a, b) => b.prefix.length - a.prefix.length),
      listed: new Declarations(this.context, () => this.listedFiles(packages)),
      answers: new Map(),
    }));
  }

  private listedFiles(packages: readonly ComposerPackage[]): string[] {
    const { view, under, fact } = this.context;
    const loaded = new Set(packages.flatMap(({ files }) => files));
    for (const file of loaded) {
      for (const site of fact(phpImportsFact, file)?.sites ?? []) {
        const included = site.symbol ? undefined : this.resolvePath(file, site);
        if (included?.to === 'file') loaded.add(included.target);
      }
    }
    const mapped = packages
      .flatMap(({ classmap }) => classmap)
      .flatMap((path) => (view.kind(path) === 'folder' ? under(path) : [path]));
    return [...loaded, ...mapped];
  }
}
