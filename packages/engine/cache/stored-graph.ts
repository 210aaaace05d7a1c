import { once, remember } from '../collections.js';
import { toImport, type GraphNode, type Import } from '../language/imports.js';
import type { Languages } from '../language/languages.js';
import { EXTERNAL, type Resolution } from '../language/resolution.js';
import { pushSite, SITE_FIELDS, siteAt, type SiteRow } from '../language/site-rows.js';
import type { DiskView } from '../view/disk-view.js';
import { CacheTable, readEntry } from './cache-table.js';
import { driftSince, type DiskRecord, type Drift } from './disk-record.js';
import { isInState, stateOf } from './file-state.js';

/** The outcome of a walk of the whole project. */
export interface Walk {
  files: readonly string[];
  nestedProjects: [folder: string, config: string][];
  /** What .gitignore kept the walk from: code, and folders with a slash at the end. */
  covered: readonly string[];
}

export interface GraphUpdate {
  nodes: ReadonlyMap<string, GraphNode>;
  walk: Walk | undefined;
  lookedUp: readonly string[];
  record(): DiskRecord;
}

export const GRAPH_TABLE = 'graph';

// No file can have these names.
const RECORD = '/record';
const WALK = '/walk';
const LOOKED_UP = '/looked-up';

/** Each site is followed by where it leads. */
const FIELDS = SITE_FIELDS + 1;

/**
 * The resolved imports of earlier runs. They hold while the folders and settings that resolution looked at are as
 * recorded, which takes one stat for each folder to tell. A file that comes or goes discards them only if an
 * import could have meant it.
 */
export class StoredGraph {
  private readonly table: CacheTable;
  /** Undefined when nothing of an earlier run holds. */
  readonly record: DiskRecord | undefined;
  /** Whether a run over the whole project was stored, even if it no longer holds. */
  readonly hadWalk: boolean;
  private readonly drift: Drift | undefined;
  private readonly resolutions = new Map<number | string, Resolution>();
  private readonly lookedUp = once(() => this.table.get(LOOKED_UP)?.json ?? '');
  private readonly answers = new Map<string, boolean>();

  /** `setUp` stands for the parts of the config that resolution depends on. */
  constructor(
    private readonly disk: DiskView,
    setUp: string,
    private readonly languages: Languages,
  ) {
    this.table = new CacheTable(GRAPH_TABLE, disk.root, `${disk.root} ${setUp}`);
    this.hadWalk = this.table.has(WALK);
    const record = this.table.read(RECORD) as DiskRecord | undefined;
    const drift = record && driftSince(record, disk, languages);
    if (drift && !drift.added.some((path) => this.wasLookedUp(path))) [this.record, this.drift] = [record, drift];
    else this.table.clear();
  }

  /** The project's files and those added since, unless one has gone or a folder has come. */
  walk(): (Walk & { added: readonly string[] }) | undefined {
    const stored = this.hasWalk ? (this.table.read(WALK) as [number[], Walk['nestedProjects'], string[]]) : undefined;
    return (
      stored && {
        files: stored[0].map((index) => this.pathOf(index)),
        nestedProjects: stored[1],
        covered: stored[2],
        added: this.drift?.added ?? [],
      }
    );
  }

  wasLookedUp(file: string): boolean {
    return remember(this.answers, file, () =>
      this.languages.lookupKeysOf(file).some((key) => this.lookedUp().includes(JSON.stringify(key))),
    );
  }

  /** Whether a file's stored imports are still right, if no file has gone. */
  holds(file: string): boolean {
    const key = this.drift?.deleted.size === 0 ? this.table.keyOf(file) : undefined;
    return key !== undefined && isInState(this.disk, file, key);
  }

