import { CacheTable } from '../cache/cache-table.js';
import { driftSince, type DiskRecord, type Drift } from '../cache/disk-record.js';
import { answersTo, COMMIT, IMPORTERS, TEXT } from '../cache/reads.js';
import type { StoredGraph } from '../cache/stored-graph.js';
import { isExpired } from '../check/exceptions.js';
import { once, remember, unique } from '../collections.js';
import { headCommit } from '../git/git.js';
import type { Project } from '../model.js';
import { checksum } from '../text/checksum.js';
import type { DiskView } from '../view/disk-view.js';
import { redirectsImports, wouldMeet } from './additions.js';
import { Answers } from './answers.js';
import { Computation, noFlags, placesIn, restsOn, type Sightings, type StoredReads } from './computation.js';
import { questionsOf } from './questions.js';

interface Summary {
  record: DiskRecord;
  /** A checksum of the project's list of files, which git too can add to. */
  list: number;
  computations: string[];
  planned: string[];
  /** The places of the files that could not be fully understood. */
  troubled: number[];
  importCount: number;
  /** The last commit, if a result rests on it. */
  commit: string | undefined;
}

/** Records the disk as this run saw it, with some more files and on top of an earlier record. */
export type Recorder = (files: readonly string[], earlier: DiskRecord | undefined) => DiskRecord;

const SUMMARY = '/summary';
/** Past this many, asking again about each edited file takes longer than starting anew. */
const MOST_EDITED = 1000;
/** Comparing an edited file again on the next run takes as long as writing what is stored about this many. */
const FILES_PER_EDIT = 500;

function spelledOut(_key: string, value: unknown): unknown {
  return value instanceof RegExp ? String(value) : value instanceof Map || value instanceof Set ? [...value] : value;
}

/** A config in code can change while its file does not. */
function contextOf(project: Project): string {
  const data = { ...project.config, rules: undefined, knownRules: undefined };
  const settings = [...project.config.rules].map(([id, { severity, options }]) => [id, severity, options]);
  const parts = [project.root, data, settings, data.exceptions.map(isExpired)];
  return JSON.stringify(
    [
      ...parts,
      questionsOf(project)
        .map(({ id }) => id)
        .sort(),
    ],
    spelledOut,
  );
}

function listSumOf(files: readonly string[]): number {
  return checksum(Buffer.from(files.join()));
}

interface Held {
  summary: Summary;
  answers: Answers;
  /** Listed new files are among them. */
  edited: number[];
  /** Undefined if no file or folder has come. */
  grown: Drift | undefined;
}

/** Undefined once a file or folder has gone, or after a change that may lead other files' imports elsewhere. */
function whatHolds(
  project: Project,
  disk: DiskView,
  table: CacheTable,
  graph: StoredGraph | undefined,
): Held | undefined {
  const { languages } = project.catalog;
  const summary = table.read(SUMMARY) as Summary | undefined;
  const drift = summary && driftSince(summary.record, disk, languages);
  if (!drift || drift.deleted.size > 0) return undefined;
  const { added } = drift;
  const files = project.files();
  const places = added
    .map((file) => files.indexOf(file))
    .filter((place) => place >= 0)
    .sort((a, b) => a - b);
  const isNew = new Set(places);
  if (summary.list !== listSumOf(files.filter((_, place) => !isNew.has(place)))) return undefined;
  const answers = new Answers(project, table, places);
  const edited = answers.edited();
  const steers = edited.some((place) => languages.isResolvedAnew(answers.fileAt(place)));
  if (steers || edited.length > MOST_EDITED) return undefined;
  // The graph may be younger than the results, and know the new files already.
  const vouching = (): StoredGraph | undefined => (added.some((file) => graph?.wasLookedUp(file)) ? undefined : graph);
  const isUpset = (): boolean =>
    project.layout.restsOnFiles ||
    added.some((file) => summary.planned.includes(file)) ||
    redirectsImports(project, answers, vouching(), new Set(edited));
  const grown = added.length + drift.newFolders.length > 0 ? drift : undefined;
  if (grown && isUpset()) return undefined;
  return {
    summary: { ...summary, troubled: summary.troubled.map((place) => answers.shifted(place)) },
    answers,
    edited,
    grown,
  };
}

/** The results of earlier computations on a whole project. One holds while all that it has read is equal by value. */
export class ResultStore {
  /** The files that were edited, whose importers have changed, or whose troubles must be met again. */
  readonly toJudge: readonly string[] = [];
  readonly importCount: number;
  private readonly table: CacheTable;
  private readonly answers: Answers;
  private readonly earlier: Summary | undefined;
  private readonly holding: readonly string[] = [];
  private readonly computations = new Map<string, Computation<unknown>>();
  private readonly seen: Sightings;
  private readonly editCount: number;

