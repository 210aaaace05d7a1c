import { recordDisk } from '../cache/disk-record.js';
import type { FactCache } from '../cache/fact-cache.js';
import { GraphStore } from '../cache/graph-store.js';
import { currentReader, TEXT } from '../cache/reads.js';
import { groupBy, once, remember } from '../collections.js';
import { loadConfig } from '../config/load.js';
import { folderRuledBy } from '../config/search.js';
import type { Export } from '../language/exports.js';
import { fileByFile, resolvePlanned, type Import, type PlannedImport } from '../language/imports.js';
import type { ScriptSyntax } from '../language/parser.js';
import { Resolvers } from '../language/resolvers.js';
import type { Fact } from '../language/source-file.js';
import type { Catalog, Config, Project } from '../model.js';
import { ResultStore } from '../results/result-store.js';
import { LineMap } from '../text/line-map.js';
import { DiskView } from '../view/disk-view.js';
import { readIfPossible, type FileView } from '../view/file-view.js';
import { OverlayView } from '../view/overlay-view.js';
import type { Change, ChangeOptions } from './change.js';
import { Facts } from './facts.js';
import { FileSet } from './file-set.js';
import { ImportGraph, type BaseGraph } from './import-graph.js';
import { Layout } from './layout.js';
import { resolverContext } from './resolver-context.js';
import { mayHoldTags } from './tags.js';

export interface ProjectParts {
  view: FileView;
  config: Config;
  catalog: Catalog;
  cache?: FactCache | undefined;
  /** For a project that is another with some files changed. */
  base?: Base;
  /** For a project that is another with fewer files ignored: that one, whose work it shares. */
  narrower?: Project;
}

interface Base {
  project: Project;
  changed: ReadonlySet<string>;
  planned: readonly PlannedImport[];
  isPast?: boolean | undefined;
}

const NONE: readonly never[] = [];

export class Snapshot implements Project {
  readonly view: FileView;
  readonly config: Config;
  readonly catalog: Catalog;
  readonly layout: Layout;
  readonly fileSet: FileSet;
  readonly resolvers: Resolvers;
  readonly facts: Facts;
  readonly graph: ImportGraph;
  /** The project that the overlays lie on, and the paths that they cover. */
  private readonly saved: Snapshot;
  /** The files that exist, or once existed, as opposed to being planned. */
  private readonly written: FileView;
  private readonly overlaid: ReadonlySet<string>;
  private readonly planned: ReadonlyMap<string, readonly PlannedImport[]>;
  private readonly store: GraphStore | undefined;
  private resultStore: ResultStore | undefined;
  private readonly lineMaps = new Map<string, LineMap>();
  private readonly memos = new Map<unknown, unknown>();

  constructor({ view, config, catalog, cache, base, narrower }: ProjectParts) {
    const { languages } = catalog;
    const below = base?.project as Snapshot | undefined;
    this.view = view;
    this.config = config;
    this.catalog = catalog;
    const storesGraph = !base && !narrower && cache?.root !== undefined && view instanceof DiskView;
    this.store = storesGraph ? new GraphStore(view, setUpOf(config), languages) : undefined;
    const alike = base && resolvesAlike(base, view, config);
    const similar = alike && base.project;
    const shared = alike && alike.added.length + alike.deleted.size === 0 ? similar : undefined;
    this.layout =
      below?.config === config && (shared || !below.layout.restsOnFiles) ? below.layout : new Layout(config, view);
    const isLayered = (path: string): boolean => this.layout.layerOf(path) !== undefined;
    this.fileSet =
      shared?.fileSet ??
      new FileSet(
        view,
        config.ignore,
        languages,
        isLayered,
        this.store,
        similar && { ...alike, fileSet: similar.fileSet },
        narrower?.fileSet,
      );
    const sharesResolvers = shared && !alike?.resolvesAnew;
    this.resolvers = sharesResolvers
      ? shared.resolvers
      : new Resolvers(languages, resolverContext(this), similar?.resolvers);
    const inheritedFacts = base
      ? { facts: base.project.facts, covers: (path: string) => !base.changed.has(path) }
      : narrower && { facts: narrower.facts, covers: (path: string) => languages.of(path) !== undefined };
    this.facts = new Facts(view, languages, cache, inheritedFacts);
    this.graph = new ImportGraph(this, alike, this.store, narrower?.graph);
    this.saved = (below ?? (narrower as Snapshot | undefined))?.saved ?? this;
    this.written = below && !base?.isPast ? below.written : view;
    this.overlaid = new Set([...(below?.overlaid ?? []), ...(base?.changed ?? [])]);
    const inherited = [...(below?.planned.values() ?? [])].flat();
    this.planned = groupBy([...inherited, ...(base?.planned ?? [])], ({ file }) => file);
  }

  get root(): string {
    return this.view.root;
  }

  get resolver(): Project['resolver'] {
    return this.resolvers.of(this.catalog.languages.script) as Project['resolver'];
  }

  get isUnread(): boolean {
    return (
      this.saved === this && this.view instanceof DiskView && this.graph.nodes.size === 0 && !this.store?.wasStored
    );
  }

  files(folder = ''): readonly string[] {
    return this.fileSet.under(folder);
  }

  readonly sources: () => readonly string[] = this.filesThat(
    (file) => this.catalog.languages.of(file) !== undefined && !this.resolvers.disowns(file),
  );

  readonly scripts: () => readonly string[] = this.filesThat((file) => this.catalog.languages.isScript(file));

  has(path: string): boolean {
    return this.fileSet.lists(path) || (this.view.kind(path) === 'file' && !this.fileSet.excludes(path));
  }

