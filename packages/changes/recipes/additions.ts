import { diffArrays } from 'diff';
import { distance } from 'fastest-levenshtein';
import { addedItem } from './inline-lists.js';
import { bare, branchesLabelled, headOf, labelsOf, linesOf, outlineOf, TERMINATOR, type Block } from './outline.js';

/** Neighbouring blocks that a commit put into a file. */
export interface AddedBlocks {
  within: string[];
  blocks: Block[];
  /** All blocks of that level afterwards. */
  siblings: Block[];
  /** What the entry before them came to end with, where that changed. */
  separator: string | undefined;
}

/** An item that a commit put into a list of one line. */
export interface AddedItem {
  within: string[];
  list: string;
  item: string;
}

export interface Additions {
  runs: AddedBlocks[];
  items: AddedItem[];
  /** Whether lines were also changed or removed. */
  rewrites: boolean;
}

function wholeText({ branches }: Block): string {
  return branches.flatMap(({ text, children }) => [bare(text), ...children.map(wholeText)]).join('\n');
}

function terminatorOf({ branches }: Block): string {
  const { text, children } = branches.at(-1) ?? branches[0];
  const last = children.at(-1);
  return last ? terminatorOf(last) : (TERMINATOR.exec(text)?.[0].trim() ?? '');
}

/** New block to old, for those with equal keys. Each further key pairs what lies between the earlier pairs. */
function pairUp(old: Block[], now: Block[], [keyOf, ...further]: ((block: Block) => string)[]): [Block, Block][] {
  if (!keyOf || old.length === 0 || now.length === 0) return [];
  const pairs: [Block, Block][] = [];
  let [oldAt, nowAt, oldGap, nowGap] = [0, 0, 0, 0];
  const closeGap = (): void => void pairs.push(...pairUp(old.slice(oldGap, oldAt), now.slice(nowGap, nowAt), further));
  for (const { added, removed, count } of diffArrays(old.map(keyOf), now.map(keyOf))) {
    if (added) nowAt += count;
    else if (removed) oldAt += count;
    else {
      closeGap();
      for (let left = count; left > 0; left--) pairs.push([now[nowAt++] as Block, old[oldAt++] as Block]);
      [oldGap, nowGap] = [oldAt, nowAt];
    }
  }
  closeGap();
  return pairs;
}

function isRewording(before: string, after: string): boolean {
  return distance(before, after) < Math.max(before.length, after.length) / 2;
}

/** A list that a formatter has wrapped, as it read on one line. */
function unwrapped(block: Block): string {
  const { branches } = block;
  return branches.map(({ text, children }) => bare(text) + children.map(unwrapped).join(', ')).join('');
}

function compare(old: Block[], now: Block[], within: string[], found: Additions): void {
  const earlier = new Map(pairUp(old, now, [wholeText, headOf]));
  const kept = new Set(earlier.values());
  const gone = new Set(old.filter((block) => !kept.has(block)));
  let run: AddedBlocks | undefined;
  for (const [index, block] of now.entries()) {
    const grownFrom = (each: Block): ReturnType<typeof addedItem> => addedItem(unwrapped(each), unwrapped(block));
    const was =
      earlier.get(block) ??
      [...gone].find(grownFrom) ??
      [...gone].find((each) => isRewording(headOf(each), headOf(block)));
    if (!was) {
      const previous = now[index - 1];
      const previousWas = previous && earlier.get(previous);
      const separator =
        previousWas && terminatorOf(previousWas) !== terminatorOf(previous) ? terminatorOf(previous) : undefined;
      if (!run) found.runs.push((run = { within, blocks: [], siblings: now, separator }));
      run.blocks.push(block);
      continue;
    }
    run = undefined;
    const isReworded = gone.delete(was);
    const item = isReworded ? grownFrom(was) : undefined;
    if (item) found.items.push({ within, ...item });
    if (item || wholeText(was) === wholeText(block)) continue;
    found.rewrites ||= isReworded;
    for (const [at, { children }] of block.branches.entries()) {
      const [short, long] = labelsOf(block, at);
      const label = branchesLabelled(now, short).length === 1 ? short : long;
      compare(was.branches[at]?.children ?? [], children, [...within, label], found);
    }
  }
  found.rewrites ||= gone.size > 0;
}

/** What one text has more than another, by whole blocks. */
export function additionsTo(before: string, after: string): Additions {
  const found: Additions = { runs: [], items: [], rewrites: false };
  compare(outlineOf(linesOf(before)), outlineOf(linesOf(after)), [], found);
  return found;
}
