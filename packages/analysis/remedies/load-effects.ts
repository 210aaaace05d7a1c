import { forwardedFiles, type Fact, type Project } from '../../engine/index.js';
import { isComponentFile, isScript } from '../../languages/index.js';

const MOST_FILES = 100;

const loadEffectsFact: Fact<boolean> = {
  id: 'load-effects',
  compute(source) {
    const statements = source.syntax()?.program.body;
    return (
      statements?.some((node) => {
        if (node.type === 'ImportDeclaration') return node.specifiers.length === 0;
        if (node.type === 'ExpressionStatement')
          return !node.directive && !/^(?:module\.)?exports\b/.test(source.text.slice(node.start, node.end));
        return node.type.endsWith('Statement') && node.type !== 'EmptyStatement';
      }) ?? true
    );
  },
};

/**
 * Whether taking names through other files than before only changes their spelling: none of the files that start or
 * stop being loaded for it has a statement at its top level that declares nothing.
 */
export function isQuietDetour(project: Project, before: readonly string[], after: readonly string[]): boolean {
  const loadedBy = (entries: readonly string[]): Set<string> => {
    const files = new Set(entries);
    for (const file of files) {
      if (files.size > MOST_FILES) break;
      for (const next of forwardedFiles(project, file)) files.add(next);
    }
    return files;
  };
  const [old, now] = [loadedBy(before), loadedBy(after)];
  if (Math.max(old.size, now.size) > MOST_FILES) return false;
  return [...old, ...now]
    .filter((file) => old.has(file) !== now.has(file) && isScript(file) && !isComponentFile(file))
    .every((file) => project.fact(loadEffectsFact, file) === false);
}
