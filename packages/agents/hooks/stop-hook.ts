import fs from 'node:fs';
import nodePath from 'node:path';
import { openProject } from '../../catalog/index.js';
import { guardChanged, isError } from '../../changes/index.js';
import { compareStates, ensureLocalFolder, gitStates, plural, type OpenOptions } from '../../engine/index.js';
import { recordRefusal } from '../../report/index.js';
import { findingsText } from './findings-text.js';
import type { Outcome } from './hosts.js';
import type { Payload } from './payload.js';

/** For a host that does not say whether a turn was prolonged: every second stop passes. */
function wasJustRefused(root: string, session = ''): boolean {
  const mark = nodePath.join(ensureLocalFolder(root, 'cache'), `stop-${session.replace(/\W/g, '').slice(0, 64)}`);
  const exists = fs.existsSync(mark);
  if (exists) fs.rmSync(mark, { force: true });
  else fs.writeFileSync(mark, '');
  return exists;
}

/** Judges all that differs from the last commit, whatever wrote it. It prolongs a turn at most once. */
export function atStop({ cwd, isRepeat, session }: Payload, where: OpenOptions): Outcome {
  const project = openProject({ ...where, cwd });
  const states = gitStates(project, {});
  if (states.changed.length === 0) return { kind: 'silent' };
  const { added } = compareStates(states.before, states.after, states.changed, { exhaustive: true });
  const violations = [...added.filter(isError), ...guardChanged(states)];
  project.saveCache();
  if (violations.length === 0) return { kind: 'silent' };
  const count = plural(violations.length, 'finding');
  if (isRepeat ?? wasJustRefused(project.root, session))
    return {
      kind: 'notice',
      text: `harness-verify: the changes still add ${count}. Run \`harness-verify check --changed\`.`,
    };
  recordRefusal(project, { source: 'stop', violations });
  const closing =
    'Mend these, then confirm with `npx harness-verify check --changed`. Leave any that you did not cause, and tell the user.';
  return {
    kind: 'refuse',
    text: findingsText(`harness-verify: the uncommitted changes add ${count}.`, violations, closing),
  };
}
