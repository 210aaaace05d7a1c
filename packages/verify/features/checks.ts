import {
  anyOf,
  filesOfTests,
  testsOfFeature,
  titleMark,
  type FeatureTests,
  type Invariant,
} from '../../analysis/index.js';
import { shortList, unique, type Project } from '../../engine/index.js';
import { excerpt } from '../runners/excerpt.js';
import { runCommand, type Supervision } from '../runners/run-command.js';
import { runTests, type TestResult } from '../runners/run-tests.js';
import { verdictOn, type Verdict } from '../runners/verdict.js';
import type { Scope } from './scope.js';

/** One thing that was verified on the way to passing a feature. */
export interface Check {
  kind: 'feature' | 'invariant' | 'regression' | 'surface' | 'suite';
  /** The id or name of what was verified. */
  name: string;
  ok: boolean;
  summary: string;
  /** From a changed file to it. */
  chain: string[];
  failures: Verdict['failures'];
  /** What a failed invariant printed. */
  output: string;
}

interface Subject extends Pick<Check, 'kind' | 'name' | 'chain'> {
  tests: FeatureTests;
}

/** Runs the tests of all subjects together, and gives each the results that are its own. */
async function checkTests(project: Project, subjects: readonly Subject[], watch: Supervision): Promise<Check[]> {
  const whole = unique(subjects.flatMap(({ tests }) => tests.named));
  const byTitle = subjects.filter(({ tests }) => tests.titled.some((file) => !whole.includes(file)));
  const results = [
    ...(await runTests(project, { ...watch, files: whole })),
    ...(await runTests(project, {
      ...watch,
      files: unique(byTitle.flatMap(({ tests }) => tests.titled)).filter((file) => !whole.includes(file)),
      titles: anyOf(byTitle.map(({ tests }) => tests.pattern)),
    })),
  ];
  return subjects.map(({ tests, ...subject }) => ({ ...subject, ...judge(tests, results), output: '' }));
}

function judge(tests: FeatureTests, results: readonly TestResult[]): Pick<Check, 'ok' | 'summary' | 'failures'> {
  const carriesId = new RegExp(tests.pattern);
  const own = results.filter(
    ({ file, title }) =>
      tests.named.includes(file) || (tests.titled.includes(file) && (title === undefined || carriesId.test(title))),
  );
  const { ok, summary, failures } = verdictOn(own);
  const unrun = filesOfTests(tests).filter((file) => !own.some((result) => result.file === file));
  if (failures.length > 0) return { ok, summary, failures };
  if (tests.missing.length > 0) {
    return { ok: false, summary: `its entry names ${shortList(tests.missing)}, which is no test`, failures };
  }
  if (unrun.length > 0) return { ok: false, summary: `no test executed in ${shortList(unrun)}`, failures };
  if (ok && tests.allSkipped) return { ok: false, summary: 'no test executed: all are marked to be skipped', failures };
  return { ok, summary, failures };
}

export function hasTests(project: Project, id: string): boolean {
  const tests = testsOfFeature(project, id);
  return filesOfTests(tests).length + tests.missing.length > 0;
}

export async function checkOwnTests(project: Project, id: string, watch: Supervision): Promise<Check[]> {
  const subject: Subject = { kind: 'feature', name: id, chain: [], tests: testsOfFeature(project, id) };
  const checks = await checkTests(project, [subject], watch);
  if (hasTests(project, id)) return checks;
  const summary = `no test executed: no test has "${titleMark(id)}" in its title, and its entry names none under "tests"`;
  return checks.map((check) => ({ ...check, summary }));
}

export function checkRegressions(
  project: Project,
  { features, surfaces }: Scope,
  watch: Supervision,
): Promise<Check[]> {
  const ofFeatures = features
    .filter(({ id }) => hasTests(project, id))
    .map(({ id, chain }): Subject => ({ kind: 'regression', name: id, chain, tests: testsOfFeature(project, id) }));
  const ofSurfaces = surfaces.map(({ name, chain, tests: named }): Subject => {
    return { kind: 'surface', name, chain, tests: { named, titled: [], pattern: '', missing: [], allSkipped: false } };
  });
  return checkTests(project, [...ofFeatures, ...ofSurfaces], watch);
}

/** Tests that nothing names need not execute, since their runner may leave them out. None may fail. */
export async function checkOtherTests(project: Project, { otherTests }: Scope, watch: Supervision): Promise<Check[]> {
  if (otherTests.length === 0) return [];
  const { summary, failures } = verdictOn(await runTests(project, { ...watch, files: otherTests }));
  const ok = failures.length === 0;
  return [{ kind: 'suite', name: 'the other tests', ok, summary, chain: [], failures, output: '' }];
}

export async function checkInvariants(
  { root }: Project,
  all: readonly Invariant[],
  watch: Supervision,
): Promise<Check[]> {
  const checks: Check[] = [];
  for (const { id, description, check } of all) {
    watch.onProgress?.(`Checking invariant ${id}`);
    const { failure, output } = await runCommand(check, { ...watch, cwd: root });
    const ok = failure === undefined;
    const summary = ok ? (description ?? 'holds') : `${description ? `${description}: ` : ''}\`${check}\` ${failure}`;
    checks.push({
      kind: 'invariant',
      name: id,
      ok,
      summary,
      chain: [],
      failures: [],
      output: ok ? '' : excerpt(output, 20),
    });
  }
  return checks;
}
