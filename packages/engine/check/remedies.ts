import { changesOfEdits } from '../edit/edits.js';
import type { Change } from '../project/change.js';
import type { Project } from '../project/project.js';
import { applyExceptions } from './exceptions.js';
import { judgeChange } from './judge-change.js';
import { entryOf, identityOf, renameInLedger, type LedgerEntry } from './ledger.js';
import type { Remedy } from './rule.js';
import { runRules } from './run-rules.js';
import type { Violation } from './violation.js';

const MOST_OFFERED = 3;
const MOST_TRIED = 8;

/** The best remedies of a violation that work on an overlay, or else its plain advice. */
export function workingRemedies(violation: Violation): Remedy[] {
  const working: Remedy[] = [];
  let tried = 0;
  for (const remedy of violation.remedies?.() ?? []) {
    if (working.some(({ description }) => description === remedy.description)) continue;
    if (works(violation, remedy)) working.push(remedy);
    if (working.length === MOST_OFFERED || ++tried === MOST_TRIED) break;
  }
  return working.length > 0 || violation.fallback === undefined ? working : [{ description: violation.fallback }];
}

function works(violation: Violation, { edits = [], trial }: Remedy): boolean {
  const { project } = violation;
  if (edits.length === 0 && !trial) return true;
  const change: Change = trial ?? { files: changesOfEdits(project, edits) };
  const { after, added } = judgeChange(project, change, { deferred: false, keepConfig: true });
  return added.length === 0 && (trial !== undefined || isRemoved(violation, after, change));
}

function isRemoved(violation: Violation, after: Project, { files = [] }: Change): boolean {
  const moves = new Map(
    files.flatMap(({ path, movedFrom }) => (movedFrom === undefined ? [] : [[movedFrom, path] as const])),
  );
  const entry = entryOf(violation);
  const [moved = entry] = renameInLedger([entry], moves);
  const occurrences = (project: Project, file: string, sought: LedgerEntry): number => {
    const active = project.config.rules.get(violation.rule);
    if (!active || !project.has(file)) return 0;
    const found = applyExceptions(project, runRules(project, { rules: [active], files: [file], whole: false })).kept;
    return found.filter((each) => identityOf(entryOf(each)) === identityOf(sought)).length;
  };
  const left = occurrences(after, moves.get(violation.file) ?? violation.file, moved);
  return left === 0 || left < occurrences(violation.project, violation.file, entry);
}
