import nodePath from 'node:path';
import type * as OxcResolver from 'oxc-resolver';
import {
  childPath,
  entryNames,
  folderOf,
  globMistake,
  GlobSet,
  hasFile,
  isOutside,
  isRecord,
  isRelative,
  loadLibrary,
  once,
  parentFolder,
  readIfPossible,
  remember,
  stringsIn,
  toAbsolutePath,
  toProjectPath,
  type FileView,
  type SettingsFiles,
} from '../../../engine/index.js';
import { isFrameworkTsconfig } from './frameworks.js';
import type { Manifests } from './manifests.js';
import { packageNameOf } from './specifier-patterns.js';
import type { Workspaces } from './workspaces.js';

/** A tsconfig or jsconfig with its bases merged in. Every path is a project path. */
export interface Tsconfig {
  file: string;
  paths: ReadonlyMap<string, readonly string[]>;
  baseUrl: string | undefined;
  rootDir: string | undefined;
  rootDirs: readonly string[];
  outDirs: readonly string[];
  references: readonly string[];
  /** Whether the compiler keeps an import whose names are used only as types. */
  keepsUnusedImports: boolean;
  emitsDecoratorMetadata: boolean;
  strictNullChecks: boolean;
  moduleSuffixes: readonly string[];
  covers(path: string): boolean;
}

/** Each setting with the folder of the file that set it, which its paths are relative to. */
type Inherited = Map<string, { value: unknown; folder: string }>;

const NAMES = ['tsconfig.json', 'jsconfig.json', 'tsconfig.base.json', 'tsconfig.app.json'];

export class Tsconfigs {
  private readonly loaded = new Map<string, Tsconfig | undefined>();
  private readonly candidates = new Map<string, readonly Tsconfig[]>();
  private readonly strays = new Map<readonly Tsconfig[], readonly Tsconfig[] | undefined>();
  private readonly chosen = new Map<readonly Tsconfig[], Map<Tsconfig | undefined, readonly Tsconfig[]>>();
  /** Each import of a file asks again. */
  private latest: { path: string; configs: readonly Tsconfig[] } | undefined;

  constructor(
    private readonly view: FileView,
    private readonly settings: SettingsFiles,
    private readonly manifests: Manifests,
    private readonly workspaces: Workspaces,
  ) {}

  /** The config that includes a file, as an editor chooses it, then the nearest one if that is another. */
  of(path: string): readonly Tsconfig[] {
    if (this.latest?.path === path) return this.latest.configs;
    const chosen = this.chosenFor(path);
    const stray = chosen.some(({ paths }) => paths.size > 0) ? undefined : this.strayBeside(chosen);
    this.latest = { path, configs: stray?.[0]?.covers(path) ? stray : chosen };
    return this.latest.configs;
  }

  /** Some configs, after the only one beside them that has `paths`. A bundler may be given it, though nothing references it. */
  private strayBeside(chosen: readonly Tsconfig[]): readonly Tsconfig[] | undefined {
    return remember(this.strays, chosen, () => {
      if (!chosen[0]) return undefined;
      const folder = folderOf(chosen[0].file);
      const files = entryNames(this.view, folder)
        .filter((name) => /^tsconfig\.(?!spec|test|e2e)[\w.-]+\.json$/.test(name))
        .map((name) => childPath(folder, name))
        .filter((file) => readIfPossible(this.view, file)?.includes('"paths"'));
      const stray = files.length === 1 ? this.load(files[0] as string) : undefined;
      return stray && [stray, ...chosen];
    });
  }

  private chosenFor(path: string): readonly Tsconfig[] {
    const candidates = this.around(folderOf(path));
    if (candidates.length < 2) return candidates;
    const own = candidates.find((config) => config.covers(path));
    // One array for each choice lets the resolver tell that two files resolve alike.
    const choices = remember(this.chosen, candidates, () => new Map<Tsconfig | undefined, readonly Tsconfig[]>());
    return remember(choices, own, () => {
      const nearest = candidates.filter(({ file }) => folderOf(file) === folderOf(candidates[0]?.file ?? ''));
      const fallback = nearest.find(({ paths, baseUrl }) => paths.size > 0 || baseUrl !== undefined) ?? nearest[0];
      const isOwnNearest = own !== undefined && nearest.includes(own) && own.paths.size > 0;
      return [...new Set(isOwnNearest ? [own] : [own, fallback])].filter((config) => config !== undefined);
    });
  }

  /** The configs that could include a folder's files: the nearest and its references, then those further up. */
  around(folder: string): readonly Tsconfig[] {
    return remember(this.candidates, folder, () => {
      const own = this.inFolder(folder);
      const parent = parentFolder(this.view, folder);
      const staysInside = parent !== undefined && !isOutside(parent);
      // Above the root, only a project with no config of its own looks on, and only within its repository.
      const looksOn = staysInside || (own.length === 0 && !this.view.kind(childPath(folder, '.git')));
      const outer = parent !== undefined && looksOn ? this.around(parent) : [];
      return own.length === 0 ? outer : [...new Set([...own, ...outer])];
    });
  }

  inFolder(folder: string): Tsconfig[] {
    const name = NAMES.find((each) => hasFile(this.view, folder, each));
    const found = new Set(name === undefined ? [] : [this.load(childPath(folder, name))]);
    for (const config of found) for (const reference of config?.references ?? []) found.add(this.load(reference));
    return [...found].filter((config) => config !== undefined);
  }

  load(file: string): Tsconfig | undefined {
    return remember(this.loaded, file, () => (this.view.kind(file) === 'file' ? this.build(file) : undefined));
  }

