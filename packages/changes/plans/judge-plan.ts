import nodePath from 'node:path';
import { projectPathOf, unique, UserError, type Project, type Violation } from '../../engine/index.js';
import { ACTION_LIMITS, isWrite, pathsOf, type Action, type Question } from '../actions/action.js';
import { isIllegalAnyway, isLegal, noteOtherReadings, readingLines, weighDoubts } from '../actions/doubts.js';
import { Things } from '../actions/reader/things.js';
import type { Verdict } from '../actions/verdict.js';
import { judgeActions } from '../actions/verify.js';
import { readPlan, type Plan, type PlanLine } from './read-plan.js';

/** The id of findings about a plan as a document, and about how plans and changes fit together. */
const PLAN_RULE = 'plan';

export interface PlanSource {
  /** As the user wrote it. */
  name: string;
  text: string;
}

/** A line that names a path, of which something was not judged. */
export interface UnjudgedLine extends PlanLine {
  left: string[];
}

/** A line that may state an illegal import. Each reading is a command, with its verdict. */
export interface UnclearLine extends PlanLine {
  readings: string[];
}

export interface JudgedPlan {
  file: string;
  verdict: Verdict;
  /** The files that it changes, and the folders that it names as a whole. */
  paths: string[];
  missing: string[];
  unjudged: UnjudgedLine[];
  unclear: UnclearLine[];
}

type LineQuestion = Question & { entry: Plan['entries'][number] };

export function remark(project: Project, file: string, message: string, details: Partial<Violation>): Violation {
  return { project, rule: PLAN_RULE, severity: 'warning', file, message, why: '', ...details };
}

/** Plans often say a thing twice: in their list of files, and in the step that does it. */
function questionsOf(things: Things, { entries }: Plan): LineQuestion[] {
  const keyOf = (action: Action): string =>
    action.type === 'import'
      ? JSON.stringify([action.importer, things.targetOf(action), !action.typeOnly, !action.lazy])
      : `${isWrite(action) ? `write ${action.in}` : action.type.replace('rename', 'move')} ${action.path}`;
  const seen = new Set<string>();
  const isFirst = (key: string): boolean => seen.size < seen.add(key).size;
  // A file that the plan moves or deletes is not written again by a line that talks of it.
  for (const { actions } of entries) {
    for (const action of actions) if (action.type !== 'import' && !isWrite(action)) seen.add(`gone ${action.path}`);
  }
  const planned = entries.flatMap(({ actions }) => actions);
  // "Replace A with B" is no import by a file that the plan deletes.
  const isMoot = (action: Action): boolean =>
    action.type === 'import'
      ? planned.findLast((each) => /^(?:create|delete)$/.test(each.type) && pathsOf(each)[0] === action.importer)
          ?.type === 'delete'
      : action.type === 'modify' && seen.has(`gone ${action.path}`);
  const isKept = (action: Action): boolean => !isMoot(action) && isFirst(keyOf(action));
  const questions = entries.map((entry) => ({ entry, asked: entry.text, actions: entry.actions.filter(isKept) }));
  return questions.map((question) => ({
    ...question,
    doubts: question.entry.doubts.filter(
      ({ options }) =>
        !options.some((each) => seen.has(keyOf(each)) || isMoot(each)) && isFirst(options.map(keyOf).join()),
    ),
  }));
}

/** Leaves out the cycles, and the uses of a deleted file, that rest on an import which the plan does not state outright. */
function withoutGuessedCycles(verdict: Verdict, guesses: ReadonlySet<Action>): Verdict {
  const guessed = new Set(verdict.answers.flatMap(({ action, violations }) => (guesses.has(action) ? violations : [])));
  const isKept = (violation: Violation): boolean =>
    !/^(?:no-cycles|action)$/.test(violation.rule) || !guessed.has(violation);
  const answers = verdict.answers.map((answer) => ({ ...answer, violations: answer.violations.filter(isKept) }));
  return { ...verdict, answers, violations: verdict.violations.filter(isKept) };
}

/** Judges one plan as one change. */
export function judgePlan(project: Project, { name, text }: PlanSource, cwd: string): JudgedPlan {
  const file = name === '-' ? 'stdin' : projectPathOf(project, nodePath.resolve(cwd, name));
  const things = new Things(project, cwd, true);
  const plan = readPlan(things, name, text);
  const questions = questionsOf(things, plan);
  const count = questions.reduce((sum, { actions, doubts = [] }) => sum + actions.length + doubts.length, 0);
  if (count > ACTION_LIMITS.actions)
    throw new UserError(`${name} has ${count} actions; the limit is ${ACTION_LIMITS.actions}.`);
  const onUnreadable = (action: Action, reason: string): void => {
    const isIn = ({ actions, doubts = [] }: Question): boolean =>
      [...actions, ...doubts.flatMap(({ options }) => options)].includes(action);
    questions.find(isIn)?.entry.gaps.push(reason);
  };
  const guesses = new Set(
    questions.flatMap(({ entry, doubts = [] }) => [
      ...(entry.implied ?? []),
      ...doubts.flatMap(({ options }) => options),
    ]),
  );
  const judge = (asked: readonly Question[]): Verdict =>
    withoutGuessedCycles(judgeActions(project, asked, { cwd, onUnreadable, isPlan: true }), guesses);
  const open = weighDoubts(questions, judge).filter(
    ({ doubt, readings }) =>
      !readings[doubt.isLoose && readings.length > 0 ? 'some' : 'every'](({ answer }) => isLegal(answer)),
  );
  const refused = open.filter(isIllegalAnyway);
  for (const { question, doubt } of refused) question.actions.push(...doubt.options.slice(0, 1));
  const weighed = open.filter((each) => !refused.includes(each));
  const verdict = judge(questions);
  for (const each of refused) noteOtherReadings(verdict, each);
  if (verdict.answers.length + weighed.length === 0) {
    throw new UserError(
      `${name} names no file to change. List them under a heading such as "Files to create", "Files to modify" or ` +
        '"Files to delete": as bullets, a table or a fenced list, each line starting with a path.',
    );
  }
  const unclear = questions.flatMap((question): UnclearLine[] => {
    const own = weighed.filter((each) => each.question === question);
    return own.length > 0 ? [{ line: question.entry.line, text: question.asked, readings: readingLines(own) }] : [];
  });
  const unjudged = plan.entries.flatMap(({ line, text: words, gaps }) =>
    gaps.length > 0 ? { line, text: words, left: unique(gaps) } : [],
  );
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
  const paths = verdict.answers.flatMap(({ step }) =>
    step.edge ? [step.edge.file] : step.folder === undefined ? step.paths : [step.folder],
  );
  const violations = [...verdict.violations, ...remarks];
  return { file, verdict: { ...verdict, violations }, paths: unique(paths).sort(), missing, unjudged, unclear };
}
