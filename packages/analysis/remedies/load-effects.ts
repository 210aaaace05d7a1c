import { forwardedFiles, type Project } from '../../engine/index.js';
import { hasLoadEffects } from './excerpts.js';

const MOST_FILES = 100;

/** What taking names through other files than before does to the files that run when they load. */
export interface Detour {
  /** Only the spelling changes. */
  isQuiet: boolean;
  /** A file with an effect that would no longer be loaded this way. */
  dropped: string | undefined;
}

export function detourOf(project: Project, before: readonly string[], after: readonly string[]): Detour {
  const loadedBy = (entries: readonly string[]): Set<string> => {
    const files = new Set(entries);
    for (const file of files) {
      if (files.size > MOST_FILES) break;
      for (const next of forwardedFiles(project, file)) files.add(next);
    }
    return files;
  };
  const [old, now] = [loadedBy(before), loadedBy(after)];
  const effectOnlyIn = (files: Set<string>, others: Set<string>): string | undefined =>
    [...files].slice(0, MOST_FILES).find((file) => !others.has(file) && hasLoadEffects(project, file));
  const dropped = effectOnlyIn(
    old,
    new Set([...now, ...after.flatMap((file) => project.imports(file).flatMap(({ target }) => target ?? []))]),
  );
  const isKnown = Math.max(old.size, now.size) <= MOST_FILES;
  return { isQuiet: isKnown && (dropped ?? effectOnlyIn(now, old)) === undefined, dropped };
}
