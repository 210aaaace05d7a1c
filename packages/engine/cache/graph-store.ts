import { once } from '../collections.js';
import type { GraphNode } from '../language/imports.js';
import type { Languages } from '../language/languages.js';
import type { DiskView } from '../view/disk-view.js';
import { storedBytes } from './cache-table.js';
import { GRAPH_TABLE, StoredGraph } from './stored-graph.js';

/** Resolving one file from its text takes about as long as loading and validating this much of a stored graph. */
const BYTES_PER_FILE = 20_000;
/** With no stored graph, a question about fewer files than this is not worth starting one. */
const FILES_WORTH_STORING = 100;

/** Opens the stored graph only once a run has shown that it needs many files. Most questions reach a handful. */
export class GraphStore {
  private graph: StoredGraph | undefined;
  private asked = 0;
  private readonly patience: () => number;

  constructor(
    private readonly disk: DiskView,
    private readonly setUp: string,
    private readonly languages: Languages,
  ) {
    this.patience = once(() => {
      const bytes = storedBytes(GRAPH_TABLE, disk.root);
      return bytes === undefined ? FILES_WORTH_STORING : Math.floor(bytes / BYTES_PER_FILE);
    });
  }

  /** Undefined while nothing has been taken from it. */
  get opened(): StoredGraph | undefined {
    return this.graph;
  }

  /** Whether an earlier run of this build has walked the project. */
  get wasStored(): boolean {
    return this.open().hadWalk;
  }

  node(file: string): GraphNode | undefined {
    return this.graph || this.asked++ >= this.patience() ? this.open().node(file) : undefined;
  }

  walk(): ReturnType<StoredGraph['walk']> {
    return this.open().walk();
  }

  private open(): StoredGraph {
    return (this.graph ??= new StoredGraph(this.disk, this.setUp, this.languages));
  }
}
