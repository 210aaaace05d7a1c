import { CacheTable } from '../cache/cache-table.js';
import { driftSince, type DiskRecord } from '../cache/disk-record.js';
import { COMMIT, IMPORTERS, IMPORTS, TEXT } from '../cache/reads.js';
import { isExpired } from '../check/exceptions.js';
import { once, remember } from '../collections.js';
import { headCommit } from '../git/git.js';
import type { Project } from '../model.js';
import { checksum } from '../text/checksum.js';
import type { DiskView } from '../view/disk-view.js';
import { Answers } from './answers.js';
import { Computation, restsOn, type Sightings, type StoredReads } from './computation.js';
import { questionsOf } from './questions.js';

interface Summary {
  record: DiskRecord;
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

/** A config in code can change while its file does not, and git can add files to the list. */
function contextOf(project: Project): string {
  const data = { ...project.config, rules: undefined, knownRules: undefined };
  const settings = [...project.config.rules].map(([id, { severity, options }]) => [id, severity, options]);
  const parts = [project.root, checksum(project.files().join()), data, settings, data.exceptions.map(isExpired)];
  return JSON.stringify(parts, spelledOut);
}

/**
 * The results of earlier computations on a whole project. One holds while all that it has read is equal by value.
 * None does once a file has come or gone, or after an edit that may lead other files' imports elsewhere.
 */
export class ResultStore {
  /** The files that were edited, whose importers have changed, or whose troubles must be met again. */
  readonly unsettled: readonly string[];
  readonly importCount: number;
  private readonly table: CacheTable;
  private readonly answers: Answers;
  private readonly earlier: Summary | undefined;
  private readonly holding: Set<string>;
  private readonly computations = new Map<string, Computation<unknown>>();
  private readonly seen: Sightings;
  private readonly editCount: number;

  constructor(
    private readonly project: Project,
    disk: DiskView,
  ) {
    const files = project.files();
    const { languages } = project.catalog;
    this.table = new CacheTable('results', disk.root, contextOf(project));
    const questions = questionsOf(project);
    const open = (): Answers => new Answers(project, this.table, new Map(questions.map((each) => [each.id, each])));
    const stored = this.table.read(SUMMARY) as Summary | undefined;
    const drift = stored && driftSince(stored.record, disk, languages);
    const answers = open();
    const edited = drift?.added.length === 0 && drift.deleted.size === 0 ? answers.edited() : undefined;
    const holds =
      edited && edited.length <= MOST_EDITED && !edited.some((at) => languages.isResolvedAnew(files[at] as string));
    if (!holds) this.table.clear();
    const earlier = (this.earlier = holds ? stored : undefined);
    const changed = holds ? edited : [];
    this.answers = holds ? answers : open();
    this.editCount = changed.length;
    const commit = once(() => headCommit(disk.root) ?? '');
    this.seen = {
      listed: new Uint8Array(files.length),
      unlisted: new Set(),
      planned: new Set(earlier?.planned),
      commit,
    };

    const importsOfChanged = (): number => changed.reduce((sum, at) => sum + this.answers.importCountAt(at), 0);
    const importsBefore = importsOfChanged();
    const troubled = earlier?.troubled ?? [];
    const differences = this.answers.update(changed, earlier?.planned ?? [], new Set(troubled));
    this.importCount = earlier
      ? earlier.importCount - importsBefore + importsOfChanged()
      : project.sources().reduce((sum, file) => sum + project.imports(file).length, 0);
    // Whether a trouble shows depends on what is asked. Who has read the text must do so again.
    for (const place of troubled) remember(differences, TEXT, () => new Set()).add(place);
    if (earlier?.commit !== undefined && earlier.commit !== commit()) differences.set(COMMIT, new Set([files.length]));
    this.holding = new Set(earlier?.computations.filter((id) => !restsOn(this.readsOf(id), differences)));
    const places = new Set([...(differences.get(TEXT) ?? []), ...(differences.get(IMPORTERS) ?? [])]);
    this.unsettled = [...places].flatMap((place) => files[place] ?? []).sort();
  }

  /** The computation of this name as an earlier run left it, if that holds, or else a new one. */
  computation<Result>(id: string): Computation<Result> {
    return remember(this.computations, id, () => {
      if (!this.holding.has(id)) return new Computation(this.answers, this.seen);
      const results = this.table.read(`results ${id}`) as [string, unknown][];
      const computation = new Computation(this.answers, this.seen, { reads: this.readsOf(id), results });
      for (const place of this.earlier?.troubled ?? [])
        for (const question of this.answers.questions.values())
          if (computation.hasRead(question.id, place)) question.answer(this.project, this.answers.files[place] ?? '');
      return computation;
    }) as Computation<Result>;
  }

  save(record: Recorder): void {
    const { project, table, answers, seen } = this;
    const repeatable = [...this.computations].filter(([, { isRepeatable }]) => isRepeatable);
    const hasNews = repeatable.some(([, { stored, results }]) => !stored || results.size > stored.results.length);
    if (!hasNews && this.editCount * FILES_PER_EDIT < answers.files.length) return;
    const troubled = [...answers.files.keys()].filter((at) => project.facts.troubleOf(answers.files[at] as string));
    const isSource = (place: number): boolean => !!project.catalog.languages.of(answers.files[place] as string);
    for (const place of answers.files.keys()) if (seen.listed[place] || isSource(place)) answers.noteState(place);
    for (const question of answers.questions.values()) {
      const readers = repeatable.map(([, each]) => each).filter(({ questions }) => questions.includes(question.id));
      if (question.id === IMPORTS) answers.noteAnswers(question, isSource);
      else if (readers.length > 0)
        answers.noteAnswers(question, (place) => readers.some((each) => each.hasRead(question.id, place)));
    }
    answers.write();
    for (const [id, { storedReads, results }] of repeatable) {
      table.write(`reads ${id}`, storedReads);
      table.write(`results ${id}`, [...results]);
    }
    const unused = [...this.holding].filter((id) => !this.computations.has(id));
    const computations = [...unused, ...repeatable.map(([id]) => id)];
    table.write(SUMMARY, {
      record: record([...seen.unlisted], this.earlier?.record),
      computations,
      planned: [...seen.planned],
      troubled,
      importCount: this.importCount,
      commit: computations.some((id) => COMMIT in this.readsOf(id)) ? seen.commit() : undefined,
    } satisfies Summary);
    table.save();
  }

  private readsOf(id: string): StoredReads {
    return this.table.read(`reads ${id}`) as StoredReads;
  }
}