  constructor(
    private readonly project: Project,
    disk: DiskView,
    graph: StoredGraph | undefined,
  ) {
    this.table = new CacheTable('results', disk.root, contextOf(project));
    const held = whatHolds(project, disk, this.table, graph);
    if (!held) this.table.clear();
    const { summary, answers = new Answers(project, this.table), edited = [], grown } = held ?? {};
    [this.earlier, this.answers, this.editCount] = [summary, answers, edited.length];
    this.seen = {
      listed: noFlags(answers),
      unlisted: new Set(),
      planned: new Set(summary?.planned),
      commit: once(() => headCommit(disk.root) ?? ''),
    };
    if (!summary) {
      this.importCount = project.sources().reduce((sum, file) => sum + project.imports(file).length, 0);
      return;
    }
    const importsOfEdited = (): number => edited.reduce((sum, place) => sum + answers.importCountAt(place), 0);
    const others = summary.importCount - importsOfEdited();
    const differences = answers.update(edited, summary.planned, summary.troubled);
    this.importCount = others + importsOfEdited();
    // Whether a trouble shows depends on what is asked, so who has read such a text must do so again.
    differences.set(TEXT, new Set([...edited, ...summary.troubled]));
    if (summary.commit !== undefined && summary.commit !== this.seen.commit())
      differences.set(COMMIT, new Set([answers.elsewhere]));
    this.holding = summary.computations.filter(
      (id) =>
        !restsOn(this.readsOf(id), differences) && !(grown && wouldMeet(project, answers, this.listingsOf(id), grown)),
    );
    const places = new Set([TEXT, IMPORTERS].flatMap((id) => [...(differences.get(id) ?? [])]));
    this.toJudge = [...places].flatMap((place) => answers.files[place] ?? []).sort();
  }

  /** The computation of this name as an earlier run left it, if that holds, or else a new one. */
  computation<Result>(id: string): Computation<Result> {
    return remember(this.computations, id, () => {
      if (!this.holding.includes(id)) return new Computation(this.answers, this.seen);
      const results = this.table.read(`results ${id}`) as [string, unknown][];
      const computation = new Computation(this.answers, this.seen, { reads: this.readsOf(id), results });
      for (const place of this.earlier?.troubled ?? [])
        for (const question of this.answers.questions.values())
          if (computation.hasRead(question.id, place)) question.answer(this.project, this.answers.fileAt(place));
      return computation;
    }) as Computation<Result>;
  }

  save(record: Recorder): void {
    const { project, table, answers, seen } = this;
    const repeatable = [...this.computations].filter(([, { isRepeatable }]) => isRepeatable);
    const hasNews = repeatable.some(([, { stored, results }]) => !stored || results.size > stored.results.length);
    if (!hasNews && this.editCount * FILES_PER_EDIT < answers.files.length) return;
    const troubled = [...answers.files.keys()].filter((place) => project.facts.troubleOf(answers.fileAt(place)));
    if (!this.earlier) answers.noteSources();
    answers.noteStates(placesIn(seen.listed));
    for (const [id, computation] of repeatable) this.write(id, computation);
    answers.write();
    // What these have read is stored by the old places.
    const unused = this.holding.filter((id) => !this.computations.has(id) && answers.added.length === 0);
    const computations = [...unused, ...repeatable.map(([id]) => id)];
    table.write(SUMMARY, {
      record: record(
        [...seen.unlisted].filter((path) => project.view.kind(path) !== 'folder'),
        this.earlier?.record,
      ),
      list: listSumOf(answers.files),
      computations,
      planned: [...seen.planned],
      troubled,
      importCount: this.importCount,
      commit: computations.some((id) => COMMIT in (table.read(`reads ${id}`) as StoredReads))
        ? seen.commit()
        : undefined,
    } satisfies Summary);
    table.save();
  }

  /** Only what differs from the stored. */
  private write(id: string, computation: Computation<unknown>): void {
    const { table, answers } = this;
    const { stored, reads, readFurther, listings } = computation;
    const isAllNew = !stored || answers.added.length > 0;
    for (const [question, flags] of reads)
      if (isAllNew || readFurther.has(question) || answers.questions.get(question)?.isJoint)
        answers.noteAnswers(question, placesIn(flags));
    if (isAllNew || readFurther.size > 0) table.write(`reads ${id}`, computation.storedReads);
    if (!stored || listings.size > 0)
      table.write(`listings ${id}`, unique([...(stored ? this.listingsOf(id) : []), ...listings]));
    if (computation.hasOtherResults) table.write(`results ${id}`, [...computation.results]);
  }

  private readsOf(id: string): StoredReads {
    const reads = this.table.read(`reads ${id}`) as StoredReads;
    const { added } = this.answers;
    const listings = added.length > 0 ? this.listingsOf(id) : undefined;
    // What was asked of every file would have been asked of a new one.
    for (const question of this.answers.questions.keys())
      if (listings?.has(answersTo(question))) reads[question] ??= '0'.repeat(this.answers.elsewhere + 1 - added.length);
    for (const place of added)
      for (const [question, flags] of Object.entries(reads))
        reads[question] = flags.slice(0, place) + Number(listings?.has(answersTo(question))) + flags.slice(place);
    return reads;
  }

  private listingsOf(id: string): Set<string> {
    return new Set(this.table.read(`listings ${id}`) as string[]);
  }
}
