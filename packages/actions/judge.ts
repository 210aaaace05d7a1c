import { judgeChange, type Change, type Judgement, type Project, type Violation } from '../engine/index.js';

export interface Thoroughness {
  /** Also run what may scan the project. The rules that a later write can meet then give warnings. */
  thorough: boolean;
}

export function asWarning(violation: Violation): Violation {
  return { ...violation, severity: 'warning' };
}

/** What a planned change adds, under the rules as they are today. */
export function judgePlanned(project: Project, change: Change, { thorough }: Thoroughness): Judgement {
  const judgement = judgeChange(project, change, { keepConfig: true, deferred: thorough, exhaustive: thorough });
  const canWait = ({ rule }: Violation): boolean => project.config.rules.get(rule)?.rule.deferred === true;
  return { ...judgement, added: judgement.added.map((each) => (canWait(each) ? asWarning(each) : each)) };
}
