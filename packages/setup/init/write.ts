import { baselineSteps, textStep, writeAll } from '../../changes/index.js';
import { locateProject, realLocation, toProjectPath, UserError, type LocateOptions } from '../../engine/index.js';
import { CONFIG_FILE, type InitPlan } from './plan.js';
import { PRETTIER_IGNORE, prettierIgnoreText } from './project-tools.js';
import fs from 'node:fs';
import nodePath from 'node:path';

export interface Destination {
  root: string;
  /** The project path of the config to write. */
  file: string;
  /** The config that the project has already. */
  existing: string | undefined;
}

/** Where the config belongs. Here `config` names the file to create. */
export function destinationOf({ cwd = process.cwd(), root, config }: LocateOptions): Destination {
  if (config === undefined) {
    const found = locateProject({ cwd, root });
    return { root: found.root, file: CONFIG_FILE, existing: found.configFile };
  }
  if (!/\.jsonc?$/.test(config))
    throw new UserError(`init writes JSON with comments, so ${config} must end in .json or .jsonc.`);
  const wanted = nodePath.resolve(cwd, config);
  const found = locateProject({ cwd, root: root ?? nodePath.dirname(wanted) });
  const file = toProjectPath(found.root, realLocation(wanted));
  return { root: found.root, file, existing: fs.existsSync(wanted) ? file : found.configFile };
}

export function refuseToOverwrite({ root, file, existing }: Destination): void {
  const taken = existing ?? (fs.lstatSync(nodePath.join(root, file), { throwIfNoEntry: false }) && file);
  if (taken === undefined) return;
  throw new UserError(
    `${nodePath.join(root, taken)} exists, and init never overwrites. ` +
      '`init --dry-run` shows what it would write; `harness-verify baseline` records violations.',
  );
}

export function writePlan({ file, text, baseline, survey: { project } }: InitPlan): void {
  // The question may have stood open for a while.
  refuseToOverwrite({ root: project.root, file, existing: undefined });
  // The config comes last, so that a killed run leaves none that would stop a second try.
  const ignores = prettierIgnoreText(project);
  writeAll(project.root, [
    ...(baseline ? baselineSteps(project, baseline) : []),
    ...(ignores === undefined ? [] : [textStep(PRETTIER_IGNORE, project.view.read(PRETTIER_IGNORE), ignores)]),
    textStep(file, undefined, text),
  ]);
}
