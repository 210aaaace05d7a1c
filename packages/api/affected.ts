import { openProject } from '../catalog/index.js';
import { affected as affectedIn, type AffectedReport, type ChangeRequest } from '../verify/index.js';
import type { ProjectOptions } from './check.js';

export type { AffectedReport };
export type AffectedRequest = ProjectOptions & ChangeRequest;

/** What `harness-verify affected --json` prints. Throws a `UserError` where the command exits 2. */
export function affected({ files, changed, staged, ...where }: AffectedRequest = {}): AffectedReport {
  const project = openProject(where);
  const report = affectedIn(project, { files, changed, staged, cwd: where.cwd });
  project.saveCache();
  return report;
}
