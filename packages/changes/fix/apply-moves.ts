import { isMoveRemedy, rises, withIgnoredFiles, type Move, type MoveRemedy } from '../../analysis/index.js';
import {
  folderOf,
  isUserError,
  judgeChange,
  workingRemedies,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { moveEdits } from '../../languages/index.js';
import { applyRemedies, violationsIn, type Applied, type Scope } from './apply-remedies.js';
import { harmOf } from './harm.js';
import { nameMoveEdits } from './move-names.js';
import { fileMovesOf, withTheirCompanions } from './move-requests.js';
import { PendingEdits } from './pending-edits.js';
import { unlistingEdits } from './unlist.js';

/** Makes moves on a draft, as one change. The imports of files that the config ignores follow too. */
export function applyMoves(draft: PendingEdits, moves: readonly Move[]): void {
  for (const { from, to, names } of moves)
    if (names) draft.apply(nameMoveEdits(withIgnoredFiles(draft.project), from, names, to));
  const files = fileMovesOf(moves);
  if (files.size > 0) draft.apply(moveEdits(withIgnoredFiles(draft.project), files));
  for (const { to } of moves.filter(({ from, to: place }) => rises(draft.base, from, place)))
    draft.apply(unlistingEdits(withIgnoredFiles(draft.project), to));
}

/** The findings that a draft adds to its project. */
export function addedBy(draft: PendingEdits): Violation[] {
  return judgeChange(draft.base, { files: draft.changes() }, { deferred: false, keepConfig: true, exhaustive: true })
    .added;
}

/** A finding's best remedy, if that is a move. */
export function advisedMove(violation: Violation): MoveRemedy | undefined {
  const [best] = workingRemedies(violation);
  return best && isMoveRemedy(best) ? best : undefined;
}

/** Advice was tried without text. Here it is tried in full: the result, or why there is none. */
export function tryInFull(project: Project, moves: readonly Move[], toReroute?: Violation): PendingEdits | string {
  const trial = new PendingEdits(project);
  try {
    applyMoves(trial, withTheirCompanions(project, moves));
  } catch (error) {
    if (isUserError(error)) return error.message;
    throw error;
  }
  if (toReroute) {
    const { rule, file, target } = toReroute;
    const places = moves.map(({ to }) => to);
    const only = (each: Violation): boolean => each.target === target || places.includes(each.file);
    applyRemedies(trial, { rules: [rule], files: [file, ...places] }, { unsafe: true, only });
  }
  // A warning that only moves with its code is no new one.
  const isCarried = ({ severity, rule, message }: Violation): boolean =>
    severity === 'warning' &&
    moves.some(
      ({ from, to, names }) =>
        names &&
        violationsIn(project, { rules: [rule], files: [from] }).some(
          (old) => old.message === message.replaceAll(to, from),
        ),
    );
  const added = addedBy(trial).find((each) => !isCarried(each));
  return added ? `it would add a finding: ${added.message}` : trial;
}

/** Follows the advice to move code, one finding at a time, since each move changes the advice for the others. */
export function applyAdvisedMoves(draft: PendingEdits, scope: Scope): Applied[] {
  const applied: Applied[] = [];
  const tried = new Set<string>();
  // A check of one file also shows the cycles through it, whose findings are on other files.
  const isAskedFor = (file: string): boolean =>
    scope.files?.some((each) => (draft.moves.get(each) ?? each) === file) ?? true;
  const isWanted = ({ severity, file }: Violation): boolean =>
    (severity === 'error' || scope.rules !== undefined) && isAskedFor(file);
  const violations = violationsIn(draft.project, scope, draft.moves).filter(isWanted);
  const announced = violations.flatMap((each) => advisedMove(each)?.moves ?? []);
  const split = new Set<string>();
  const obstacleTo = ({ from, to, names }: Move): string | undefined => {
    const isAnnounced = announced.some((each) => each.from === from && each.to === to);
    if (names && split.has(from) && !isAnnounced)
      return `this run has already moved names out of ${from}, and these may belong with them`;
    const covers = (each: Move): boolean =>
      each.from === from && (!each.names || !!names?.every((name) => each.names?.includes(name)));
    if (scope.files && !announced.some(covers)) return `the check before this run did not name this move from ${from}`;
    const places = announced.filter((each) => each.from === from).map((each) => each.to);
    return places.length > 0 && !places.map(folderOf).includes(folderOf(to))
      ? `the check before this run named ${places[0]}`
      : undefined;
  };
  for (const first of violations) {
    const here = { rules: [first.rule], files: [first.file] };
    for (const violation of violationsIn(draft.project, here, draft.moves).filter(isWanted)) {
      const advice = advisedMove(violation);
      if (!advice || tried.size === tried.add(`${violation.file} ${advice.description}`).size) continue;
      const entry = { rule: violation.rule, file: violation.file, description: advice.description };
      const trial =
        advice.moves.map(obstacleTo).find(Boolean) ??
        tryInFull(draft.project, advice.moves, advice.needsRerouting ? violation : undefined);
      const reason = typeof trial === 'string' ? trial : harmOf(draft.project, trial.changes());
      if (reason !== undefined) draft.skipped.push({ ...entry, reason });
      if (reason !== undefined || typeof trial === 'string') continue;
      draft.adopt(trial.changes());
      for (const { from, names } of advice.moves) if (names) split.add(from);
      applied.push({ ...entry, safe: false });
      break;
    }
  }
  return applied;
}
