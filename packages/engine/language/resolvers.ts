import { currentReader, readingAs, type Reader } from '../cache/reads.js';
import { remember } from '../collections.js';
import type { Languages } from './languages.js';
import type { ImportResolver, LanguageReader, ResolverContext } from './reader.js';

/** One snapshot's resolver for each language, made when a file of that language is first met. */
export class Resolvers {
  private readonly made = new Map<LanguageReader, ImportResolver>();
  /** One for each reader: what another has remembered would hide where it looks. */
  private readonly watched = new Map<Reader, ImportResolver>();
  private readonly keys = new Map<string, string[]>();

  constructor(
    private readonly languages: Languages,
    private readonly context: ResolverContext,
    /** Those of a snapshot with the same settings files. */
    private readonly alike?: Resolvers,
  ) {}

  of(language: LanguageReader): ImportResolver {
    const reader = language === this.languages.script ? currentReader() : undefined;
    if (reader)
      return remember(this.watched, reader, () =>
        language.createResolver(
          this.context,
          readingAs(undefined, () => this.of(language)),
        ),
      );
    return (
      this.made.get(language) ??
      remember(this.made, language, () => language.createResolver(this.context, this.alike?.of(language)))
    );
  }

  /** A file of no known language is resolved like a script. */
  forFile(path: string): ImportResolver {
    return this.of(this.languages.of(path) ?? this.languages.script);
  }

  /** Whether a file is only a sample in its language. */
  disowns(path: string): boolean {
    const language = this.languages.of(path);
    return language !== undefined && language !== this.languages.script && this.of(language).disowns?.(path) === true;
  }

  get inUse(): ImportResolver[] {
    return [...this.made.values(), ...this.watched.values()];
  }

  /** Grows whenever `hasLookedUp` may have a new answer. */
  get lookupCount(): number {
    let count = 0;
    for (const { lookedUp } of this.inUse) count += lookedUp?.size ?? 0;
    return count;
  }

  /** Whether a new file at this path could change an answer that was given. */
  hasLookedUp(file: string): boolean {
    const keys = remember(this.keys, file, () => this.languages.lookupKeysOf(file));
    return this.inUse.some(({ lookedUp }) => keys.some((key) => lookedUp?.has(key)));
  }
}
