import { hasGeneratedHeader, isGenerated } from '../../packages/analysis/index.js';
import { isCode, nameOf, type ChangeContext, type ViolationInput } from '../../packages/engine/index.js';

/** A header that a change puts on hand-written code. A tool that took the file over would have rewritten it. */
export function* addedGeneratedMarks({ before, after, paths }: ChangeContext): Iterable<ViolationInput> {
  for (const file of paths) {
    const text = isCode(file) && before.has(file) ? after.text(file) : undefined;
    if (text === undefined || !hasGeneratedHeader(text) || isGenerated(before, file)) continue;
    const present = new Set(text.split('\n'));
    const old = (before.text(file) ?? '').split('\n').filter((line) => /\w/.test(line));
    if (old.filter((line) => present.has(line)).length * 2 <= old.length) continue;
    yield {
      file,
      key: 'marked as generated',
      severity: 'warning',
      message: `${nameOf(file)} was written by hand, and this change marks it as generated`,
      why: 'The rules leave generated code alone, so the mark hides what they would find.',
      fallback: 'Remove the header, unless a tool writes this file.',
    };
  }
}
