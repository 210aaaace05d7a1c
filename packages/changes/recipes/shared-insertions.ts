import type { AddedBlocks, Additions } from './additions.js';
import { allTokens, isHole, patternOf, sharedBlocks, worthOf, type BlockPattern } from './block-pattern.js';
import { indexAmong, likeBlocks } from './insert.js';
import { hasName, sameTokens, tokensOf } from './line-pattern.js';
import type { Name } from './name-forms.js';
import { headOf, type Block } from './outline.js';
import type { Insertion, Position } from './recipe-file.js';
import { templateLine, templateLines, type Setting } from './template-text.js';

/** With this many entries in order, a list is taken to be kept sorted. */
const SORTED_FROM = 4;

/** What one commit added to a file, and its name there. */
export interface NamedAdditions extends Additions {
  name: Name;
}

/** The position that puts each commit's lines where that commit put them. The runs come newest first. */
function positionOf(runs: readonly AddedBlocks[], lines: readonly string[]): Position {
  const places = runs.map(({ blocks, siblings }) => ({
    others: siblings.filter((block) => !blocks.includes(block)),
    index: siblings.indexOf(blocks[0] as Block),
    head: headOf(likeBlocks(blocks, lines)[0] ?? (blocks[0] as Block)),
  }));
  const [{ others, index, head }] = places as [(typeof places)[number]];
  const [previous, next] = [others[index - 1], others[index]];
  const like = likeBlocks(others, lines).map((block) => headOf(block).toLowerCase());
  const isSorted = like.length >= SORTED_FROM && like.join() === [...like].sort().join();
  const candidates: Position[] = [
    ...(isSorted ? (['sorted'] as const) : []),
    ...(next ? [{ before: headOf(next) }] : []),
    ...(previous ? [{ after: headOf(previous) }] : []),
    'last',
    'end',
    'sorted',
  ];
  const fits = (at: Position): boolean =>
    places.every((each) => indexAmong(each.others, at, lines, each.head) === each.index);
  // Where the commits follow no order, the newest one's entry is known to be a good neighbour.
  const isUnique = runs[0]?.siblings.filter((block) => headOf(block) === head).length === 1;
  return candidates.find(fits) ?? (isSorted ? 'sorted' : isUnique ? { after: head } : 'last');
}

function withoutFinalMark(patterns: BlockPattern[]): BlockPattern[] {
  for (const { branches } of patterns) {
    const tokens = branches.at(-1)?.tokens;
    if (/^[,;]$/.test(tokens?.at(-1)?.text ?? '')) tokens?.pop();
  }
  return patterns;
}

function sharedRun(
  run: AddedBlocks,
  name: Name,
  others: readonly NamedAdditions[],
  used: Set<unknown>,
  setting: Setting,
): Insertion[] {
  const runs = [run];
  const separator = [run, ...others.flatMap((other) => other.runs)].find(
    (each) => each.separator !== undefined && each.within.at(-1) === run.within.at(-1),
  )?.separator;
  const patternsOf = ({ blocks }: AddedBlocks, own: Name): BlockPattern[] => {
    const patterns = blocks.map((block) => patternOf(block, own));
    return separator === undefined ? patterns : [...patterns.slice(0, -1), ...withoutFinalMark(patterns.slice(-1))];
  };
  let shared = patternsOf(run, name);
  for (const other of others) {
    const [best] = other.runs
      .filter((each) => !used.has(each) && each.within.at(-1) === run.within.at(-1))
      .map((each) => ({ each, blocks: sharedBlocks(shared, patternsOf(each, other.name)) }))
      .sort((a, b) => worthOf(b.blocks) - worthOf(a.blocks));
    if (!best) return [];
    shared = best.blocks;
    runs.push(best.each);
  }
  const kept = shared.filter((block) => !isHole(block));
  const tokens = allTokens(kept);
  if (!hasName(tokens) && (kept.length === 0 || kept.length < shared.length || tokens.some(({ hole }) => hole)))
    return [];
  for (const each of kept.length === shared.length ? runs : []) used.add(each);
  const lines = templateLines(kept, setting);
  return [{ path: setting.path, within: run.within, at: positionOf(runs, lines), lines, separator }];
}

/** The insertions into one file that all commits made, newest commit first, and whether they are all that was done to it. */
export function sharedInsertions(
  all: readonly NamedAdditions[],
  setting: Setting,
): { steps: Insertion[]; isWhole: boolean } {
  const [{ runs, items, name }, ...others] = all as [NamedAdditions, ...NamedAdditions[]];
  const used = new Set<unknown>();
  const itemSteps = items.flatMap((own): Insertion[] => {
    let tokens = tokensOf(own.item, name);
    const matches = [own];
    for (const other of others) {
      const match = other.items.find(
        ({ list, item }) => list === own.list && sameTokens(tokens, tokensOf(item, other.name)),
      );
      if (!match) return [];
      tokens = sameTokens(tokens, tokensOf(match.item, other.name)) ?? tokens;
      matches.push(match);
    }
    for (const match of matches) used.add(match);
    return [{ path: setting.path, within: own.within, list: own.list, item: templateLine(tokens, setting) }];
  });
  const steps = [...runs.flatMap((run) => sharedRun(run, name, others, used, setting)), ...itemSteps];
  return {
    steps,
    isWhole: all.every((each) => !each.rewrites && [...each.runs, ...each.items].every((one) => used.has(one))),
  };
}
