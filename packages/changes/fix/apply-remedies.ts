import {
  changesOfEdits,
  checkProject,
  unique,
  workingRemedies,
  type Edit,
  type Project,
  type Remedy,
  type Violation,
} from '../../engine/index.js';
import { Batch } from './batch.js';
import { harmOf, isCommitted } from './harm.js';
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

interface Candidate {
  violation: Violation;
  remedy: Remedy;
}

export interface RemedyChoice {
  /** Also the mends that need a review. */
  unsafe: boolean;
  only?: (violation: Violation) => boolean;
}

function isSkipped({ skipped }: PendingEdits, { file }: Violation, { description }: Remedy): boolean {
  return skipped.some((each) => each.file === file && each.description === description);
}

function skip(
  draft: PendingEdits,
  { violation: { rule, file }, remedy: { description } }: Candidate,
  reason: string,
): void {
  draft.skipped.push({ rule, file, description, reason });
}

/** Only a file that was dead before this run is deleted, and only if git can bring it back. */
function obstacleToDeleting({ base }: PendingEdits, { violation, remedy }: Candidate): string | undefined {
  for (const { file } of (remedy.edits ?? []).filter(({ kind }) => kind === 'delete')) {
    const wasReported =
      base.has(violation.file) && violationsIn(base, { rules: [violation.rule], files: [violation.file] }).length > 0;
    if (!wasReported) return 'it was in use until this run. Review the result, then run fix again';
    if (!isCommitted(base, file)) return `git could not bring ${file} back as it is`;
  }
  return undefined;
}

function candidateFor(draft: PendingEdits, violation: Violation, unsafe: boolean): Candidate[] {
  const working = violation.remedies ? workingRemedies(violation) : [];
  const remedies = working.filter((remedy) => remedy.edits?.length && !isSkipped(draft, violation, remedy));
  // A move that ranks higher is not passed over for a lesser edit.
  const remedy = remedies.find(({ safe }) => safe) ?? (unsafe && !working[0]?.command ? remedies[0] : undefined);
  if (!remedy) return [];
  const obstacle = obstacleToDeleting(draft, { violation, remedy });
  if (obstacle !== undefined) skip(draft, { violation, remedy }, obstacle);
  return obstacle === undefined ? [{ violation, remedy }] : [];
}

/** The file and the new text of the specifier that a remedy rewrites, if it does. */
function newSpecifierOf(project: Project, { violation: { file }, remedy }: Candidate): string | undefined {
  const edit = remedy.edits
    ?.filter((each) => each.kind === 'replace')
    .find(
      (each) =>
        each.file === file &&
        each.start < each.end &&
        project.writtenImports(file).some(({ start, end }) => start <= each.start && each.end <= end),
    );
  return edit && `${file}\0${edit.text}`;
}

/** Each remedy keeps the rules alone, but two may close a cycle and one may not compile, so a batch that does harm is halved. */
function harmlessBatch(draft: PendingEdits, candidates: readonly Candidate[]): { edits: Edit[]; taken: Candidate[] } {
  const batch = new Batch();
  // Of two imports that are pointed at one module, the second waits a round and then joins the first.
  const specifiers = new Set<string>();
  const taken = candidates.filter((candidate) => {
    const key = newSpecifierOf(draft.project, candidate);
    if (key !== undefined && specifiers.size === specifiers.add(key).size) return false;
    return batch.add(candidate.remedy.edits ?? []);
  });
  const [first, second] = taken;
  if (!first) return { edits: [], taken };
  const harm =
    second && draft.judge(batch.edits).length > 0
      ? 'a finding'
      : harmOf(draft.project, changesOfEdits(draft.project, batch.edits));
  if (harm === undefined) return { edits: batch.edits, taken };
  if (second) return harmlessBatch(draft, taken.slice(0, taken.length >> 1));
  skip(draft, first, harm);
  return { edits: [], taken: [] };
}

/** Every round removes a finding or skips a remedy, so this only bounds a principle whose edits do not keep that promise. */
const MOST_ROUNDS = 500;

/** Applies remedies with edits to a draft until none is left, and checks again after each round. */
export function applyRemedies(
  draft: PendingEdits,
  scope: Scope,
  { unsafe, only = () => true }: RemedyChoice,
): Applied[] {
  const applied: Applied[] = [];
  let { files } = scope;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const violations = violationsIn(draft.project, { rules: scope.rules, files }, draft.moves).filter(only);
    const candidates = violations.flatMap((violation) => candidateFor(draft, violation, unsafe));
    if (candidates.length === 0 && files === scope.files) break;
    const { edits, taken } = harmlessBatch(draft, candidates);
    if (edits.length > 0) draft.apply(edits);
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
