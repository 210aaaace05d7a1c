import { indexOverlay, stagedChanges, workingChanges, type ChangedFile } from '../git/changes.js';
import { baseRevision } from '../git/git.js';
import type { Catalog, Project } from '../model.js';
import { openProjectWith, type OpenOptions } from '../project/open.js';
import { OverlayView } from '../view/overlay-view.js';
import { BASELINE_FILE } from './baseline.js';
import { checkProject, type CheckOptions, type CheckResult } from './check-project.js';
import { compareStates } from './judge-change.js';
import { assertLayersApply } from './selection.js';
import { compareViolations } from './violation.js';

export interface GitScope {
  /** Judge the index in place of the working tree. */
  staged?: boolean | undefined;
  /** Measure from the merge base with this ref, not from HEAD. */
  ref?: string | undefined;
}

/** A project, its state at a git revision (under today's config), and the files in which they differ. */
export interface GitStates {
  before: Project;
  after: Project;
  changed: ChangedFile[];
}

/** The project as the index holds it. */
export function openStagedWith(catalog: Catalog, options: OpenOptions): Project {
  return openProjectWith(catalog, { ...options, wrapView: (disk) => new OverlayView(disk, indexOverlay(disk.root)) });
}

/** For `staged`, `project` must come from `openStagedWith`. */
export function gitStates(project: Project, { staged, ref }: GitScope): GitStates {
  const { root } = project;
  const revision = baseRevision(root, ref);
  const changes = staged ? stagedChanges(root, revision) : workingChanges(root, revision);
  const files = [...changes.undo()].map(([path, text]) => ({ path, text }));
  return {
    before: project.withChange({ files }, { keepConfig: true, isPast: true }),
    after: project,
    changed: changes.files,
  };
}

/** Reports on the changed files, and on what the change has broken in other files. */
export function checkChanged({ before, after, changed }: GitStates, options: CheckOptions = {}): CheckResult {
  const paths = new Set(changed.map(({ path }) => path));
  const wanted = options.files && new Set(options.files);
  const files = [...paths].filter((path) => wanted?.has(path) ?? true).sort();
  const change = { before, after, paths };
  // New rules or a new baseline can change the verdict on any file.
  if ([BASELINE_FILE, ...after.config.files].some((file) => paths.has(file)))
    return checkProject(after, { ...options, change });
  assertLayersApply(after, files);
  const result = checkProject(after, { ...options, files, change });
  const checked = new Set(result.files);
  const isReported = new Set(result.violations.map(({ rule, file, message }) => `${rule}\0${file}\0${message}`));
  const elsewhere = compareStates(before, after, changed, { ...options, exhaustive: true }).added.filter(
    ({ rule, file, message, members = [file] }) =>
      !members.some((member) => checked.has(member)) &&
      !isReported.has(`${rule}\0${file}\0${message}`) &&
      (wanted?.has(file) ?? true),
  );
  return { ...result, violations: [...result.violations, ...elsewhere].sort(compareViolations) };
}
