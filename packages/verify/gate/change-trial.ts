import { stripVTControlCharacters } from 'node:util';
import { nameOf, type ChangedFile, type Project } from '../../engine/index.js';
import { runSelection } from '../affected/run.js';
import { select } from '../affected/selection.js';
import { scriptsOf } from '../runners/scripts.js';
import { attemptStage, type GateRequest } from './attempt.js';
import { stagesOf } from './stages.js';

/** What the build and the affected tests say of one state of the project. */
export interface TrialResult {
  /** What was run, and how it went. */
  ran: string[];
  /** One line for each, worded so that the same failure reads the same in another state. */
  failures: string[];
}

/** The lines of a failed build that name an error, without the places, which an edit shifts. */
function errorLines(output: string): string[] {
  const lines = stripVTControlCharacters(output)
    .split('\n')
    .filter((line) => /\berror\b/i.test(line) && !/^(?:npm|yarn|pnpm|\s*ELIFE)|\bFound \d+/i.test(line));
  return lines.map((line) => line.replace(/^.*?(?=\berror\b)/i, '').trim());
}

/** Runs the gate's build stage, and the tests that some changed files can break. It repairs nothing and records nothing. */
export async function tryChange(
  project: Project,
  changes: readonly ChangedFile[],
  request: GateRequest,
): Promise<TrialResult> {
  const result: TrialResult = { ran: [], failures: [] };
  const hasStages = project.config.gate?.length || scriptsOf(project).has('build');
  for (const stage of hasStages ? stagesOf(project, request).filter(({ name }) => name === 'build') : []) {
    request.onProgress?.(`build: ${stage.shown}`);
    const { status, output } = await attemptStage(project, stage, request);
    result.ran.push(`the build ${status}`);
    if (status === 'failed')
      result.failures.push('the build', ...errorLines(output).map((line) => `the build: ${line}`));
  }
  const selection = select(project, changes);
  if (selection.tests.size === 0) return { ...result, ran: [...result.ran, 'no test reaches the change'] };
  const { summary, failures } = await runSelection(project, selection, request);
  const names = failures.map(({ file, title }) => (title === null ? nameOf(file) : `${nameOf(file)} › ${title}`));
  return { ran: [...result.ran, summary], failures: [...result.failures, ...names] };
}