  private build(file: string): Tsconfig {
    const settings = this.inherit(file, []);
    const configFolder = folderOf(file);
    const resolve = (folder: string, written: string): string => {
      const path = written
        .replaceAll('\\', '/')
        .replace('${configDir}', () => toAbsolutePath(this.view.root, configFolder));
      return toProjectPath(this.view.root, nodePath.resolve(this.view.root, folder, path));
    };
    const pathsIn = (key: string): string[] =>
      stringsIn(settings.get(key)?.value).map((each) => resolve(settings.get(key)?.folder ?? configFolder, each));
    const [baseUrl] = pathsIn('baseUrl');
    const { value: paths, folder: pathsFolder = configFolder } = settings.get('paths') ?? {};
    const references = this.settings.read(file)?.references;
    const included = once(() =>
      globsOf(
        settings.has('include') || settings.has('files')
          ? [...pathsIn('include'), ...pathsIn('files')]
          : [configFolder],
      ),
    );
    const excluded = once(() => globsOf(pathsIn('exclude')));
    return {
      file,
      baseUrl,
      paths: new Map(
        Object.entries(isRecord(paths) ? paths : {}).map(([key, targets]) => [
          key,
          stringsIn(targets).map((target) => resolve(baseUrl ?? pathsFolder, target)),
        ]),
      ),
      rootDir: pathsIn('rootDir')[0],
      rootDirs: pathsIn('rootDirs'),
      outDirs: [...pathsIn('outDir'), ...pathsIn('declarationDir')],
      references: (Array.isArray(references) ? (references as unknown[]) : [])
        .flatMap((reference) => (isRecord(reference) ? stringsIn(reference.path) : []))
        .map((written) => resolve(configFolder, written))
        .map((path) => (this.view.kind(path) === 'folder' ? childPath(path, 'tsconfig.json') : path)),
      keepsUnusedImports: ['verbatimModuleSyntax', 'preserveValueImports'].some(
        (key) => settings.get(key)?.value === true,
      ),
      emitsDecoratorMetadata: settings.get('emitDecoratorMetadata')?.value === true,
      strictNullChecks: (settings.get('strictNullChecks') ?? settings.get('strict'))?.value === true,
      moduleSuffixes: stringsIn(settings.get('moduleSuffixes')?.value),
      covers: (path) => included().matches(path) && !excluded().matches(path),
    };
  }

  private inherit(file: string, trail: readonly string[]): Inherited {
    const json = this.settings.read(file) ?? {};
    const folder = folderOf(file);
    const merged: Inherited = new Map();
    for (const written of stringsIn(json.extends)) {
      const base = this.findBase(folder, written.replaceAll('\\', '/'));
      const note = (message: string, fix: string): void => this.settings.note({ file, key: ['extends'], message, fix });
      if (base === undefined && isFrameworkTsconfig(written)) {
        merged.set('verbatimModuleSyntax', { value: true, folder });
      } else if (base === undefined) {
        const state = isRelative(written) ? 'does not exist' : 'is not installed';
        note(
          `${file} extends "${written}", which ${state}; only its own paths are used`,
          'Install or generate the base.',
        );
      } else if (base === file || trail.includes(base)) {
        note(`${file} extends itself through "${written}"`, 'Remove the "extends" that closes the loop.');
      } else {
        for (const [key, setting] of this.inherit(base, [...trail, file])) merged.set(key, setting);
      }
    }
    const { include, exclude, files, compilerOptions } = json;
    for (const [key, value] of Object.entries({
      ...(isRecord(compilerOptions) ? compilerOptions : {}),
      include,
      exclude,
      files,
    })) {
      if (value !== undefined) merged.set(key, { value, folder });
    }
    return merged;
  }

  private findBase(folder: string, written: string): string | undefined {
    const existing = (path: string): string | undefined =>
      [path, `${path}.json`, `${path}/tsconfig.json`].find((each) => this.view.kind(each) === 'file');
    const located = (base: string, path: string): string =>
      toProjectPath(this.view.root, nodePath.resolve(this.view.root, base, path));
    if (isRelative(written) || nodePath.isAbsolute(written)) return existing(located(folder, written));
    const name = packageNameOf(written);
    const member = isOutside(folder) ? undefined : this.workspaces.find(folder, name);
    const configFolder = member?.folder ?? this.manifests.installed(folder, name);
    if (configFolder === undefined) return undefined;
    const subpath = `.${written.slice(name.length)}`;
    const exported = isRecord(member?.json.exports) ? stringsIn(member.json.exports[subpath])[0] : undefined;
    const found = existing(located(configFolder, exported ?? subpath)) ?? this.throughExports(folder, written);
    return found === undefined ? undefined : this.view.realPath(found);
  }

  private throughExports(folder: string, specifier: string): string | undefined {
    const { ResolverFactory } = loadLibrary<typeof OxcResolver>('oxc-resolver');
    const resolver = new ResolverFactory({
      conditionNames: ['node', 'require', 'types'],
      extensions: ['.json'],
      mainFields: ['tsconfig'],
    });
    const { path } = resolver.sync(toAbsolutePath(this.view.root, folder), specifier);
    return path?.endsWith('.json') ? toProjectPath(this.view.root, path) : undefined;
  }
}

function globsOf(patterns: readonly string[]): GlobSet {
  // A config above the root names the root's ancestors, which cover all of it.
  const inside = patterns.map((pattern) =>
    /^(?:\.\.\/?)*$/.test(pattern) ? '**' : pattern.replace(/^(?:\.\.\/)+(?=\*\*)/, ''),
  );
  return new GlobSet(inside.filter((pattern) => globMistake(pattern) === undefined));
}
