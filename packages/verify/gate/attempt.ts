import { DiskView, plural, Snapshot, type Project } from '../../engine/index.js';
import { selectFor } from '../affected/affected.js';
import { isInert } from '../affected/changes.js';
import { inheritedEnvironment } from '../runners/config.js';
import { runCommand, type CommandOptions, type Supervision } from '../runners/run-command.js';
import type { StageResult } from './report.js';
import { reviewInput } from './review-input.js';
import { readVerdict, type ReviewFinding } from './review-verdict.js';
import type { Stage, StageChoice } from './stages.js';

export interface GateRequest extends StageChoice, Supervision {
  /** False runs no repair command. */
  repair?: boolean | undefined;
}

/** One run of one stage. Its `output` is all that the command printed. */
export type Attempt = Pick<StageResult, 'status' | 'reason' | 'exitCode' | 'findings' | 'output'>;

/** The roots of the gates that the present process runs under. */
const OPEN_GATES = 'HARNESS_VERIFY_GATE';
const NO_VERDICT = 'gave no verdict: its answer must end with { "findings": […] } or with PASS';

export function isInsideGate({ root }: Project): boolean {
  return inheritedEnvironment()[OPEN_GATES]?.split('\n').includes(root) ?? false;
}

export function commandOptions({ root }: Project, stage: Stage, request: GateRequest): CommandOptions {
  const { timeout = stage.timeout, onProgress, onOutput } = request;
  const env = {
    [OPEN_GATES]: [inheritedEnvironment()[OPEN_GATES], root].filter(Boolean).join('\n'),
    HARNESS_VERIFY_STAGE: stage.name,
  };
  return { cwd: root, env, timeout, onProgress, onOutput };
}

function skipped(reason: string): Attempt {
  return { status: 'skipped', reason, exitCode: null, findings: [], output: '' };
}

/** Any other empty selection fails the stage: code changed that no test reaches, or the wrong ref was given. */
function changesOnlyProse(project: Project, changed: string | undefined): boolean {
  const selection = selectFor(project, { changed });
  return (
    selection.tests.size === 0 &&
    selection.changed.length > 0 &&
    selection.changed.every((file) => isInert(project, file))
  );
}

/** Silence approves, but not while findings stand on standard error. */
function verdictOf(stdout: string, output: string, input: string): ReviewFinding[] | undefined {
  return stdout.trim() === '' ? (readVerdict(output, input) ?? []) : readVerdict(stdout, input);
}

export async function attemptStage(opened: Project, stage: Stage, request: GateRequest): Promise<Attempt> {
  // Earlier stages and repairs have changed the files since the project was opened.
  const { root, config, catalog, facts } = opened;
  const project = new Snapshot({ view: new DiskView(root), config, catalog, cache: facts.cache });
  if (stage.runsAffected && changesOnlyProse(project, request.changed)) return skipped('only documents have changed');
  const input = stage.review ? reviewInput(project, request.changed) : undefined;
  if (stage.review && input === undefined) return skipped('there is no change to review');
  const { failure, exitCode, stdout, output } = await runCommand(stage.run, {
    ...commandOptions(project, stage, request),
    input,
  });
  const findings = input === undefined ? [] : verdictOf(stdout, output, input);
  if (findings?.length) {
    return {
      status: 'failed',
      reason: `reported ${plural(findings.length, 'finding')}`,
      exitCode,
      findings,
      output: '',
    };
  }
  const reason = failure ?? (findings ? null : NO_VERDICT);
  return { status: reason === null ? 'passed' : 'failed', reason, exitCode, findings: [], output };
}
