import { plural, printable } from '../../engine/index.js';
import { REPEATS } from '../../report/index.js';
import type { Critique, ReportedProposal } from './critique.js';

function proposalLines({ description, status, edit, reason }: ReportedProposal, config: string): string[] {
  if (status === 'applied') return [`Applied: ${description}`];
  return [
    `Proposal: ${description}${status === 'ready' ? ' [--apply]' : ''}`,
    ...(reason === undefined ? [] : [`Left to a person: ${reason}.`]),
    ...(status === 'manual' && edit !== undefined ? [`In ${config}, ${edit}`] : []),
  ];
}

function summaryOf({ config, refusals, warnings, patterns }: Critique): string {
  const traced = plural(refusals, 'traced refusal') + (warnings > 0 ? ` and ${plural(warnings, 'warning')}` : '');
  if (patterns.length === 0) return `Nothing repeats ${REPEATS} times or more in ${traced}.`;
  const count = (status: ReportedProposal['status']): number =>
    patterns.filter(({ proposal }) => proposal.status === status).length;
  const found = `${plural(patterns.length, 'pattern')} in ${traced}.`;
  if (count('applied') > 0)
    return `${found} Made ${plural(count('applied'), 'change')} in ${config}: now run \`harness-verify sync\`.`;
  if (count('ready') === 0) return `${found} No proposal can be applied without a person.`;
  return `${found} \`harness-verify critic --apply\` makes ${plural(count('ready'), 'change')} in ${config}.`;
}

export function formatCritique(critique: Critique): string {
  const blocks = critique.patterns.map(({ kind, count, summary, proposal }) =>
    [`${count}×  ${kind}`, summary, ...proposalLines(proposal, critique.config)].map(printable).join('\n  '),
  );
  return `${[...blocks, ...critique.notes, printable(summaryOf(critique))].join('\n\n')}\n`;
}
