import type { Project } from '../../engine/index.js';
import { assertOnceExisted, changesFor, type ChangeRequest } from './changes.js';
import { toAffectedReport, type AffectedReport } from './report.js';
import { select, type Selection } from './selection.js';

/** Throws a `UserError` for a name that means no file, and when git is needed and cannot answer. */
export function selectFor(project: Project, request: ChangeRequest): Selection {
  const selection = select(project, changesFor(project, request));
  const absent = request.files?.length ? selection.unmapped.filter((path) => !project.view.kind(path)) : [];
  for (const path of absent) assertOnceExisted(project, path);
  return selection;
}

/** The surfaces, features and tests that some files, or the changes that git knows, can break. */
export function affected(project: Project, request: ChangeRequest = {}): AffectedReport {
  return toAffectedReport(project, selectFor(project, request));
}
