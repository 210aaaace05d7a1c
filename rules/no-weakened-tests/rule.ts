import * as v from 'valibot';
import { isTestCode, option } from '../../packages/analysis/index.js';
import { closed, defineRule, nameList, replace, type ViolationInput } from '../../packages/engine/index.js';
import { assertsThroughHelper } from './assertions.js';
import { weakTestsFact, type WeakTest } from './weak-tests.js';

function mistakeOf(file: string, weak: WeakTest): ViolationInput {
  const { kind, start, end, title, plain } = weak;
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
  const subject = weak.calls.findLast((name) => !/^(?:expect|then|catch|log)$/.test(name));

  return {
    ...base,

    message: `${title} asserts nothing`,
    fallback: weak.calls.includes('expect')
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

export const rule = defineRule({
  id: 'no-weakened-tests',
  description: 'A focused test, a test skipped without a reason, or a test with no assertion.',
  why: 'A test that does not run, or cannot fail, makes a suite look green while it proves less.',
  options: closed({
    assertions: option(nameList, [], 'Further functions that assert. A name may end in "*".'),
    requireAssertions: option(v.boolean(), true, 'False accepts tests with no assertion.'),
  }),
  appliesTo: ({ project }, file) => isTestCode(project, file),
  facts: () => [weakTestsFact],
  checkFile({ project, options: { assertions, requireAssertions } }, file) {
    const asserts = ({ calls }: WeakTest): boolean =>
      calls.some((call) => isConfigured(assertions, call)) || assertsThroughHelper(project, file, calls);
    return (project.fact(weakTestsFact, file) ?? [])
      .filter((weak) => weak.kind !== 'empty' || (requireAssertions && !asserts(weak)))
      .map((weak) => mistakeOf(file, weak));
  },
});
