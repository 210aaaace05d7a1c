import { openProject } from '../catalog/index.js';
import {
  readQuestions,
  toActionReport,
  verifyQuestions,
  withContents,
  type Action,
  type ActionReport,
} from '../changes/index.js';
import { toArray } from '../engine/index.js';
import type { ProjectOptions } from './check.js';

export type { Action, ActionReport, ActionResult, ImportUpdate } from '../changes/index.js';

export interface ActionOptions extends ProjectOptions {
  /** The planned text of the file that is created or modified; or one text for each such file, in order. */
  content?: string | readonly string[] | undefined;
}

/**
 * What `harness-verify --action … --json` prints. Several actions are judged together, as one change.
 * Throws a `UserError` where the command exits 2, so an action that cannot be read is never valid.
 */
export function verifyAction(
  actions: string | Action | readonly (string | Action)[],
  { content, ...where }: ActionOptions = {},
): ActionReport {
  const project = openProject(where);
  const questions = withContents(
    readQuestions(project, toArray<string | Action>(actions), where.cwd),
    toArray(content),
  );
  const report = toActionReport(verifyQuestions(project, questions, { cwd: where.cwd }));
  project.saveCache();
  return report;
}
