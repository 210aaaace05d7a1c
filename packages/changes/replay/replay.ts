import {
  assertSomethingToCheck,
  entryOf,
  identityOf,
  movesOf,
  toFinding,
  treeMoves,
  tryGit,
  type Finding,
  type Project,
} from '../../engine/index.js';
import { commitsIn, listCommits, type Commit } from './commits.js';
import { judgeCommits } from './judge-commits.js';
import { follow, renameFollowed, settle, type Followed, type Outcome } from './outcomes.js';
import { PastStates } from './past-states.js';

export interface PastFinding extends Finding {
  outcome: Outcome;
}

export interface Verdict {
  /** False when any finding is an error. */
  ok: boolean;
  findings: PastFinding[];
  /** Why there is no verdict. */
  notJudged?: string | undefined;
}

export interface ReplayedCommit extends Verdict {
  commit: string;
  subject: string;
  /** The other config's verdict. Each side then lists only the findings that the other lacks. */
  against?: Verdict;
}

export interface ReplayReport {
  schemaVersion: 1;
  /** The preset that stood in for a missing config. */
  assumed?: string | undefined;
  /** The commit at which a finding stands or is mended. */
  outcomesAt: string;
  /** Oldest first. With another config, only those on which the two differ. */
  commits: ReplayedCommit[];
  summary: { commits: number; refused: number; notJudged: number; refusedAgainst?: number };
}

export interface ReplayOptions {
  /** The same project under another config. */
  against?: Project | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

interface Judged {
  findings: { finding: Finding; identity: string; followed: Followed }[];
  notJudged: string | undefined;
}

/** `later` are the commits between the range and `last`. */
function judgeRange(
  project: Project,
  commits: Commit[],
  later: Commit[],
  last: string,
  onCommit: () => void,
): Judged[] {
  assertSomethingToCheck(project);
  const past = new PastStates(project);
  const followed: Followed[] = [];
  const judged: Judged[] = [];
  for (const { changes, added, notJudged } of judgeCommits(project.root, past, commits)) {
    renameFollowed(followed, movesOf(changes));
    const findings = added.map((violation) => ({
      // Advice for a state that is gone helps nobody, and is costly to find.
      finding: { ...toFinding({ ...violation, remedies: undefined, teamFix: undefined }), fixes: [] },
      identity: `${violation.severity}\0${identityOf(entryOf(violation))}`,
      followed: follow(violation),
    }));
    for (const each of findings) followed.push(each.followed);
    judged.push({ findings, notJudged });
    onCommit();
  }
  if (followed.length === 0) return judged;
  const steps = later.flatMap(({ id, parents: [from] }) => (from === undefined ? [] : [{ from, to: id }]));
  for (const moves of treeMoves(project.root, steps)) renameFollowed(followed, moves);
  settle(followed, past.at(last).project);
  return judged;
}

function verdictOf({ findings, notJudged }: Judged, other?: Judged): Verdict {
  const shared = new Set(other?.findings.map(({ identity }) => identity));
  return {
    ok: findings.every(({ finding }) => finding.severity !== 'error'),
    findings: findings
      .filter(({ identity }) => !shared.has(identity))
      .map(({ finding, followed }) => ({ ...finding, outcome: followed.outcome })),
    notJudged,
  };
}

function isNotable({ findings, notJudged }: Verdict): boolean {
  return findings.length > 0 || notJudged !== undefined;
}

/** Judges each commit of a range by the project's config as it is now. Nothing is checked out or written. */
export function replayRange(
  project: Project,
  range: string,
  { against, onProgress }: ReplayOptions = {},
): ReplayReport {
  const { root } = project;
  const commits = commitsIn(root, range);
  const tip = (commits.at(-1) as Commit).id;
  const leadsToHead = tryGit(root, ['merge-base', '--is-ancestor', tip, 'HEAD']) !== undefined;
  const later = leadsToHead ? listCommits(root, [`${tip}..HEAD`]) : [];
  const outcomesAt = later.at(-1)?.id ?? tip;
  let done = 0;
  const onCommit = (): void => onProgress?.(Math.ceil(++done / (against ? 2 : 1)), commits.length);
  const own = judgeRange(project, commits, later, outcomesAt, onCommit);
  const other = against && judgeRange(against, commits, later, outcomesAt, onCommit);
  const all = commits.map(({ id, subject }, index): ReplayedCommit => {
    const [ours, theirs] = [own[index] as Judged, other?.[index]];
    return { commit: id, subject, ...verdictOf(ours, theirs), ...(theirs && { against: verdictOf(theirs, ours) }) };
  });
  const count = (holds: (commit: ReplayedCommit) => boolean): number => all.filter(holds).length;
  return {
    schemaVersion: 1,
    assumed: project.config.assumed,
    outcomesAt,
    commits: all.filter((commit) => !commit.against || isNotable(commit) || isNotable(commit.against)),
    summary: {
      commits: all.length,
      refused: count(({ ok }) => !ok),
      notJudged: count((commit) => (commit.notJudged ?? commit.against?.notJudged) !== undefined),
      ...(other && { refusedAgainst: count((commit) => commit.against?.ok === false) }),
    },
  };
}
