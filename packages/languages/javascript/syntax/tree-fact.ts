import type { Fact, SourceFile } from '../../../engine/index.js';
import type { Syntax } from './syntax.js';

/**
 * A list of things found in a file's tree. A file whose text fails `trigger` is not parsed. It is not kept on disk,
 * since a team's `find` can change between runs; add `persist: true` when `id` changes with all that it depends on.
 */
export function treeFact<Item>(
  id: string,
  trigger: { test(text: string): boolean },
  find: (syntax: Syntax, source: SourceFile) => Iterable<Item>,
): Fact<Item[]> {
  return {
    id,
    persist: false,
    compute(source) {
      const syntax = trigger.test(source.text) ? source.syntax() : undefined;
      return syntax ? [...find(syntax, source)] : [];
    },
  };
}
