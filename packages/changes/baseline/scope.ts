import { baselineOf, GlobSet, isWithin, projectPathOf, selectFiles, type Project } from '../../engine/index.js';

/** Tells which files some paths or globs name. A path that is gone is no mistake while the baseline still has it. */
export function scopeOf(project: Project, paths: readonly string[], cwd?: string): (file: string) => boolean {
  const listed = project.memo(baselineOf).flatMap(({ file = '', members = [file] }) => members);
  const files = new Set(
    paths.flatMap((written) => {
      const path = projectPathOf(project, written, cwd);
      const globs = new GlobSet([path || '**']);
      const isNamed = (file: string): boolean => isWithin(path, file) || globs.matches(file);
      const known = listed.filter(isNamed);
      return known.length > 0 ? [...known, ...project.files().filter(isNamed)] : selectFiles(project, [written], cwd);
    }),
  );
  return (file) => files.has(file);
}
