import { COMMIT, IMPORTERS, readingAs, TEXT, type Reader } from '../cache/reads.js';
import type { Answers, Differences } from './answers.js';

const READ = '1'.charCodeAt(0);

/** What all computations of a run have looked at. */
export interface Sightings {
  /** A flag for each file in the project's list. */
  listed: Uint8Array;
  /** Other paths, whose text or facts were read. */
  unlisted: Set<string>;
  /** Other paths, whose importers were asked for. */
  planned: Set<string>;
  /** The last commit, which git is asked for once. */
  commit(): string;
}

/** For each question, a "0" or a "1" for each place. */
export type StoredReads = Record<string, string>;

/** Some work on a project, with its results by name, and with all that it has read to get them. */
export class Computation<Result> implements Reader {
  /** False once it has rested on something that a later run cannot compare. */
  isRepeatable = true;
  readonly results: Map<string, Result>;
  private readonly reads: Map<string, Buffer>;
  private readonly ownMemos = new Map<unknown, unknown>();
  private subject: string | undefined;

  constructor(
    private readonly answers: Answers,
    private readonly seen: Sightings,
    /** Undefined when nothing of an earlier run holds. */
    readonly stored?: { reads: StoredReads; results: [string, Result][] },
  ) {
    const reads = Object.entries(stored?.reads ?? {});
    this.reads = new Map(reads.map(([question, flags]) => [question, Buffer.from(flags, 'latin1')]));
    this.results = new Map(stored?.results);
  }

  /**
   * `subject` is a file for whose every change the caller does this work again. What is read of it counts for nothing
   * else, up to the first use of a memo, which could pass it on.
   */
  run<Value>(work: () => Value, subject?: string): Value {
    this.subject = subject;
    return readingAs(this, work);
  }

  noteRead(question: string, path: string): void {
    const { answers, seen } = this;
    const place = answers.placeOf(path);
    if (place !== answers.elsewhere) seen.listed[place] = 1;
    else seen[question === IMPORTERS ? 'planned' : 'unlisted'].add(path);
    const known = answers.questions.get(question);
    if (path === this.subject && !known?.isJoint) return;
    const id = known || question === IMPORTERS ? question : TEXT;
    const flags = this.flagsOf(id);
    flags[place] = READ;
  }

  noteCommit(): void {
    this.seen.commit();
    this.flagsOf(COMMIT)[this.answers.elsewhere] = READ;
  }

  memos(): Map<unknown, unknown> {
    this.subject = undefined;
    return this.ownMemos;
  }

  giveUp(): void {
    this.isRepeatable = false;
  }

  hasRead(question: string, place: number): boolean {
    return this.reads.get(question)?.[place] === READ;
  }

  get questions(): string[] {
    return [...this.reads.keys()];
  }

  get storedReads(): StoredReads {
    return Object.fromEntries([...this.reads].map(([question, flags]) => [question, flags.toString('latin1')]));
  }

  private flagsOf(question: string): Buffer {
    let flags = this.reads.get(question);
    if (!flags) this.reads.set(question, (flags = Buffer.alloc(this.answers.elsewhere + 1, '0')));
    return flags;
  }
}

export function restsOn(reads: StoredReads, differences: Differences): boolean {
  return [...differences].some(([question, places]) => [...places].some((place) => reads[question]?.[place] === '1'));
}
