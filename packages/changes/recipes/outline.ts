// Text as a tree by its indentation, which serves for every language and for data files.

/** A line, and the blocks that are indented below it. */
export interface Branch {
  index: number;
  text: string;
  children: Block[];
}

/** A line with all that belongs to it. Each line that closes or continues it, like `} else {`, is a further branch. */
export interface Block {
  branches: [Branch, ...Branch[]];
  /** The index of its last line. */
  last: number;
  followsBlank: boolean;
}

const CLOSER = /^\s*(?:[)\]}]|\/?>|<\/)/;
/** The comma or semicolon that ends a line, which depends on its place in a list. */
export const TERMINATOR = /[,;]?\s*$/;

export function linesOf(text: string): string[] {
  return text.split(/\r?\n/);
}

export function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}

export function bare(line: string): string {
  return line.trim().replace(TERMINATOR, '');
}

export function headOf({ branches }: Block): string {
  return bare(branches[0].text);
}

export function outlineOf(lines: readonly string[]): Block[] {
  const top: Block[] = [];
  const open: { depth: number; block: Block }[] = [];
  for (const [index, text] of lines.entries()) {
    if (text.trim() === '') continue;
    const depth = indentOf(text).length;
    const branch: Branch = { index, text, children: [] };
    while ((open.at(-1)?.depth ?? -1) > depth) open.pop();
    const sibling = open.at(-1)?.depth === depth ? open.pop()?.block : undefined;
    let block: Block = { branches: [branch], last: index, followsBlank: lines[index - 1]?.trim() === '' };
    if (
      sibling &&
      CLOSER.test(text) &&
      (sibling.branches.at(-1)?.children.length || /[([{]\s*$/.test(lines[sibling.last] ?? ''))
    )
      (block = sibling).branches.push(branch);
    else (open.at(-1)?.block.branches.at(-1)?.children ?? top).push(block);
    open.push({ depth, block });
    for (const each of open) each.block.last = index;
  }
  return top;
}

/** The two ways to name a branch: by its line, and by that with the line that closes it, as "import { … } from 'a'". */
export function labelsOf({ branches }: Block, at: number): [string, string] {
  const opener = bare(branches[at]?.text ?? '');
  return [opener, `${opener} … ${bare(branches[at + 1]?.text ?? '')}`];
}

export function branchesLabelled(blocks: readonly Block[], label: string): Branch[] {
  return blocks.flatMap((block) => block.branches.filter((_, at) => labelsOf(block, at).includes(bare(label))));
}
