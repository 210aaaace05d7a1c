import { coverageOf, type CheckResult } from './check-project.js';
import { toFinding, type Finding } from './finding.js';
import { countLeftOut, type LeftOut } from './left-out.js';
import { unreadCode, type UnreadCode } from './unread-code.js';
import { compareViolations } from './violation.js';

/** The result of a check, as JSON holds it. */
export interface Report {
  schemaVersion: 1;
  /** False when any finding is an error. */
  ok: boolean;
  /** The preset that stood in for a missing config. */
  assumed?: string;
  findings: Finding[];
  leftOut?: LeftOut[];
  summary: { files: number; imports: number; errors: number; warnings: number; baselined: number } & UnreadCode;
}

export function toReport(result: Pick<CheckResult, 'project' | 'files' | 'violations'> & Partial<CheckResult>): Report {
  const { project, files, violations, notices = [], baselined = [], leftOut = [] } = result;
  const findings = [...violations, ...notices].sort(compareViolations).map(toFinding);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const { assumed } = project.config;
  return {
    schemaVersion: 1,
    ok: errors === 0,
    ...(assumed === undefined ? {} : { assumed }),
    findings,
    ...(leftOut.length > 0 && { leftOut: countLeftOut(project, leftOut) }),
    summary: {
      ...coverageOf(project, files, result.importCount),
      errors,
      warnings: findings.length - errors,
      baselined: baselined.length,
      ...unreadCode(project, files),
    },
  };
}
