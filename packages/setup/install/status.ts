import fs from 'node:fs';
import nodePath from 'node:path';
import { DiskView, isUserError } from '../../engine/index.js';
import { agentHookTarget } from './agent-hooks.js';
import { AGENT_NAMES, agentsInUse } from './agents-in-use.js';
import { commitHookTargets } from './commit-hook.js';
import { launcherFor } from './launcher.js';
import type { AgentName } from './recognise.js';
import type { Target } from './target.js';

export interface HookStatus {
  name: AgentName | 'pre-commit';
  file: string;
  /** "outdated": some of it is there, and `install` would change it. "broken": the file cannot be read or merged. */
  state: 'installed' | 'outdated' | 'missing' | 'broken';
  /** Whether the project shows signs of using it. */
  inUse: boolean;
  /** The command that makes git run a hook manager which it does not run yet. */
  activation: string | undefined;
}

function stateOf(view: DiskView, { file, add, remove, executable }: Target): HookStatus['state'] {
  try {
    const text = view.read(file);
    if (text === undefined) return 'missing';
    const runs =
      !executable || process.platform === 'win32' || fs.statSync(nodePath.resolve(view.root, file)).mode & 0o100;
    return add(text) === text && runs ? 'installed' : remove(text) === text ? 'missing' : 'outdated';
  } catch (error) {
    if (isUserError(error)) return 'broken';
    throw error;
  }
}

/** What is set up in a project: each agent, then the pre-commit check where git can have one. */
export function installedHooks(root: string): HookStatus[] {
  const view = new DiskView(root);
  const launcher = launcherFor(root);
  const used = agentsInUse(view);
  const statusOf = (name: HookStatus['name'], target: Target, inUse: boolean): HookStatus => {
    return {
      name,
      file: target.file,
      state: stateOf(view, target),
      inUse,
      activation: target.isLive === false ? target.activation : undefined,
    };
  };
  const targets = commitHookTargets(root, launcher);
  const commit = typeof targets === 'string' ? [] : targets.map((target) => statusOf('pre-commit', target, true));
  const best = commit.find(({ state, activation }) => state === 'installed' && !activation) ?? commit[0];
  return [
    ...AGENT_NAMES.map((name) => statusOf(name, agentHookTarget(name, launcher), used.includes(name))),
    ...(best ? [best] : []),
  ];
}
