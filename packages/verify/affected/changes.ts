import { dataFileOf, withIgnoredFiles } from '../../analysis/index.js';
import {
  baseRevision,
  GlobSet,
  isOutside,
  isWithin,
  nearest,
  projectPathOf,
  stagedChanges,
  STATE_FOLDER,
  tryGit,
  UserError,
  workingChanges,
  type ChangedFile,
  type Project,
} from '../../engine/index.js';

export interface ChangeRequest {
  /** Files, folders or globs, as a person would type them. Without any, git is asked. */
  files?: readonly string[] | undefined;
  /** Measure from the merge base with this ref, not from HEAD. */
  changed?: string | undefined;
  /** Only what is staged. */
  staged?: boolean | undefined;
  cwd?: string | undefined;
}

export function changesFor(project: Project, { files = [], changed, staged, cwd }: ChangeRequest): ChangedFile[] {
  const named = files.flatMap((written) => namedChanges(withIgnoredFiles(project), written, cwd));
  if (files.length > 0 && changed === undefined && !staged) return named;
  return [...named, ...changesSince(project, baseRevision(project.root, changed || undefined), staged)];
}

export function changesSince({ root }: Project, revision: string, staged = false): ChangedFile[] {
  const { files } = (staged ? stagedChanges : workingChanges)(root, revision);
  const isInstalled = (path: string): boolean => /(?:^|\/)node_modules(?:\/|$)/.test(path);
  return [...files, ...(staged ? [] : changedSubmodules(root, revision))].filter(
    ({ path }) => !isWithin(STATE_FOLDER, path) && !isInstalled(path),
  );
}

/** Git names only the folder of a submodule, so all that is in it counts as changed. */
function changedSubmodules(root: string, revision: string): ChangedFile[] {
  const declared = tryGit(root, ['ls-files', '--', ':/.gitmodules']);
  const raw = declared ? tryGit(root, ['diff', '--raw', '-z', '--relative', '--no-renames', revision, '--']) : '';
  return [...(raw ?? '').matchAll(/:\d{6} 160000 [^\0]*\0([^\0]*)/g)].flatMap(([, folder = '']) =>
    (tryGit(`${root}/${folder}`, ['ls-files', '-z']) ?? '')
      .split('\0')
      .filter(Boolean)
      .map((file) => ({ path: `${folder}/${file}`, status: 'modified' as const })),
  );
}

function namedChanges(project: Project, written: string, cwd: string | undefined): ChangedFile[] {
  const path = projectPathOf(project, written, cwd);
  if (isOutside(path)) throw new UserError(`${written} is outside the project at ${project.root}.`);
  const kind = project.view.kind(path);
  if (kind === 'file') return [{ path, status: 'modified' }];
  const globs = kind === 'folder' ? undefined : new GlobSet([path]);
  const files = globs ? project.files().filter((file) => globs.matches(file)) : project.files(path);
  if (files.length > 0) return files.map((file) => ({ path: file, status: 'modified' }));
  if (kind === 'folder') throw new UserError(`The folder ${written} holds no file.`);
  return [{ path, status: 'deleted' }];
}

const DOCUMENT =
  /\.(?:md|rst|adoc)$|(?:^|\/)(?:(?:LICEN[SC]E|NOTICE|README|CHANGELOG|AUTHORS|llms|[\w-]*progress|notes)(?:\.txt)?|CODEOWNERS|\.gitignore)$|(?:^|\/)docs?\/.*\.(?:txt|mdx|png|jpe?g|gif|svg|webp|pdf)$/i;

/** Whether a file is prose or bookkeeping, of which nobody expects a test. */
export function isInert(project: Project, path: string): boolean {
  const own = [dataFileOf(project, 'features'), dataFileOf(project, 'surfaces'), ...project.config.files];
  return own.includes(path) || DOCUMENT.test(path);
}

/** A name that is neither on disk nor in git's history is a slip, and must not read as "nothing is affected". */
export function assertOnceExisted(project: Project, path: string): void {
  if (tryGit(project.root, ['--literal-pathspecs', 'log', '-1', '--format=%h', '--', path])) return;
  if (tryGit(project.root, ['--literal-pathspecs', 'ls-files', '--', path])) return;
  const meant = nearest(path, project.files());
  throw new UserError(`${path} does not exist.${meant === undefined ? '' : ` Did you mean ${meant}?`}`);
}
