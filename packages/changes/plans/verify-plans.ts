import {
  gitStates,
  groupBy,
  isWithin,
  STATE_FOLDER,
  unique,
  type ChangedFile,
  type GitScope,
  type Project,
} from '../../engine/index.js';
import { toActionReport, type ActionReport } from '../actions/report.js';
import type { Verdict } from '../actions/verdict.js';
import {
  judgePlan,
  remark,
  type JudgedPlan,
  type PlanSource,
  type UnclearLine,
  type UnjudgedLine,
} from './judge-plan.js';

interface PlanOptions {
  cwd: string;
  /** Compare with the changes that git shows. The plans are then judged from the state before those. */
  changed?: GitScope | undefined;
}

/** What `--plan --json` prints. */
export interface PlanReport extends ActionReport {
  /** `actions` holds indices into the report's actions. */
  plans: {
    plan: string;
    actions: number[];
    files: string[];
    missing: string[];
    unjudged: UnjudgedLine[];
    unclear: UnclearLine[];
  }[];
  shared: { file: string; plans: string[] }[];
  /** With `--changed`. */
  unplanned?: { file: string; status: ChangedFile['status'] }[];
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
  const summaries = plans.map(({ file, verdict: { answers }, paths, ...rest }) => {
    const { missing, unjudged, unclear } = rest;
    return {
      plan: file,
      actions: answers.map((answer) => verdict.answers.indexOf(answer)),
      files: paths,
      missing,
      unjudged,
      unclear,
    };
  });
  const report = toActionReport(verdict);
  const ok = report.ok && plans.every(({ unclear }) => unclear.length === 0);
  return { verdict, report: { ...report, ok, plans: summaries, shared, ...(unplanned && { unplanned }) } };
}