  node(file: string): GraphNode | undefined {
    const entry = this.table.get(file);
    if (!entry || !isInState(this.disk, file, entry.key) || this.drift?.deleted.has(file)) return undefined;
    const row = readEntry(entry.json) as SiteRow;
    // An array that grows keeps room for sixteen more.
    const imports = new Array<Import>((row.length - 1) / FIELDS);
    for (let at = 1; at < row.length; at += FIELDS) {
      const imported = this.decode(file, row, at);
      if (imported.target !== undefined && this.drift?.deleted.has(imported.target)) return undefined;
      imports[(at - 1) / FIELDS] = imported;
    }
    const canUseStat = entry.key.startsWith('#') && this.disk.stat(file)?.settled;
    return { imports, mayForward: row[0] === 1, isClosed: true, isStored: !canUseStat };
  }

  save({ nodes, walk, lookedUp, record }: GraphUpdate): void {
    const fresh: [string, GraphNode][] = [];
    nodes.forEach((node, file) => {
      if (node.isClosed && !node.isStored && !this.node(file)?.isStored) fresh.push([file, node]);
    });
    const hasNewWalk = walk !== undefined && !this.hasWalk;
    const unsettled = this.record?.folders.filter(([, stat]) => stat === '').length ?? 0;
    const added = this.drift?.added.length ?? 0;
    if (!hasNewWalk && !this.table.isWorthRewritingFor(fresh.length + (walk ? unsettled + added : 0))) return;
    if (this.drift?.deleted.size) this.dropImportersOf(this.drift.deleted);
    const indexOf = (path: string): number => this.table.indexOf(path);
    for (const [file, node] of fresh)
      this.table.set(file, { key: stateOf(this.disk, file), json: encode(node, indexOf) });
    if (walk) this.table.write(WALK, [walk.files.map(indexOf), walk.nestedProjects, walk.covered]);
    else if (this.hasDrifted) this.table.delete(WALK);
    this.table.write(LOOKED_UP, [
      ...new Set([...((this.table.read(LOOKED_UP) as string[] | undefined) ?? []), ...lookedUp]),
    ]);
    this.table.write(RECORD, record());
    this.table.save();
    for (const [, node] of fresh) node.isStored = true;
  }

  private get hasWalk(): boolean {
    return this.drift?.deleted.size === 0 && this.drift.newFolders.length === 0 && this.table.has(WALK);
  }

  private get hasDrifted(): boolean {
    return !this.drift || this.drift.added.length + this.drift.deleted.size > 0;
  }

  /** The new record will not show that these files are gone, so what rests on them must go with it. */
  private dropImportersOf(deleted: ReadonlySet<string>): void {
    for (const file of this.table.allNames) {
      if (file.startsWith('/') || !this.table.has(file)) continue;
      const row = this.table.read(file) as SiteRow;
      const leadsThere = row.some(
        (to, at) => at > 0 && at % FIELDS === 0 && typeof to === 'number' && deleted.has(this.pathOf(to)),
      );
      if (leadsThere || deleted.has(file)) this.table.delete(file);
    }
  }

  private decode(file: string, row: SiteRow, at: number): Import {
    const to = row[at + SITE_FIELDS] as number | string;
    let resolution = this.resolutions.get(to);
    if (!resolution) this.resolutions.set(to, (resolution = this.resolutionOf(to)));
    return toImport(file, siteAt(row, at), resolution);
  }

  private resolutionOf(to: number | string): Resolution {
    if (typeof to === 'number') return { to: to < 0 ? 'generated' : 'file', target: this.pathOf(to) };
    if (to === '') return EXTERNAL;
    return to.startsWith(':') ? { to: 'builtin', package: to.slice(1) } : { to: 'package', package: to, known: true };
  }

  /** Entries name files by their index in the table. That of generated code is stored inverted. */
  private pathOf(index: number): string {
    return this.table.allNames[index < 0 ? ~index : index] as string;
  }
}

function encode({ imports, mayForward }: GraphNode, indexOf: (path: string) => number): string {
  const row: SiteRow = [Number(mayForward)];
  for (const imported of imports) {
    const { resolution } = imported;
    pushSite(row, imported);
    if ('target' in resolution)
      row.push(resolution.to === 'file' ? indexOf(resolution.target) : ~indexOf(resolution.target));
    else
      row.push(
        resolution.to === 'builtin' ? `:${resolution.package}` : resolution.to === 'package' ? resolution.package : '',
      );
  }
  return JSON.stringify(row);
}
