import type { Thing } from './things.js';
import type { Verb } from './vocabulary.js';

const LINKS = ['from', 'in', 'into', 'to', 'with', 'of', 'by', 'for', 'arrow'] as const;

export type Link = (typeof LINKS)[number] | 'object';

/** The words from one preposition to the next. */
export interface Phrase {
  link: Link;
  things: Thing[];
  /** The words that are no thing and no keyword. */
  words: string[];
  /** How many of them stand before the first thing. */
  lead: number;
  article?: 'a' | 'the';
  /** Its things are no plain list. */
  isMixed?: boolean;
  /** After "not" or "like": its things are surely, or only probably, left alone. */
  aside?: 'sure' | 'unsure';
}

/** A verb with its phrases, or the phrases before any verb. */
export interface Clause {
  verb?: Verb;
  /** The verb as it is written. */
  word: string;
  /** "subject": it goes on about what stands before it. "which": about the last thing named. */
  joint: 'start' | 'and' | 'subject' | 'which';
  isPassive?: boolean;
  isNegated?: boolean;
  isLazy?: boolean;
  /** It has a word such as "will" or "gets", so it is said of the files in focus and is no command. */
  isStatement?: boolean;
  /** A reason, or a clause that a distant "not" may cover. What it says may not be planned at all. */
  isUnsure?: boolean;
  phrases: Phrase[];
}

export function isLink(role: string | undefined): role is Exclude<Link, 'object'> {
  return LINKS.some((link) => link === role);
}

export function linked({ phrases }: Clause, ...links: Link[]): Phrase[] {
  return phrases.filter(({ link, aside }) => links.includes(link) && !aside);
}

export function thingsIn(phrases: readonly Phrase[], ...kinds: Thing['is'][]): Thing[] {
  return phrases.flatMap(({ things }) => things.filter(({ is }) => kinds.includes(is)));
}

export function hasPath(phrase: Phrase): boolean {
  return phrase.things.some(({ is }) => is === 'path');
}

export function isFilled(phrase: Phrase | undefined): boolean {
  return phrase !== undefined && phrase.things.length + phrase.words.length > 0;
}

export function followsSubject({ joint }: Clause): boolean {
  return joint === 'subject' || joint === 'which';
}

/** The first of some lists that has anything. Each is made only when those before it are empty. */
export function firstOf<Item>(...lists: (() => Item[])[]): Item[] {
  for (const list of lists) {
    const items = list();
    if (items.length > 0) return items;
  }
  return [];
}
