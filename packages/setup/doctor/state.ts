import fs from 'node:fs';
import nodePath from 'node:path';
import {
  BASELINE_FILE,
  baselineOf,
  checkProject,
  CONFIG_NOTICE,
  plural,
  shortList,
  tryGit,
  writableLocation,
  type Project,
} from '../../engine/index.js';
import { isTracing, readTrace, traceFolder } from '../../report/index.js';
import { changesOf, planSync } from '../sync/plan.js';
import { ok, own, skipped, trouble, type Diagnosis } from './diagnosis.js';

export function diagnoseConfig(project: Project): Diagnosis {
  const { file, assumed, layers, rules } = project.config;
  if (file === undefined) return trouble('missing', `none, so the ${assumed} preset is assumed`, own('init'));
  const notices = checkProject(project, { rules: [CONFIG_NOTICE], baseline: false }).notices.map(
    ({ message }) => message,
  );
  if (notices.length > 0)
    return trouble(
      'missing',
      `${file}: ${shortList(notices, 2)}`,
      own('check --rule config'),
      'Correct what this reports:',
    );
  return ok(`${file}: ${plural(layers.length, 'layer')}, ${plural(rules.size, 'rule')}`);
}

export function diagnoseDocs(project: Project): Diagnosis {
  if (project.config.file === undefined) return skipped('needs a config');
  const plan = planSync(project, { check: true });
  const changed = changesOf(plan).map(({ path }) => path);
  if (changed.length === 0) return ok(`${plural(plan.files.length, 'file')} in step with the config`);
  const wasSynced = plan.files.some(({ before }) => before?.includes('<!-- harness-verify:begin'));
  return wasSynced
    ? trouble('broken', `out of step with the config: ${shortList(changed)}`, own('sync'))
    : trouble('missing', 'the rules are not in AGENTS.md, so agents learn them only from refusals', own('sync'));
}

export function diagnoseBaseline(project: Project): Diagnosis {
  const entries = project.memo(baselineOf);
  const { stale, violations, baselined } = checkProject(project);
  const errors = violations.filter(({ severity }) => severity === 'error').length;
  if (project.view.kind(BASELINE_FILE) === undefined) {
    if (errors === 0) return ok('none is needed: there is no error');
    return trouble(
      'missing',
      `none, so the check fails on ${plural(errors, 'error')}`,
      own('baseline'),
      'Mend them, or accept them for now with',
    );
  }
  if (stale.length > 0) {
    return trouble(
      'broken',
      `${stale.length} of ${plural(entries.length, 'entry', 'entries')} stale, so mended violations could return`,
      own('baseline'),
    );
  }
  if (project.fileSet.gitignore.coversFile(BASELINE_FILE) && !tryGit(project.root, ['ls-files', '--', BASELINE_FILE])) {
    return trouble('broken', 'git ignores it, so no clone has it', `git add --force ${BASELINE_FILE}`);
  }
  return ok(
    `${plural(baselined.length, 'accepted violation')}, none stale${errors > 0 ? `; the check reports ${plural(errors, 'error')} beside them` : ''}`,
  );
}

function isWritableFolder(location: string): boolean {
  if (!fs.existsSync(location)) return isWritableFolder(nodePath.dirname(location));
  try {
    fs.accessSync(location, fs.constants.W_OK);
    return fs.statSync(location).isDirectory();
  } catch {
    return false;
  }
}

export function diagnoseTrace(project: Project): Diagnosis {
  if (!isTracing(project)) return skipped(project.config.file === undefined ? 'needs a config' : 'switched off');
  const folder = traceFolder('failures');
  if (!isWritableFolder(writableLocation(project.root, folder))) {
    return trouble(
      'broken',
      `${folder} cannot be written, so refusals are lost`,
      `mkdir -p ${folder}`,
      'Make room for a writable folder there, and run',
    );
  }
  return ok(`${plural(readTrace(project, 'failures').entries.length, 'refusal')} recorded for the critic`);
}
