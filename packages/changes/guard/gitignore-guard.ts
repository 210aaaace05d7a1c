import { isCode, shortList, tryGit, type Project, type Violation } from '../../engine/index.js';
import { offence } from './offence.js';

/** Git keeps a tracked file that .gitignore covers, but the checker no longer sees it. */
export function guardGitignore(before: Project, after: Project, file: string): Violation[] {
  const tracked = tryGit(before.root, ['ls-files', '-z'])?.split('\0') ?? [];
  const hidden = tracked.filter(
    (path) =>
      isCode(path) && before.layout.layerOf(path) && before.has(path) && after.view.kind(path) && !after.has(path),
  );
  if (hidden.length === 0) return [];
  return [
    offence(
      after,
      file,
      `this loosens the rules: it hides ${shortList(hidden)} from every check, though git tracks it`,
    ),
  ];
}
