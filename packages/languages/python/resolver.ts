import {
  childPath,
  EXTERNAL,
  folderOf,
  importedNames,
  isOutside,
  isWithin,
  joinPath,
  nameOf,
  readIfPossible,
  remember,
  toImport,
  type Import,
  type ImportedName,
  type ImportResolver,
  type Resolution,
  type ResolverContext,
  type SetupNote,
} from '../../engine/index.js';
import { foldersUpFrom, toFile, toMissing } from '../common/folders.js';
import { pythonImportsFact, type PythonSite } from './imports.js';
import { PythonManifests } from './manifests.js';
import { ModuleFinder, type Module } from './module-finder.js';
import { SearchPaths } from './search-path.js';
import { isStandardModule } from './standard-library.js';

/** A package with one of these may have submodules that are no files of its folder. */
const MAKES_SUBMODULES =
  /\b__path__\s*(?:=|\+=|\.(?:append|extend|insert))|\bdeclare_namespace\b|\bsys\.(?:modules\s*(?:\[[^\n]*\]\s*=[^=]|\.(?:update|setdefault))|meta_path)/;

/** A project in such a folder may imitate a library. */
const SAMPLES = /(?:^|\/)(?:tests?|testdata|fixtures|docs?|examples?|templates?)(?:\/|$)/;

function clauseOf(names: readonly ImportedName[]): string {
  return `{ ${names.map(({ imported, local }) => (imported === local ? local : `${imported} as ${local}`)).join(', ')} }`;
}

export class PythonResolver implements ImportResolver {
  readonly separator = '.';
  private readonly manifests: PythonManifests;
  private readonly searchPaths: SearchPaths;
  private readonly finder: ModuleFinder;
  private readonly topLevel = new Map<string, Module | undefined>();

  constructor(private readonly context: ResolverContext) {
    this.manifests = new PythonManifests(context.view);
    this.searchPaths = new SearchPaths(context, this.manifests);
    this.finder = new ModuleFinder(context.view);
  }

  resolveSites(file: string, sites: readonly PythonSite[]): Import[] {
    return sites.flatMap((site) =>
      this.importsOf(file, site).flatMap((imported) => {
        if (imported.target === file) return [];
        const isExcused = site.isOptional && imported.resolution.to === 'missing';
        return [isExcused ? { ...imported, resolution: EXTERNAL } : imported];
      }),
    );
  }

  resolve(importer: string, specifier: string): Resolution {
    return this.follow(importer, specifier).resolution;
  }

  plan(imported: Import): Import[] {
    return imported.specifier.includes('/') || imported.specifier === imported.target
      ? [imported]
      : this.importsOf(imported.file, imported);
  }

  /** Whether a manifest names a file as the module of a command. */
  isCommand(file: string): boolean {
    const commands = this.searchPaths.of(folderOf(file)).projects.flatMap((project) => project.commands);
    return commands.some((module) => this.follow(childPath(folderOf(file), '*.py'), module).module?.file === file);
  }

  declares(name: string): boolean {
    return this.searchPaths.allProjects().some(({ dependencies }) => dependencies.has(name.replace(/\..*/, '')));
  }

  setupNotes(folders: Iterable<string>): Iterable<SetupNote> {
    for (const folder of folders) this.searchPaths.of(folder);
    return this.manifests.notes.values();
  }

  /** In `from a import b, c`, each name that is a module is an import of its own. The others come from `a`. */
  private importsOf(file: string, site: PythonSite): Import[] {
    const { module, resolution } = this.follow(file, site.specifier);
    const names = site.clause.startsWith('{') && module?.folders.length ? importedNames(site) : [];
    const imports: Import[] = [];
    const others = names.filter(({ imported, local }) => {
      const specifier = site.specifier.replace(/[^.]$/, '$&.') + imported;
      const inner = this.follow(file, specifier);
      // A folder of data beside `__init__.py` does not hide a name that the file defines.
      if (module?.file !== undefined && inner.module?.file === undefined) return true;
      imports.push(toImport(file, { ...site, specifier, clause: `* as ${local}` }, inner.resolution, this.separator));
      return false;
    });
    if (imports.length > 0 && others.length === 0) return imports;
    const rest = imports.length > 0 ? { ...site, clause: clauseOf(others) } : site;
    return [toImport(file, rest, resolution, this.separator), ...imports];
  }

  private follow(importer: string, specifier: string): { module?: Module; resolution: Resolution } {
    const dots = /^\.*/.exec(specifier)?.[0].length ?? 0;
    const names = specifier.slice(dots).split('.').filter(Boolean);
    const [top = ''] = names;
    const elsewhere: Resolution = isStandardModule(top)
      ? { to: 'builtin', package: top }
      : { to: 'package', package: top, known: true };
    let module = dots > 0 ? this.packageAbove(importer, dots) : this.topModule(importer, names);
    if (!module) return { resolution: dots > 0 ? EXTERNAL : elsewhere };
    for (const name of names.slice(dots > 0 ? 0 : 1)) {
      const inner: Module | undefined = this.finder.find(module.folders, name, module.isClosed);
      if (!inner) return { resolution: module.isClosed ? this.lacking(module, name) : elsewhere };
      module = inner;
    }
    const { file, isClosed } = module;
    return { module, resolution: file === undefined ? (isClosed ? EXTERNAL : elsewhere) : toFile(this.context, file) };
  }

