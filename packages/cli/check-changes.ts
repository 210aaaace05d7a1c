import { guardChanged, RULES_GUARD } from '../changes/index.js';
import {
  checkChanged,
  gitStates,
  tryGit,
  UserError,
  type CheckOptions,
  type CheckResult,
  type Project,
  type Violation,
} from '../engine/index.js';
import type { Invocation } from './command.js';

/** `--changed main` would otherwise be told only that there is no file of that name. */
export function refuseLooseRef({ root, view }: Project, { operands: [first], value }: Invocation): void {
  if (first === undefined || value('changed') !== '' || view.kind(first)) return;
  if (tryGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${first}^{commit}`]))
    throw new UserError(`A ref is joined with "=": --changed=${first}.`);
}

/** `check --changed` and `check --staged`: what the change breaks, and how it loosens the rules. */
export function checkChanges(project: Project, { has, value }: Invocation, options: CheckOptions): CheckResult {
  const { rules, files } = options;
  const states = gitStates(project, { staged: has('staged'), ref: value('changed') || undefined });
  const result = checkChanged(states, { ...options, rules: rules?.filter((id) => id !== RULES_GUARD) });
  if (rules && !rules.includes(RULES_GUARD)) return result;
  // A person's commit is how the rules are meant to be loosened.
  const isApproved = has('staged') || has('allow-loosening');
  const loosenings = guardChanged(states)
    .filter(({ file }) => files?.includes(file) ?? true)
    .map((each): Violation => (isApproved ? { ...each, severity: 'warning' } : each));
  return { ...result, violations: [...result.violations, ...loosenings] };
}
