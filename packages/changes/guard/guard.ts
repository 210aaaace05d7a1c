import {
  againstEveryParent,
  BASELINE_FILE,
  mayHoldTags,
  nameOf,
  unique,
  type FileChange,
  type GitStates,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { guardBaseline } from './baseline-guard.js';
import { guardConfig, mayHoldRules, rootConfigs } from './config-guard.js';
import { guardGitignore } from './gitignore-guard.js';
import { guardSurfaceMap, isMapFile } from './surface-map-guard.js';
import { guardTags } from './tags-guard.js';

/** Git sees a move only once it is staged, so a file that vanishes while its namesake appears counts as one too. */
function likelyMoves(before: Project, after: Project, changed: readonly FileChange[]): Map<string, string> {
  const gone = new Map(changed.flatMap(({ path }) => (after.view.kind(path) ? [] : [[nameOf(path), path] as const])));
  return new Map(
    changed.flatMap(({ path, movedFrom }) => {
      const origin = movedFrom ?? (before.view.kind(path) ? undefined : gone.get(nameOf(path)));
      return origin === undefined ? [] : [[origin, path] as const];
    }),
  );
}

function guard(
  before: Project,
  after: Project,
  changed: readonly FileChange[],
  parents?: readonly Project[],
): Violation[] {
  const isPlanned = parents === undefined;
  const isSuspect = (path: string): boolean =>
    nameOf(path) === '.gitignore' || isGuarded(before, path) || isGuarded(after, path);
  const paths = unique(changed.map(({ path }) => path)).filter(
    (path) => isSuspect(path) && before.text(path) !== after.text(path),
  );
  if (paths.length === 0) return [];
  // The change that brings the first config brings the first baseline too.
  const isAdopted = rootConfigs(before).length > 0 || rootConfigs(after).length === 0;
  const gitignore = paths.find((path) => nameOf(path) === '.gitignore');
  return [
    ...guardConfig({ before, after, paths, isPlanned }),
    ...(isAdopted && paths.includes(BASELINE_FILE)
      ? guardBaseline(before, after, { moves: likelyMoves(before, after, changed), parents })
      : []),
    ...paths.flatMap((path) => guardTags(before, after, path)),
    ...(paths.some((path) => isMapFile(before, path)) ? guardSurfaceMap(before, after, isPlanned) : []),
    ...(gitignore === undefined ? [] : guardGitignore(before, after, gitignore)),
  ];
}

/** Whether the guard needs a path's new text to judge a write to it. */
export function isGuarded(project: Project, path: string): boolean {
  const holdsTags = project.layout.tagEntries.length > 0 && mayHoldTags(path);
  return path === BASELINE_FILE || holdsTags || mayHoldRules(project, path) || isMapFile(project, path);
}

/** How a planned change loosens the rules. `after` must keep the config of `before`: planned code is never run. */
export function guardPlanned(before: Project, after: Project, files: readonly FileChange[]): Violation[] {
  const known = files.filter(({ path, text }) => text !== undefined || path !== BASELINE_FILE);
  return guard(before, after, known);
}

/** How the changes that git shows loosen the rules. A config that is code and cannot be compared gives a warning. */
export function guardChanged(states: GitStates): Violation[] {
  const parents = [states, ...(states.otherParents ?? [])].map(({ before }) => before);
  return againstEveryParent(states, ({ before, after, changed }) => guard(before, after, changed, parents));
}
