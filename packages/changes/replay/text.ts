import { groupBy, plural, printable } from '../../engine/index.js';
import { formatAssumption } from '../../report/index.js';
import type { Outcome } from './outcomes.js';
import type { PastFinding, ReplayedCommit, ReplayReport, Verdict } from './replay.js';

const MOST_PER_COMMIT = 5;
const OUTCOMES: Record<Outcome, string> = {
  stands: 'still stands',
  mended: 'mended since',
  deleted: 'file deleted since',
  'one-off': 'about the change itself',
};

/** How the two configs are named. */
export interface ConfigNames {
  own: string;
  against: string | undefined;
}

function findingLines({ findings, notJudged }: Verdict): string[] {
  if (notJudged !== undefined) return [`Not judged: ${notJudged}`];
  const errorsFirst = [...findings].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const more = findings.length - MOST_PER_COMMIT;
  return [
    ...errorsFirst
      .slice(0, MOST_PER_COMMIT)
      .flatMap(({ file, line, severity, rule, message, outcome }) => [
        `${file}:${line}  ${severity}  ${rule}  (${OUTCOMES[outcome]})`,
        `  ${message}`,
      ]),
    ...(more > 0 ? [`… and ${more} more, which --json lists`] : []),
  ];
}

function sideLines(name: string, verdict: Verdict): string[] {
  const lines = findingLines(verdict).map((line) => `  ${line}`);
  const only = verdict.findings.length > 0 ? ', and only it finds:' : '.';
  return [verdict.notJudged ? `${name}:` : `${name} ${verdict.ok ? 'passes' : 'refuses'} it${only}`, ...lines];
}

function commitText(commit: ReplayedCommit, names: ConfigNames): string[] {
  const lines = commit.against
    ? [...sideLines(names.own, commit), ...sideLines(names.against ?? '', commit.against)]
    : findingLines(commit);
  const mark = commit.notJudged ? '?' : commit.ok ? '!' : '✗';
  const title = `${commit.against ? '≠' : mark} ${commit.commit.slice(0, 9)} ${commit.subject}`;
  return lines.length > 0 ? [[title, ...lines].map(printable).join('\n  ')] : [];
}

function ruleLines(verdicts: readonly Verdict[]): string[] {
  const found = verdicts.flatMap((verdict) => verdict.findings.map((finding) => ({ finding, verdict })));
  const nameOf = ({ rule, severity }: PastFinding): string => (severity === 'error' ? rule : `${rule} (warning)`);
  return [...groupBy(found, ({ finding }) => nameOf(finding))]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, same]) => {
      const outcomes = [...groupBy(same, ({ finding }) => finding.outcome)];
      const counts = outcomes.map(([outcome, { length }]) => `${OUTCOMES[outcome]}: ${length}`).sort();
      const commits = plural(new Set(same.map(({ verdict }) => verdict)).size, 'commit');
      return `  ${printable(name)}: ${plural(same.length, 'finding')} in ${commits} (${counts.join(', ')})`;
    });
}

export function formatReplay({ assumed, commits, summary, outcomesAt }: ReplayReport, names: ConfigNames): string {
  const tally = (name: string, refused: number, verdicts: readonly Verdict[]): string[] => {
    const rules = ruleLines(verdicts);
    const only = names.against !== undefined && rules.length > 0 ? ' Only it finds:' : '';
    return [
      `${printable(name)} would have refused ${refused} of ${plural(summary.commits, 'commit')}.${only}`,
      ...rules,
    ];
  };
  const others = commits.flatMap(({ against }) => against ?? []);
  const ending = [
    ...tally(names.own, summary.refused, commits),
    ...(names.against === undefined ? [] : tally(names.against, summary.refusedAgainst ?? 0, others)),
    ...(names.against !== undefined && commits.length === 0 ? ['The two differ on no commit.'] : []),
    ...(summary.notJudged > 0 ? [`${plural(summary.notJudged, 'commit')} could not be judged.`] : []),
    ...([...commits, ...others].some(({ findings }) => findings.length > 0)
      ? [`Outcomes are as of ${outcomesAt.slice(0, 9)}.`]
      : []),
  ];
  const blocks = [...formatAssumption(assumed), ...commits.flatMap((commit) => commitText(commit, names))];
  return `${[...blocks, ending.join('\n')].join('\n\n')}\n`;
}
