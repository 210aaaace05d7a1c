import {
  groupBy,
  isUserError,
  locateInJson,
  oneLine,
  orUserError,
  unlessUserError,
  type KeyPath,
  type Project,
  type Violation,
} from '../../engine/index.js';
import { passCommand, titleMark } from './advice.js';
import { dataFileOf } from './data-files.js';
import { isPassingStatus, parseFeatureList, type Feature } from './feature-list.js';
import { textsOf } from './mention.js';

export const FEATURE_GUARD = 'feature-list';

/** The keys that say what a feature is. Any other key is the agent's to edit. */
const WORDING_KEYS = ['name', 'title', 'description', 'steps', 'acceptance', 'acceptance_criteria'];

const EARNED = 'A flag that no test run has set says nothing about whether the feature works.';
const FIXED = 'The list says what has to work. Changing it to fit the code hides work that is missing.';

interface Offence {
  message: string;
  why: string;
  fallback: string;
  at?: KeyPath;
}

/** The feature list, when the config names one. A list that was only found by its usual name is not guarded. */
export function guardedFeatureFile(project: Project): string | undefined {
  return project.config.features === undefined ? undefined : dataFileOf(project, 'features');
}

/** What an edit by hand may not do to the feature list. `passed` are the features that `feature pass` has marked. */
export function guardFeatureList(before: Project, after: Project, passed: readonly string[] = []): Violation[] {
  const file = guardedFeatureFile(before);
  if (file === undefined) return [];
  const [oldText, newText] = [before.text(file), after.text(file)];
  if (oldText === newText) return [];
  return offences(file, oldText, newText, passed).map(({ at, ...offence }) => ({
    ...offence,
    ...(at && locateInJson(newText ?? '', at)),
    project: after,
    rule: FEATURE_GUARD,
    severity: 'error',
    file,
    key: offence.message,
  }));
}

function offences(
  file: string,
  oldText: string | undefined,
  newText: string | undefined,
  passed: readonly string[],
): Offence[] {
  const old = unlessUserError(() => parseFeatureList(oldText?.trim() || '[]', file));
  // A broken list has nothing to compare with, and its repair must get through.
  if (!old) return [];
  if (old.features.length === 0 && !newText?.trim()) return [];
  if (newText === undefined)
    return [{ message: `the feature list ${file} may not be removed`, why: FIXED, fallback: 'Leave it in place.' }];
  const now = orUserError(() => parseFeatureList(newText, file));
  if (isUserError(now)) {
    const message = `the feature list could not be read after this change: ${oneLine(now.message)}`;
    return [{ message, why: FIXED, fallback: 'Keep it valid JSON, with one object for each feature.' }];
  }
  const successors = pairUp(old.features, now.features);
  const predecessors = new Map([...successors].map(([was, is]) => [is, was]));
  return [
    ...old.features.flatMap((was) => wordingOffences(was, successors.get(was))),
    ...[...successors].flatMap(([was, is]) => testOffences(was, is)),
    ...now.features.filter(({ id }) => !passed.includes(id)).flatMap((is) => flagOffences(predecessors.get(is), is)),
  ];
}

/** Spacing is no wording. */
function wordingOf({ entry }: Feature, key: string): string {
  return JSON.stringify(entry[key] ?? null, (_, value: unknown) =>
    typeof value === 'string' ? value.trim().replace(/\s+/g, ' ') : value,
  );
}

/** By id. Entries without one are known by their words, or else by their place. */
function pairUp(old: readonly Feature[], now: readonly Feature[]): Map<Feature, Feature> {
  const pairs = new Map<Feature, Feature>();
  const unpaired = new Set(now);
  const pairBy = (keyOf: (feature: Feature) => string, applies: (was: Feature) => boolean): void => {
    const candidates = groupBy(unpaired, keyOf);
    for (const was of old.filter((each) => !pairs.has(each) && applies(each))) {
      const is = candidates.get(keyOf(was))?.shift();
      if (is && unpaired.delete(is)) pairs.set(was, is);
    }
  };
  pairBy(
    ({ id }) => id,
    ({ hasOwnId }) => hasOwnId,
  );
  pairBy(
    ({ name }) => name,
    ({ hasOwnId }) => !hasOwnId,
  );
  pairBy(
    ({ id }) => id,
    ({ hasOwnId }) => !hasOwnId,
  );
  return pairs;
}

function wordingOffences(was: Feature, is: Feature | undefined): Offence[] {
  const askAPerson = 'If it is wrong or out of date, say so and let a person change it. New features may be added.';
  if (!is) {
    const message = `feature ${was.id} ("${was.name}") may not be removed`;
    return [{ message, why: FIXED, fallback: `Keep the entry. ${askAPerson}` }];
  }
  return WORDING_KEYS.filter((key) => key in was.entry && wordingOf(was, key) !== wordingOf(is, key)).map((key) => ({
    message: `the ${key} of feature ${was.id} may not be reworded`,
    why: FIXED,
    fallback: `Keep the text, and put remarks under "notes". ${askAPerson}`,
    at: [...is.origin.path, key],
  }));
}

/** Whoever chooses a feature's tests can pass it with any test that passes. */
function testOffences(was: Feature, is: Feature): Offence[] {
  const [old, now] = [was, is].map(({ tests }) => textsOf(tests).toSorted().join('\n'));
  if (old === now) return [];
  return [
    {
      message: `the tests of feature ${was.id} may not be changed`,
      why: FIXED,
      fallback: `Keep them as they are. To give it another test, put "${titleMark(was.id)}" in that test's title. If the entry is wrong, say so and let a person change it.`,
      at: is.tests[0]?.origin.path ?? is.origin.path,
    },
  ];
}

function flagOffences(was: Feature | undefined, is: Feature): Offence[] {
  const claimsStatus = isPassingStatus(is.status) && !isPassingStatus(was?.status);
  if (was?.passes || !(is.passes || claimsStatus)) return [];
  return [
    {
      message: `feature ${is.id} may not be marked as passing by hand`,
      why: EARNED,
      fallback: `Leave the flag unset and run \`${passCommand(is.id)}\`, which sets it when the tests pass.`,
      at: [...is.origin.path, claimsStatus ? 'status' : 'passes'],
    },
  ];
}
