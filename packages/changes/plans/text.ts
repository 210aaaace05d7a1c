import { plural, printable } from '../../engine/index.js';
import { formatVerdict } from '../actions/text.js';
import type { Verdict } from '../actions/verify.js';
import type { PlanReport } from './verify-plans.js';

/** Every action's answer, under the name of its plan when there are several, and then a summary. */
export function formatPlans(report: PlanReport, verdict: Verdict): string {
  const { ok, plans, actions, shared, unplanned } = report;
  const titles = new Map(
    plans.length > 1 ? plans.map(({ plan, actions: [first = -1] }) => [first, printable(`${plan}:`)]) : [],
  );
  const invalid = actions.filter((action) => !action.ok).length;
  const counts = [
    `${plural(actions.length, 'action')} in ${plural(plans.length, 'plan')}`,
    invalid > 0 ? `${invalid} invalid` : 'all valid',
    ...(plans.length > 1 ? [plural(shared.length, 'shared file')] : []),
    ...(unplanned ? [plural(unplanned.length, 'unplanned change')] : []),
  ];
  return `${formatVerdict(report, verdict, titles)}\n${ok ? '✓' : '✗'} ${counts.join(', ')}\n`;
}
