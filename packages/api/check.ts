import { openProject } from '../catalog/index.js';
import {
  checkProject,
  selectFiles,
  toReport,
  type ConfigInput,
  type LocateOptions,
  type Report,
} from '../engine/index.js';

export interface ProjectOptions extends LocateOptions {
  /** A config to use in place of the project's file. */
  settings?: ConfigInput | undefined;
  /** False neither reads nor writes the cache. */
  cache?: boolean | undefined;
}

export interface CheckRequest extends ProjectOptions {
  /** Files, folders or globs to report on. The whole project by default. */
  paths?: readonly string[] | undefined;
  /** Only these rule ids. */
  rules?: readonly string[] | undefined;
  /** False reports baselined findings too. */
  baseline?: boolean | undefined;
}

/** What `harness-verify check --json` prints. Throws a `UserError` where the command exits 2. */
export function check({ paths, rules, baseline, ...where }: CheckRequest = {}): Report {
  const project = openProject(where);
  const result = checkProject(project, { files: paths && selectFiles(project, paths), rules, baseline, reuse: true });
  project.saveCache();
  return toReport(result);
}
