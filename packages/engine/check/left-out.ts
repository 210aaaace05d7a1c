import { groupBy } from '../collections.js';
import type { Project } from '../model.js';
import { folderOf, joinPath } from '../paths/paths.js';
import type { Violation } from './violation.js';

/** How many violations a rule found in a package and did not report, because it is not strict. */
export interface LeftOut {
  rule: string;
  /** The package's folder, which is "." for the root. */
  package: string;
  count: number;
}

export function packageFolder({ view }: Project, file: string): string {
  let folder = folderOf(file);
  while (folder !== '' && view.kind(joinPath(folder, 'package.json')) !== 'file') folder = folderOf(folder);
  return folder || '.';
}

/** The largest counts come first. */
export function countLeftOut(project: Project, violations: readonly Violation[]): LeftOut[] {
  return [...groupBy(violations, ({ rule }) => rule)]
    .flatMap(([rule, own]) =>
      [...groupBy(own, ({ file }) => packageFolder(project, file))].map(([folder, { length }]) => ({
        rule,
        package: folder,
        count: length,
      })),
    )
    .sort((a, b) => b.count - a.count);
}
