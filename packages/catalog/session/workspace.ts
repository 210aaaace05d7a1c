import nodePath from 'node:path';
import { childPath, folderOf, isOutside, remember, toAbsolutePath, type Project } from '../../engine/index.js';
import type { Look } from './batch.js';
import { Locator } from './locator.js';

export interface OpenFile {
  project: Project;
  /** The file's project path. */
  path: string;
  /** Whether no newer snapshot has taken the project's place. */
  isCurrent(): boolean;
  /** Whether another of the project's paths would be opened as it is, in this project. */
  opensAlike(path: string): boolean;
}

/** Gives each file that a linter meets its project, up to date, however many projects there are. */
export class Workspace {
  /** How many paths a look at everything took for the last file. */
  size = 0;
  private locator = new Locator();

  /** Throws a `UserError` for a broken config. */
  open(file: string, cwd: string, look: Look): OpenFile {
    if (look === 'everything') this.locator = new Locator();
    const { session, folder } = this.locator.locate(nodePath.dirname(file), cwd);
    const project = session.current(look);
    this.size = session.size;
    const path = childPath(folder, nodePath.basename(file));
    const real = project.view.realPath(path);
    const belongsHere = (other: string): boolean =>
      this.locator.locate(toAbsolutePath(project.root, other), cwd).session === session;
    const folders = new Map<string, boolean>();
    return {
      project,
      path: isOutside(real) ? path : real,
      isCurrent: () => session.shows(project),
      opensAlike: (other) => project.view.realPath(other) === other && remember(folders, folderOf(other), belongsHere),
    };
  }
}
