import { judgeChange, type Change, type Judgement, type Project, type Violation } from '../engine/index.js';
import { guardPlanned } from '../guard/index.js';
import { guardFeatureList } from '../surfaces/index.js';
import { recordRefusal, recordWarnings, type Refusal } from '../trace/index.js';

export interface Thoroughness {
  /** Also run what may scan the project. The rules that a later write can meet then give warnings. */
  thorough: boolean;
}

export function isError({ severity }: Violation): boolean {
  return severity === 'error';
}

export function asWarning(violation: Violation): Violation {
  return { ...violation, severity: 'warning' };
}

/** What a planned change adds under the rules as they are today, and what it does to those rules. */
export function judgePlanned(project: Project, change: Change, { thorough }: Thoroughness): Judgement {
  const { after, added, files } = judgeChange(project, change, {
    keepConfig: true,
    deferred: thorough,
    exhaustive: thorough,
  });
  const canWait = ({ rule }: Violation): boolean => project.config.rules.get(rule)?.rule.deferred === true;
  const guarded = [...guardPlanned(project, after, change.files ?? []), ...guardFeatureList(project, after)];
  return { after, files, added: [...added.map((each) => (canWait(each) ? asWarning(each) : each)), ...guarded] };
}

/** Leaves a refusal, or the warnings of a pass, in the trace. */
export function traceVerdict(project: Project, verdict: Refusal): void {
  (verdict.violations?.some(isError) ? recordRefusal : recordWarnings)(project, verdict);
}
