import { groupBy, unique, type Project, type Violation } from '../../engine/index.js';
import { inWords, isWrite, type Action, type Question } from './action.js';
import { isIllegalAnyway, isLegal, isUnsettled, noteOtherReadings, unclearError, weighDoubts } from './doubts.js';
import { deleteStep, moveStep, writeStep } from './file-steps.js';
import { importStep } from './import-step.js';
import { asWarning, isError, judgePlanned } from './judge.js';
import { PlannedChange, type Step } from './planned-change.js';
import { reading, Unreadable, unreadableError } from './unreadable.js';
import type { Answer, Verdict } from './verdict.js';

/** The id of findings about an action itself, such as a path outside the project. */
const ACTION_RULE = 'action';

interface VerifyOptions {
  /** For paths that exist only when read from the working folder. */
  cwd?: string | undefined;
  /** Also run what may scan the project. By default, only when planned text is given. */
  thorough?: boolean | undefined;
  /** A plan may also cover other projects, and talks of a file in more ways than the reader knows. */
  isPlan?: boolean | undefined;
  /** Is told of an action that cannot be read, which is then left out. */
  onUnreadable?: ((action: Action, reason: string) => void) | undefined;
}

function takeStep(draft: PlannedChange, action: Action): Step {
  if (isWrite(action)) return writeStep(draft, action);
  if (action.type === 'import') return importStep(draft, action);
  return action.type === 'delete' ? deleteStep(draft, action) : moveStep(draft, action);
}

/** The steps that bring a violation about: those that fit it most closely. */
function causesOf(project: Project, violation: Violation, all: readonly Step[]): Step[] {
  // The import of a package is part of no cycle.
  const steps = all.filter(({ edge }) => violation.rule !== 'no-cycles' || !edge || edge.target !== undefined);
  const { file, target, chain = [], members = [] } = violation;
  const route = chain.map((hop) => hop.file);
  const fits: ((step: Step) => boolean)[] = [
    ({ edge }) => {
      if (!edge) return false;
      const isHop = route.some((hop, at) => hop === edge.file && route[at + 1] === edge.target);
      return isHop || (edge.file === file && target !== undefined && edge.target === target);
    },
    ({ edge }) => edge?.file === file && edge.target === undefined && violation.end === 0,
    ({ paths }) =>
      project.imports(file).some((old) => old.start === violation.start && paths.includes(old.target ?? '')),
    ({ paths, edge }) => !edge && paths.includes(file),
    ({ paths }) => [file, target ?? '', ...route, ...members].some((path) => paths.includes(path)),
  ];
  const fit = fits.find((each) => steps.some(each));
  return steps.filter(fit ?? (({ paths }) => paths.length > 0));
}

