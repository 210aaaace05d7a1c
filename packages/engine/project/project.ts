import type { FactCache } from '../cache/fact-cache.js';
import { recordDisk, type DiskRecord } from '../cache/disk-record.js';
import { GraphStore } from '../cache/graph-store.js';
import { groupBy, once, remember } from '../collections.js';
import type { Catalog } from '../config/catalog.js';
import type { Config } from '../config/config.js';
import { loadConfig } from '../config/load.js';
import { folderRuledBy } from '../config/search.js';
import { affectsResolution, isScript } from '../paths/file-kinds.js';
import { Resolver } from '../resolve/resolver.js';
import { exportsFact, type Export } from '../syntax/exports-fact.js';
import type { Fact } from '../syntax/source-file.js';
import type { Syntax } from '../syntax/syntax.js';
import { LineMap } from '../text/line-map.js';
import { DiskView } from '../view/disk-view.js';
import { readIfPossible, type FileView } from '../view/file-view.js';
import { OverlayView } from '../view/overlay-view.js';
import type { Change } from './change.js';
import { Facts } from './facts.js';
import { FileSet } from './file-set.js';
import { ImportGraph, type BaseGraph } from './import-graph.js';
import { resolvePlanned, type Import, type PlannedImport } from './imports.js';
import { Layout } from './layout.js';

export interface ProjectParts {
  view: FileView;
  config: Config;
  catalog: Catalog;
  cache?: FactCache | undefined;
  /** For a project that is another with some files changed. */
  base?: Base;
}

interface Base {
  project: Project;
  changed: ReadonlySet<string>;
  planned: readonly PlannedImport[];
  isPast?: boolean | undefined;
}

export interface ChangeOptions {
  /** Keep the present config even when the change edits it. */
  keepConfig?: boolean | undefined;
  /** The change leads back to an earlier revision, so a file that it creates may have importers anywhere. */
  isPast?: boolean | undefined;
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
  readonly graph: ImportGraph;
  /** The project that the overlays lie on, and the paths that they cover. */
  private readonly saved: Project;
  /** The files that exist, or once existed, as opposed to being planned. */
  private readonly written: FileView;
  private readonly overlaid: ReadonlySet<string>;
  private readonly planned: ReadonlyMap<string, readonly PlannedImport[]>;
  private readonly store: GraphStore | undefined;
  private readonly lineMaps = new Map<string, LineMap>();
  private readonly memos = new Map<unknown, unknown>();

  constructor({ view, config, catalog, cache, base }: ProjectParts) {
    this.view = view;
    this.config = config;
    this.catalog = catalog;
    const storesGraph = !base && cache?.root !== undefined && view instanceof DiskView;
    this.store = storesGraph ? new GraphStore(view, setUpOf(config)) : undefined;
    const alike = base && resolvesAlike(base, view, config);
    const similar = alike && base.project;
    const shared = alike && alike.added.length + alike.deleted.size === 0 ? similar : undefined;
    this.layout = base?.project.config === config ? base.project.layout : new Layout(config);
    this.fileSet =
      shared?.fileSet ??
      new FileSet(view, config.ignore, this.store, similar && { ...alike, fileSet: similar.fileSet });
    this.resolver =
      shared?.resolver ??
      new Resolver(view, config.aliases, (path) => this.fileSet.gitignore.coversFile(path), similar?.resolver);
    this.facts = new Facts(view, cache, base && { facts: base.project.facts, changed: base.changed });
    this.graph = new ImportGraph(this, alike, this.store);
    this.saved = base?.project.saved ?? this;
    this.written = base && !base.isPast ? base.project.written : view;
    this.overlaid = new Set([...(base?.project.overlaid ?? []), ...(base?.changed ?? [])]);
    const inherited = [...(base?.project.planned.values() ?? [])].flat();
    this.planned = groupBy([...inherited, ...(base?.planned ?? [])], ({ file }) => file);
  }

  /** The absolute path that all project paths are relative to. */
  get root(): string {
    return this.view.root;
  }

