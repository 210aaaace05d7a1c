import nodePath from 'node:path';
import { openProject } from '../../catalog/index.js';
import {
  baseRevision,
  childPath,
  DiskView,
  folderRuledBy,
  git,
  GlobSet,
  isConfigAt,
  isWithin,
  nameOf,
  relativePath,
  remember,
  rulesRestOn,
  stagedChanges,
  unique,
  unlessUserError,
  untrackedEntries,
  workingChanges,
  type GitScope,
  type Project,
} from '../../engine/index.js';

/** A project that a change touches. */
export interface TouchedProject {
  root: string;
  /** Whether the change edits or removes its config. */
  changesConfig: boolean;
  /** False when the change has removed its config, which leaves only that to judge. */
  hasConfig: boolean;
}

function tryOpen(root: string): Project | undefined {
  return unlessUserError(() => openProject({ root, cache: false }));
}

/** The configs of a working tree, as paths from its top. */
export function configsOfWorkTree(top: string): string[] {
  const view = new DiskView(top);
  const names = [':(glob)**/*harness-verify*', ':(glob)**/package.json'];
  const tracked = git(top, ['ls-files', '-z', '--cached', '--', ...names]).split('\0');
  // The changes list the untracked files too, and git is then asked for them once.
  return unique([...untrackedEntries(top).map(({ path }) => path), ...tracked]).filter(
    (path) => folderRuledBy(path) !== undefined && !/(?:^|\/)node_modules\//.test(path) && isConfigAt(view, path),
  );
}

/**
 * The projects of a working tree that a change lies in, or whose rules rest on a changed file. One that a project
 * around it ignores or counts as tests, such as a fixture, is left out.
 */
export function touchedProjects(top: string, configs: readonly string[], scope: GitScope): TouchedProject[] {
  const revision = scope.bases?.[0] ?? baseRevision(top, scope.ref);
  const { files } = (scope.staged ? stagedChanges : workingChanges)(top, revision);
  const changed = [...files.map(({ path }) => path), ...(scope.inherited?.keys() ?? [])];
  const view = new DiskView(top);
  const removed = changed.filter((path) => nameOf(path) !== 'package.json' && !view.kind(path));
  const folders = unique([...configs, ...removed].flatMap((path) => folderRuledBy(path) ?? []));
  const configured = new Set(configs.map(folderRuledBy));
  const opened = new Map<string, Project | undefined>();
  const projectAt = (folder: string): Project | undefined =>
    remember(opened, folder, () => (configured.has(folder) ? tryOpen(nodePath.join(top, folder)) : undefined));
  const isTouched = (folder: string): boolean => {
    if (changed.some((path) => isWithin(folder, path))) return true;
    const project = changed.length > 0 ? projectAt(folder) : undefined;
    return project !== undefined && changed.some((path) => rulesRestOn(project, relativePath(folder, path)));
  };
  const isLeftOut = (folder: string): boolean =>
    folders.some((outer) => {
      const project = outer !== folder && isWithin(outer, folder) ? projectAt(outer) : undefined;
      const anyFile = childPath(relativePath(outer, folder), 'index.ts');
      return project && (new GlobSet(project.config.ignore).matches(anyFile) || project.layout.isTest(anyFile));
    });
  // A project that is removed whole leaves no rules behind.
  const isThere = (folder: string): boolean => Boolean(view.kind(folder) && view.list(folder)?.size);
  return folders
    .filter((folder) => isThere(folder) && !isLeftOut(folder) && isTouched(folder))
    .sort()
    .map((folder) => ({
      root: nodePath.join(top, folder),
      changesConfig: changed.some((path) => folderRuledBy(path) === folder),
      hasConfig: configured.has(folder),
    }));
}
