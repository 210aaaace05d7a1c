import { isCommonOutcome, type FactCache } from '../cache/fact-cache.js';
import { currentReader, noted, readingAs } from '../cache/reads.js';
import { remember } from '../collections.js';
import { isStackOverflow, isUserError } from '../errors.js';
import type { Languages } from '../language/languages.js';
import type { Trouble } from '../language/parser.js';
import { SourceFile, type Fact, type Outcome } from '../language/source-file.js';
import type { FileView } from '../view/file-view.js';

/** Rules run file by file, and a remedy goes back and forth among a few, so more trees would only hold memory. */
const TREES_KEPT = 24;

/** Null where it is left to whoever asks for it. */
export type EarlyOutcome = Outcome<unknown> | { shortcut: unknown } | null;

/** Answers for the facts that a run has planned to ask. Null for any other. */
export interface ComputedAhead {
  get(fact: Fact<unknown>, path: string): EarlyOutcome;
  /** Says that the run may go on to compute remedies. */
  expectRemedies(): void;
}

/** Computes each fact of each file once, and remembers which files could not be fully understood. */
export class Facts {
  /** Set for a run that will ask about most files. */
  ahead: ComputedAhead | undefined;
  private readonly outcomes = new Map<string, Map<string, Outcome<unknown>>>();
  private readonly recent = new Map<string, SourceFile>();
  private latest: SourceFile | undefined;
  private readonly troubles = new Map<string, Trouble>();

  constructor(
    private readonly view: FileView,
    readonly languages: Languages,
    readonly cache: FactCache | undefined,
    /** Answers for the files that another snapshot has too, such as those that an overlay leaves as they are. */
    private readonly inherited?: { facts: Facts; covers(path: string): boolean },
  ) {}

  /** Undefined for a file that is missing or cannot be read. */
  get<Value>(fact: Fact<Value>, path: string): Value | undefined {
    const owner = this.ownerOf(path);
    if (owner !== this) return owner.get(fact, path);
    if (currentReader()) return noted(fact.id, path, () => this.get(fact, path));
    const byPath = this.outcomes.get(fact.id) ?? remember(this.outcomes, fact.id, () => new Map());
    let outcome = byPath.get(path);
    if (!outcome) {
      outcome = fact.shortcut ? undefined : this.cached(fact, path);
      const early = outcome ? null : this.early(fact, path);
      if (early && !Array.isArray(early)) return early.shortcut as Value;
      outcome ??= (this.cache ? null : early) ?? this.load(fact, path, early as Outcome<Value> | null);
      if (!isCommonOutcome(outcome)) byPath.set(path, outcome);
      if (outcome[1]) this.troubles.set(path, outcome[1]);
    }
    return outcome[0] as Value | undefined;
  }

  source(path: string): SourceFile | undefined {
    const owner = this.ownerOf(path);
    if (owner !== this) return owner.source(path);
    const text = this.guarded(path, () => this.view.read(path));
    const known = this.recent.get(path);
    if (text === undefined) return known;
    const source = known ?? this.languages.source(path, text);
    // Most sources are never parsed, and must not push out those that were.
    if (this.latest?.isParsed === false) this.recent.delete(this.latest.path);
    this.recent.delete(path);
    if (this.recent.size >= TREES_KEPT) this.recent.delete(this.recent.keys().next().value as string);
    this.recent.set(path, (this.latest = source));
    return source;
  }

  /** Whether a fact can be had without the file's text. */
  isAtHand(fact: Fact<unknown>, path: string): boolean {
    const owner = this.ownerOf(path);
    if (owner !== this) return owner.isAtHand(fact, path);
    if (currentReader()) return readingAs(undefined, () => this.isAtHand(fact, path));
    return !!(this.outcomes.get(fact.id)?.has(path) || this.ahead?.get(fact, path) || this.cached(fact, path));
  }

  /** Asks about a file on the side: a trouble that this brings to light is returned, and left to be met again. */
  probe<Value>(path: string, ask: () => Value): [Value, Trouble | undefined] {
    const known = this.troubles.get(path);
    const value = ask();
    const trouble = this.troubles.get(path);
    if (trouble && !known) {
      this.troubles.delete(path);
      for (const byPath of this.outcomes.values()) byPath.delete(path);
    }
    return [value, trouble];
  }

  troubleOf(path: string): Trouble | undefined {
    return this.ownerOf(path).troubles.get(path);
  }

  noteTrouble(path: string, trouble: Trouble | undefined): void {
    if (trouble) this.ownerOf(path).troubles.set(path, trouble);
  }

  private ownerOf(path: string): Facts {
    return this.inherited?.covers(path) ? this.inherited.facts.ownerOf(path) : this;
  }

  private cached<Value>(fact: Fact<Value>, path: string): Outcome<Value> | undefined {
    return fact.persist === false ? undefined : (this.cache?.get(fact.id, this.view, path) as Outcome<Value>);
  }

  /** What was read apart from the view can be cached only under a stat that no write has slipped past. */
  private early(fact: Fact<unknown>, path: string): EarlyOutcome {
    return this.ahead && (!this.cache || this.view.stat(path)?.settled) ? this.ahead.get(fact, path) : null;
  }

  private load<Value>(fact: Fact<Value>, path: string, early: Outcome<Value> | null): Outcome<Value> {
    const compute = (): Outcome<Value> => {
      if (early) return early;
      return this.view.read(path) === undefined ? [undefined] : (this.source(path) as SourceFile).outcomeOf(fact);
    };
    const answer = (): Outcome<Value> => {
      const text = fact.shortcut && !early ? this.view.read(path) : undefined;
      const quick = text === undefined ? undefined : fact.shortcut?.(this.languages.source(path, text));
      if (quick !== undefined) return [quick];
      if (!this.cache || fact.persist === false) return compute();
      return (fact.shortcut && this.cached(fact, path)) ?? this.cache.add(fact.id, this.view, path, compute);
    };
    return this.guarded(path, answer) ?? [undefined];
  }

  private guarded<Value>(path: string, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (isUserError(error)) this.noteTrouble(path, { kind: 'unreadable', message: error.message, offset: 0 });
      else if (isStackOverflow(error)) this.noteTrouble(path, TOO_DEEP);
      else throw error;
      return undefined;
    }
  }
}

export const TOO_DEEP: Trouble = { kind: 'unreadable', message: 'It is nested too deeply to check.', offset: 0 };
