import { checkProject, plural, shortList, unique, type Project } from '../../engine/index.js';
import { repeatsIn, type TracedFinding, type TraceEntry } from '../../report/index.js';
import type { Amendment } from './amendments.js';
import { amend, type ConfigProposal } from './config-proposal.js';
import { advice, type Pattern, type Proposal } from './pattern.js';
import { byFrequency, replay } from './replay.js';

/** What would make the warnings errors. Undefined where a rule is at "error" and keeps warnings for its milder cases. */
function raising(project: Project, rule: string, findings: readonly TracedFinding[]): Amendment | undefined {
  const violation = rule === 'forbidden-imports' ? replay(project, findings) : undefined;
  const entry = project.config.forbid.find(({ origin }) => origin === violation?.origin);
  if (entry?.severity === undefined) {
    return project.config.rules.get(rule)?.severity === 'warning' ? { kind: 'raise', rule } : undefined;
  }
  const isOwn = entry.origin.source === project.config.file;
  const index = Number(entry.origin.path.at(-1));
  return isOwn && entry.severity !== 'error' ? { kind: 'forbid', index, key: 'severity', value: 'error' } : undefined;
}

function errorsOf(project: Project, rule: string): number {
  return checkProject(project, { rules: [rule], files: project.files() }).violations.filter(
    (each) => each.rule === rule && each.severity === 'error',
  ).length;
}

function proposeRaise(pending: ConfigProposal, rule: string, amendment: Amendment): Proposal {
  const amended = amend(pending, amendment);
  const what = amendment.kind === 'raise' ? rule : 'that forbid entry';
  if (!amended) return advice(`Raise ${what} to an error.`);
  const present = errorsOf(amended.pending.project, rule) - errorsOf(pending.project, rule);
  const debt = ` The code has ${plural(present, 'such warning')} now: mend or baseline ${present === 1 ? 'it' : 'them'}, or \`check\` will fail.`;
  return {
    kind: 'raise-severity',
    description: `Raise ${what} from a warning to an error.${present > 0 ? debt : ''}`,
    amended,
  };
}

export function ignoredWarnings(project: Project, entries: readonly TraceEntry[]): Pattern[] {
  const keyOf = ({ rule, severity }: TracedFinding): string | undefined =>
    severity === 'warning' && rule !== 'no-unlayered' && project.config.rules.has(rule) ? rule : undefined;
  return repeatsIn(entries, keyOf).flatMap(({ key: rule, count, findings }): Pattern[] => {
    const amendment = raising(project, rule, findings);
    if (!amendment) return [];
    const files = byFrequency(findings, ({ file }) => file);
    const saved = files.filter((file) => project.has(file));
    const standing = saved.length > 0 ? checkProject(project, { rules: [rule], files: saved }).violations : [];
    const unmended = unique(standing.filter((each) => each.rule === rule).map(({ file }) => file));
    // They were heeded.
    if (saved.length > 0 && unmended.length === 0) return [];
    const summary =
      unmended.length > 0
        ? `${rule} warned of ${count} changes, and still does in ${shortList(unmended)}`
        : `${rule} warned of ${count} changes, to files that are not there now: ${shortList(files)}`;
    return [
      {
        kind: 'ignored-warning',
        count,
        subject: rule,
        summary,
        propose: (pending) => proposeRaise(pending, rule, amendment),
      },
    ];
  });
}
