import { unique } from '../collections.js';
import { stagedChanges, workingChanges } from '../git/changes.js';
import { headCommit } from '../git/git.js';
import { removalsOf } from '../git/renames.js';
import { workTreeOf } from '../git/tracked-files.js';
import type { Project } from '../model.js';
import { isCode } from '../paths/code-files.js';
import { isOutside } from '../paths/paths.js';
import { renameInBaseline, type BaselineEntry } from './baseline-entries.js';
import { baselineOf } from './baseline.js';
import { movesOf } from './judge-change.js';
import type { Violation } from './violation.js';

/** The files that an entry names and that are not there. */
function missingFiles({ view }: Project, { file = '', key = '', members = [file] }: BaselineEntry): string[] {
  const paths = isCode(key) && !key.startsWith('.') ? [...members, key] : members;
  return paths.filter((path) => !isOutside(path) && view.kind(path) === undefined);
}

/** Where git's renames, committed or not, have taken some files that are gone: old path to new. */
function whereabouts({ root, view }: Project, gone: readonly string[]): Map<string, string> {
  if (gone.length === 0 || !workTreeOf(root) || !headCommit(root)) return new Map();
  const places = new Map(gone.map((path) => [path, path]));
  const [working, staged] = [workingChanges(root, 'HEAD').files, stagedChanges(root, 'HEAD').files];
  const uncommitted = [...movesOf(working), ...movesOf(staged)].filter(([, path]) => view.kind(path));
  const steps = new Map<string, string | undefined>(uncommitted);
  for (const { path, status } of [...working, ...staged])
    if (status === 'deleted' && !steps.has(path)) steps.set(path, undefined);
  const stillSought = (): string[] => {
    for (const [origin, start] of places) {
      const seen = new Set<string>();
      let place: string | undefined = start;
      while (place !== undefined && !view.kind(place) && steps.has(place)) {
        place = seen.has(place) ? undefined : (seen.add(place), steps.get(place));
      }
      if (place === undefined) places.delete(origin);
      else places.set(origin, place);
    }
    return unique([...places.values()].filter((place) => !view.kind(place)));
  };
  for (const diff of removalsOf(root, stillSought)) {
    const moves = movesOf(diff);
    const sought = new Set(places.values());
    for (const { path, status } of diff)
      if (status === 'deleted' && sought.has(path) && !steps.has(path)) steps.set(path, moves.get(path));
  }
  return new Map([...places].filter(([, place]) => view.kind(place)));
}

/** Some entries, with the files that have moved under their present names. It starts git only if a file is gone. */
export function followMoves(project: Project, entries: readonly BaselineEntry[]): readonly BaselineEntry[] {
  const moves = whereabouts(project, unique(entries.flatMap((entry) => missingFiles(project, entry))));
  return moves.size === 0 ? entries : renameInBaseline(entries, moves);
}

/** The project's baseline after `followMoves`. Use it through `project.memo`. */
export function currentBaselineOf(project: Project): readonly BaselineEntry[] {
  return followMoves(project, project.memo(baselineOf));
}

/** Whether an entry for a file that is gone could be the one for some violation that no entry accounts for. */
export function mayHaveMoved(project: Project, fresh: readonly Violation[]): boolean {
  if (fresh.length === 0) return false;
  const rules = new Set(fresh.map(({ rule }) => rule));
  return project.memo(baselineOf).some((entry) => rules.has(entry.rule) && missingFiles(project, entry).length > 0);
}
