import { below, isRecord, type Origin } from '../../engine/index.js';

/** A name or a pattern, and where it is written. */
export interface Mention {
  text: string;
  origin: Origin;
}

/** What an entry holds under some keys, each of which may be one value or a list. */
export function mentionsIn(entry: unknown, origin: Origin, keys: readonly string[]): Mention[] {
  if (!isRecord(entry)) return [];
  return keys.flatMap((key) => {
    const value = entry[key];
    const items: [unknown, Origin][] = Array.isArray(value)
      ? value.map((item, at) => [item, below(origin, key, at)])
      : [[value, below(origin, key)]];
    return items.flatMap(([item, place]) => {
      const text = typeof item === 'string' || typeof item === 'number' ? String(item).trim() : '';
      return text === '' ? [] : [{ text, origin: place }];
    });
  });
}

export function textsOf(mentions: readonly Mention[]): string[] {
  return mentions.map(({ text }) => text);
}
