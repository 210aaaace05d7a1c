import fs from 'node:fs';
import nodePath from 'node:path';
import {
  childPath,
  CONFIG_MARKS,
  isOutside,
  locateProject,
  realLocation,
  remember,
  toProjectPath,
} from '../../engine/index.js';
import { sessionAt, type Session } from './session.js';

export interface Place {
  session: Session;
  /** The folder, as a project path. */
  folder: string;
}

const ROOT_MARKS = new Set(['.git', ...CONFIG_MARKS]);

function namesOnDisk(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function placeIn({ session, folder }: Place, name: string): Place {
  return { session, folder: childPath(folder, name) };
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
      const { dir: parent, base: name } = nodePath.parse(folder);
      const known = this.places.get(parent);
      // The snapshot has to list the folder anyway.
      const names = known?.session.namesIn(childPath(known.folder, name)) ?? namesOnDisk(folder);
      if ([...names].some((each) => ROOT_MARKS.has(each))) return placeFrom(folder, folder);
      const above = parent === folder ? undefined : this.marked(parent);
      return above && placeIn(above, name);
    });
  }
}
