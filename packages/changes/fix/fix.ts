import { checkProject, toFinding, toReport, type Finding, type Project, type Report } from '../../engine/index.js';
import { assertSoundSetUp } from '../baseline/set-up.js';
import type { FileStep } from '../write/disk-steps.js';
import { writeAll } from '../write/write-all.js';
import { addedBy, applyAdvisedMoves, applyMoves } from './apply-moves.js';
import { applyRemedies, violationsIn, type Applied, type Scope } from './apply-remedies.js';
import { carryBaseline } from './carry-baseline.js';
import { diffOf } from './diff.js';
import { oldPathMentions, type Mention } from './mentions.js';
import type { Move } from './move-requests.js';
import { PendingEdits } from './pending-edits.js';

export interface FixOptions extends Scope {
  dryRun: boolean;
  /** Also apply the edits that need a review. */
  unsafe: boolean;
  /** Also make the moves that remedies advise. */
  advisedMoves: boolean;
  /** Make these moves, and nothing else. */
  moves: readonly Move[];
  /** Make them although they add an error. */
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
  mentions: Mention[];
  /** How many findings there were before and are after, baselined ones included. */
  counts: { before: number; after: number };
  diff?: string;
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

/** Works out all edits on a draft, writes them as one, and checks again. `reopen` reads the project afresh from disk. */
export function fixProject(project: Project, options: FixOptions, reopen: () => Project): FixReport {
  const { dryRun, moves, rules } = options;
  const checked = checkProject(project, { files: options.files, rules, baseline: false });
  assertSoundSetUp(checked);
  const before = checked.violations;
  const attempt = new PendingEdits(project);
  applyMoves(attempt, moves);
  const added = moves.length > 0 ? addedBy(attempt) : [];
  const refused = !options.force && added.some(({ severity }) => severity === 'error');
  const addedFindings = added.map(toFinding);
  const draft = refused ? new PendingEdits(project) : attempt;
  const applied = moves.length > 0 ? [] : mend(draft, options);
  const after = violationsIn(draft.project, options, draft.moves);
  carryBaseline(draft, before, after);
  const steps = draft.steps();
  const mentions = oldPathMentions(draft);
  const diff = dryRun ? { diff: diffOf(project, steps) } : {};
  if (!dryRun) writeAll(project.root, steps, { journal: true });
  const fixed = dryRun || steps.length === 0 ? draft.project : reopen();
  const report = toReport(
    checkProject(fixed, { rules, files: options.files?.map((file) => draft.moves.get(file) ?? file) }),
  );
  return {
    ...report,
    // A move is asked for by name, so old findings elsewhere do not make it a failure.
    ok: moves.length > 0 ? !added.some(({ severity }) => severity === 'error') : report.ok,
    dryRun,
    applied,
    files: steps.map(changedPath),
    added: addedFindings,
    refused,
    mentions,
    counts: { before: before.length, after: after.length },
    ...diff,
  };
}
