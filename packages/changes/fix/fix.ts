import { obstacleToMoving, type Move } from '../../analysis/index.js';
import { checkProject, toFinding, toReport, type Finding, type Project, type Report } from '../../engine/index.js';
import { assertSoundSetUp } from '../baseline/set-up.js';
import type { FileStep } from '../write/disk-steps.js';
import { writeAll } from '../write/write-all.js';
import { addedBy, applyAdvisedMoves, applyMoves } from './apply-moves.js';
import { applyRemedies, violationsIn, type Applied, type Scope } from './apply-remedies.js';
import { carryBaseline } from './carry-baseline.js';
import { diffOf } from './diff.js';
import { harmOf, type Skipped } from './harm.js';
import { oldPathMentions, type Mention } from './mentions.js';
import { fileMovesOf } from './move-requests.js';
import { PendingEdits } from './pending-edits.js';

export interface FixOptions extends Scope {
  dryRun: boolean;
  /** Also apply the edits that need a review. */
  unsafe: boolean;
  /** Also make the moves that remedies advise. */
  advisedMoves: boolean;
  /** Make these moves, and nothing else. */
  moves: readonly Move[];
  /** Make them although they add an error or do harm. */
  force: boolean;
}

export interface ChangedPath {
  file: string;
  change: 'created' | 'modified' | 'moved' | 'deleted';
  /** The old path of a moved file. */
  from?: string;
}

/** What `fix` did, and the check after it. */
export interface FixReport extends Report {
  dryRun: boolean;
  applied: Applied[];
  files: ChangedPath[];
  /** The findings that a requested move adds. An error among them stops it, unless it is forced. */
  added: Finding[];
  refused: boolean;
  /** The remedies and moves that were not made because they would do harm. */
  skipped: Skipped[];
  mentions: Mention[];
  /** How many findings there were before and are after, baselined ones included. */
  counts: { before: number; after: number };
  diff?: string;
  /** With `--verify`: what was run, and what failed that did not fail before. Such a change is taken back. */
  verification?: { ran: string[]; newFailures: string[]; oldFailures: string[] };
}

export function changedPath({ from, to }: FileStep): ChangedPath {
  if (to === undefined) return { file: from as string, change: 'deleted' };
  if (from === undefined || from === to) return { file: to, change: from === undefined ? 'created' : 'modified' };
  return { file: to, change: 'moved', from };
}

function mend(draft: PendingEdits, options: FixOptions): Applied[] {
  const applied = applyRemedies(draft, options, options);
  const moved = options.advisedMoves ? applyAdvisedMoves(draft, options) : [];
  return [...applied, ...moved, ...(moved.length > 0 ? applyRemedies(draft, options, options) : [])];
}

function harmOfMoves(attempt: PendingEdits, moves: readonly Move[]): Skipped[] {
  const [first] = moves;
  const reason =
    first && (obstacleToMoving(attempt.base, fileMovesOf(moves)) ?? harmOf(attempt.base, attempt.changes()));
  return first && reason ? [{ rule: null, file: first.from, description: `Move it to ${first.to}.`, reason }] : [];
}

/** All that a run would change, worked out on a draft. */
export interface FixPlan {
  steps: FileStep[];
  /** The report, given the project as it then is. Without one, as the plan would leave it. */
  report(fixed?: Project): FixReport;
}

export function planFix(project: Project, options: FixOptions): FixPlan {
  const { dryRun, moves, rules } = options;
  const checked = checkProject(project, { files: options.files, rules, baseline: false });
  assertSoundSetUp(checked);
  const before = checked.violations;
  const attempt = new PendingEdits(project);
  applyMoves(attempt, moves);
  const added = moves.length > 0 ? addedBy(attempt) : [];
  const addsError = added.some(({ severity }) => severity === 'error');
  const harm = options.force || addsError ? [] : harmOfMoves(attempt, moves);
  const refused = (!options.force && addsError) || harm.length > 0;
  const draft = refused ? new PendingEdits(project) : attempt;
  const applied = moves.length > 0 ? [] : mend(draft, options);
  const after = violationsIn(draft.project, options, draft.moves);
  carryBaseline(draft, before, after);
  const steps = draft.steps();
  const outcome = {
    dryRun,
    applied,
    files: steps.map(changedPath),
    added: added.map(toFinding),
    refused,
    skipped: [...harm, ...draft.skipped],
    mentions: oldPathMentions(draft),
    counts: { before: before.length, after: after.length },
    ...(dryRun ? { diff: diffOf(project, steps) } : {}),
  };
  const files = options.files?.map((file) => draft.moves.get(file) ?? file);
  return {
    steps,
    report(fixed = draft.project) {
      const report = toReport(checkProject(fixed, { rules, files: files?.filter((file) => fixed.has(file)) }));
      // A move is asked for by name, so old findings elsewhere do not make it a failure.
      return { ...report, ok: moves.length > 0 ? !addsError && !refused : report.ok, ...outcome };
    },
  };
}

/** Writes all edits as one, and checks again. `reopen` reads the project afresh from disk. */
export function fixProject(project: Project, options: FixOptions, reopen: () => Project): FixReport {
  const plan = planFix(project, options);
  if (options.dryRun || plan.steps.length === 0) return plan.report();
  writeAll(project.root, plan.steps, { journal: true });
  return plan.report(reopen());
}
