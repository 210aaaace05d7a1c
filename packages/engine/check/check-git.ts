import { indexOverlay } from '../git/changes.js';
import type { Catalog, Project } from '../model.js';
import { openProjectWith, type OpenOptions } from '../project/open.js';
import { OverlayView } from '../view/overlay-view.js';
import { BASELINE_FILE } from './baseline.js';
import { checkProject, type CheckOptions, type CheckResult } from './check-project.js';
import { againstEveryParent, placeOfViolation, type GitStates } from './git-states.js';
import { compareStates } from './judge-change.js';
import { assertLayersApply } from './selection.js';
import { compareViolations, type Violation } from './violation.js';

/** The project as the index holds it. */
export function openStagedWith(catalog: Catalog, options: OpenOptions): Project {
  return openProjectWith(catalog, { ...options, wrapView: (disk) => new OverlayView(disk, indexOverlay(disk.root)) });
}

/** What a change adds to each of its parents. */
export function addedByChange(states: GitStates, options: CheckOptions = {}): Violation[] {
  return againstEveryParent(
    states,
    ({ before, after, changed }) => compareStates(before, after, changed, { ...options, exhaustive: true }).added,
  );
}

/** Reports on the changed files, and on what the change has broken in other files. Of a merge, on what it adds. */
export function checkChanged(states: GitStates, options: CheckOptions = {}): CheckResult {
  const result = checkFromParent(states, options);
  if (!states.otherParents?.length || result.violations.length === 0) return result;
  const added = new Set(addedByChange(states, options).map(placeOfViolation));
  return { ...result, violations: result.violations.filter((each) => added.has(placeOfViolation(each))) };
}

function checkFromParent({ before, after, changed }: GitStates, options: CheckOptions): CheckResult {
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
