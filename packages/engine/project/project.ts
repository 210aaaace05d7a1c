import type { FactCache } from '../cache/fact-cache.js';
import { groupBy, once, remember } from '../collections.js';
import type { Catalog } from '../config/catalog.js';
import type { Config } from '../config/config.js';
import { loadConfig } from '../config/load.js';
import { affectsResolution, isScript } from '../paths/file-kinds.js';
import { Resolver } from '../resolve/resolver.js';
import { exportsFact, type Export } from '../syntax/exports-fact.js';
import { importsFact } from '../syntax/imports-fact.js';
import type { Fact } from '../syntax/source-file.js';
import type { Syntax } from '../syntax/syntax.js';
import { LineMap } from '../text/line-map.js';
import { readIfPossible, type FileView } from '../view/file-view.js';
import { OverlayView } from '../view/overlay-view.js';
import type { Change } from './change.js';
import { Facts } from './facts.js';
import { FileSet } from './file-set.js';
import { resolvePlanned, resolveSites, type Import, type PlannedImport } from './imports.js';
import { Layout } from './layout.js';
import { ReusableImports } from './reusable-imports.js';

export interface ProjectParts {
  view: FileView;
  config: Config;
  catalog: Catalog;
  cache?: FactCache | undefined;
  /** For a project that is another with some files changed. */
  base?: { project: Project; changed: ReadonlySet<string>; planned: readonly PlannedImport[] };
}

const NONE: readonly never[] = [];

/**
 * One unchanging snapshot of a project, on which everything is computed when first asked for.
 * Only `files`, `scripts` and `importers` scan the whole tree.
 */
export class Project {
  readonly view: FileView;
  readonly config: Config;
  readonly catalog: Catalog;
  readonly layout: Layout;
  readonly fileSet: FileSet;
  readonly resolver: Resolver;
  readonly facts: Facts;
  /** The project that the overlays lie on, and the paths that they cover. */
  private readonly saved: Project;
  private readonly overlaid: ReadonlySet<string>;
  private readonly planned: ReadonlyMap<string, readonly PlannedImport[]>;
  private readonly reusable: ReusableImports | undefined;
  private readonly resolved = new Map<string, readonly Import[]>();
  private readonly lineMaps = new Map<string, LineMap>();
  private readonly memos = new Map<unknown, unknown>();

  constructor({ view, config, catalog, cache, base }: ProjectParts) {
    this.view = view;
    this.config = config;
    this.catalog = catalog;
    const sameConfig = base?.project.config === config ? base : undefined;
    const sameRules = sameConfig && ![...sameConfig.changed].some((path) => sameConfig.project.steersResolution(path));
    const sameFiles =
      sameRules && [...sameConfig.changed].every((path) => view.kind(path) === sameConfig.project.view.kind(path));
    this.layout = sameConfig?.project.layout ?? new Layout(config);
    this.fileSet = sameFiles ? sameConfig.project.fileSet : new FileSet(view, config.ignore);
    this.resolver = sameFiles
      ? sameConfig.project.resolver
      : new Resolver(view, config.aliases, (path) => this.fileSet.gitignore.coversFile(path));
    this.facts = new Facts(view, cache, base && { facts: base.project.facts, changed: base.changed });
    this.reusable = sameRules ? new ReusableImports(sameConfig.project, view, sameConfig.changed) : undefined;
    this.saved = base?.project.saved ?? this;
    this.overlaid = new Set([...(base?.project.overlaid ?? []), ...(base?.changed ?? [])]);
    const inherited = [...(base?.project.planned.values() ?? [])].flat();
    this.planned = groupBy([...inherited, ...(base?.planned ?? [])], ({ file }) => file);
  }

  /** The absolute path that all project paths are relative to. */
  get root(): string {
    return this.view.root;
  }

  /** Every file that is not ignored, sorted. */
  files(folder = ''): readonly string[] {
    return this.fileSet.under(folder);
  }

  /** Every file whose imports are read, sorted. */
  readonly scripts: () => readonly string[] = once(() => this.files().filter(isScript));