  text(path: string): string | undefined {
    return readIfPossible(this.view, path);
  }

  lines(path: string): LineMap {
    currentReader()?.noteRead(TEXT, path);
    return remember(this.lineMaps, path, () => new LineMap(this.text(path) ?? ''));
  }

  fact<Value>(fact: Fact<Value>, path: string): Value | undefined {
    return this.facts.get(fact, path);
  }

  syntax(path: string): ScriptSyntax | undefined {
    const source = this.catalog.languages.isScript(path) ? this.facts.source(path) : undefined;
    const syntax = source?.syntax();
    this.facts.noteTrouble(path, source?.trouble);
    return syntax;
  }

  imports(path: string): readonly Import[] {
    const planned = this.planned.size > 0 ? this.planned.get(path) : undefined;
    const written = this.graph.node(path).imports;
    return planned
      ? [...written, ...planned.flatMap((each) => resolvePlanned(this.resolvers.forFile(path), each))]
      : written;
  }

  importers(path: string): readonly Import[] {
    const leadingThere = (files: Iterable<string>): Import[] =>
      [...new Set(files)]
        .sort()
        .flatMap((file) => fileByFile(this.imports(file)).filter(({ target }) => target === path));
    // Only a file of the same change can mean a file that is not on disk yet, so there is no need to scan.
    const joinsPackage = this.catalog.languages.of(path)?.packageOf !== undefined;
    if (this.isUnwritten(path) && !joinsPackage) return leadingThere([...this.overlaid, ...this.planned.keys()]);
    const written = this.graph.importers(path);
    return this.planned.size === 0
      ? written
      : [...written, ...leadingThere(this.planned.keys()).filter(({ kind }) => kind === 'planned')];
  }

  isUnwritten(path: string): boolean {
    return this.overlaid.has(path) && this.written.kind(path) === undefined;
  }

  exports(path: string): readonly Export[] {
    const fact = this.catalog.languages.of(path)?.exports;
    return (fact && this.has(path) ? this.fact(fact, path) : undefined) ?? NONE;
  }

  memo<Value>(compute: (project: Project) => Value): Value {
    const memos = (this.store && currentReader()?.memos()) ?? this.memos;
    return remember(memos, compute, () => compute(this)) as Value;
  }

  steersResolution(path: string): boolean {
    const { languages } = this.catalog;
    if (languages.isSettingsFile(path) || (this.layout.tagEntries.length > 0 && mayHoldTags(path))) return true;
    if (this.config.files.includes(path)) return false;
    return languages.all.some((each) => each.mayBeSettingsFile?.(path) && this.resolvers.of(each).restsOn?.(path));
  }

  withChange({ files = [], imports = [] }: Change, { keepConfig, isPast }: ChangeOptions = {}): Project {
    const overlay = new Map<string, string | null>();
    for (const { path, text } of files) {
      if (text !== undefined) overlay.set(path, text);
      else if (!overlay.has(path) && this.view.kind(path) === undefined) overlay.set(path, '');
    }
    const view = overlay.size > 0 ? new OverlayView(this.view, overlay) : this.view;
    const reloads = !keepConfig && this.config.files.some((file) => typeof overlay.get(file) === 'string');
    return new Snapshot({
      view,
      config: reloads ? loadConfig(view, this.catalog, this.config.file) : this.config,
      catalog: this.catalog,
      cache: this.facts.cache,
      base: { project: this, changed: new Set(overlay.keys()), planned: imports, isPast },
    });
  }

  /** What earlier whole checks have stored. Undefined unless these are the files on disk, and the cache is on. */
  results(): ResultStore | undefined {
    const { view } = this;
    if (!this.store || !(view instanceof DiskView) || this.files().length === 0 || !this.fileSet.wholeWalk)
      return undefined;
    return (this.resultStore ??= new ResultStore(this, view, this.store.opened));
  }

  saveCache(): void {
    if (this.saved !== this) return this.saved.saveCache();
    const { view, fileSet, resolvers, graph, catalog } = this;
    const walk = fileSet.wholeWalk;
    const present = once(() => new Set(walk?.files));
    const saveFacts = (): void => this.facts.cache?.save(walk && ((path) => present().has(path)));
    if (!(view instanceof DiskView)) return saveFacts();
    const stored = this.store?.opened;
    const settings = once(() => [
      ...resolvers.inUse.flatMap((each) => [...(each.settingsRead?.() ?? [])]),
      ...[...view.lookedAt].filter((path) => catalog.languages.isSettingsFile(path) || mayHoldTags(path)),
    ]);
    this.resultStore?.save((files, earlier) =>
      recordDisk(view, [...settings(), ...this.config.files, ...files], [stored?.record, earlier]),
    );
    saveFacts();
    stored?.save({
      nodes: graph.nodes,
      walk,
      lookedUp: resolvers.inUse.flatMap(({ lookedUp = [] }) => [...lookedUp]),
      record: () => recordDisk(view, settings(), [stored.record]),
    });
  }

  writtenImports(path: string): readonly Import[] {
    return this.graph.node(path).imports;
  }

  /** It asks for the files each time, so that a reader hears of it. */
  private filesThat(test: (file: string) => boolean): () => readonly string[] {
    let some: readonly string[] | undefined;
    return () => {
      const all = this.files();
      return (some ??= all.filter(test));
    };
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
  const resolvesAnew =
    project.config !== config || paths.some((path) => project.catalog.languages.isResolvedAnew(path));
  return { graph: project.graph, changed, added, deleted: new Set(deleted), resolvesAnew };
}