  /** Whether these are the files on disk, and neither this snapshot nor an earlier run has read their imports. */
  get isUnread(): boolean {
    return (
      this.saved === this && this.view instanceof DiskView && this.graph.nodes.size === 0 && !this.store?.wasStored
    );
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
    const planned = this.planned.size > 0 ? this.planned.get(path) : undefined;
    const written = this.graph.node(path).imports;
    return planned ? [...written, ...planned.map((each) => resolvePlanned(this.resolver, each))] : written;
  }

  /** The imports that lead to a file. */
  importers(path: string): readonly Import[] {
    const leadingThere = (files: Iterable<string>): Import[] =>
      [...new Set(files)].sort().flatMap((file) => this.imports(file).filter(({ target }) => target === path));
    // Only a file of the same change can mean a file that is not on disk yet, so there is no need to scan.
    if (this.isUnwritten(path)) return leadingThere([...this.overlaid, ...this.planned.keys()]);
    const written = this.graph.importers(path);
    return this.planned.size === 0
      ? written
      : [...written, ...leadingThere(this.planned.keys()).filter(({ kind }) => kind === 'planned')];
  }

  /** Whether a file exists only in a planned change. */
  isUnwritten(path: string): boolean {
    return this.overlaid.has(path) && this.written.kind(path) === undefined;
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
    if (affectsResolution(path)) return true;
    if (!path.endsWith('.json') || this.config.files.includes(path)) return false;
    // A tsconfig may extend a file of any name.
    return this.resolver.settings.hasRead(path) || /"(?:compilerOptions|extends)"/.test(this.text(path) ?? '');
  }

  /** The project as a change would leave it. */
  withChange({ files = [], imports = [] }: Change, { keepConfig, isPast }: ChangeOptions = {}): Project {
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
      base: { project: this, changed: new Set(overlay.keys()), planned: imports, isPast },
    });
  }

  /** Stores what was computed, for the next run. */
  saveCache(): void {
    if (this.saved !== this) return this.saved.saveCache();
    const { view, fileSet, resolver, graph } = this;
    const walk = fileSet.wholeWalk;
    const present = once(() => new Set(walk?.files));
    this.facts.cache?.save(walk && ((path) => present().has(path)));
    if (!(view instanceof DiskView)) return;
    this.store?.opened?.save({
      nodes: graph.nodes,
      walk,
      lookedUp: resolver.lookup.lookedUp,
      record: () => this.diskRecord(view),
    });
  }

  /** What the imports and the walk of this snapshot rest on, those from the cache included. */
  diskRecord(disk: DiskView): DiskRecord {
    const settings = [...this.resolver.settings.files, ...[...disk.lookedAt].filter(affectsResolution)];
    return recordDisk(disk, settings, this.store?.opened?.record);
  }

  /** Like `imports`, without the planned ones. */
  writtenImports(path: string): readonly Import[] {
    return this.graph.node(path).imports;
  }
}

/** The parts of a config that decide which files there are and where their imports lead. */
function setUpOf({ ignore, aliases }: Config): string {
  return JSON.stringify([ignore, aliases]);
}

/** How a project's files differ from its base's, if the same rules resolve both. */
function resolvesAlike({ project, changed }: Base, view: FileView, config: Config): BaseGraph | undefined {
  if (project.config !== config && setUpOf(project.config) !== setUpOf(config)) return undefined;
  const paths = [...changed];
  const added = paths.filter((path) => view.kind(path) === 'file' && project.view.kind(path) !== 'file');
  const deleted = paths.filter((path) => view.kind(path) !== 'file' && project.view.kind(path) === 'file');
  const movesBoundary = (path: string): boolean =>
    folderRuledBy(path) !== undefined || project.view.realPath(path) !== path;
  if (paths.some((path) => project.steersResolution(path)) || [...added, ...deleted].some(movesBoundary))
    return undefined;
  return { graph: project.graph, changed, added, deleted: new Set(deleted) };
}
