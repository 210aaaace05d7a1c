import type { Project } from '../../engine/index.js';
import { installedHooks, type HookStatus } from '../install/status.js';
import { ok, own, skipped, trouble, type Diagnosis } from './diagnosis.js';
import { tryAgentHook, tryCommitHook } from './hook-trial.js';

function hooksOf({ root }: Project): HookStatus[] {
  return installedHooks(root);
}

/** Why an installed hook would let a bad write through. */
function failureOf(project: Project, { name, file, state }: HookStatus): string | undefined {
  if (state === 'missing') return undefined;
  if (state === 'broken') return `${file} cannot be read or merged`;
  const failure = name === 'pre-commit' ? tryCommitHook(project, file) : tryAgentHook(project, name, file);
  return failure && `${file} ${failure}`;
}

function faultOf(
  project: Project,
  hooks: readonly HookStatus[],
  command: (names: string) => string,
): Diagnosis | undefined {
  const commandFor = (some: readonly HookStatus[]): string => command(some.map(({ name }) => name).join(' '));
  const failures = hooks.map((hook) => failureOf(project, hook));
  const failing = hooks.filter((_, at) => failures[at] !== undefined);
  if (failing.length > 0)
    return trouble('broken', failures.filter(Boolean).join('\n'), commandFor(failing), 'Mend that, then run');
  const outdated = hooks.filter(({ state }) => state === 'outdated');
  if (outdated.length === 0) return undefined;
  const files = outdated.map(({ file }) => file).join(', ');
  return trouble('missing', `works here, but is out of date and may not in a worktree: ${files}`, commandFor(outdated));
}

export function diagnoseAgentHooks(project: Project): Diagnosis {
  const hooks = project.memo(hooksOf).filter(({ name }) => name !== 'pre-commit');
  const fault = faultOf(project, hooks, (names) => own(`install ${names}`));
  if (fault) return fault;
  const installed = hooks.filter(({ state }) => state === 'installed').map(({ name }) => name);
  const unhooked = hooks.filter(({ state, inUse }) => inUse && state === 'missing').map(({ name }) => name);
  if (unhooked.length > 0) {
    return trouble(
      'missing',
      `in use with no hook to stop a bad write: ${unhooked.join(', ')}`,
      own(`install ${unhooked.join(' ')}`),
    );
  }
  if (installed.length > 0) return ok(`a trial write was refused by the hook of ${installed.join(', ')}`);
  const hint = `Name your agents (${hooks.map(({ name }) => name).join(', ')}), as in`;
  return trouble('missing', 'no agent has a hook to stop a bad write', own('install claude'), hint);
}

export function diagnosePreCommit(project: Project): Diagnosis {
  const hook = project.memo(hooksOf).find(({ name }) => name === 'pre-commit');
  if (!hook) return skipped('needs a git repository whose hooks lie in the project');
  const command = own('install --agent none');
  if (hook.state === 'missing') return trouble('missing', 'commits are not checked', command);
  if (hook.state === 'installed' && hook.activation !== undefined)
    return trouble('missing', `${hook.file} has the check, but git does not run it in this clone`, hook.activation);
  return faultOf(project, [hook], () => command) ?? ok(`${hook.file} checks what is staged`);
}
