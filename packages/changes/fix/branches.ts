import nodePath from 'node:path';
import {
  ensureLocalFolder,
  git,
  gitStates,
  headCommit,
  repositoryPrefix,
  STATE_FOLDER,
  toProjectPath,
  unique,
  UserError,
  workingRemedies,
  writableLocation,
  writeAtomically,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { applyRemedies, violationsIn, type Scope } from './apply-remedies.js';
import { carryBaseline } from './carry-baseline.js';
import { CommitBuilder } from './commit.js';
import { diffOf } from './diff.js';
import { changedPath, type ChangedPath } from './fix.js';
import { groupFindings, type Group } from './groups.js';
import { PendingEdits } from './pending-edits.js';
import { planText, pullRequestText } from './write-ups.js';

const BRANCH_PREFIX = 'harness-verify/fix-';
const TEXTS_FOLDER = 'clean-up';
/** What a reviewer reads in a few minutes. The rest waits for the next run. */
const MOST_FILES = 20;

interface BranchOptions extends Scope {
  /** The most branches, and the most plans. */
  max: number;
  dryRun: boolean;
  /** A project folder for the texts. By default they go into one that git ignores. */
  output: string | undefined;
}

interface Branch {
  name: string;
  rule: string;
  module: string;
  /** Null in a dry run. */
  commit: string | null;
  title: string;
  body: string;
  bodyFile: string;
  fixed: number;
  files: ChangedPath[];
  diff?: string;
}

export interface Plan {
  file: string;
  rule: string;
  module: string;
  findings: number;
  text: string;
}

export interface BranchReport {
  schemaVersion: 1;
  ok: true;
  dryRun: boolean;
  /** The commit that the branches start from. */
  base: string;
  branches: Branch[];
  /** Branches of an earlier run that are still there, locally or on a remote. They are left alone. */
  existing: string[];
  plans: Plan[];
  /** Groups of findings past the limit. */
  waiting: number;
}

function hasSafeRemedy(violation: Violation): boolean {
  return workingRemedies(violation).some(({ safe, edits = [] }) => safe && edits.length > 0);
}

function existingBranches(root: string): Set<string> {
  const refs = git(root, ['for-each-ref', '--format=%(refname)', 'refs/heads', 'refs/remotes']).split('\n');
  return new Set(refs.filter((ref) => ref.includes(BRANCH_PREFIX)).map((ref) => ref.slice(ref.indexOf(BRANCH_PREFIX))));
}

function draftFor(
  head: Project,
  group: Group,
): { draft: PendingEdits; text: ReturnType<typeof pullRequestText>; fixed: number } {
  const scope = { rules: [group.rule], files: unique(group.violations.map(({ file }) => file)).slice(0, MOST_FILES) };
  const draft = new PendingEdits(head);
  const applied = applyRemedies(draft, scope, { unsafe: false });
  const wide = { rules: scope.rules };
  carryBaseline(draft, violationsIn(head, wide), violationsIn(draft.project, wide));
  return { draft, text: pullRequestText(group, applied), fixed: applied.length };
}

/** One branch on top of HEAD for each rule and module with safe remedies, and a plan for each without. */
export function makeBranches(project: Project, options: BranchOptions): BranchReport {
  const { root } = project;
  const { max, dryRun, output } = options;
  const prefix = repositoryPrefix(root)
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-/, '');
  const base = headCommit(root);
  if (base === undefined) throw new UserError('There is no commit to branch from yet.');
  const { before: head, changed } = gitStates(project, {});
  const commits = new CommitBuilder(root, base, new Set(changed.map(({ path }) => path)));
  const folder = writableLocation(root, output ?? `${STATE_FOLDER}/${TEXTS_FOLDER}`);
  const keep = (name: string, text: string): string => {
    if (!dryRun && output === undefined) ensureLocalFolder(root, TEXTS_FOLDER);
    if (!dryRun) writeAtomically(nodePath.join(folder, name), text);
    return toProjectPath(root, nodePath.join(folder, name));
  };
  const violations = violationsIn(head, options);
  const mendable = new Set(violations.filter(hasSafeRemedy));
  const known = existingBranches(root);
  const report: BranchReport = {
    schemaVersion: 1,
    ok: true,
    dryRun,
    base,
    branches: [],
    existing: [],
    plans: [],
    waiting: 0,
  };
  for (const group of groupFindings([...mendable])) {
    const name = BRANCH_PREFIX + prefix + group.slug;
    if (known.has(name)) report.existing.push(name);
    else if (report.branches.length === max) report.waiting++;
    else {
      const { draft, text, fixed } = draftFor(head, group);
      const steps = draft.steps();
      if (steps.length === 0 || !commits.holds(steps)) continue;
      const bodyFile = keep(`pull-requests/${prefix}${group.slug}.md`, text.body);
      const commit = dryRun
        ? null
        : commits.createBranch(name, commits.treeWith(steps), `${text.title}\n\n${text.body}`);
      const { rule, module } = group;
      const diff = dryRun ? { diff: diffOf(head, steps) } : {};
      report.branches.push({
        name,
        rule,
        module,
        commit,
        ...text,
        bodyFile,
        fixed,
        files: steps.map(changedPath),
        ...diff,
      });
    }
  }
  for (const group of groupFindings(violations.filter((violation) => !mendable.has(violation)))) {
    const plan = report.plans.length < max ? planText(group) : undefined;
    if (!plan) report.waiting++;
    else if (plan.findings > 0)
      report.plans.push({
        file: keep(`plans/${prefix}${group.slug}.md`, plan.text),
        rule: group.rule,
        module: group.module,
        ...plan,
      });
  }
  return report;
}
