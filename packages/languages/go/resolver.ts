import {
  childPath,
  entryNames,
  EXTERNAL,
  folderOf,
  isOutside,
  isRelative,
  isWithin,
  joinPath,
  nameOf,
  once,
  remember,
  toImport,
  type Import,
  type ImportResolver,
  type ImportSite,
  type Resolution,
  type ResolverContext,
  type SetupNote,
} from '../../engine/index.js';
import { toFile, toMissing } from '../common/folders.js';
import { isNeverBuilt, isPackageFileName } from './build-constraints.js';
import { goHeaderFact } from './header.js';
import { GoModules, type GoModule, type ModuleFile } from './modules.js';
import { toUsedFiles } from './used-files.js';

const STANDARD =
  /^(?:C|archive|arena|bufio|builtin|bytes|cmp|compress|container|context|crypto|database|debug|embed|encoding|errors|expvar|flag|fmt|go|hash|html|image|index|io|iter|log|maps|math|mime|net|os|path|plugin|reflect|regexp|runtime|slices|sort|strconv|strings|structs|sync|syscall|testing|text|time|unicode|unique|unsafe|weak)(?:\/|$)/;

function longestHolding<Module extends { path: string }>(modules: readonly Module[], path: string): Module | undefined {
  const holding = modules.filter((module) => module.path !== '' && isWithin(module.path, path));
  return holding.sort((a, b) => b.path.length - a.path.length)[0];
}

function folderIn(module: GoModule, path: string): string {
  return joinPath(module.folder, path.slice(module.path.length));
}

export class GoResolver implements ImportResolver {
  readonly separator = '/';
  private readonly modules: GoModules;
  private readonly packages = new Map<string, Resolution | undefined>();
  private readonly answers = new Map<string, Resolution>();
  private readonly importedFolders = once(() => this.findImportedFolders());

  constructor(private readonly context: ResolverContext) {
    this.modules = new GoModules(context.view);
  }

  resolveSites(file: string, sites: readonly ImportSite[]): Import[] {
    return sites.flatMap((site) =>
      toUsedFiles(this.context, toImport(file, site, this.resolve(file, site.specifier), this.separator)),
    );
  }

  /** To import a file is to import its package. The files of one package need no import. */
  plan(imported: Import): Import[] {
    const { file, target } = imported;
    const whole = target === undefined ? undefined : this.packageIn(folderOf(target));
    if (target !== undefined && folderOf(target) === folderOf(file)) return [{ ...imported, lazy: true }];
    return [
      whole?.to === 'file' && target !== undefined ? { ...imported, resolution: { ...whole, target } } : imported,
    ];
  }

  resolve(importer: string, specifier: string): Resolution {
    if (isRelative(specifier)) return this.packageOrMissing(joinPath(folderOf(importer), specifier));
    const own = this.modules.around(folderOf(importer));
    return remember(this.answers, `${own?.folder}\0${specifier}`, () => this.resolveIn(own, specifier));
  }

  disowns(file: string): boolean {
    return file.includes('testdata/') && isInTestdata(file) && !this.importedFolders().has(folderOf(file));
  }

  /** A path that starts with a host can only be a module's. */
  declares(name: string): boolean {
    return /^[\w-]+(?:\.[\w-]+)+\/./.test(name);
  }

  setupNotes(folders: Iterable<string>): Iterable<SetupNote> {
    for (const folder of folders) {
      const own = isInTestdata(`${folder}/`) ? undefined : this.modules.around(folder);
      if (own) this.modules.linkedTo(own);
    }
    return this.modules.settings.notes.values();
  }

  private resolveIn(own: ModuleFile | undefined, path: string): Resolution {
    const linked = own && longestHolding(this.modules.linkedTo(own), path);
    const requires = own ? [own, ...this.modules.membersBeside(own)].flatMap((each) => each.requires) : [];
    const required = longestHolding(
      requires.map((each) => ({ path: each })),
      path,
    );
    const found = (linked && this.packageOf(linked, path)) ?? (own && this.inSameRepository(own, path));
    if (found && found.to !== 'external') return found;
    if (STANDARD.test(path)) return { to: 'builtin', package: path };
    if (linked && !isOutside(linked.folder) && linked.path.length >= (required?.path.length ?? 0))
      return this.missing(folderIn(linked, path));
    const module = required ?? linked;
    return { to: 'package', package: module?.path ?? path, known: module !== undefined };
  }

  /** A folder with a go.mod of its own is the package only if that module gives it the same path. */
  private packageOf(module: GoModule, path: string): Resolution | undefined {
    const folder = folderIn(module, path);
    const found = this.packageIn(folder);
    const owner = found && this.modules.around(folder);
    const isNested = owner && owner.folder !== module.folder && isWithin(module.folder, owner.folder);
    return !isNested || (isWithin(owner.path, path) && folderIn(owner, path) === folder) ? found : undefined;
  }

  /** Modules whose paths follow their folders are one repository, whether or not `replace` links them. */
  private inSameRepository({ path: ownPath, folder }: GoModule, path: string): Resolution | undefined {
    const root = { path: ownPath.replace(/\/v\d+$/, ''), folder };
    while (root.folder !== '' && !isOutside(root.folder) && nameOf(root.folder) === nameOf(root.path))
      [root.path, root.folder] = [folderOf(root.path), folderOf(root.folder)];
    if (root.folder === folder || root.path === '' || !isWithin(root.path, path)) return undefined;
    const owner = this.modules.around(folderIn(root, path.replace(/\/v\d+(?=\/|$)/, '')));
    return owner && longestHolding([owner], path) && this.packageOf(owner, path);
  }

  private packageOrMissing(folder: string): Resolution {
    return this.packageIn(folder) ?? this.missing(folder);
  }

  private missing(folder: string): Resolution {
    const stem = childPath(folder, nameOf(folder) || 'main');
    return toMissing(this.context, `${stem}.go`, `${stem}.pb.go`);
  }

  /** Leads to one file that stands for the package: the one named after it, or else the first with code. */
  private packageIn(folder: string): Resolution | undefined {
    return remember(this.packages, folder, () => {
      const { view, fact } = this.context;
      if (isOutside(folder)) return view.kind(folder) === 'folder' ? EXTERNAL : undefined;
      const rank = (name: string): number => (name === `${nameOf(folder)}.go` ? 0 : name === 'doc.go' ? 2 : 1);
      const files = entryNames(view, folder)
        .filter(isPackageFileName)
        .sort()
        .sort((a, b) => rank(a) - rank(b))
        .map((name) => childPath(folder, name))
        .filter((file) => view.kind(file) === 'file' && !isNeverBuilt(fact(goHeaderFact, file)?.constraint ?? ''))
        .map((file) => toFile(this.context, file));
      const written = files.flatMap((each) => (each.to === 'file' ? [each.target] : []));
      return written[0] === undefined ? files[0] : { to: 'file', target: written[0], files: written };
    });
  }

  /** The folders that imports reach from outside testdata. */
  private findImportedFolders(): Set<string> {
    const sources = this.context.under('').filter((file) => file.endsWith('.go'));
    const reached = new Set(sources.filter((file) => !isInTestdata(file)));
    const folders = new Set<string>();
    for (const file of reached) {
      for (const { specifier } of this.context.fact(goHeaderFact, file)?.sites ?? []) {
        const resolution = this.resolve(file, specifier);
        if (resolution.to !== 'file') continue;
        folders.add(folderOf(resolution.target));
        for (const each of resolution.files ?? []) reached.add(each);
      }
    }
    return folders;
  }
}

function isInTestdata(file: string): boolean {
  return `/${file}`.includes('/testdata/');
}
