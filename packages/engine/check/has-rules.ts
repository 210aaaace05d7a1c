import { isUserError } from '../errors.js';
import type { Project } from '../model.js';
import { assertSomethingToCheck } from './selection.js';

/** Whether a project has a config, or else a layout that the assumed preset fits. */
export function hasRules(project: Project): boolean {
  try {
    if (project.config.file === undefined) assertSomethingToCheck(project);
    return true;
  } catch (error) {
    if (isUserError(error)) return false;
    throw error;
  }
}
