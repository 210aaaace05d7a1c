import { today } from '../check/exceptions.js';
import { once } from '../collections.js';
import { isScript } from '../paths/file-kinds.js';
import type { Project } from '../project/project.js';
import type { ImportSite } from '../syntax/import-site.js';
import { importsFact } from '../syntax/imports-fact.js';
import { DiskView } from '../view/disk-view.js';
import { CacheTable } from './cache-table.js';
import { driftSince, type DiskRecord } from './disk-record.js';
import { isInState, stateOf } from './file-state.js';

/** The files that an answer rests on: path, state, and for one that mattered only by its imports, a hash of those. */
type Inputs = (string | number)[];

/** Marks a file of which more than the imports was looked at. */
const WHOLE = 0;

/** A 53-bit hash, from two independent multiplicative ones. */
function hashImports(sites: readonly ImportSite[], mayForward: boolean): number {
  let [low, high] = [0x811c9dc5, Number(mayForward)];
  const mix = (value: number): void => {
    low = Math.imul(low ^ value, 0x9e3779b1) ^ (low >>> 15);
    high = Math.imul(high ^ value, 0x5f356495) ^ (high >>> 13);
  };
  for (const { specifier, kind, clause, start, end, statementStart, statementEnd, typeOnly, lazy } of sites) {
    const text = `${specifier}\0${kind}\0${clause}\0`;
    for (let at = 0; at < text.length; at++) mix(text.charCodeAt(at));
    for (const value of [start, end, statementStart, statementEnd, Number(typeOnly) + 2 * Number(lazy)]) mix(value);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0) || 1;
}

/**
 * The answer that the last run gave to one question about the whole project. Most edits leave a file's imports as
 * they are; if the run looked at nothing else of that file, its answer still holds, and is given without a check.
 */
export class LastAnswer<Answer> {
  private readonly table: () => CacheTable;
  private readonly disk: DiskView | undefined;

  /** `question` holds all that the answer depends on, apart from the project. */
  constructor(
    private readonly project: Project,
    question: string,
  ) {
    const { view, config, facts, root } = project;
    // Code in a config can read anything.
    const isPlainData = config.files.every((file) => !/\.[cm]?[jt]s$/.test(file));
    this.disk = view instanceof DiskView && facts.cache?.root !== undefined && isPlainData ? view : undefined;
    // An exception expires by the date.
    const day = today();
    this.table = once(() => new CacheTable(`answer ${question}`, root, JSON.stringify([root, config.files, day])));
  }

  recall(): Answer | undefined {
    const { disk } = this;
    const inputs = disk && (this.table().read('inputs') as Inputs | undefined);
    if (!disk || !inputs) return undefined;
    // Looking for a change must not count as the run looking at every file.
    const now = new DiskView(disk.root);
    for (let at = 0; at < inputs.length; at += 3) {
      const [file, state] = [inputs[at] as string, inputs[at + 1] as string];
      if (!isInState(now, file, state) && !this.hasImports(file, inputs[at + 2] as number)) return undefined;
    }
    const drift = driftSince(this.table().read('disk') as DiskRecord, now);
    return drift && drift.added.length + drift.deleted.size === 0 ? (this.table().read('answer') as Answer) : undefined;
  }

  /** Call it once all of the answer has been computed. */
  keep(answer: Answer): void {
    const { disk, project } = this;
    if (!disk || project.fileSet.unreadableFolders.size > 0) return;
    const lookedAt = new Set(disk.lookedAt);
    const inputs: Inputs = [];
    for (const [file, { imports, mayForward, isClosed }] of project.graph.nodes) {
      if (project.facts.troubleOf(file)?.kind === 'unreadable') return;
      if (!isScript(file)) continue;
      if (!isClosed) lookedAt.add(file);
      if (!lookedAt.has(file)) inputs.push(file, stateOf(disk, file), hashImports(imports, mayForward));
    }
    const record = project.diskRecord(disk);
    // These come first, since a change to one of them ends the search.
    const whole = [...lookedAt].flatMap((file) =>
      disk.stamp(file)?.kind === 'folder' ? [] : [file, stateOf(disk, file), WHOLE],
    );
    const table = this.table();
    table.write('inputs', [...whole, ...inputs]);
    table.write('disk', record);
    table.write('answer', answer);
    table.save();
  }

  private hasImports(file: string, hash: number): boolean {
    if (hash === WHOLE) return false;
    const fact = this.disk?.forImportsOnly(file, () => this.project.fact(importsFact, file));
    return (
      fact !== undefined && !this.project.facts.troubleOf(file) && hashImports(fact.sites, fact.mayForward) === hash
    );
  }
}
