import type { GraphStore } from '../cache/graph-store.js';
import { currentReader, IMPORTERS, IMPORTS, noted, readingAs } from '../cache/reads.js';
import { remember } from '../collections.js';
import { fileByFile, type GraphNode, type Import } from '../language/imports.js';
import type { Resolvers } from '../language/resolvers.js';
import type { Facts } from './facts.js';

/** Another graph, whose project differs from this one only in some files that steer no resolution. */
export interface BaseGraph {
  graph: ImportGraph;
  changed: ReadonlySet<string>;
  added: readonly string[];
  deleted: ReadonlySet<string>;
  /** Whether the change may lead imports elsewhere in the languages whose answers are not kept. */
  resolvesAnew: boolean;
}

/** What a graph asks of its project. */
interface GraphSource {
  readonly facts: Facts;
  readonly resolvers: Resolvers;
  has(path: string): boolean;
  sources(): readonly string[];
}

const FEW_IMPORTERS = 4;
const EMPTY: GraphNode = { imports: [], mayForward: false, isClosed: false };

/** The written imports of a project's files, each resolved once: taken from the base, from the cache, or from the text. */
export class ImportGraph {
  readonly nodes = new Map<string, GraphNode>();
  /** Spares a scan, where it is known which files may have an import that leads to one. They are sorted. */
  importingFiles: ((target: string) => readonly string[]) | undefined;
  private readonly foundImporters = new Map<string, readonly Import[]>();
  private byTarget: Map<string, Import[]> | undefined;
  private scanned: { open: string[] } | undefined;
  private addedCheck = { lookups: -1, wasLookedUp: false };

  constructor(
    private readonly project: GraphSource,
    private readonly base: BaseGraph | undefined,
    private readonly store: GraphStore | undefined,
    /** The graph of the same files with more of them ignored. Only a closed node is the same in both. */
    private readonly narrower?: ImportGraph,
  ) {}

  /** Whether this is the saved project's, and something is noting what is read of it. */
  get isWatched(): boolean {
    return this.store !== undefined && currentReader() !== undefined;
  }

  node(file: string): GraphNode {
    if (this.isWatched) return noted(IMPORTS, file, () => this.node(file));
    let node = this.nodes.get(file);
    if (!node) this.nodes.set(file, (node = this.inherited(file) ?? this.load(file)));
    return node;
  }

  /** In the order of the importers' paths. Scans the project, once for all the overlays on it. */
  importers(target: string): readonly Import[] {
    if (this.isWatched) return noted(IMPORTERS, target, () => this.importers(target));
    const { importingFiles } = this;
    if (importingFiles && !this.byTarget)
      return remember(this.foundImporters, target, () => this.importsOf(importingFiles(target), target));
    if (!this.base) return this.scan().get(target) ?? [];
    const { graph, changed } = this.base;
    const old = graph.importers(target);
    const suspects = this.suspects(this.base);
    if (!suspects) return this.scan().get(target) ?? [];
    const files = new Set([...old.map(({ file }) => file), ...changed, ...suspects]);
    return this.importsOf([...files].sort(), target);
  }

  private importsOf(files: readonly string[], target: string): Import[] {
    return files.flatMap((file) => fileByFile(this.node(file).imports).filter((each) => each.target === target));
  }

  /** The unchanged files whose imports may lead elsewhere than in the base; undefined when any may. */
  private suspects({ graph, added, deleted, changed, resolvesAnew }: BaseGraph): string[] | undefined {
    if (changed.size > 50 || resolvesAnew) return undefined;
    if (added.length + deleted.size === 0) return [];
    graph.scan();
    if (this.addedWasLookedUp()) return undefined;
    return [
      ...(graph.scanned?.open ?? []),
      ...[...deleted].flatMap((path) => graph.importers(path).map(({ file }) => file)),
    ];
  }

  private scan(): Map<string, Import[]> {
    if (this.byTarget) return this.byTarget;
    if (this.isWatched) return readingAs(undefined, () => this.scan());
    const byTarget = new Map<string, Import[]>();
    const open: string[] = [];
    for (const file of this.project.sources()) {
      const { imports, isClosed } = this.node(file);
      if (!isClosed) open.push(file);
      for (const imported of fileByFile(imports)) {
        if (imported.target === undefined) continue;
        const known = byTarget.get(imported.target);
        // An array that grows makes room for sixteen more, and most files have few importers.
        if (known && known.length >= FEW_IMPORTERS) known.push(imported);
        else byTarget.set(imported.target, known ? known.concat(imported) : [imported]);
      }
    }
    this.scanned = { open };
    return (this.byTarget = byTarget);
  }

  private inherited(file: string): GraphNode | undefined {
    const narrow =
      this.narrower && !this.project.facts.languages.isResolvedAnew(file) ? this.narrower.node(file) : undefined;
    if (narrow?.isClosed) return narrow;
    if (!this.base || this.base.changed.has(file)) return undefined;
    if (this.base.resolvesAnew && this.project.facts.languages.isResolvedAnew(file)) return undefined;
    const { graph, added, deleted } = this.base;
    const node = graph.node(file);
    if (added.length + deleted.size === 0) return node;
    const isOutdated =
      !node.isClosed || this.addedWasLookedUp() || node.imports.some(({ target }) => deleted.has(target ?? ''));
    return isOutdated ? undefined : node;
  }

  /** Whether any resolution so far has looked where a file is now added. */
  private addedWasLookedUp(): boolean {
    if (!this.base) return false;
    const { graph, added } = this.base;
    const lookups = graph.lookupCount();
    if (lookups !== this.addedCheck.lookups && !this.addedCheck.wasLookedUp) {
      this.addedCheck = { lookups, wasLookedUp: added.some((path) => graph.hasLookedUp(path)) };
    }
    return this.addedCheck.wasLookedUp;
  }

  /** Grows whenever `hasLookedUp` may have a new answer. */
  private lookupCount(): number {
    const own = this.project.resolvers.lookupCount + Number(this.store?.opened !== undefined);
    return own + ((this.base?.graph ?? this.narrower)?.lookupCount() ?? 0);
  }

  private hasLookedUp(path: string): boolean {
    if (this.project.resolvers.hasLookedUp(path) || (this.base?.graph ?? this.narrower)?.hasLookedUp(path)) return true;
    return this.store?.opened?.wasLookedUp(path) ?? false;
  }

  private load(file: string): GraphNode {
    const { project } = this;
    const language = project.facts.languages.of(file);
    if (!language) return EMPTY;
    const isKept = language.lookupKeysOf !== undefined;
    if (!isKept && project.resolvers.disowns(file)) return EMPTY;
    const stored = isKept ? this.store?.node(file) : undefined;
    if (stored) return stored;
    const fact = project.has(file) ? project.facts.get(language.imports, file) : undefined;
    if (!fact) return EMPTY;
    const imports = project.resolvers.of(language).resolveSites(file, fact.sites);
    const isOpenEnded = fact.sites.some(({ kind }) => kind === 'glob' || kind === 'url');
    const isClosed = isKept && !isOpenEnded && !project.facts.troubleOf(file) && imports.every(isFound);
    return { imports, mayForward: fact.mayForward, isClosed };
  }
}

function isFound({ resolution }: Import): boolean {
  if (resolution.to === 'file') return !resolution.wrongCase && !resolution.indirect;
  return resolution.to === 'package' ? resolution.known : resolution.to !== 'missing';
}
