import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import nodePath from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { withIgnoredFiles } from '../../analysis/index.js';
import {
  ensureLocalFolder,
  plural,
  realLocation,
  relativePath,
  toAbsolutePath,
  toProjectPath,
  UserError,
  type Project,
} from '../../engine/index.js';
import { ADAPTERS, type Adapter } from './adapters.js';
import { excerpt } from './excerpt.js';
import { groupByRunner, launchersOf, type Launcher, type Runner } from './launchers.js';
import { passedInSummary, type TestOutcome } from './reports.js';
import { runCommand, type Supervision } from './run-command.js';
import { scriptCommand, scriptsOf } from './scripts.js';

export interface TestResult extends TestOutcome {
  file: string;
}

interface TestRequest extends Supervision {
  files: readonly string[];
  /** The source of a regular expression for the titles to run. A runner may run more. */
  titles?: string | undefined;
}

/** Below what the system allows for one command line. */
const LONGEST_COMMAND = process.platform === 'win32' ? 16_000 : 100_000;

/**
 * Runs test files, each with its own runner, and gives what the runner's report says of them. A file that no runner
 * took up has no result. Throws a `UserError` when a runner is not there.
 */
export async function runTests(opened: Project, request: TestRequest): Promise<TestResult[]> {
  const project = withIgnoredFiles(opened);
  let results: TestResult[] = [];
  for (const [runner, files] of groupByRunner(project, request.files)) {
    const where = runner.folder === '' ? '' : ` in ${runner.folder}`;
    const by = runner.name === 'script' ? 'the test script' : runner.name;
    request.onProgress?.(`Running ${plural(files.length, 'test file')} with ${by}${where}`);
    if (runner.name === 'script') {
      for (const file of files) results.push(await runThroughScript(project, runner, file, request));
      continue;
    }
    const adapter = ADAPTERS[runner.name];
    let left = files;
    // Unit and end-to-end tests often have a config each, and only the runner knows which file is whose.
    for (const launcher of launchersOf(project, runner.name, runner.folder)) {
      for (const batch of batchesOf(project, left, adapter))
        results = results.concat(await runBatch(project, runner, adapter, launcher, { ...request, files: batch }));
      const reported = new Set(results.map(({ file }) => file));
      left = left.filter((file) => !reported.has(file));
    }
  }
  return results;
}

function batchesOf({ root }: Project, files: readonly string[], { oneFileAtATime }: Adapter): string[][] {
  const batches: string[][] = [];
  let length = Infinity;
  for (const file of files) {
    if (oneFileAtATime || length > LONGEST_COMMAND) {
      batches.push([]);
      length = 0;
    }
    // Escaping can make a path longer.
    length += 2 * (root.length + file.length);
    batches.at(-1)?.push(file);
  }
  return batches;
}

function takeReport(file: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  } finally {
    fs.rmSync(file, { force: true });
  }
}

async function runBatch(
  { root }: Project,
  { name, folder }: Runner,
  adapter: Adapter,
  launcher: Launcher,
  request: TestRequest,
): Promise<TestResult[]> {
  const reportFile = nodePath.join(ensureLocalFolder(root, 'cache'), `test-report-${randomUUID()}.json`);
  const batch = { files: request.files.map((file) => toAbsolutePath(root, file)), titles: request.titles, reportFile };
  const { failure, started, timedOut, output } = await runCommand([...launcher.command, ...adapter.args(batch)], {
    ...request,
    cwd: toAbsolutePath(root, folder),
    env: { ...launcher.env, ...adapter.env?.(batch) },
  });
  if (!started) throw new UserError(`${name} ${failure}. Install the project's dependencies.`);
  const outcomes = adapter.read(takeReport(reportFile), batch);
  const all = [...(outcomes ?? [])].flatMap(([location, tests]) => {
    const file = toProjectPath(root, realLocation(location));
    return tests.map((test) => ({ ...test, file, message: test.message && stripVTControlCharacters(test.message) }));
  });
  // A runner that matches file names loosely may have run others, whose failures are not our files'.
  const wanted = new Set(request.files);
  const own = all.filter(({ file }) => wanted.has(file));
  const isExplained = failure === undefined || (!timedOut && all.some(({ status }) => status === 'failed'));
  if (outcomes && isExplained) return own;
  // A node:test file that declares no test never loads the reporter.
  if (failure === undefined && adapter.oneFileAtATime) return [];
  const message = `${name} ${failure ?? 'wrote no report'}\n${excerpt(output, 24)}`;
  return [...own, ...request.files.map((file): TestResult => ({ file, title: undefined, status: 'failed', message }))];
}

/** With no report to read, the runner's own summary must say that a test passed. */
async function runThroughScript(
  project: Project,
  { folder }: Runner,
  file: string,
  watch: Supervision,
): Promise<TestResult> {
  if (!scriptsOf(project, folder).has('test')) {
    throw new UserError(
      `No runner was found for ${file}. Install vitest or jest, or give package.json a "test" script.`,
    );
  }
  const command = scriptCommand(project, 'test', [`./${relativePath(folder, file)}`]);
  const { failure, started, output } = await runCommand(command, {
    ...watch,
    cwd: toAbsolutePath(project.root, folder),
  });
  if (!started) throw new UserError(`The test script ${failure}.`);
  if (failure === undefined && passedInSummary(output) > 0) return { file, title: undefined, status: 'passed' };
  const cause = failure ?? 'printed no count of passed tests, such as "3 passed", so none is known to have run';
  return { file, title: undefined, status: 'failed', message: `the test script ${cause}\n${excerpt(output, 24)}` };
}
