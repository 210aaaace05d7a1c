import { isHabit, isTestCode, option, reportable, strictOption, type Breach } from '../../packages/analysis/index.js';
import {
  closed,
  defineRule,
  groupBy,
  nameList,
  replace,
  unique,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';
import { assertsThroughHelper } from './assertions.js';
import { HOLDS_EITHER_WAY } from './expectations.js';
import { OWN_STUB, RETURNS_ON_CI } from './idle-assertions.js';
import { lostCoverage } from './lost-coverage.js';
import { mocksFact, subjectMocks } from './mocked-subject.js';
import { weakTestsFact, type WeakTest } from './weak-tests.js';
import * as v from 'valibot';

const ADD_MATCHER = 'Give its expect(…) a matcher, such as .toEqual(…).';

function violationOf(file: string, weak: WeakTest): ViolationInput {
  const { kind, start, end, title, plain, calls = [] } = weak;
  const base = { start, end, key: `${kind} ${title}` };
  const restore =
    (description: string): ViolationInput['remedies'] =>
    () => [{ description, edits: plain && [replace(file, plain, plain.text)] }];
  if (kind === 'only') {
    const message = `${title} is focused, so the other tests do not run`;
    return { ...base, message, remedies: restore('Remove the focus.'), fallback: 'Remove the focus.' };
  }
  if (kind === 'skip') {
    const advice = 'Run it again, or say in a comment above it why it cannot run yet.';
    return { ...base, message: `${title} is skipped without a reason`, remedies: restore(advice), fallback: advice };
  }
  if (kind === 'idle')
    return { ...base, message: `${title} has an assertion that ${weak.reason}`, fallback: weak.advice };
  if (kind === 'detached') {
    const fallback = 'Import the code that it is about and assert on what that returns, or delete the test.';
    return { ...base, message: `${title} checks only its own values and runs none of the project's code`, fallback };
  }
  if (kind === 'bare') return { ...base, message: `${title} has an expect(…) with no matcher`, fallback: ADD_MATCHER };
  if (kind === 'commented') {
    const fallback = 'Put it back and mend the code, or delete it if it no longer holds.';
    return { ...base, severity: 'warning', message: `${title} ${weak.reason} commented out`, fallback };
  }
  if (kind === 'escape') {
    const fallback = 'Make it fail when it has checked nothing: assert the condition, or that the call throws.';
    return { ...base, severity: 'warning', message: `${title} ${weak.reason}`, fallback };
  }
  const subject = calls.findLast((name) => !/^(?:expect|then|catch|log)$/.test(name));
  return {
    ...base,
    message: `${title} asserts nothing${calls.includes('expect') ? ', since its expect(…) has no matcher' : ''}`,
    fallback: calls.includes('expect')
      ? ADD_MATCHER
      : subject === undefined
        ? 'Write the test, or mark it with .todo.'
        : `Assert on what ${subject} returns or changes.`,
  };
}

function isConfigured(names: readonly string[], call: string): boolean {
  return names.some((name) =>
    name.endsWith('*') ? call.startsWith(name.slice(0, -1)) : name.split('.').at(-1) === call,
  );
}

interface Options {
  assertions: readonly string[];
  requireAssertions: boolean;
}

function weakTests(project: Project, file: string, { assertions, requireAssertions }: Options): WeakTest[] {
  const assertsElsewhere = (calls: readonly string[]): boolean =>
    calls.some((call) => isConfigured(assertions, call)) || assertsThroughHelper(project, file, calls);
  // A test of types fails by not compiling.
  const needsAssertions = requireAssertions && !/\.(?:test|spec)-d\./.test(file);
  return (project.fact(weakTestsFact, file) ?? []).filter(
    ({ calls }) => calls === undefined || (needsAssertions && !assertsElsewhere(calls)),
  );
}

/** So many tests with no assertion in one file assert in a way that is not known here. */
const UNKNOWN_STYLE = 5;

/** A skipped test may pass, a call may throw, and one assertion may do the work that another does not. */
function canStillFail({ kind, calls = [], isChecked = false, reason }: WeakTest): boolean {
  if (kind === 'empty') return calls.length > 0 && !calls.includes('expect');
  return kind === 'skip' || (isChecked && reason !== 'is not awaited');
}

/** How many test files have each kind of weakness. */
function spreadOfKinds(project: Project): Map<WeakTest['kind'], unknown[]> {
  const tests = project.scripts().filter((file) => isTestCode(project, file));
  const kinds = tests.flatMap((file) => unique((project.fact(weakTestsFact, file) ?? []).map(({ kind }) => kind)));
  return groupBy(kinds, (kind) => kind);
}

export const rule = defineRule({
  id: 'no-weakened-tests',
  description:
    'A test that is focused, is skipped without a reason or cannot fail, and a change that makes tests prove less.',
  why: 'A test that does not run, or cannot fail, makes a suite look green while it proves less.',
  options: closed({
    assertions: option(nameList, [], 'Further functions that assert. A name may end in "*".'),
    requireAssertions: option(v.boolean(), true, 'False accepts tests with no assertion.'),
    strict: strictOption,
  }),
  appliesTo: ({ project }, file) => isTestCode(project, file),
  facts: () => [weakTestsFact, mocksFact],
  *checkFile(context, file) {
    const weak = weakTests(context.project, file, context.options);
    const isMeant = (project: Project, { kind, reason = '', isSmokeTest }: WeakTest): boolean =>
      isSmokeTest ||
      ((kind === 'commented' || (kind === 'escape' && !reason.includes('catch') && reason !== RETURNS_ON_CI)) &&
        isHabit(project.memo(spreadOfKinds).get(kind)?.length ?? 0)) ||
      (kind === 'empty' &&
        weakTests(project, file, context.options).filter((each) => each.kind === kind).length >= UNKNOWN_STYLE);
    // Counted over the whole change, so that a test which only moves is not new.
    const countIn = (project: Project, paths: Iterable<string>, { kind, title }: WeakTest): number =>
      [...paths]
        .filter((path) => isScript(path) && project.has(path) && isTestCode(project, path))
        .flatMap((path) => project.fact(weakTestsFact, path) ?? [])
        .filter((each) => each.kind === kind && each.title === title).length;
    const breaches = weak.map((each): Breach => ({
      ...violationOf(file, each),
      ...(!context.options.strict && each.reason?.startsWith('asserts only in a catch') && { severity: undefined }),
      isTolerated: (project) => isMeant(project, each),
      isMinor: canStillFail(each),
      isSeldomMended: () => each.reason === 'can return before its first assertion',
      isFurther:
        /^(?:detached|commented|bare)$/.test(each.kind) || each.reason === OWN_STUB || each.reason === HOLDS_EITHER_WAY,
      cause: /^(?:skip|detached|commented)$/.test(each.kind) ? each.kind : undefined,
      isAdded: ({ before, after, paths }) =>
        paths.has(file) && countIn(after, paths, each) > countIn(before, paths, each),
    }));
    yield* reportable(context, file, [...subjectMocks(context.project, file), ...breaches]);
  },
  checkChange: ({ project, options }, change) =>
    lostCoverage(change, (file, title) =>
      weakTests(project, file, options).some(
        (each) => each.title === title && each.kind !== 'escape' && (each.kind !== 'commented' || each.reason === 'is'),
      ),
    ),
});
