import { ANY_DOMAIN, isMoveRemedy, withIgnoredFiles } from '../../analysis/index.js';
import { isUserError, judgeChange, workingRemedies, type Violation } from '../../engine/index.js';
import { moveEdits } from '../../languages/index.js';
import { violationsIn, type Applied, type Scope } from './apply-remedies.js';
import { nameMoveEdits } from './move-names.js';
import type { Move } from './move-requests.js';
import { PendingEdits } from './pending-edits.js';

/** Makes moves on a draft, as one change. The imports of files that the config ignores follow too. */
export function applyMoves(draft: PendingEdits, moves: readonly Move[]): void {
  for (const { from, to, names } of moves)
    if (names) draft.apply(nameMoveEdits(withIgnoredFiles(draft.project), from, names, to));
  const files = new Map(moves.filter(({ names }) => !names).map(({ from, to }) => [from, to]));
  if (files.size > 0) draft.apply(moveEdits(withIgnoredFiles(draft.project), files));
}

/** The findings that a draft adds to its project. */
export function addedBy(draft: PendingEdits): Violation[] {
  return judgeChange(draft.base, { files: draft.changes() }, { deferred: false, keepConfig: true, exhaustive: true })
    .added;
}

/** The moves that a finding's best remedy advises, if it advises any. */
export function advisedMoves(violation: Violation): { description: string; moves: Move[] } | undefined {
  const [best] = workingRemedies(violation);
  if (!best || !isMoveRemedy(best)) return undefined;
  const moves = best.relocations.map(({ movable, to }) => ({ from: movable.file, to, names: movable.names }));
  return { description: best.description, moves };
}

/** Advice was tried without text and with a look nearby. Here it is tried in full. */
export function worksInFull(draft: PendingEdits, moves: readonly Move[]): boolean {
  const trial = new PendingEdits(draft.project);
  try {
    applyMoves(trial, moves);
  } catch (error) {
    if (isUserError(error)) return false;
    throw error;
  }
  return addedBy(trial).length === 0;
}

/** Follows the advice to move code, one finding at a time, since each move changes the advice for the others. */
export function applyAdvisedMoves(draft: PendingEdits, scope: Scope): Applied[] {
  const applied: Applied[] = [];
  const tried = new Set<string>();
  const isWanted = ({ severity }: Violation): boolean => severity === 'error' || scope.rules !== undefined;
  for (const first of violationsIn(draft.project, scope, draft.moves).filter(isWanted)) {
    const here = { rules: [first.rule], files: [first.file] };
    for (const violation of violationsIn(draft.project, here, draft.moves).filter(isWanted)) {
      const advice = advisedMoves(violation);
      if (!advice || tried.size === tried.add(`${violation.file} ${advice.description}`).size) continue;
      if (advice.moves.some(({ to }) => to.includes(ANY_DOMAIN)) || !worksInFull(draft, advice.moves)) continue;
      applyMoves(draft, advice.moves);
      applied.push({ rule: violation.rule, file: violation.file, description: advice.description, safe: false });
      break;
    }
  }
  return applied;
}
