import { setTimeout as sleep } from 'node:timers/promises';
import { openProject } from '../catalog/index.js';
import {
  BASELINE_FILE,
  childPath,
  folderOf,
  isOutside,
  isUserError,
  isWithin,
  locateProject,
  STATE_FOLDER,
  toProjectPath,
  tryGit,
  type OpenOptions,
  type Project,
} from '../engine/index.js';
import { FolderWatcher } from './folder-watcher.js';
import { writeError, writeOut } from './output.js';
import { canRedraw } from './screen.js';

/** An editor's save or a checkout is many events, which should give one check. */
const SETTLE_MS = 80;
const RETRY_MS = 2000;
const CLEAR_SCREEN = '\x1b[2J\x1b[3J\x1b[H';

/** Empty folders count too, since a file may appear in one. */
function* foldersOf(project: Project): Iterable<string> {
  yield* new Set([STATE_FOLDER, ...[...project.config.files, ...project.files()].map(folderOf)]);
  const folders = [''];
  for (const folder of folders) {
    yield folder;
    if (project.fileSet.unreadableFolders.has(folder)) continue;
    for (const [name, kind] of project.view.list(folder) ?? []) {
      const path = childPath(folder, name);
      if (kind === 'folder' && !project.fileSet.excludes(childPath(path, 'index.ts'))) folders.push(path);
    }
  }
}

function matters(project: Project, path: string): boolean {
  if (isWithin(STATE_FOLDER, path) && path !== STATE_FOLDER) return path === BASELINE_FILE;
  const isSetting = path === STATE_FOLDER || project.config.files.includes(path) || project.steersResolution(path);
  return isSetting || isOutside(path) || /^\.git\/(?:index|HEAD)$/.test(path) || !project.fileSet.excludes(path);
}

function presenter(): (report: string, failure: string) => void {
  let previous: string | undefined;
  return (report, failure) => {
    const redraws = canRedraw(1);
    // A log gets only news. It may itself be a file of the project, and each line in it a change.
    if (!redraws && report + failure === previous) return;
    previous = report + failure;
    writeOut(redraws ? `${CLEAR_SCREEN}${report}` : report);
    writeError(`${failure}\n${new Date().toLocaleTimeString()}  Watching for changes. Press Ctrl+C to stop.\n`);
  };
}

/** Shows a fresh report after each change, until the process is stopped. A mistake in the config is waited out. */
export async function watch(where: OpenOptions, usesGit: boolean, report: () => Promise<string>): Promise<never> {
  const { root } = locateProject(where);
  const present = presenter();
  let project: Project | undefined;
  let wake = (): void => {};
  const watcher = new FolderWatcher(root, (path) => {
    if (!project || matters(project, path)) wake();
  });
  const attempt = async <Value>(step: () => Value | Promise<Value>): Promise<Value | undefined> => {
    try {
      return await step();
    } catch (error) {
      if (!isUserError(error)) throw error;
      present('', `harness-verify: ${error.message}\n`);
      return undefined;
    }
  };
  try {
    const gitFolder = usesGit ? tryGit(root, ['rev-parse', '--absolute-git-dir']) : undefined;
    for (const folder of ['', ...(gitFolder ? [toProjectPath(root, gitFolder)] : [])]) watcher.add(folder);
    for (;;) {
      const changed = new Promise<void>((resolve) => (wake = resolve));
      // The check reads its own snapshot after the watches are set, so that no change falls between the two.
      project = await attempt(() => openProject({ ...where, cache: false }));
      for (const folder of project ? foldersOf(project) : []) watcher.add(folder);
      const text = project && (await attempt(report));
      if (text !== undefined) present(text, '');
      // A config that does not load cannot say which files it is made of.
      await (project ? changed : Promise.race([changed, sleep(RETRY_MS)]));
      await sleep(SETTLE_MS);
    }
  } finally {
    watcher.close();
  }
}
