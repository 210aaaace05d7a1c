import { openProject, openStagedProject } from '../catalog/index.js';
import {
  asWarning,
  configsOfWorkTree,
  guardChanged,
  RULES_GUARD,
  touchedProjects,
  type TouchedProject,
} from '../changes/index.js';
import {
  checkChanged,
  checkProject,
  folderRuledBy,
  gitStates,
  hasRules,
  isOutside,
  isUserError,
  joinReports,
  relocateFinding,
  toProjectPath,
  tryGit,
  UserError,
  workTreeOf,
  type CheckOptions,
  type CheckResult,
  type GitScope,
  type Project,
  type Report,
  type Violation,
} from '../engine/index.js';
import type { Invocation } from './command.js';
import nodePath from 'node:path';

/** `--changed main` would otherwise be told only that there is no file of that name. */
export function refuseLooseRef({ root, view }: Project, { operands: [first], value }: Invocation): void {
  if (first === undefined || value('changed') !== '' || view.kind(first)) return;
  if (tryGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${first}^{commit}`]))
    throw new UserError(`A ref is joined with "=": --changed=${first}.`);
}

function gitScopeOf({ has, value }: Invocation): GitScope {
  return { staged: has('staged'), ref: value('changed') || undefined };
}

/** `check --changed` and `check --staged`: what the change breaks, and how it loosens the rules. */
export function checkChanges(project: Project, invocation: Invocation, options: CheckOptions): CheckResult {
  const { has } = invocation;
  const { rules, files } = options;
  const states = gitStates(project, gitScopeOf(invocation));
  const others = rules?.filter((id) => id !== RULES_GUARD);
  const result =
    others?.length === 0 ? checkProject(project, { files: [] }) : checkChanged(states, { ...options, rules: others });
  const loosenings = rules && !rules.includes(RULES_GUARD) ? [] : guardChanged(states);
  // A person's commit is how the rules are meant to be loosened.
  const isApproved = ({ rule }: Violation): boolean =>
    rule === RULES_GUARD
      ? has('staged') || has('allow-loosening')
      : rule === 'protected-files' && has('allow-protected');
  const violations = [...result.violations, ...loosenings.filter(({ file }) => files?.includes(file) ?? true)];
  return { ...result, violations: violations.map((each) => (isApproved(each) ? asWarning(each) : each)) };
}

type Check = (project: Project, options?: CheckOptions) => Report;

function reportOn({ root, hasConfig }: TouchedProject, from: Project, invocation: Invocation, check: Check): Report {
  const folder = toProjectPath(from.root, root);
  try {
    const project = (invocation.has('staged') ? openStagedProject : openProject)({ root });
    const report = check(project, hasConfig ? {} : { rules: [RULES_GUARD] });
    project.saveCache();
    return { ...report, findings: report.findings.map((finding) => relocateFinding(finding, folder)) };
  } catch (error) {
    throw isUserError(error) ? new UserError(`In the project at ${folder}: ${error.message}`) : error;
  }
}

/** One report on a project and on the projects below it that the change touches, or on all that it touches. */
export function reportOnChanges(project: Project, invocation: Invocation, check: Check): Report {
  const { has, operands } = invocation;
  const top = workTreeOf(project.root);
  if (top === undefined || operands.length > 0 || has('rule')) return check(project);
  const isOther = (root: string): boolean =>
    root !== project.root && (has('all-projects') || !isOutside(toProjectPath(project.root, root)));
  const configs = configsOfWorkTree(top);
  const hasOthers = configs.some((path) => isOther(nodePath.join(top, folderRuledBy(path) ?? '')));
  // The top of a repository whose projects lie below it may have no rules of its own, or none left.
  const isBare = hasOthers && !hasRules(project);
  const own = check(project, isBare ? { rules: [RULES_GUARD] } : {});
  return touchedProjects(top, configs, gitScopeOf(invocation))
    .filter(({ root }) => isOther(root))
    .map((other) => reportOn(other, project, invocation, check))
    .reduce(joinReports, isBare ? { ...own, assumed: undefined } : own);
}
