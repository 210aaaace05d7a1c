import { groupBy, type Project, type Violation } from '../../engine/index.js';
import { isWrite, type Action, type Question } from './action.js';
import { deleteStep, moveStep, writeStep } from './file-steps.js';
import { importStep } from './import-step.js';
import { asWarning, isError, judgePlanned } from './judge.js';
import { PlannedChange, type Step } from './planned-change.js';
import { reading, unreadableError } from './unreadable.js';

/** The id of findings about an action itself, such as a path outside the project. */
const ACTION_RULE = 'action';

/** An action as it was asked, what it meant, and the violations that it brings about. */
export interface Answer {
  asked: string;
  step: Step;
  violations: Violation[];
}

export interface Verdict {
  /** The project as the change would leave it, and the files that were checked in it. */
  after: Project;
  files: readonly string[];
  answers: Answer[];
  violations: Violation[];
}

interface VerifyOptions {
  /** For paths that exist only when read from the working folder. */
  cwd?: string | undefined;
  /** Also run what may scan the project. By default, only when planned text is given. */
  thorough?: boolean | undefined;
}

function takeStep(draft: PlannedChange, action: Action): Step {
  if (isWrite(action)) return writeStep(draft, action);
  if (action.type === 'import') return importStep(draft, action);
  return action.type === 'delete' ? deleteStep(draft, action) : moveStep(draft, action);
}

/** The steps that bring a violation about: those that fit it most closely. */
function causesOf(project: Project, violation: Violation, steps: readonly Step[]): Step[] {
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

/** Judges some actions together, as one change. Throws a `UserError` for one that cannot be read. */
export function verifyQuestions(
  project: Project,
  questions: readonly Question[],
  options: VerifyOptions = {},
): Verdict {
  const draft = new PlannedChange(project, options.cwd);
  const planned = questions.flatMap(({ asked, actions }) => actions.map((action) => ({ asked, action })));
  // Imports come last, so that they see the files of the same change in whatever order those are named.
  const importsLast = [...groupBy(planned, ({ action }) => action.type === 'import')].sort(([a]) => (a ? 1 : -1));
  const taken = new Map(
    importsLast.flatMap(([, group]) =>
      group.map((each) => [each, reading(each.asked, () => takeStep(draft, each.action))] as const),
    ),
  );
  const steps = planned.map((each) => taken.get(each) as Step);
  const standIns = [...draft.standIns].map((path) => ({ path }));
  const before = standIns.length > 0 ? project.withChange({ files: standIns }) : project;
  const thorough = options.thorough ?? planned.some(({ action }) => isWrite(action) && action.content !== undefined);
  const { after, added, files } = judgePlanned(before, draft.change, { thorough });
  const causes = new Map<Violation, Step[]>();
  for (const violation of added) {
    // An edit whose text is not known may well drop the import that the change breaks.
    const mayBeMended =
      violation.rule === 'no-unresolved' && violation.end !== 0 && draft.openEdits.has(violation.file);
    causes.set(mayBeMended ? asWarning(violation) : violation, causesOf(project, violation, steps));
  }
  for (const step of steps)
    if (step.fault) causes.set({ ...step.fault, rule: ACTION_RULE, why: '', project: after }, [step]);
  const violations = [...causes.keys()];
  const answers = steps.map((step, at): Answer => {
    const asked = planned[at]?.asked ?? '';
    const own = violations.filter((violation) => causes.get(violation)?.includes(step));
    if (step.doubt !== undefined && !own.some(isError)) throw unreadableError(asked, step.doubt);
    return { asked, step, violations: own };
  });
  return { after, files, answers, violations };
}
