import { isCode, Selector, shortList, tryGit, type Project, type Violation } from '../../engine/index.js';
import { loosening } from './offence.js';

/** Git keeps a tracked file that .gitignore covers, but neither git nor the checker sees its new neighbours. */
export function guardGitignore(before: Project, after: Project, file: string): Violation[] {
  const tracked = tryGit(before.root, ['ls-files', '-z'])?.split('\0') ?? [];
  const { layout, config } = before;
  const importers = config.forbid.map(({ from }) => new Selector(before, from));
  const isRuled = (path: string): boolean =>
    (layout.layerOf(path) ?? layout.domainOf(path)) !== undefined || importers.some((each) => each.hasFile(path));
  const hidden = tracked.filter(
    (path) =>
      isCode(path) &&
      after.fileSet.gitignore.coversFile(path) &&
      isRuled(path) &&
      !before.fileSet.gitignore.coversFile(path) &&
      before.has(path) &&
      after.view.kind(path),
  );
  if (hidden.length === 0) return [];
  const effect = hidden.every((path) => after.has(path)) ? 'checked only for as long as git tracks it' : 'not checked';
  return [loosening(after, file, `it hides ${shortList(hidden)}, which is then ${effect}`)];
}
