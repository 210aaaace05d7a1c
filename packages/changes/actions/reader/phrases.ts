import type { Thing } from './things.js';
import { isWord, type Verb } from './vocabulary.js';

const PREPOSITIONS = ['from', 'holder', 'in', 'into', 'to', 'with', 'on', 'of', 'by', 'user', 'for', 'arrow'] as const;

/** What governs a phrase. "start": nothing does. "use": a word such as "call". "object": any other verb. */
export type Link = (typeof PREPOSITIONS)[number] | 'start' | 'object' | 'use';

/** Some things, or plain words, with what governs them. */
export interface Phrase {
  link: Link;
  /** The last verb before it in its clause. "other": a word that stands where a verb does. */
  verb?: Verb | 'other' | undefined;
  /** That verb as it is written. */
  word: string;
  article?: 'a' | 'the';
  /** The plain words before its things. */
  words: string[];
  things: Thing[];
  /** The plain words after them. */
  tail: string[];
  /** It is only about a part of its things: "the body of A". */
  isPart?: boolean;
  /** The first word of its preposition. */
  preposition?: string;
  /** It is the subject of a verb. "still": of one that says nothing of direction, such as "is" or "feeds". */
  voice?: 'active' | 'passive' | 'still';
  /** After "not" or "like": its things are surely, or only probably, left alone. */
  aside?: 'sure' | 'unsure' | undefined;
}

export interface Clause {
  /** How it follows the clause before. "remark": it stands in brackets. */
  joint: 'start' | 'and' | 'which' | 'so' | 'when' | 'remark';
  /** Its first verb. */
  verb?: Verb | 'other' | undefined;
  word: string;
  phrases: Phrase[];
  /** The things directly before a "which" or a bracket. */
  anchor?: Thing | undefined;
  /** Its subject is left out, or is "it", as in "… and calls B". */
  goesOn?: boolean;
  /** The speaker does it: "so I'm moving it". */
  isSpoken?: boolean;
  isNegated?: boolean;
  /** A reason or a description. What it says may not be planned at all. */
  isUnsure?: boolean;
}

export function isPreposition(role: string | undefined): role is (typeof PREPOSITIONS)[number] {
  return PREPOSITIONS.some((link) => link === role);
}

export function linked({ phrases }: Clause, ...links: Link[]): Phrase[] {
  return phrases.filter(({ link, aside }) => links.includes(link) && !aside);
}

export function thingsIn(phrases: readonly Phrase[], ...kinds: Thing['is'][]): Thing[] {
  return phrases.flatMap(({ things }) => things.filter(({ is }) => kinds.includes(is)));
}

export function says({ phrases }: Clause, kind: Parameters<typeof isWord>[0]): boolean {
  return phrases.some(({ word, words, tail }) => [word, ...words, ...tail].some((each) => isWord(kind, each)));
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
