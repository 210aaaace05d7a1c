import { openProject, openStagedProject } from '../../catalog/index.js';
import {
  checkChanged,
  checkProject,
  folderRuledBy,
  gitStates,
  hasRules,
  isOutside,
  isUserError,
  joinPath,
  joinReports,
  relocateFinding,
  toProjectPath,
  UserError,
  workTreeOf,
  type CheckOptions,
  type CheckResult,
  type GitScope,
  type Project,
  type Report,
  type Violation,
} from '../../engine/index.js';
import { asWarning } from '../actions/judge.js';
import { guardChanged } from './guard.js';
import { RULES_GUARD } from './offence.js';
import { configsOfWorkTree, touchedProjects, type TouchedProject } from './touched-projects.js';
import nodePath from 'node:path';

/** Which change to check, and what a person has approved of it. */
export interface ChangeCheck {
  scope: GitScope;
  allowLoosening?: boolean;
  allowProtected?: boolean;
  /** The other projects to judge. Paths and rule ids mean something only in one, so with those it is "none". */
  others: 'none' | 'below' | 'all';
}

/** What a change breaks in one project, and how it loosens the rules. */
export function checkChanges(project: Project, request: ChangeCheck, options: CheckOptions): CheckResult {
  const { scope, allowLoosening, allowProtected } = request;
  const { rules, files } = options;
  const states = gitStates(project, scope);
  const others = rules?.filter((id) => id !== RULES_GUARD);
  const result =
    others?.length === 0 ? checkProject(project, { files: [] }) : checkChanged(states, { ...options, rules: others });
  const loosenings = rules && !rules.includes(RULES_GUARD) ? [] : guardChanged(states);
  // A person's commit is how the rules are meant to be loosened.
  const isApproved = ({ rule }: Violation): boolean | undefined =>
    rule === RULES_GUARD ? scope.staged || allowLoosening : rule === 'protected-files' && allowProtected;
  const violations = [...result.violations, ...loosenings.filter(({ file }) => files?.includes(file) ?? true)];
  return { ...result, violations: violations.map((each) => (isApproved(each) ? asWarning(each) : each)) };
}

type Check = (project: Project, options?: CheckOptions) => Report;

function reportOn({ root, hasConfig }: TouchedProject, from: Project, { staged }: GitScope, check: Check): Report {
  const folder = toProjectPath(from.root, root);
  try {
    const project = (staged ? openStagedProject : openProject)({ root });
    const { leftOut, ...report } = check(project, hasConfig ? {} : { rules: [RULES_GUARD] });
    project.saveCache();
    return {
      ...report,
      findings: report.findings.map((finding) => relocateFinding(finding, folder)),
      ...(leftOut && { leftOut: leftOut.map((each) => ({ ...each, package: joinPath(folder, each.package) })) }),
    };
  } catch (error) {
    throw isUserError(error) ? new UserError(`In the project at ${folder}: ${error.message}`) : error;
  }
}

/** One report on a project and on the other projects that the change touches. */
export function reportOnChanges(project: Project, { scope, others }: ChangeCheck, check: Check): Report {
  const top = workTreeOf(project.root);
  if (top === undefined || others === 'none') return check(project);
  const isOther = (root: string): boolean =>
    root !== project.root && (others === 'all' || !isOutside(toProjectPath(project.root, root)));
  const configs = configsOfWorkTree(top);
  const hasOthers = configs.some((path) => isOther(nodePath.join(top, folderRuledBy(path) ?? '')));
  // The top of a repository whose projects lie below it may have no rules of its own, or none left.
  const isBare = hasOthers && !hasRules(project);
  const own = check(project, isBare ? { rules: [RULES_GUARD] } : {});
  return touchedProjects(top, configs, scope)
    .filter(({ root }) => isOther(root))
    .map((other) => reportOn(other, project, scope, check))
    .reduce(joinReports, isBare ? { ...own, assumed: undefined } : own);
}
