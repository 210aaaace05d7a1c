import { openProject, sessionAt } from '../catalog/index.js';
import { locateProject, type Project } from '../engine/index.js';
import type { ProjectOptions } from './check.js';

/** The project as it is now. All the questions of a suite share one analysis until a file changes. */
export function currentProject(options: ProjectOptions = {}): Project {
  if (options.settings || options.cache === false) return openProject(options);
  return sessionAt(locateProject(options)).current();
}
