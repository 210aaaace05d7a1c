import {
  checkProject,
  unique,
  workingRemedies,
  type Project,
  type Remedy,
  type Violation,
} from '../../engine/index.js';
import { Batch } from './batch.js';
import type { PendingEdits } from './pending-edits.js';

/** Which findings to work on. Baselined ones are among them: they are the debt to clean up. */
export interface Scope {
  files?: readonly string[] | undefined;
  rules?: readonly string[] | undefined;
}

/** A remedy that has been applied. */
export interface Applied {
  rule: string;
  file: string;
  description: string;
  safe: boolean;
}

export function violationsIn(
  project: Project,
  { files, rules }: Scope,
  moves?: ReadonlyMap<string, string>,
): Violation[] {
  const present = files?.map((file) => moves?.get(file) ?? file);
  return checkProject(project, { files: present, rules, baseline: false }).violations;
}

function applicable(violation: Violation, unsafe: boolean): Remedy | undefined {
  const remedies = violation.remedies ? workingRemedies(violation).filter(({ edits = [] }) => edits.length > 0) : [];
  return remedies.find(({ safe }) => safe) ?? (unsafe ? remedies[0] : undefined);
}

interface Candidate {
  violation: Violation;
  remedy: Remedy;
}

/** Each remedy works alone, but two together may close a cycle, so a batch that adds a finding is halved. */
function harmlessBatch(draft: PendingEdits, candidates: readonly Candidate[]): { batch: Batch; taken: Candidate[] } {
  const batch = new Batch();
  const taken = candidates.filter(({ remedy }) => batch.add(remedy.edits ?? []));
  if (taken.length <= 1 || draft.judge(batch.edits).length === 0) return { batch, taken };
  return harmlessBatch(draft, taken.slice(0, taken.length >> 1));
}

/** Every round removes a finding and adds none, so this only bounds a principle whose edits do not keep that promise. */
const MOST_ROUNDS = 500;

/** Applies remedies with edits to a draft until none is left, and checks again after each round. */
export function applyRemedies(draft: PendingEdits, scope: Scope, { unsafe }: { unsafe: boolean }): Applied[] {
  const applied: Applied[] = [];
  let { files } = scope;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const candidates = violationsIn(draft.project, { rules: scope.rules, files }, draft.moves).flatMap((violation) => {
      const remedy = applicable(violation, unsafe);
      return remedy ? [{ violation, remedy }] : [];
    });
    if (candidates.length === 0 && files === scope.files) break;
    const { batch, taken } = harmlessBatch(draft, candidates);
    draft.apply(batch.edits);
    for (const { violation, remedy } of taken)
      applied.push({
        rule: violation.rule,
        file: violation.file,
        description: remedy.description,
        safe: !!remedy.safe,
      });
    // While remedies wait for their turn, only their files need another look.
    const done = new Set(taken);
    const waiting = candidates.filter((candidate) => !done.has(candidate)).map(({ violation }) => violation.file);
    files = waiting.length > 0 ? unique(waiting) : scope.files;
  }
  return applied;
}
