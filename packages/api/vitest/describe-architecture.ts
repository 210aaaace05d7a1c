import { afterAll, describe, test, type TestContext } from 'vitest';
import { isUserError, plural, type Finding } from '../../engine/index.js';
import { formatAssumption, formatFinding } from '../../report/index.js';
import { planSuite, type Suite, type SuiteOptions } from './architecture-suite.js';
import { failureText } from './failure.js';

export interface ArchitectureOptions extends SuiteOptions {
  /** The name of the suite. Defaults to "architecture". */
  title?: string | undefined;
  /** Whether a warning fails its test. By default only an error does, as with the command. */
  failOnWarnings?: boolean | undefined;
}

const MOST_ANNOTATIONS = 20;

/** The error points at the user's call: the frames of this package would only hide the report. */
function failure(message: string, call: Error): Error {
  const frames = (call.stack ?? '').split('\n').slice(1);
  return Object.assign(new Error(message), {
    name: 'ArchitectureError',
    stack: [`ArchitectureError: ${message}`, ...frames].join('\n'),
  });
}

/** For reporters. Remedies are left out, since working out those of a finding that is not shown takes time. */
function withoutAdvice({ rule, severity, file, line, column, endLine, endColumn, message }: Finding): object {
  return { rule, severity, file, line, column, endLine, endColumn, message };
}

async function annotate(context: TestContext, warnings: readonly Finding[]): Promise<void> {
  // Annotations came with vitest 3.2.
  if (!('annotate' in context)) return;
  for (const warning of warnings.slice(0, MOST_ANNOTATIONS)) await context.annotate(formatFinding(warning), 'warning');
}

function defineTests(suite: Suite, failOnWarnings: boolean, call: Error): void {
  let warnings = 0;
  for (const { name, cases } of suite.groups) {
    describe(name, () => {
      for (const { name: place, findings } of cases) {
        test(place, async (context) => {
          const found = findings();
          Object.assign(context.task.meta, { findings: found.map(withoutAdvice) });
          const failing = found.filter(({ severity }) => failOnWarnings || severity === 'error');
          const passing = found.filter((finding) => !failOnWarnings && finding.severity !== 'error');
          warnings += passing.length;
          await annotate(context, passing);
          if (failing.length > 0) throw failure(failureText(`${plural(failing.length, 'finding')}:`, failing), call);
          // For `expect.requireAssertions`.
          context.expect(failing).toEqual([]);
        });
      }
    });
  }
  afterAll(() => {
    const count = warnings > 0 ? [`${plural(warnings, 'warning')}: run \`harness-verify\` to read them.`] : [];
    for (const line of [...formatAssumption(suite.assumed), ...count]) process.stderr.write(`${line}\n`);
  });
}

/** Defines one test for each rule and layer. They fail exactly when `harness-verify check` does. */
export function describeArchitecture(options: ArchitectureOptions = {}): void {
  const { title = 'architecture', failOnWarnings = false, ...scope } = options;
  const call = new Error();
  Error.captureStackTrace(call, describeArchitecture);
  describe(title, () => {
    try {
      defineTests(planSuite(scope), failOnWarnings, call);
    } catch (error) {
      if (!isUserError(error)) throw error;
      // A test that fails leaves the file's other tests running, which an error while collecting would not.
      test('can be checked', () => {
        throw failure(error.message, call);
      });
    }
  });
}
