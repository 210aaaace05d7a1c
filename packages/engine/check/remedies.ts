import { remember } from '../collections.js';
import type { Project } from '../model.js';
import type { Change } from '../project/change.js';
import { changesOfEdits } from '../project/edits.js';
import { entryOf, identityOf, renameInBaseline, type BaselineEntry } from './baseline-entries.js';
import { applyExceptions } from './exceptions.js';
import { judgeChange, movesOf, type Judgement } from './judge-change.js';
import { runRules } from './run-rules.js';
import type { Remedy } from './violation-input.js';
import type { Violation } from './violation.js';

const MOST_OFFERED = 3;
const MOST_TRIED = 8;

/** A mend is a change that has passed its trial, and that can be made as it stands. All else is a direction. */
export function isMend({ edits = [], command, trial }: Remedy): boolean {
  return edits.length > 0 || (command !== undefined && trial !== undefined);
}

/** The remedies of a violation that work on an overlay, mends first, then the team's own advice; or else its plain advice. */
export function workingRemedies(violation: Violation): Remedy[] {
  const { teamFix, fallback, storedRemedies } = violation;
  if (storedRemedies) return storedRemedies();
  const advice = teamFix === undefined ? [] : [{ description: teamFix }];
  const working: Remedy[] = [];
  let tried = 0;
  for (const remedy of violation.remedies?.() ?? []) {
    if (working.some(({ description }) => description === remedy.description)) continue;
    const checked = tryOut(violation, remedy);
    if (checked) working.push(checked);
    if (working.length + advice.length === MOST_OFFERED || ++tried === MOST_TRIED) break;
  }
  const mends = working.filter(isMend);
  const direction = working.length === 0 ? violation.direction?.() : undefined;
  const offered = [
    ...mends,
    ...working.filter((remedy) => !mends.includes(remedy)),
    ...(direction === undefined ? [] : [{ description: direction }]),
    ...advice,
  ];
  return offered.length > 0 || fallback === undefined ? offered : [{ description: fallback }];
}

function judge(project: Project, change: Change, { cannotBreak = [] }: Remedy, exhaustive = false): Judgement {
  const rules = [...project.config.rules.keys()].filter((id) => !cannotBreak.includes(id));
  return judgeChange(project, change, { rules, deferred: false, keepConfig: true, exhaustive });
}

/** Findings with one cause share a trial, which is then judged once. */
const trialVerdicts = (): Map<Change, boolean> => new Map();

/** The remedy as it may be offered, or undefined when it does not work. */
function tryOut(violation: Violation, remedy: Remedy): Remedy | undefined {
  const { project } = violation;
  const { edits = [], trial } = remedy;
  if (trial) {
    const passes = remember(project.memo(trialVerdicts), trial, () => judge(project, trial, remedy).added.length === 0);
    if (!passes) return undefined;
  }
  if (edits.length === 0) return remedy;
  const files = changesOfEdits(project, edits);
  // A new file may satisfy a broken import anywhere. For a file that is only planned, that is not worth a scan.
  const addsFile =
    files.some(({ path }) => project.view.kind(path) === undefined) && !project.isUnwritten(violation.file);
  const { after, added } = judge(project, { files }, remedy, addsFile);
  if (added.length > 0) return undefined;
  const moves = movesOf(files);
  const placeOf = (file: string): string => moves.get(file) ?? file;
  const entry = entryOf(violation);
  const [moved = entry] = renameInBaseline([entry], moves);
  const left = violationsIn(after, violation.rule, (violation.members ?? [violation.file]).map(placeOf));
  const remaining = occurrences(left, moved);
  // An edit that only shrinks a cycle leaves a finding behind, so it needs a review.
  if (violation.members) return left.length === 0 ? remedy : remaining === 0 ? { ...remedy, safe: false } : undefined;
  const isRemoved =
    remaining === 0 || remaining < occurrences(violationsIn(project, violation.rule, [violation.file]), entry);
  return isRemoved ? remedy : undefined;
}

function violationsIn(project: Project, rule: string, paths: readonly string[]): Violation[] {
  const active = project.config.rules.get(rule);
  const files = paths.filter((path) => project.has(path));
  return active ? applyExceptions(project, runRules(project, { rules: [active], files, whole: false })).kept : [];
}

function occurrences(violations: readonly Violation[], sought: BaselineEntry): number {
  return violations.filter((each) => identityOf(entryOf(each)) === identityOf(sought)).length;
}
