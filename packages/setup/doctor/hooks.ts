import type { Project } from '../../engine/index.js';
import { installedHooks, type HookStatus } from '../install/status.js';
import { ok, own, skipped, trouble, type Diagnosis } from './diagnosis.js';

const FAULTS = { broken: 'cannot be read or merged', outdated: 'is incomplete or out of date' };

function hooksOf({ root }: Project): HookStatus[] {
  return installedHooks(root);
}

function faultOf(hooks: readonly HookStatus[], command: (names: string) => string): Diagnosis | undefined {
  const faults = hooks.flatMap(({ name, file, state }) =>
    state === 'broken' || state === 'outdated' ? [{ name, state, text: `${file} ${FAULTS[state]}` }] : [],
  );
  if (faults.length === 0) return undefined;
  const hint = faults.some(({ state }) => state === 'broken') ? 'Mend its syntax, then run' : undefined;
  return trouble(
    'broken',
    faults.map(({ text }) => text).join('; '),
    command(faults.map(({ name }) => name).join(' ')),
    hint,
  );
}

export function diagnoseAgentHooks(project: Project): Diagnosis {
  const hooks = project.memo(hooksOf).filter(({ name }) => name !== 'pre-commit');
  const fault = faultOf(hooks, (names) => own(`install ${names}`));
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
  if (installed.length > 0) return ok(`installed for ${installed.join(', ')}`);
  const hint = `Name your agents (${hooks.map(({ name }) => name).join(', ')}), as in`;
  return trouble('missing', 'no agent has a hook to stop a bad write', own('install claude'), hint);
}

export function diagnosePreCommit(project: Project): Diagnosis {
  const hook = project.memo(hooksOf).find(({ name }) => name === 'pre-commit');
  if (!hook) return skipped('needs a git repository whose hooks lie in the project');
  if (hook.state === 'installed') return ok(`${hook.file} checks what is staged`);
  const command = own('install --agent none');
  return faultOf([hook], () => command) ?? trouble('missing', 'commits are not checked', command);
}