  /** Whether a file exists and is not ignored. */
  has(path: string): boolean {
    return this.view.kind(path) === 'file' && !this.fileSet.excludes(path);
  }

  /** Undefined for a file that is missing or cannot be read. */
  text(path: string): string | undefined {
    return readIfPossible(this.view, path);
  }

  lines(path: string): LineMap {
    return remember(this.lineMaps, path, () => new LineMap(this.text(path) ?? ''));
  }

  /** A cached fact of one file. Prefer it to `syntax`, which parses the file on every run. */
  fact<Value>(fact: Fact<Value>, path: string): Value | undefined {
    return this.facts.get(fact, path);
  }

  syntax(path: string): Syntax | undefined {
    const source = isScript(path) ? this.facts.source(path) : undefined;
    const syntax = source?.syntax();
    this.facts.noteTrouble(path, source?.trouble);
    return syntax;
  }

  /** In source order, then the planned ones. An ignored file has none. */
  imports(path: string): readonly Import[] {
    const planned = this.planned.get(path);
    const written = this.writtenImports(path);
    return planned ? [...written, ...planned.map((each) => resolvePlanned(this.resolver, each))] : written;
  }

  /** The imports that lead to a file. */
  importers(path: string): readonly Import[] {
    if (!this.isUnwritten(path)) return this.importsByTarget().get(path) ?? NONE;
    // Only a file of the same change can mean a file that is not on disk yet, so there is no need to scan.
    const candidates = new Set([...this.overlaid, ...this.planned.keys()]);
    return [...candidates].sort().flatMap((file) => this.imports(file).filter(({ target }) => target === path));
  }

  /** Whether a file exists only in a planned change. */
  isUnwritten(path: string): boolean {
    return this.overlaid.has(path) && this.saved.view.kind(path) === undefined;
  }

  exports(path: string): readonly Export[] {
    return (isScript(path) && this.has(path) ? this.fact(exportsFact, path) : undefined) ?? NONE;
  }

  /** Keeps a value for the life of this snapshot. `compute` is also the key, so define it once. */
  memo<Value>(compute: (project: Project) => Value): Value {
    return remember(this.memos, compute, () => compute(this)) as Value;
  }

  /** Whether a change to this file can alter where other files' imports lead. */
  steersResolution(path: string): boolean {
    return affectsResolution(path) || this.resolver.settings.hasRead(path);
  }

  /** The project as a change would leave it. A changed config applies, unless `keepConfig` is set. */
  withChange({ files = [], imports = [] }: Change, { keepConfig = false }: { keepConfig?: boolean } = {}): Project {
    const overlay = new Map<string, string | null>();
    for (const { path, text } of files) {
      if (text !== undefined) overlay.set(path, text);
      else if (!overlay.has(path) && this.view.kind(path) === undefined) overlay.set(path, '');
    }
    const view = overlay.size > 0 ? new OverlayView(this.view, overlay) : this.view;
    const reloads = !keepConfig && this.config.files.some((file) => typeof overlay.get(file) === 'string');
    return new Project({
      view,
      config: reloads ? loadConfig(view, this.catalog, this.config.file) : this.config,
      catalog: this.catalog,
      cache: this.facts.cache,
      base: { project: this, changed: new Set(overlay.keys()), planned: imports },
    });
  }

  /** Stores what was computed, for the next run. */
  saveCache(): void {
    this.facts.cache?.save();
  }

  writtenImports(path: string): readonly Import[] {
    let imports = this.resolved.get(path);
    if (!imports) this.resolved.set(path, (imports = this.reusable?.of(path) ?? this.resolveFile(path)));
    return imports;
  }

  private resolveFile(path: string): readonly Import[] {
    const sites = isScript(path) && this.has(path) ? this.fact(importsFact, path)?.sites : undefined;
    return sites ? resolveSites(this.resolver, this.fileSet, path, sites) : NONE;
  }

  private readonly importsByTarget = once(() => {
    const importers = new Set([...this.scripts(), ...this.planned.keys()]);
    return groupBy(
      [...importers].flatMap((file) => this.imports(file)),
      ({ target }) => target,
    );
  });
}
