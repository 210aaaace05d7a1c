import fs from 'node:fs';
import nodePath from 'node:path';
import {
  childPath,
  CONFIG_PLACES,
  isOutside,
  locateProject,
  realLocation,
  remember,
  toProjectPath,
} from '../engine/index.js';
import { sessionAt, type Session } from './session.js';

export interface Place {
  session: Session;
  /** The folder, as a project path. */
  folder: string;
}

const ROOT_MARKS = new Set(['.git', ...CONFIG_PLACES.map((place) => place.split('/')[0])]);

function mayBeRoot(folder: string): boolean {
  try {
    return fs.readdirSync(folder).some((name) => ROOT_MARKS.has(name));
  } catch {
    return false;
  }
}

function placeFrom(start: string, folder: string): Place {
  const location = locateProject({ cwd: start });
  return { session: sessionAt(location), folder: toProjectPath(location.root, realLocation(folder)) };
}

/** Finds the project of many folders, and lists each of them once. It does not see later changes. */
export class Locator {
  private readonly places = new Map<string, Place | undefined>();

  /** With no config, package or repository above the folder, the working folder is the root, as for the command. */
  locate(folder: string, cwd: string): Place {
    return this.marked(folder) ?? placeFrom(isOutside(toProjectPath(cwd, folder)) ? folder : cwd, folder);
  }

  private marked(folder: string): Place | undefined {
    return remember(this.places, folder, () => {
      if (mayBeRoot(folder)) return placeFrom(folder, folder);
      const parent = nodePath.dirname(folder);
      const above = parent === folder ? undefined : this.marked(parent);
      return above && { session: above.session, folder: childPath(above.folder, nodePath.basename(folder)) };
    });
  }
}
