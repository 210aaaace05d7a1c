import { isTestCode, option, reportable, strictOption, type Breach } from '../../packages/analysis/index.js';
import {
  closed,
  defineRule,
  nameList,
  replace,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';
import { assertsThroughHelper } from './assertions.js';
import { lostCoverage } from './lost-coverage.js';
import { addedSubjectMocks } from './mocked-subject.js';
import { weakTestsFact, type WeakTest } from './weak-tests.js';
import * as v from 'valibot';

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
  if (kind === 'escape') {
    const fallback = 'Make it fail when it has checked nothing: assert the condition, or that the call throws.';
    return { ...base, severity: 'warning', message: `${title} ${weak.reason}`, fallback };
  }
  const subject = calls.findLast((name) => !/^(?:expect|then|catch|log)$/.test(name));
  return {
    ...base,
    message: `${title} asserts nothing`,
    fallback: calls.includes('expect')
      ? 'Give its expect(…) a matcher, such as .toEqual(…).'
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
  facts: () => [weakTestsFact],
  *checkFile(context, file) {
    const { change } = context;
    if (change?.after === context.project && change.paths.has(file)) yield* addedSubjectMocks(change, file);
    const weak = weakTests(context.project, file, context.options);
    const isMeant = (project: Project, { kind, reason = '', isSmokeTest }: WeakTest): boolean =>
      isSmokeTest ||
      (kind === 'escape' && !reason.includes('catch')) ||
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
      isTolerated: (project) => isMeant(project, each),
      isMinor: each.kind === 'skip' || each.kind === 'empty',
      isAdded: ({ before, after, paths }) =>
        paths.has(file) && countIn(after, paths, each) > countIn(before, paths, each),
    }));
    yield* reportable(context, file, breaches);
  },
  checkChange: ({ project, options }, change) =>
    lostCoverage(change, (file, title) =>
      weakTests(project, file, options).some((each) => each.title === title && each.kind !== 'escape'),
    ),
});
