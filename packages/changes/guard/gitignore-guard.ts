import { isCode, shortList, tryGit, type Project, type Violation } from '../../engine/index.js';
import { loosening } from './offence.js';

/** Git keeps a tracked file that .gitignore covers, but neither git nor the checker sees its new neighbours. */
export function guardGitignore(before: Project, after: Project, file: string): Violation[] {
  const tracked = tryGit(before.root, ['ls-files', '-z'])?.split('\0') ?? [];
  const hidden = tracked.filter(
    (path) =>
      isCode(path) &&
      before.layout.layerOf(path) &&
      after.fileSet.gitignore.coversFile(path) &&
      !before.fileSet.gitignore.coversFile(path) &&
      before.has(path) &&
      after.view.kind(path),
  );
  if (hidden.length === 0) return [];
  return [loosening(after, file, `it hides ${shortList(hidden)}, which is checked only for as long as git tracks it`)];
}