/** Judges what is certain in some questions together, as one change. */
export function judgeActions(project: Project, questions: readonly Question[], options: VerifyOptions): Verdict {
  const { onUnreadable } = options;
  const draft = new PlannedChange(project, options.cwd, options.isPlan);
  const asks = questions.flatMap(({ asked, actions }) => actions.map((action) => ({ asked, action })));
  const take = (action: Action): Step | undefined => {
    try {
      const step = takeStep(draft, action);
      if (draft.isPlan && step.isOutside) throw new Unreadable(`${inWords(action)}, which is outside the project`);
      return step;
    } catch (error) {
      if (!onUnreadable || !(error instanceof Unreadable)) throw error;
      return void onUnreadable(action, error.message);
    }
  };
  // Imports come last, so that they see the files of the same change in whatever order those are named.
  const importsLast = [...groupBy(asks, ({ action }) => action.type === 'import')].sort(([a]) => (a ? 1 : -1));
  const taken = new Map(
    importsLast.flatMap(([, group]) =>
      group.map((each) => [each, reading(each.asked, () => take(each.action))] as const),
    ),
  );
  const planned = asks.flatMap((each) => {
    const step = taken.get(each);
    return step ? { ...each, step } : [];
  });
  const steps = planned.map(({ step }) => step);
  const standIns = [...draft.standIns].map((path) => ({ path }));
  const before = standIns.length > 0 ? project.withChange({ files: standIns }) : project;
  const thorough = options.thorough ?? planned.some(({ action }) => isWrite(action) && action.content !== undefined);
  const { after, added, files } = judgePlanned(before, draft.change, { thorough });
  const causes = new Map<Violation, Step[]>();
  for (const violation of added) {
    if (violation.rule === 'no-unresolved' && draft.respelled.has(`${violation.file}:${violation.start}`)) continue;
    // An edit whose text is not known may well drop the import that the change breaks.
    // And a plan need not list every package or alias that its code will have.
    const mayBeMended =
      violation.rule === 'no-unresolved' && (violation.end === 0 ? draft.isPlan : draft.openEdits.has(violation.file));
    causes.set(mayBeMended ? asWarning(violation) : violation, causesOf(project, violation, steps));
  }
  for (const step of steps)
    if (step.fault) causes.set({ ...step.fault, rule: ACTION_RULE, why: '', project: after }, [step]);
  const violations = [...causes.keys()];
  const answers = planned.flatMap(({ asked, action, step }): Answer[] => {
    const own = violations.filter((violation) => causes.get(violation)?.includes(step));
    if (step.doubt === undefined || own.some(isError)) return [{ asked, action, step, violations: own }];
    if (!onUnreadable) throw unreadableError(asked, step.doubt);
    onUnreadable(action, step.doubt);
    return [];
  });
  return { after, files, answers, violations };
}

/**
 * Judges some questions together, as one change. Words that can be read in several ways are valid if every way is.
 * Throws a `UserError` where they are not, and for an action that cannot be read.
 */
export function verifyQuestions(
  project: Project,
  questions: readonly Question[],
  options: VerifyOptions = {},
): Verdict {
  const unread = new Map<Action, string>();
  const onUnreadable = (action: Action, reason: string): void => {
    if (action.type !== 'import') throw new Unreadable(reason);
    unread.set(action, reason);
  };
  const verdict = judgeActions(project, questions, { ...options, onUnreadable });
  // An import that cannot be read does not hide a refusal of the same sentence.
  for (const { asked, actions } of questions) {
    const [reason] = actions.flatMap((action) => unread.get(action) ?? []);
    const isInvalid = verdict.answers.some((answer) => actions.includes(answer.action) && !isLegal(answer));
    if (reason !== undefined && !isInvalid) throw unreadableError(asked, reason);
  }
  const isRefused = verdict.violations.some(isError);
  const weighed = isRefused ? [] : weighDoubts(questions, (tried) => judgeActions(project, tried, options));
  const refused = weighed.find((each) => each.readings.length > 0 && isIllegalAnyway(each));
  if (refused) {
    const { question, doubt } = refused;
    const settled = { ...question, actions: [...question.actions, ...doubt.options.slice(0, 1)], doubts: [] };
    const again = verifyQuestions(project, questions.with(questions.indexOf(question), settled), options);
    noteOtherReadings(again, refused);
    return again;
  }
  const unsettled = weighed.find(isUnsettled);
  if (unsettled) throw unclearError(unsettled.question, weighed, verdict.answers);
  for (const question of questions) {
    const readings = weighed.flatMap((each) => (each.question === question ? each.readings : []));
    const own = verdict.answers.filter(({ action }) => question.actions.includes(action));
    const open = isRefused
      ? (question.doubts ?? []).flatMap(({ options: actions }) =>
          actions.map((each) => `not judged: whether ${inWords(each, true)}`),
        )
      : [];
    const skipped = question.actions.flatMap((action) => unread.get(action) ?? []).map((why) => `not judged: ${why}`);
    const notes = [...(question.notes ?? []), ...open, ...skipped];
    if (own.length > 0) notes.push(...readings.map(({ answer }) => `also valid if ${answer.step.readAs}`));
    else verdict.answers.push(...readings.map(({ answer }) => ({ ...answer, violations: [] })));
    const last = own.at(-1)?.step;
    if (last) last.notes = unique([...(last.notes ?? []), ...notes]);
  }
  return verdict;
}
