import type { PlannedImport } from './imports.js';
import type { Project } from './project.js';

export interface FileChange {
  path: string;
  /** The text after the change; null deletes the file. Left out, the file is changed in a way not yet known. */
  text?: string | null | undefined;
  /** On the new path of a move. The old path is a change of its own, with null for its text. */
  movedFrom?: string | undefined;
}

/** Files and imports that are planned together. */
export interface Change {
  files?: readonly FileChange[] | undefined;
  imports?: readonly PlannedImport[] | undefined;
}

/** Empty files at the places that a file's broken imports point to, so that those can be judged as they are meant. */
export function unwrittenTargets(project: Project, file: string): FileChange[] {
  return project
    .imports(file)
    .flatMap(({ resolution }) =>
      resolution.to === 'missing' && resolution.expected !== undefined ? [{ path: resolution.expected, text: '' }] : [],
    );
}
