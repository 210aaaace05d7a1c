import { plural, printable } from '../../engine/index.js';
import { formatVerdict } from '../actions/text.js';
import type { Verdict } from '../actions/verdict.js';
import type { PlanReport } from './verify-plans.js';

function lineList({ plan, unjudged, unclear }: PlanReport['plans'][number]): string[] {
  const excerpt = (text: string): string => (text.length > 160 ? `${text.slice(0, 160)}…` : text);
  return [
    ...(unjudged.length > 0 ? ['', `Not judged in ${plan}:`] : []),
    ...unjudged.map(({ line, left }) => `  line ${line}: ${left.join('; ')}`),
    ...unclear.flatMap(({ line, text, readings }) => [
      '',
      `? UNCLEAR: ${plan}:${line}: ${excerpt(text)}`,
      ...readings.map((reading) => `  ${reading}`),
      '  Fix: say which file imports which, or that none does ("without importing").',
    ]),
  ].map((line) => `${printable(line)}\n`);
}

/** Every action's answer, under the name of its plan when there are several, and then a summary. */
export function formatPlans(report: PlanReport, verdict: Verdict): string {
  const { ok, plans, actions, shared, unplanned } = report;
  const titles = new Map(
    plans.length > 1 ? plans.map(({ plan, actions: [first = -1] }) => [first, printable(`${plan}:`)]) : [],
  );
  const invalid = actions.filter((action) => !action.ok).length;
  const unclear = plans.flatMap((plan) => plan.unclear).length;
  const unjudged = plans.flatMap((plan) => plan.unjudged).length;
  const counts = [
    `${plural(actions.length, 'action')} in ${plural(plans.length, 'plan')}`,
    invalid > 0 ? `${invalid} invalid` : 'all valid',
    ...(unclear > 0 ? [plural(unclear, 'unclear line')] : []),
    ...(unjudged > 0 ? [`${plural(unjudged, 'line')} not judged`] : []),
    ...(plans.length > 1 ? [plural(shared.length, 'shared file')] : []),
    ...(unplanned ? [plural(unplanned.length, 'unplanned change')] : []),
  ];
  return `${formatVerdict(report, verdict, titles)}${plans.flatMap(lineList).join('')}\n${ok ? '✓' : '✗'} ${counts.join(', ')}\n`;
}
