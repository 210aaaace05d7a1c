import type { Fact, SourceFile } from './source-file.js';
import type { Syntax } from './syntax.js';

/**
 * A cached list of things found in a file's tree. A file whose text fails `trigger` is not parsed.
 * `id` must change with anything else that `find` depends on, such as options.
 */
export function treeFact<Item>(
  id: string,
  trigger: { test(text: string): boolean },
  find: (syntax: Syntax, source: SourceFile) => Iterable<Item>,
): Fact<Item[]> {
  return {
    id,
    compute(source) {
      const syntax = trigger.test(source.text) ? source.syntax() : undefined;
      return syntax ? [...find(syntax, source)] : [];
    },
  };
}
