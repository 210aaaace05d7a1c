import { unique, type CallSite } from '../../engine/index.js';
import { nameBefore, type Token } from './tokens.js';

/** The call whose "(" is at an index. `meaningsOf` gives what the first part of its name may stand for. */
export function dottedCall(tokens: readonly Token[], opener: number, meaningsOf: (name: string) => string[]): CallSite {
  const { names, from, isWhole } = nameBefore(tokens, opener);
  const [first = '', ...rest] = names;
  const roots = isWhole ? [first, ...meaningsOf(first)] : [`….${first}`];
  return {
    start: tokens[from]?.start ?? 0,
    end: tokens[opener - 1]?.end ?? 0,
    names: unique(roots.map((root) => [root, ...rest].join('.'))),
  };
}
