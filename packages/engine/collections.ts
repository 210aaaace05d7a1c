/** Returns the map's value for a key, computing and storing it on first use. `undefined` is stored too. */
export function remember<Key, Value>(map: Map<Key, Value>, key: Key, compute: (key: Key) => Value): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Value;
  const value = compute(key);
  map.set(key, value);
  return value;
}

export function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

/** The first item of each key. */
export function uniqueBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] {
  return [...groupBy(items, keyOf).values()].map(([first]) => first as Item);
}

export function toArray<Item>(value: Item | readonly Item[] | undefined): Item[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? [...(value as Item[])] : [value as Item];
}

/** Orders by code unit, so that output is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Finds texts in a sorted list without a table of them all, and at once when they are asked for in order. */
export class SortedList {
  private latest = 0;

  constructor(readonly items: readonly string[]) {}

  /** -1 for a text that is not in it. */
  indexOf(item: string): number {
    const { items } = this;
    if (items[this.latest] !== item && items[++this.latest] !== item) this.latest = this.firstFrom(item);
    return items[this.latest] === item ? this.latest : -1;
  }

  /** The index of the first item that does not sort before a text. */
  firstFrom(text: string): number {
    let low = 0;
    for (let high = this.items.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((this.items[middle] as string) < text) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
