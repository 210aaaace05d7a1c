import nodePath from 'node:path';
import { childPath, isOutside, type Project } from '../engine/index.js';
import { Batch } from './batch.js';
import { Locator } from './locator.js';

export interface OpenFile {
  project: Project;
  /** The file's project path. */
  path: string;
  /** How many files the running batch has had, this one included. */
  batchSize: number;
}

/** Gives each file that a linter meets its project, up to date, however many projects there are. */
export class Workspace {
  private readonly batch = new Batch();
  private locator = new Locator();
  private lastSize = 0;

  /** Throws a `UserError` for a broken config. */
  open(file: string, cwd: string): OpenFile {
    const look = this.batch.lookBefore(file, this.lastSize);
    if (look === 'everything') this.locator = new Locator();
    const { session, folder } = this.locator.locate(nodePath.dirname(file), cwd);
    const project = session.current(look);
    this.lastSize = session.size;
    const path = childPath(folder, nodePath.basename(file));
    const real = project.view.realPath(path);
    return { project, path: isOutside(real) ? path : real, batchSize: this.batch.size };
  }
}
