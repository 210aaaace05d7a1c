import fs from 'node:fs';
import nodePath from 'node:path';
import { openProject } from '../../catalog/index.js';
import { ACTION_LIMITS } from '../../changes/index.js';
import { nameOf, UserError, withNativeDrive, type OpenOptions, type Project } from '../../engine/index.js';
import type { Payload } from './payload.js';
import type { Operation } from './tool-calls.js';

/** Where letter case does not count, a path names the file that is spelled otherwise on disk. */
function asSpelledOnDisk(location: string): string {
  try {
    return fs.realpathSync.native(location);
  } catch {
    const parent = nodePath.dirname(location);
    return parent === location ? location : nodePath.join(asSpelledOnDisk(parent), nodePath.basename(location));
  }
}

/** The absolute, real place of a path as a host wrote it. */
export function locateFile(cwd: string, path: string): string {
  if (path.length > ACTION_LIMITS.pathLength)
    throw new UserError(`A path is longer than the limit of ${ACTION_LIMITS.pathLength} characters.`);
  return asSpelledOnDisk(nodePath.resolve(cwd, withNativeDrive(path)));
}

/** Gemini CLI drops the "@" of a mention, and finds the file of an edit from the end of its path. */
export function asHostReads(operation: Operation, { host, cwd }: Payload, where: OpenOptions): Operation[] {
  if (host !== 'gemini') return [operation];
  const exists = (path: string): boolean => fs.existsSync(locateFile(cwd, path));
  const [first = ''] = operation.path.split(/[/\\]/);
  const isMention = first.startsWith('@') && !exists(first);
  const path = isMention ? operation.path.replace(/^@[/\\]*/, '') : operation.path;
  const isSought = operation.kind === 'replace' && operation.old !== '' && !nodePath.isAbsolute(path) && !exists(path);
  if (!isSought) return [{ ...operation, path }];
  const project = openProject({ ...where, cwd });
  const ending = path.replaceAll('\\', '/');
  const fitting = filesWithNested(project).filter((file) => nameOf(file) === nameOf(ending) && file.endsWith(ending));
  // Its search ends after some folders, so of several files it may see only one.
  return (fitting.length > 0 ? fitting : [path]).map((file) => ({ ...operation, path: file }));
}

/** The absolute paths of a project's files, and of those of the projects within it. */
function filesWithNested(project: Project): string[] {
  const root = project.root.replaceAll('\\', '/');
  const own = project.files().map((file) => `${root}/${file}`);
  const nested = [...project.fileSet.nestedProjects.keys()];
  return [...own, ...nested.flatMap((folder) => filesWithNested(openProject({ root: `${root}/${folder}` })))];
}
