import { compareText, escapeRegExp, lineEndOf } from '../../engine/index.js';
import { inlineListsOf } from './inline-lists.js';
import { FILL_IN, fillName, PLACEHOLDER, type Name } from './name-forms.js';
import {
  bare,
  branchesLabelled,
  headOf,
  indentOf,
  linesOf,
  outlineOf,
  TERMINATOR,
  type Block,
  type Branch,
} from './outline.js';
import type { Insertion, ItemInsertion, LinesInsertion, Position } from './recipe-file.js';

/** Why a step cannot be taken. */
export interface Obstacle {
  obstacle: string;
}

function theOne<Item>(found: readonly Item[], label: string): Item | Obstacle {
  if (found.length === 1) return found[0] as Item;
  return {
    obstacle:
      found.length === 0
        ? `the place to insert is gone: no line reads "${label}"`
        : `the place to insert is unclear: ${found.length} lines read "${label}"`,
  };
}

/** The blocks whose first line is a template's, for any name. */
export function likeBlocks(siblings: readonly Block[], lines: readonly string[]): Block[] {
  const head = bare(lines.find((line) => line.trim() !== '') ?? '');
  const parts = head.replace(PLACEHOLDER, '\0').replaceAll(FILL_IN, '\0').split('\0');
  const pattern = new RegExp(`^${parts.map(escapeRegExp).join('.+')}$`);
  return siblings.filter((block) => pattern.test(headOf(block)));
}

/** How many of the siblings come before the new lines, whose first is `head`. */
export function indexAmong(
  siblings: readonly Block[],
  at: Position,
  template: readonly string[],
  head: string,
): number | Obstacle {
  if (at === 'end') return siblings.length;
  if (typeof at === 'object') {
    const label = 'before' in at ? at.before : at.after;
    const anchor = theOne(
      siblings.filter((block) => headOf(block) === bare(label)),
      label,
    );
    return 'obstacle' in anchor ? anchor : siblings.indexOf(anchor) + ('before' in at ? 0 : 1);
  }
  const like = likeBlocks(siblings, template);
  const last = like.at(-1);
  if (!last) return { obstacle: `the place to insert is gone: no line is like "${head}"` };
  const next =
    at === 'sorted' && like.find((block) => compareText(headOf(block).toLowerCase(), head.toLowerCase()) > 0);
  return next ? siblings.indexOf(next) : siblings.indexOf(last) + 1;
}

function isComment(block: Block): boolean {
  return /^(?:\/[/*]|#)/.test(headOf(block));
}

function insertLines(
  lines: string[],
  scope: Branch,
  step: Omit<LinesInsertion, 'path' | 'within'>,
  name: Name,
): Obstacle | undefined {
  const siblings = scope.children;
  const filled = step.lines.map((line) => fillName(line, name));
  const written = filled.filter((line) => line.trim() !== '');
  const head = bare(written[0] ?? '');
  const isThere = ({ branches: [{ index }] }: Block): boolean =>
    lines
      .slice(index)
      .filter((line) => line.trim() !== '')
      .slice(0, written.length)
      .map(bare)
      .join('\n') === written.map(bare).join('\n');
  const namesIt = filled.join('\n') !== step.lines.join('\n');
  const hasNamedHead = head !== bare(step.lines.find((line) => line.trim() !== '') ?? '');
  if (namesIt && siblings.some((block) => headOf(block) === head && (hasNamedHead || isThere(block))))
    return { obstacle: `it already has "${head}"` };
  const index = indexAmong(siblings, step.at, step.lines, head);
  if (typeof index !== 'number') return index;
  const previous = siblings[index - 1];
  const entry = siblings.slice(0, index).findLast((block) => !isComment(block));
  const ending = (line: string | undefined): string => /([,;]?)\s*(?:\s\/\/.*)?$/.exec(line ?? '')?.[1] ?? '';
  const end = (line: string | undefined, mark: string): string =>
    (line ?? '').replace(/[,;]?(\s+\/\/.*|\s*)$/, `${mark}$1`);
  const isLast = siblings.slice(index).every(isComment);
  const separator = step.separator ?? (ending(filled.at(-1)) === ',' ? ',' : undefined);
  if (separator !== undefined) {
    // The last entry of a list may end in another way than the others, and the new one takes that over.
    const own = isLast && entry ? ending(lines[entry.last]) : isLast ? ending(filled.at(-1)) : separator;
    filled.push((filled.pop() ?? '').replace(TERMINATOR, own));
    if (isLast && entry) lines[entry.last] = end(lines[entry.last], separator);
  }
  const startsGroup =
    step.at === 'sorted' &&
    siblings[index]?.followsBlank &&
    filled[0] !== '' &&
    !likeBlocks(previous ? [previous] : [], step.lines).length;
  const first = startsGroup || !previous ? siblings[index]?.branches[0].index : undefined;
  const block = filled[0] === '' && !previous ? [...filled.slice(1), ...(first === undefined ? [] : [''])] : filled;
  lines.splice(first ?? (previous?.last ?? scope.index) + 1, 0, ...block);
  return undefined;
}

function insertItem(
  lines: string[],
  { children }: Branch,
  { list, item }: ItemInsertion,
  name: Name,
): Obstacle | undefined {
  const inline = children.flatMap(({ branches }) =>
    branches.flatMap(({ index, text }) =>
      inlineListsOf(text).flatMap((each) => (each.label === bare(list) ? [{ ...each, index }] : [])),
    ),
  );
  const found = theOne([...inline, ...branchesLabelled(children, list)], list);
  if ('obstacle' in found) return found;
  if ('children' in found) {
    const indent = indentOf(found.children[0]?.branches[0].text ?? `  ${found.text}`);
    return insertLines(lines, found, { at: 'end', lines: [`${indent}${item},`] }, name);
  }
  const [filled, line = ''] = [fillName(item, name), lines[found.index]];
  if (found.items.includes(filled)) return { obstacle: `it already has "${filled}"` };
  lines[found.index] = line.slice(0, found.end) + (found.items.length > 0 ? ', ' : '') + filled + line.slice(found.end);
  return undefined;
}

/** Joins a text's lines, to which some were added in one place. Each old one keeps its own line end. */
function joinedLike(text: string, lines: readonly string[]): string {
  const old = linesOf(text);
  const first = lines.findIndex((line, at) => at >= old.length - 1 || bare(line) !== bare(old[at] ?? ''));
  const added = lines.slice(old.length).map(() => lineEndOf(text));
  const ends = [...(text.match(/\r?\n/g) ?? [])].toSpliced(first, 0, ...added);
  return lines.map((line, at) => line + (ends[at] ?? '')).join('');
}

/** A file's text after one insertion. */
export function insertInto(text: string, step: Insertion, name: Name): string | Obstacle {
  const lines = linesOf(text);
  let scope: Branch = { index: -1, text: '', children: outlineOf(lines) };
  for (const label of step.within) {
    const inner = theOne(branchesLabelled(scope.children, fillName(label, name)), label);
    if ('obstacle' in inner) return inner;
    scope = inner;
  }
  const obstacle = 'list' in step ? insertItem(lines, scope, step, name) : insertLines(lines, scope, step, name);
  return obstacle ?? joinedLike(text, lines);
}
