import { baseRevision, UserError, type Project } from '../../engine/index.js';
import { recordRefusal } from '../../report/index.js';
import { excerpt } from '../runners/excerpt.js';
import { runCommand } from '../runners/run-command.js';
import { attemptStage, commandOptions, isInsideGate, type GateRequest } from './attempt.js';
import { findingLines, formatSeconds, type GateReport, type StageResult } from './report.js';
import { stagesOf, type Stage } from './stages.js';

const LINES_FOR_REPAIR = 400;
/** A shell's exit codes for a command that it cannot run. */
const NOT_RUNNABLE = [126, 127];

interface StageRun {
  stage: Stage;
  result: StageResult;
}

/** Runs the stages in order until one fails. Throws a `UserError` when none can run. */
export async function runGate(project: Project, request: GateRequest): Promise<GateReport> {
  if (isInsideGate(project)) throw new UserError('A stage of the gate runs the gate itself, which would never end.');
  const runs = stagesOf(project, request).map((stage) => ({ stage, result: notRun(stage, 0) }));
  // A missing repository or an unknown ref should be told now, not after the build.
  if (request.changed || runs.some(({ stage }) => stage.review || stage.runsAffected))
    baseRevision(project.root, request.changed || undefined);
  // A repair can break what an earlier stage had passed, so each one starts the gate again.
  let failure = await runRound(project, runs, request);
  while (failure && (await tryRepair(project, failure.run, failure.output, request)))
    failure = await runRound(project, runs, request);
  const stages = runs.map(({ result }) => result);
  const failedStage = failure?.run.stage.name ?? null;
  if (failedStage !== null) recordRefusal(project, { source: 'gate', stage: failedStage });
  else if (!stages.some(({ status }) => status === 'passed'))
    throw new UserError(`The gate had no stage to run: ${stages[0]?.reason}. --changed=REF compares with a branch.`);
  return { schemaVersion: 1, ok: !failure, failedStage, stages };
}

function notRun({ name, shown: command }: Stage, repairs: number): StageResult {
  return {
    name,
    command,
    status: 'not-run',
    reason: null,
    exitCode: null,
    durationMs: 0,
    repairs,
    findings: [],
    output: '',
  };
}

/** Returns the stage that failed, with all that it printed. */
async function runRound(
  project: Project,
  runs: readonly StageRun[],
  request: GateRequest,
): Promise<{ run: StageRun; output: string } | undefined> {
  for (const run of runs) run.result = notRun(run.stage, run.result.repairs);
  for (const [at, run] of runs.entries()) {
    request.onProgress?.(`[${at + 1}/${runs.length}] ${run.stage.name}: ${run.stage.shown}`);
    const began = performance.now();
    const attempt = await attemptStage(project, run.stage, request);
    const durationMs = Math.round(performance.now() - began);
    const hasFailed = attempt.status === 'failed';
    run.result = { ...run.result, ...attempt, durationMs, output: hasFailed ? excerpt(attempt.output) : '' };
    request.onProgress?.(`  ${attempt.status} in ${formatSeconds(durationMs)}`);
    if (hasFailed) return { run, output: attempt.output };
  }
  return undefined;
}

/** Returns whether a repair ran to its end, so that the gate is worth another try. */
async function tryRepair(
  project: Project,
  { stage, result }: StageRun,
  output: string,
  request: GateRequest,
): Promise<boolean> {
  const { repair, tries = 1 } = stage;
  if (repair === undefined || request.repair === false || result.repairs >= tries) return false;
  result.repairs++;
  request.onProgress?.(`  repair ${result.repairs} of ${tries}: ${[repair].flat().join(' ')}`);
  const input = [
    `The gate's stage "${stage.name}" failed: \`${stage.shown}\` ${result.reason}.`,
    'Fix the cause. Do not weaken the tests, the rules or the gate.\n',
    ...findingLines(result.findings),
    `${excerpt(output, LINES_FOR_REPAIR)}\n`,
  ].join('\n');
  const repaired = await runCommand(repair, { ...commandOptions(project, stage, request), input });
  if (repaired.failure === undefined) return true;
  request.onProgress?.(`  the repair ${repaired.failure}`);
  // A fixer such as `eslint --fix` exits 1 after mending what it could.
  if (repaired.started && !repaired.timedOut && !NOT_RUNNABLE.includes(repaired.exitCode ?? 0)) return true;
  result.reason = `${result.reason}; its repair ${repaired.failure}`;
  result.output = [result.output, excerpt(repaired.output, 8)].filter(Boolean).join('\n');
  return false;
}
