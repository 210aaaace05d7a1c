import { allBelow, COMMIT, IMPORTERS, readingAs, TEXT, type Reader } from '../cache/reads.js';
import { isEmptyDigest, type Answers, type Differences } from './answers.js';

const READ = '1'.charCodeAt(0);

/** A flag for each place. As text, it is a "0" or a "1". */
export function noFlags({ elsewhere }: Answers): Buffer {
  return Buffer.alloc(elsewhere + 1, '0');
}

export function placesIn(flags: Buffer): number[] {
  const places: number[] = [];
  for (let place = 0; place < flags.length; place++) if (flags[place] === READ) places.push(place);
  return places;
}

/** What all computations of a run have looked at. */
export interface Sightings {
  /** The files in the project's list. */
  listed: Buffer;
  /** Other paths, whose text or facts were read. */
  unlisted: Set<string>;
  /** Other paths, whose importers were asked for. */
  planned: Set<string>;
  /** The last commit, which git is asked for once. */
  commit(): string;
}

/** For each question, the flags of the files that it was asked about. */
export type StoredReads = Record<string, string>;

/** Some work on a project, with its results by name, and with all that it has read to get them. */
export class Computation<Result> implements Reader {
  /** False once it has rested on something that a later run cannot compare. */
  isRepeatable = true;
  readonly results: Map<string, Result>;
  readonly reads: Map<string, Buffer>;
  /** The keys of the listings that it has taken in this run. */
  readonly listings = new Set<string>();
  /** The questions that it has asked of more files than the stored reads say. */
  readonly readFurther = new Set<string>();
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
    if (place !== answers.elsewhere) seen.listed[place] = READ;
    else seen[question === IMPORTERS ? 'planned' : 'unlisted'].add(path);
    const known = answers.questions.get(question);
    if (path === this.subject && !known?.isJoint) return;
    const id = known || question === IMPORTERS ? question : TEXT;
    this.mark(id, place);
  }

  mayHaveAnswer(question: string): readonly string[] {
    const { answers } = this;
    if (!answers.has(question)) return answers.files;
    const column = answers.column(question);
    return answers.files.filter((_, place) => {
      if (!isEmptyDigest(column[place])) return true;
      this.mark(question, place);
      return false;
    });
  }

  noteCommit(): void {
    this.seen.commit();
    this.mark(COMMIT, this.answers.elsewhere);
  }

  noteListing(key: string): void {
    if (!this.listings.has(allBelow(''))) this.listings.add(key);
  }

  isUnanswered(question: string, path: string): boolean {
    return this.answers.isUnanswered(question, path);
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

  get hasOtherResults(): boolean {
    const { stored, results } = this;
    return stored?.results.length !== results.size || stored.results.some(([name, old]) => results.get(name) !== old);
  }

  get storedReads(): StoredReads {
    return Object.fromEntries([...this.reads].map(([question, flags]) => [question, flags.toString('latin1')]));
  }

  private mark(question: string, place: number): void {
    let flags = this.reads.get(question);
    if (!flags) this.reads.set(question, (flags = noFlags(this.answers)));
    if (flags[place] !== READ) this.readFurther.add(question);
    flags[place] = READ;
  }
}

export function restsOn(reads: StoredReads, differences: Differences): boolean {
  return [...differences].some(([question, places]) => [...places].some((place) => reads[question]?.[place] === '1'));
}
