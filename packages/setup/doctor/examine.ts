import { orUserError, type Project } from '../../engine/index.js';
import { diagnoseCi } from './ci.js';
import { own, skipped, trouble, type Diagnosis } from './diagnosis.js';
import { diagnoseEslint } from './eslint.js';
import { diagnoseAgentHooks, diagnosePreCommit } from './hooks.js';
import { diagnoseGit } from './repository.js';
import { diagnoseRules } from './rules-fire.js';
import { diagnoseBaseline, diagnoseConfig, diagnoseDocs, diagnoseTrace } from './state.js';

export interface DoctorReport {
  schemaVersion: 1;
  /** False when anything is broken. What is merely not wired up is the team's choice. */
  ok: boolean;
  checks: (Diagnosis & { name: string })[];
}

interface Examination {
  name: string;
  diagnose(project: Project): Diagnosis;
  /** The command to run again after mending what made `diagnose` throw. */
  retry: string;
}

const EXAMINATIONS: readonly Examination[] = [
  { name: 'config', diagnose: diagnoseConfig, retry: 'check' },
  { name: 'rules', diagnose: diagnoseRules, retry: 'doctor' },
  { name: 'eslint', diagnose: diagnoseEslint, retry: 'doctor' },
  { name: 'hooks', diagnose: diagnoseAgentHooks, retry: 'install' },
  { name: 'pre-commit', diagnose: diagnosePreCommit, retry: 'install' },
  { name: 'ci', diagnose: diagnoseCi, retry: 'doctor' },
  { name: 'docs', diagnose: diagnoseDocs, retry: 'sync' },
  { name: 'baseline', diagnose: diagnoseBaseline, retry: 'baseline' },
  { name: 'trace', diagnose: diagnoseTrace, retry: 'doctor' },
];

/** A broken config is a finding here, so `open` is called inside. One failure never hides the other checks. */
export function examine(root: string, open: () => Project): DoctorReport {
  const project = orUserError(open);
  const checks = [{ name: 'git', ...diagnoseGit(root) }];
  for (const { name, diagnose, retry } of EXAMINATIONS) {
    const result = project instanceof Error ? project : orUserError(() => diagnose(project));
    const isRepeat = result instanceof Error && checks.some(({ detail }) => detail === result.message);
    if (!(result instanceof Error)) checks.push({ name, ...result });
    else if (isRepeat) checks.push({ name, ...skipped('needs a config that works') });
    else checks.push({ name, ...trouble('broken', result.message, own(retry), 'Mend that, then run') });
  }
  if (!(project instanceof Error)) project.saveCache();
  return { schemaVersion: 1, ok: checks.every(({ status }) => status !== 'broken'), checks };
}
