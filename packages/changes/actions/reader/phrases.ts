import type { Thing } from './things.js';
import type { Verb } from './vocabulary.js';

const LINKS = ['from', 'holder', 'in', 'into', 'to', 'with', 'of', 'by', 'for', 'arrow'] as const;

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
  /** After "via" or "through": what is reached by this means need not be imported itself. */
  isMeans?: boolean;
  /** After "not" or "like": its things are surely, or only probably, left alone. */
  aside?: 'sure' | 'unsure';
}

/** A verb with the phrases before and after it. Without a verb, all its phrases count as after. */
export interface Clause {
  /** "other": a word that stands where a verb does. */
  verb?: Verb | 'other' | undefined;
  /** The verb as it is written. */
  word: string;
  /** "which": it is said of the last thing named. */
  joint: 'start' | 'and' | 'which';
  subject: Phrase[];
  phrases: Phrase[];
  /** Its subject is told to act: "A should …", "have A …", "edit A to …". */
  isOrder?: boolean;
  /** It has the words "out of". */
  isOutOf?: boolean;
  /** It is one more entry of a list, as in "A (x), B (y)". */
  isListed?: boolean;
  /** It says when, after a word such as "before" or "if". */
  isCircumstance?: boolean;
  isPassive?: boolean;
  isNegated?: boolean;
  /** A reason, or a clause that a distant "not" may cover. What it says may not be planned at all. */
  isUnsure?: boolean;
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

/** The verb of a clause in lower case, also where it is not known. */
export function commandOf({ word, phrases }: Clause): string {
  return (word || (phrases[0]?.words[0] ?? '')).toLowerCase();
}

export function hasPath(phrase: Phrase): boolean {
  return phrase.things.some(({ is }) => is === 'path');
}

export function isFilled(phrase: Phrase | undefined): boolean {
  return phrase !== undefined && phrase.things.length + phrase.words.length > 0;
}

/** The first of some lists that has anything. Each is made only when those before it are empty. */
export function firstOf<Item>(...lists: (() => Item[])[]): Item[] {
  for (const list of lists) {
    const items = list();
    if (items.length > 0) return items;
  }
  return [];
}
