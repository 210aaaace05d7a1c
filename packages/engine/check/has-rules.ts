import { isUserError, orUserError } from '../errors.js';
import type { Project } from '../model.js';
import { assertSomethingToCheck } from './selection.js';

/** Whether a project has a config, or else a layout that the assumed preset fits. */
export function hasRules(project: Project): boolean {
  return project.config.file !== undefined || !isUserError(orUserError(() => assertSomethingToCheck(project)));
}
