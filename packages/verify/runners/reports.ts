import nodePath from 'node:path';
import * as v from 'valibot';

export interface TestOutcome {
  /** The full title. Undefined when the runner gives no titles, or when the file failed as a whole. */
  title: string | undefined;
  status: 'passed' | 'failed' | 'skipped';
  message?: string | undefined;
}

/** The outcomes of each file that a runner took up, by absolute path. */
export type Outcomes = Map<string, TestOutcome[]>;

const jestReport = v.object({
  testResults: v.array(
    v.object({
      name: v.string(),
      status: v.string(),
      message: v.nullish(v.string()),
      assertionResults: v.array(
        v.object({ fullName: v.string(), status: v.string(), failureMessages: v.nullish(v.array(v.string())) }),
      ),
    }),
  ),
});

/** Jest's JSON report, which vitest writes too. Undefined for anything else. */
export function readJestReport(report: unknown): Outcomes | undefined {
  if (!v.is(jestReport, report)) return undefined;
  const outcomes: Outcomes = new Map();
  for (const { name, status, message, assertionResults } of report.testResults) {
    const tests = assertionResults.map((test): TestOutcome => ({
      title: test.fullName.trim(),
      status: test.status === 'passed' || test.status === 'failed' ? test.status : 'skipped',
      message: test.failureMessages?.[0],
    }));
    if (status === 'failed' && !tests.some((test) => test.status === 'failed'))
      tests.push({ title: undefined, status: 'failed', message: message || 'a hook of the file failed' });
    outcomes.set(name, [...(outcomes.get(name) ?? []), ...tests]);
  }
  return outcomes;
}

const playwrightSpec = v.object({
  title: v.string(),
  tags: v.optional(v.array(v.string())),
  tests: v.array(
    v.object({
      status: v.string(),
      results: v.array(v.object({ error: v.optional(v.object({ message: v.optional(v.string()) })) })),
    }),
  ),
});
const playwrightSuite = v.object({
  title: v.string(),
  file: v.string(),
  specs: v.array(playwrightSpec),
  suites: v.optional(v.array(v.unknown())),
});
const playwrightReport = v.object({ config: v.object({ rootDir: v.string() }), suites: v.array(playwrightSuite) });

function playwrightOutcomes(suite: v.InferOutput<typeof playwrightSuite>, around: readonly string[]): TestOutcome[] {
  const own = suite.specs.flatMap(({ title, tags = [], tests }) =>
    tests.map(({ status, results }): TestOutcome => ({
      title: [...around, title, ...tags.map((tag) => `@${tag}`)].join(' '),
      status: status === 'unexpected' ? 'failed' : status === 'skipped' ? 'skipped' : 'passed',
      message: results.at(-1)?.error?.message,
    })),
  );
  const inner = (suite.suites ?? []).filter((each) => v.is(playwrightSuite, each));
  return [...own, ...inner.flatMap((each) => playwrightOutcomes(each, [...around, each.title]))];
}

export function readPlaywrightReport(report: unknown): Outcomes | undefined {
  if (!v.is(playwrightReport, report)) return undefined;
  const { config, suites } = report;
  return new Map(suites.map((suite) => [nodePath.resolve(config.rootDir, suite.file), playwrightOutcomes(suite, [])]));
}

/** A reporter for node:test, which has no JSON reporter of its own. */
export const NODE_REPORTER = `export default async function* (events) {
  const titles = [];
  const tests = [];
  for await (const { type, data } of events) {
    if (type === 'test:start') titles[data.nesting] = data.name;
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const error = data.details.error;
    if (error ? error.failureType === 'subtestsFailed' : data.details.type === 'suite') continue;
    const status = data.skip || data.todo ? 'skipped' : error ? 'failed' : 'passed';
    tests.push({ title: [...titles.slice(0, data.nesting), data.name].join(' '), status, message: error?.message });
  }
  yield JSON.stringify(tests);
}`;

const nodeReport = v.array(
  v.object({ title: v.string(), status: v.picklist(['passed', 'failed', 'skipped']), message: v.optional(v.string()) }),
);

export function readNodeReport(report: unknown, file: string): Outcomes | undefined {
  return v.is(nodeReport, report) ? new Map([[file, report]]) : undefined;
}

/** The count of passed tests in the summary of mocha, ava, bun, uvu, pytest or TAP. */
export function passedInSummary(output: string): number {
  const counts = output.matchAll(/\b(\d+) (?:tests? )?pass(?:ing|ed)?\b|\b(?:pass|Passed:)\s+(\d+)\b/g);
  return Math.max(0, ...[...counts].slice(-20).map(([, before, after]) => Number(before ?? after)));
}
