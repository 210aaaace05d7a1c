import nodePath from 'node:path';
import { baseRevision, DiskView, plural, Project, UserError } from '../engine/index.js';
import { excerpt, runCommand, type CommandOptions, type Supervision } from '../runners/index.js';
import { recordRefusal } from '../trace/index.js';
import { findingLines, formatSeconds, type GateReport, type StageResult } from './report.js';
import { reviewInput } from './review-input.js';
import { readVerdict } from './review-verdict.js';
import { stagesOf, type Stage, type StageChoice } from './stages.js';

export interface GateRequest extends StageChoice, Supervision {
  /** False runs no repair command. */
  repair?: boolean | undefined;
}

/** The roots of the gates that the present process runs under. */
const OPEN_GATES = 'HARNESS_VERIFY_GATE';

interface Attempt extends Pick<StageResult, 'status' | 'reason' | 'exitCode' | 'findings'> {
  /** All that the command printed. */
  output: string;
}

/** Runs the stages in order until one fails. Throws a `UserError` when none can run. */
export async function runGate(project: Project, request: GateRequest): Promise<GateReport> {
  if (process.env[OPEN_GATES]?.split(nodePath.delimiter).includes(project.root))
    throw new UserError('A stage of the gate runs the gate itself, which would never end.');
  const runs = stagesOf(project, request).map((stage) => ({ stage, result: notRun(stage) }));
  // A missing repository or an unknown ref should be told now, not after the build.
  if (request.changed || runs.some(({ stage }) => stage.review))
    baseRevision(project.root, request.changed || undefined);
  for (let again = true; again;) {
    again = false;
    for (const { stage, result } of runs) Object.assign(result, notRun(stage), { repairs: result.repairs });
    for (const [at, { stage, result }] of runs.entries()) {
      request.onProgress?.(`[${at + 1}/${runs.length}] ${stage.name}: ${result.command}`);
      const began = performance.now();
      const attempt = await attemptStage(project, stage, request);
      const durationMs = Math.round(performance.now() - began);
      Object.assign(result, attempt, {
        durationMs,
        output: attempt.status === 'failed' ? excerpt(attempt.output) : '',
      });
      request.onProgress?.(`  ${attempt.status} in ${formatSeconds(durationMs)}`);
      if (attempt.status !== 'failed') continue;
      // A repair can break what an earlier stage had passed, so the gate starts again.
      again = await tryRepair(project, stage, result, attempt.output, request);
      break;
    }
  }
  const stages = runs.map(({ result }) => result);
  const failed = stages.find(({ status }) => status === 'failed');
  if (failed) recordRefusal(project, { source: 'gate', stage: failed.name });
  else if (!stages.some(({ status }) => status === 'passed'))
    throw new UserError(
      'The gate had no stage to run: there is no change to review. --changed=REF compares with a branch.',
    );
  return { schemaVersion: 1, ok: !failed, failedStage: failed?.name ?? null, stages };
}

function notRun({ name, run }: Stage): StageResult {
  const words = typeof run === 'string' ? [run] : run;
  const isBuiltIn = words[0] === process.execPath;
  const command = (
    isBuiltIn ? ['harness-verify', ...words.slice(2).filter((word) => !/^--(?:root|config)=|=$/.test(word))] : words
  ).join(' ');
  return {
    name,
    command,
    status: 'not-run',
    reason: null,
    exitCode: null,
    durationMs: 0,
    repairs: 0,
    findings: [],
    output: '',
  };
}

function optionsFor({ root }: Project, stage: Stage, { timeout, onProgress, onOutput }: GateRequest): CommandOptions {
  const gates = [process.env[OPEN_GATES], root].filter(Boolean).join(nodePath.delimiter);
  const env = { [OPEN_GATES]: gates, HARNESS_VERIFY_STAGE: stage.name };
  return { cwd: root, env, timeout: timeout ?? stage.timeout, onProgress, onOutput };
}

async function attemptStage(project: Project, stage: Stage, request: GateRequest): Promise<Attempt> {
  // Earlier stages and repairs have changed the files since the project was opened.
  const { root, config, catalog } = project;
  const input = stage.review
    ? reviewInput(new Project({ view: new DiskView(root), config, catalog }), request.changed)
    : undefined;
  if (stage.review && input === undefined)
    return { status: 'skipped', reason: 'there is no change to review', exitCode: null, findings: [], output: '' };
  const { failure, exitCode, stdout, output } = await runCommand(stage.run, {
    ...optionsFor(project, stage, request),
    input,
  });
  const findings = input === undefined ? [] : readVerdict(stdout, input);
  const objection = findings
    ? findings.length > 0 && `reported ${plural(findings.length, 'finding')}`
    : failure === undefined && NO_VERDICT;
  const reason = objection || (failure ?? null);
  return {
    status: reason === null ? 'passed' : 'failed',
    reason,
    exitCode,
    findings: findings ?? [],
    output: findings?.length ? '' : output,
  };
}

const NO_VERDICT = 'gave no verdict: its answer must end with { "findings": […] } or with PASS';
const LONGEST_REPAIR_INPUT = 400;

/** Returns whether a repair ran to its end, so that the gate is worth another try. */
async function tryRepair(
  project: Project,
  stage: Stage,
  result: StageResult,
  output: string,
  request: GateRequest,
): Promise<boolean> {
  const { repair, tries = 1 } = stage;
  if (repair === undefined || request.repair === false || result.repairs >= tries) return false;
  request.onProgress?.(`  repair ${++result.repairs} of ${tries}: ${[repair].flat().join(' ')}`);
  const input = [
    `The gate's stage "${stage.name}" failed: \`${result.command}\` ${result.reason}.`,
    'Fix the cause. Do not weaken the tests, the rules or the gate.',
    '',
    ...findingLines(result.findings),
    excerpt(output, LONGEST_REPAIR_INPUT),
    '',
  ].join('\n');
  const repaired = await runCommand(repair, { ...optionsFor(project, stage, request), input });
  if (repaired.failure === undefined) return true;
  request.onProgress?.(`  the repair ${repaired.failure}`);
  // A fixer such as `eslint --fix` exits 1 after mending what it could. 126 and 127 are the shell's "cannot run it".
  if (repaired.started && !repaired.timedOut && ![126, 127].includes(repaired.exitCode ?? 0)) return true;
  result.reason = `${result.reason}; its repair ${repaired.failure}`;
  result.output = [result.output, excerpt(repaired.output, 8)].filter(Boolean).join('\n');
  return false;
}