  private lacking({ file, folders: [folder] }: Module, name: string): Resolution {
    const { context } = this;
    if (file !== undefined && MAKES_SUBMODULES.test(readIfPossible(context.view, file) ?? ''))
      return toFile(context, file);
    const stem = childPath(folder ?? file?.replace(/\.\w+$/, '') ?? '', name);
    return toMissing(context, `${stem}.py`, `${stem}/__init__.py`);
  }

  /** Where a relative import starts. */
  private packageAbove(importer: string, dots: number): Module | undefined {
    const folder = joinPath(folderOf(importer), '../'.repeat(dots - 1));
    if (isOutside(folder)) return undefined;
    const file = this.finder.find([folder], '__init__')?.file;
    if (file !== undefined) return { file, folders: [folder], isClosed: true };
    // A namespace package may go on under the other roots.
    const { declared } = this.searchPaths.of(folder);
    const root = foldersUpFrom(folder).find((each) => declared.includes(each)) ?? '';
    return {
      file,
      folders: [folder, ...declared.map((each) => joinPath(each, folder.slice(root.length)))],
      isClosed: true,
    };
  }

  private topModule(importer: string, [name = '', second]: readonly string[]): Module | undefined {
    const folder = folderOf(importer);
    const neighbour = this.searchPaths.isPackage(folder) ? undefined : this.finder.find([folder], name);
    if (neighbour?.file !== undefined && neighbour.file !== importer && this.seesNeighbour(importer, name))
      return neighbour;
    const implied = this.impliedRoots(importer, name);
    const module = remember(this.topLevel, [folder, name, ...implied].join('\0'), () =>
      this.search(folder, name, implied),
    );
    if (module?.file === importer && module.folders.length === 0) return undefined;
    if (!module || !isStandardModule(name)) return module;
    // The standard library comes before an installed project, so only a submodule of ours shows that ours is meant.
    return second !== undefined && this.finder.find(module.folders, second)?.file !== undefined ? module : undefined;
  }

  /** A script's folder comes first on its path. A folder with no `__init__.py` may be a package all the same. */
  private seesNeighbour(importer: string, name: string): boolean {
    const folder = folderOf(importer);
    const { projects, declared } = this.searchPaths.of(folder);
    const { sites = [], isProgram = false } = this.context.fact(pythonImportsFact, importer) ?? {};
    if (projects.some((project) => project.folder === folder)) return true;
    const above = foldersUpFrom(folder);
    const inside = above.slice(
      0,
      above.findIndex((each) => declared.includes(each)),
    );
    const outerNames = inside.map(nameOf);
    const isInPackage =
      inside.some((each) => this.searchPaths.isPackage(each)) ||
      sites.some(
        ({ specifier }) => specifier.startsWith('.') || outerNames.some((outer) => specifier.startsWith(`${outer}.`)),
      );
    const isTaken = isStandardModule(name) || projects.some(({ dependencies }) => dependencies.has(name));
    return isProgram ? !(isInPackage && isTaken) : !isInPackage && !isTaken;
  }

  /** The folder above a file's own package is on the path, unless that package is known to lie in a namespace. */
  private impliedRoots(importer: string, name: string): string[] {
    const { projects, declared } = this.searchPaths.of(folderOf(importer));
    const above = foldersUpFrom(folderOf(importer));
    const isUnderSource = above.some(
      (each) => declared.includes(each) && !projects.some(({ folder }) => folder === each),
    );
    if (isUnderSource || projects.some(({ dependencies }) => dependencies.has(name))) return [];
    const { sites = [] } = this.context.fact(pythonImportsFact, importer) ?? {};
    const isImportedThrough = (folder: string): boolean =>
      sites.some(({ specifier }) => specifier.startsWith(`${nameOf(folder)}.`));
    const outer = above.filter((each) => each !== '' && (this.searchPaths.isPackage(each) || isImportedThrough(each)));
    // In shop/shop/a.py, the name means the inner folder.
    const top = outer.findLast(
      (each) =>
        this.searchPaths.isPackage(each) ||
        !outer.some((inner) => inner !== each && isWithin(each, inner) && nameOf(inner) === nameOf(each)),
    );
    const own = above.findLast(
      (each) => nameOf(each) === name && !this.searchPaths.isPackage(folderOf(each)) && top === undefined,
    );
    return [top, own].flatMap((each) => (each === undefined ? [] : [folderOf(each)]));
  }

  private search(folder: string, name: string, implied: readonly string[]): Module | undefined {
    const { projects, declared } = this.searchPaths.of(folder);
    const renamed = projects.map(({ packageFolders }) => packageFolders.get(name)).find((each) => each !== undefined);
    if (renamed !== undefined)
      return { file: this.finder.find([renamed], '__init__')?.file, folders: [renamed], isClosed: true };
    const roots = [...declared, ...implied];
    const near = this.finder.find(
      roots,
      name,
      projects.some((project) => project.name === name),
    );
    if (near?.file !== undefined || isStandardModule(name)) return near;
    // Another project of the repository offers its packages, but not its loose scripts. Two offers prove nothing.
    const offers = this.searchPaths.allProjects().flatMap((project) => {
      const found = projects.includes(project) ? undefined : this.finder.find(project.roots, name);
      if (found?.file !== undefined && SAMPLES.test(project.folder)) return [];
      return found && (found.folders.length > 0 || project.name === name) ? [found] : [];
    });
    const [only, rival] = offers.filter(({ file }) => file !== undefined);
    if (only && !rival && !near?.isClosed) return only;
    const folders = [near, ...offers].flatMap((each) => (each && each.file === undefined ? each.folders : []));
    return folders.length > 0 ? { file: undefined, folders, isClosed: near?.isClosed ?? false } : undefined;
  }
}
