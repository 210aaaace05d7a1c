import {
  configFromValue,
  DiskView,
  locateProject,
  Snapshot,
  toAbsolutePath,
  toArray,
  unique,
  unlessUserError,
  type Project,
} from '../../engine/index.js';
import { catalog } from '../catalog.js';
import { sessionAt } from './session.js';

/** The project that a folder belongs to, if it has a config that loads. */
export function configuredProjectAt(folder: string): Project[] {
  const project = unlessUserError(() => {
    const location = locateProject({ cwd: folder });
    return location.configFile === undefined ? undefined : sessionAt(location).current();
  });
  return toArray(project);
}

/** The folders below `root` that hold a config. What .gitignore covers is not searched. */
function possibleRoots(root: string): string[] {
  const view = new DiskView(root);
  const tree = new Snapshot({ view, config: configFromValue(view, catalog, {}), catalog });
  // The walk notes the folders with a config, and stops at them.
  tree.files();
  const nested = [...tree.fileSet.nestedProjects.keys()].sort().map((folder) => toAbsolutePath(root, folder));
  return [...nested, ...nested.flatMap(possibleRoots)];
}

/** The project that a folder belongs to, then every project below the folder. */
export function configuredProjectsAround(folder: string): Project[] {
  return unique([folder, ...possibleRoots(folder)].flatMap(configuredProjectAt));
}
