import nodePath from 'node:path';
import {
  gitStates,
  groupBy,
  isWithin,
  projectPathOf,
  STATE_FOLDER,
  unique,
  UserError,
  type ChangedFile,
  type GitScope,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { ACTION_LIMITS, type Question } from '../actions/action.js';
import { toActionReport, type ActionReport } from '../actions/report.js';
import { verifyQuestions, type Verdict } from '../actions/verify.js';
import type { PlanAction } from './entry.js';
import { readPlan, type Plan } from './read-plan.js';

/** The id of findings about a plan as a document, and about how plans and changes fit together. */
const PLAN_RULE = 'plan';

interface PlanSource {
  /** As the user wrote it. */
  name: string;
  text: string;
}

interface PlanOptions {
  cwd: string;
  /** Compare with the changes that git shows. The plans are then judged from the state before those. */
  changed?: GitScope | undefined;
}

/** What `--plan --json` prints. */
export interface PlanReport extends ActionReport {
  /** `actions` holds indices into the report's actions. */
  plans: { plan: string; actions: number[]; files: string[]; missing: string[] }[];
  shared: { file: string; plans: string[] }[];
  /** With `--changed`. */
  unplanned?: { file: string; status: ChangedFile['status'] }[];
}

interface JudgedPlan {
  file: string;
  verdict: Verdict;
  /** The files that it changes, and the folders that it names as a whole. */
  paths: string[];
  missing: string[];
}

function remark(project: Project, file: string, message: string, details: Partial<Violation>): Violation {
  return { project, rule: PLAN_RULE, severity: 'warning', file, message, why: '', ...details };
}

function questionsOf(project: Project, { entries }: Plan, cwd: string): Question[] {
  const exists = (path: string): boolean => project.view.kind(projectPathOf(project, path, cwd)) !== undefined;
  const settle = ({ isOpen, ...action }: PlanAction): PlanAction =>
    isOpen && action.type === 'modify' && !exists(action.path) ? { ...action, type: 'create' } : action;
  // Plans often name a file twice: in their list of files, and in the step that writes it.
  const seen = new Set<string>();
  const isFirst = (action: PlanAction): boolean => {
    const key = action.type === 'create' || action.type === 'modify' ? action.path : JSON.stringify(action);
    return seen.size < seen.add(key).size;
  };
  return entries.map(({ text, actions }) => ({ asked: text, actions: actions.map(settle).filter(isFirst) }));
}

function judgePlan(project: Project, { name, text }: PlanSource, cwd: string): JudgedPlan {
  const file = name === '-' ? 'stdin' : projectPathOf(project, nodePath.resolve(cwd, name));
  const plan = readPlan(name, text);
  if (plan.entries.length === 0) {
    throw new UserError(
      `${name} names no file to change. List them under a heading such as "Files to create", "Files to modify" or ` +
        '"Files to delete": as bullets, a table or a fenced list, each line starting with a path.',
    );
  }
  const questions = questionsOf(project, plan, cwd);
  const count = questions.reduce((sum, { actions }) => sum + actions.length, 0);
  if (count > ACTION_LIMITS.actions)
    throw new UserError(`${name} has ${count} actions; the limit is ${ACTION_LIMITS.actions}.`);
  const verdict = verifyQuestions(project, questions, { cwd });
  const missing = [...(plan.hasObjective ? [] : ['objective']), ...(plan.hasAcceptance ? [] : ['acceptance criteria'])];
  const remarks = [
    ...missing.map((part) =>
      remark(project, file, `${file} states no ${part}`, {
        fallback: `Add a section "${part.replace(/^./, (first) => first.toUpperCase())}".`,
      }),
    ),
    ...plan.unread.map(({ line, text: words }) =>
      remark(project, file, `${file}:${line} names no file, and was not judged: ${words.slice(0, 100)}`, {
        fallback: 'Start the line with a path in backticks, or move it out of the list of files.',
      }),
    ),
  ];
  const paths = unique(
    verdict.answers.flatMap(({ step }) =>
      step.edge ? [step.edge.file] : step.folder === undefined ? step.paths : [step.folder],
    ),
  );
  return {
    file,
    verdict: { ...verdict, violations: [...verdict.violations, ...remarks] },
    paths: paths.sort(),
    missing,
  };
}

function sharedFiles(plans: readonly JudgedPlan[]): PlanReport['shared'] {
  if (plans.length < 2) return [];
  return unique(plans.flatMap(({ paths }) => paths))
    .sort()
    .map((file) => ({
      file,
      plans: plans.filter(({ paths }) => paths.some((path) => isWithin(path, file))).map((plan) => plan.file),
    }))
    .filter((each) => each.plans.length > 1);
}

function unplannedChanges(
  changed: readonly ChangedFile[],
  plans: readonly JudgedPlan[],
): NonNullable<PlanReport['unplanned']> {
  const named = [STATE_FOLDER, ...plans.flatMap(({ file, paths }) => [file, ...paths])];
  return changed
    .filter(({ path }) => !named.some((each) => isWithin(each, path)))
    .map(({ path, status }) => ({ file: path, status }))
    .sort((a, b) => (a.file < b.file ? -1 : 1));
}

/** Judges each plan as one change, and finds the files that plans share and the changes that none of them names. */
export function verifyPlans(
  project: Project,
  sources: readonly PlanSource[],
  { cwd, changed }: PlanOptions,
): { report: PlanReport; verdict: Verdict } {
  const states = changed && gitStates(project, changed);
  const judged = sources.map((source) => judgePlan(states?.before ?? project, source, cwd));
  const plans = [...groupBy(judged, ({ file }) => file).values()].map(([first]) => first as JudgedPlan);
  const shared = sharedFiles(plans);
  const unplanned = states && unplannedChanges(states.changed, plans);
  const conflicts = [
    ...shared.map(({ file, plans: names }) =>
      remark(project, file, `${file} is shared by ${names.join(' and ')}`, {
        severity: 'error',
        fallback: 'Give the file to one plan, or carry the plans out one after the other.',
      }),
    ),
    ...(unplanned ?? []).map(({ file, status }) =>
      remark(project, file, `${file} is ${status}, and no plan names it`, {
        severity: 'error',
        fallback: 'Add it to the plan, or take the change back.',
      }),
    ),
  ];
  const verdicts = plans.map((plan) => plan.verdict);
  const verdict: Verdict = {
    after: verdicts[0]?.after ?? project,
    files: unique(verdicts.flatMap(({ files }) => files)),
    answers: verdicts.flatMap(({ answers }) => answers),
    violations: [...verdicts.flatMap(({ violations }) => violations), ...conflicts],
  };
  const summaries = plans.map(({ file, verdict: { answers }, paths, missing }) => {
    return { plan: file, actions: answers.map((answer) => verdict.answers.indexOf(answer)), files: paths, missing };
  });
  return { verdict, report: { ...toActionReport(verdict), plans: summaries, shared, ...(unplanned && { unplanned }) } };
}
