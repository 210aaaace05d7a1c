import { bare } from './outline.js';

/** A bracketed list within one line. */
export interface InlineList {
  /** The line without the items, as "imports: [ … ]". */
  label: string;
  items: string[];
  /** The offset after its last item, or after its opening bracket. */
  end: number;
}

export const STRING = /'(?:\\.|[^\\'])*'|"(?:\\.|[^\\"])*"|`(?:\\.|[^\\`])*`/;
const PUNCTUATION = new RegExp(`${STRING.source}|[()[\\]{},]`, 'g');

export function inlineListsOf(line: string): InlineList[] {
  const lists: InlineList[] = [];
  const open: number[][] = [];
  for (const { 0: mark, index } of line.matchAll(PUNCTUATION)) {
    if ('([{'.includes(mark)) open.push([index]);
    if (mark === ',') open.at(-1)?.push(index);
    const cuts = ')]}'.includes(mark) ? open.pop() : undefined;
    if (!cuts) continue;
    lists.push({
      label: `${line.slice(0, (cuts[0] ?? 0) + 1).trim()} … ${bare(line.slice(index))}`,
      items: cuts.map((cut, at) => line.slice(cut + 1, cuts[at + 1] ?? index).trim()).filter(Boolean),
      end: line.slice(0, index).replace(/,?\s*$/, '').length,
    });
  }
  return lists;
}

/** The one item by which a list has grown from one line to the other. */
export function addedItem(before: string, after: string): { list: string; item: string } | undefined {
  const old = inlineListsOf(before);
  for (const { label, items } of inlineListsOf(after)) {
    const had = old.find((list) => list.label === label)?.items;
    const [item] = items.filter((each) => !had?.includes(each));
    if (item !== undefined && had?.length === items.length - 1 && had.every((each) => items.includes(each)))
      return { list: label, item };
  }
  return undefined;
}
