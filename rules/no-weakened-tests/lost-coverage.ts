import { excerpt, isDevelopmentCode, isTestCode } from '../../packages/analysis/index.js';
import {
  exportedNames,
  groupBy,
  plural,
  shortList,
  type ChangeContext,
  type Project,
  type ViolationInput,
} from '../../packages/engine/index.js';
import { isScript } from '../../packages/languages/index.js';
import { assertsThroughHelper } from './assertions.js';
import { inventoryOf, type Assertion, type TestEntry } from './inventory.js';

const WHY = 'A failing test is mended in the code. One that is made to ask for less hides the failure.';

function warning(
  { file, start, end }: Pick<ViolationInput, 'file' | 'start' | 'end'>,
  key: string,
  message: string,
  fallback: string,
): ViolationInput {
  return { file, start, end, key, message, fallback, why: WHY, severity: 'warning' };
}

/** Whether the change leaves what a test exercised. If it removes a name that the test used, the test may go too. */
function subjectStays({ before, after, paths }: ChangeContext, test: TestEntry): boolean {
  const isThere = ({ file, name }: TestEntry['subjects'][number]): boolean =>
    after.has(file) &&
    (name === '*' || !exportedNames(before, file).includes(name) || exportedNames(after, file).includes(name));
  if (!test.subjects.every(isThere)) return false;
  const words = (project: Project, file: string): Set<string> => new Set(project.text(file)?.match(/[\w$]+/g));
  const sources = [...paths].filter((path) => isScript(path) && before.has(path) && !isDevelopmentCode(before, path));
  if (test.subjects.length === 0 && sources.some((path) => !after.has(path))) return false;
  return !sources.some((path) => {
    const [was, is] = [words(before, path), words(after, path)];
    return test.names.some((name) => name.length > 3 && was.has(name) && !is.has(name));
  });
}

function* weakenings(
  change: ChangeContext,
  old: TestEntry,
  now: TestEntry,
  moved: ReadonlySet<string>,
): Iterable<ViolationInput> {
  const { file, title } = now;
  if (!now.runs) {
    yield warning(
      now,
      `stopped ${title}`,
      `${title} ran before this change, and is now set aside`,
      'Run it again and mend what makes it fail, or tell the user why it cannot run.',
    );
    return;
  }
  const without = (some: Assertion[], others: Assertion[]): Assertion[] =>
    some.filter(({ form }) => !others.some((other) => other.form === form));
  const [lost, added] = [without(old.assertions, now.assertions), without(now.assertions, old.assertions)];
  const quote = ({ code }: Assertion): string => `\`${excerpt(code, 80)}\``;
  for (const was of lost) {
    // `expect(user)` may stand in for `expect(user.name)`.
    const heirs = added.filter(
      ({ subject }) => subject !== undefined && `${was.subject}.`.startsWith(`${subject.replace(/\.length$/, '')}.`),
    );
    const [heir] = heirs;
    if (!heir || heirs.some(({ strength }) => strength >= was.strength)) continue;
    yield warning(
      { file, ...heir },
      `loosened ${title}`,
      `${title} is loosened from ${quote(was)} to ${quote(heir)}`,
      'Assert the exact value again. If the right value has changed, write the new one.',
    );
    return;
  }
  const removed = lost.filter(({ form }) => !moved.has(form));
  const [first] = removed;
  if (!first || removed.length <= added.length || !subjectStays(change, old)) return;
  const newNames = now.names.filter((name) => !old.names.includes(name));
  if (assertsThroughHelper(change.after, file, newNames)) return;
  const what = removed.length > 1 ? `${removed.length} assertions, such as` : 'the assertion';
  yield warning(
    now,
    `removed ${title}`,
    `${title} loses ${what} ${quote(first)}`,
    'Put it back and mend the code, or tell the user why it no longer holds.',
  );
}

function byForm(tests: readonly TestEntry[]): Map<string, Assertion[]> {
  const all = tests.flatMap(({ assertions }) => assertions);
  return groupBy(all, ({ form }) => form);
}

function* deletions(
  change: ChangeContext,
  gone: readonly TestEntry[],
  fresh: readonly TestEntry[],
): Iterable<ViolationInput> {
  const [oldForms, forms] = [byForm(gone), byForm(fresh)];
  const unmatched = gone.filter((test) => !test.assertions.some(({ form }) => forms.has(form)));
  const written = fresh.filter((test) => !test.assertions.some(({ form }) => oldForms.has(form)));
  for (const [file, tests] of groupBy(
    unmatched.filter((test) => subjectStays(change, test)),
    (test) => test.file,
  )) {
    // As many new tests of the same code as deleted ones are a rewrite.
    const subjects = new Set(tests.flatMap((test) => test.subjects.map((each) => each.file)));
    const isHeir = (test: TestEntry): boolean =>
      test.file === file || !change.after.has(file) || test.subjects.some((each) => subjects.has(each.file));
    if (tests.length <= written.filter(isHeir).length) continue;
    const names = shortList(tests.map(({ name }) => `"${excerpt(name)}"`));
    const message = `${file} loses ${plural(tests.length, 'test')} of code that stays: ${names}`;
    yield warning(
      { file },
      'deleted tests',
      message,
      'Put back what still holds and mend the code, or tell the user why it is no longer needed.',
    );
  }
}

/** What the tests proved before a change and no longer do. An honest change can look the same, so these are warnings. */
export function* lostCoverage(
  change: ChangeContext,
  isReported: (file: string, title: string) => boolean,
): Iterable<ViolationInput> {
  const { before, after, paths } = change;
  const files = [...paths].filter(
    (path) => isScript(path) && isTestCode(after, path) && before.text(path) !== after.text(path),
  );
  if (!files.some((file) => before.has(file))) return;
  const versions = files.flatMap((file) => {
    const [was, is] = [inventoryOf(before, file), inventoryOf(after, file)];
    return was && is ? [{ was, is }] : [];
  });
  const oldTests = versions.flatMap(({ was }) => was);
  const newTests = versions.flatMap(({ is }) => is);
  const fresh = new Set(newTests);
  const [oldForms, newForms] = [byForm(oldTests), byForm(newTests)];
  /** Assertions that stand as often as before have only moved. */
  const moved = new Set(
    [...newForms].flatMap(([form, same]) => (same.length >= (oldForms.get(form)?.length ?? 0) ? [form] : [])),
  );
  const byName = groupBy(newTests, ({ name }) => name);
  const pairs = new Map<TestEntry, TestEntry>();
  const proves = ({ assertions }: TestEntry): string => assertions.map(({ form }) => form).join();
  // Tests that share a title are paired with the likest first.
  const likenesses = [
    (old: TestEntry, now: TestEntry) => proves(old) === proves(now) && old.runs === now.runs,
    (old: TestEntry, now: TestEntry) => old.file === now.file,
    () => true,
  ];
  for (const isLike of likenesses) {
    for (const old of oldTests.filter((test) => !pairs.has(test))) {
      const now = byName.get(old.name)?.find((test) => fresh.has(test) && isLike(old, test));
      if (now && fresh.delete(now)) pairs.set(old, now);
    }
  }
  for (const [old, now] of pairs)
    if (old.runs && !isReported(now.file, now.title)) yield* weakenings(change, old, now, moved);
  yield* deletions(
    change,
    oldTests.filter(
      (test) => test.runs && !pairs.has(test) && !(after.has(test.file) && isReported(test.file, test.title)),
    ),
    [...fresh],
  );
}
