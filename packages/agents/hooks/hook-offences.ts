import { offence } from '../../changes/index.js';
import type { Project, Violation } from '../../engine/index.js';
import { isHookSettings, switchesHooksOff } from '../../setup/index.js';

/** A change to an agent's settings, in the project or the user's own, that keeps our hooks from running. */
export function hookOffences(
  project: Project,
  path: string,
  texts: () => [old: string | undefined, now: string | undefined],
): Violation[] {
  if (!isHookSettings(path)) return [];
  const [old = '', now = ''] = texts();
  if (!switchesHooksOff(path, old, now)) return [];
  return [offence(project, path, `this loosens the rules: it switches off a harness-verify hook in ${path}`)];
}
