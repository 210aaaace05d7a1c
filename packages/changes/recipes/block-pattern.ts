import { hasName, sameTokens, sharedTokens, tokensOf, type Token } from './line-pattern.js';
import type { Name } from './name-forms.js';
import { indentOf, type Block } from './outline.js';

/** A block with the name blanked out. With no branch, it stands for lines in which the commits differ. */
export interface BlockPattern {
  indent: string;
  followsBlank: boolean;
  branches: { tokens: Token[]; children: BlockPattern[] }[];
}

/** Beyond this many pairs of neighbours, only equal lines are matched. */
const MOST_PAIRS = 40_000;

export function patternOf({ branches, followsBlank }: Block, name: Name): BlockPattern {
  return {
    indent: indentOf(branches[0].text),
    followsBlank,
    branches: branches.map(({ text, children }) => ({
      tokens: tokensOf(text.trim(), name),
      children: children.map((child) => patternOf(child, name)),
    })),
  };
}

export function isHole({ branches }: BlockPattern): boolean {
  return branches.length === 0;
}

export function allTokens(patterns: readonly BlockPattern[]): Token[] {
  return patterns.flatMap(({ branches }) =>
    branches.flatMap(({ tokens, children }) => [...tokens, ...allTokens(children)]),
  );
}

/** Lines with the name count most. */
export function worthOf(patterns: readonly BlockPattern[]): number {
  return allTokens(patterns).reduce((sum, token) => sum + (token.hole ? 0 : hasName([token]) ? 10 : 1), 0);
}

function sharedBlock(a: BlockPattern, b: BlockPattern, share: typeof sharedTokens): BlockPattern | undefined {
  const [aFirst, bFirst] = [a, b].map(({ branches }) => branches[0]?.tokens[0]?.text);
  if (isHole(a) || aFirst !== bFirst || a.branches.length !== b.branches.length) return undefined;
  const branches: BlockPattern['branches'] = [];
  for (const [at, own] of a.branches.entries()) {
    const other = b.branches[at] as typeof own;
    const tokens = share(own.tokens, other.tokens);
    if (!tokens) return undefined;
    branches.push({ tokens, children: sharedBlocks(own.children, other.children) });
  }
  return { ...a, followsBlank: a.followsBlank && b.followsBlank, branches };
}

/** The blocks that two lists share, in order, with one hole for each stretch in which they differ. */
export function sharedBlocks(a: readonly BlockPattern[], b: readonly BlockPattern[]): BlockPattern[] {
  const share = a.length * b.length > MOST_PAIRS ? sameTokens : sharedTokens;
  interface Alignment {
    worth: number;
    last?: { block: BlockPattern; aAt: number; bAt: number; earlier: Alignment };
  }
  const none: Alignment = { worth: 0 };
  let row: Alignment[] = [];
  for (const [aAt, own] of a.entries()) {
    const above = row;
    row = [];
    for (const [bAt, other] of b.entries()) {
      const [block, earlier] = [sharedBlock(own, other, share), above[bAt - 1] ?? none];
      const paired = block ? { worth: earlier.worth + worthOf([block]), last: { block, aAt, bAt, earlier } } : none;
      row.push([above[bAt] ?? none, row[bAt - 1] ?? none, paired].reduce((x, y) => (y.worth > x.worth ? y : x)));
    }
  }
  const shared: BlockPattern[] = [];
  let [aEnd, bEnd] = [a.length, b.length];
  for (let { last } = row.at(-1) ?? none; ; { last } = last.earlier) {
    const [skipped] = [...a.slice((last?.aAt ?? -1) + 1, aEnd), ...b.slice((last?.bAt ?? -1) + 1, bEnd)];
    if (skipped) shared.unshift({ ...skipped, branches: [] });
    if (!last) return shared;
    shared.unshift(last.block);
    [aEnd, bEnd] = [last.aAt, last.bAt];
  }
}
