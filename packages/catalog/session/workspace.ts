import {
  childPath,
  CONFIG_MARKS,
  DiskView,
  isOutside,
  isUserError,
  listIfPossible,
  locateProject,
  orUserError,
  realLocation,
  remember,
  toProjectPath,
  type Project,
  type UserError,
} from '../../engine/index.js';
import { sessionAt, type Session } from './session.js';
import nodePath from 'node:path';

export interface OpenFile {
  project: Project;
  /** The file's project path. */
  path: string;
}

interface Place {
  session: Session;
  /** The folder, as a project path. */
  folder: string;
}

function placeFrom(start: string, folder: string): Place {
  const location = locateProject({ cwd: start });
  return { session: sessionAt(location), folder: toProjectPath(location.root, realLocation(folder)) };
}

/** Gives each file of one run its project. It compares each project with the disk once, and sees no later change. */
export class Workspace {
  private readonly places = new Map<string, Place | undefined>();
  private readonly projects = new Map<Session, Project | UserError>();

  /** Throws a `UserError` for a broken config. */
  open(file: string, cwd: string): OpenFile {
    const { dir, base } = nodePath.parse(file);
    // With no config, package or repository above the file, the working folder is the root, as for the command.
    const { session, folder } = this.placeOf(dir) ?? placeFrom(isOutside(toProjectPath(cwd, dir)) ? dir : cwd, dir);
    const project = remember(this.projects, session, () => orUserError(() => session.current()));
    if (isUserError(project)) throw project;
    const path = childPath(folder, base);
    const real = project.view.realPath(path);
    return { project, path: isOutside(real) ? path : real };
  }

  /** Call it at the end of a long run. */
  close(): void {
    for (const session of this.projects.keys()) session.retireSnapshot();
  }

  private placeOf(folder: string): Place | undefined {
    return remember(this.places, folder, () => {
      const { dir: parent, base: name } = nodePath.parse(folder);
      for (const each of this.namesIn(parent, name))
        if (each === '.git' || CONFIG_MARKS.has(each)) return placeFrom(folder, folder);
      const above = parent === folder ? undefined : this.placeOf(parent);
      return above && { session: above.session, folder: childPath(above.folder, name) };
    });
  }

  /** Inside an open project, its view has to list the folder anyway. */
  private namesIn(parent: string, name: string): Iterable<string> {
    const above = this.places.get(parent);
    const project = above && this.projects.get(above.session);
    const listing =
      above && project && !isUserError(project)
        ? listIfPossible(project.view, childPath(above.folder, name))
        : listIfPossible(new DiskView(nodePath.join(parent, name)), '');
    return listing?.keys() ?? [];
  }
}
