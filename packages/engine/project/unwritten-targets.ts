import type { Project } from '../model.js';
import type { FileChange } from './change.js';

/** Empty files at the places that a file's broken imports point to, so that those can be judged as they are meant. */
export function unwrittenTargets(project: Project, file: string): FileChange[] {
  return project
    .imports(file)
    .flatMap(({ resolution }) =>
      resolution.to === 'missing' && resolution.expected !== undefined ? [{ path: resolution.expected, text: '' }] : [],
    );
}
