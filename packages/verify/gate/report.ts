import { plural, printable } from '../../engine/index.js';
import { indented } from '../runners/excerpt.js';
import type { ReviewFinding } from './review-verdict.js';

export interface StageResult {
  name: string;
  command: string;
  /** "skipped" had nothing to look at. "not-run" follows a failure. */
  status: 'passed' | 'failed' | 'skipped' | 'not-run';
  /** Why it failed or was skipped, such as "exited with 1". */
  reason: string | null;
  exitCode: number | null;
  durationMs: number;
  /** How often its repair ran. */
  repairs: number;
  findings: ReviewFinding[];
  /** The start and the end of what a failed stage printed. */
  output: string;
}

/** What `harness-verify gate --json` prints. */
export interface GateReport {
  schemaVersion: 1;
  ok: boolean;
  failedStage: string | null;
  stages: StageResult[];
}

export function formatSeconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(1)} s`;
}

export function findingLines(findings: readonly ReviewFinding[]): string[] {
  return findings.map(({ file, line, message }) =>
    printable(`${file === null ? '' : `${file}${line === null ? '' : `:${line}`}: `}${message}`),
  );
}

const MARKS: Record<StageResult['status'], string> = { passed: '✓', failed: '✗', skipped: '-', 'not-run': '-' };

export function formatGate({ ok, failedStage, stages }: GateReport): string {
  const width = Math.max(...stages.map(({ name }) => name.length));
  const lines = stages.flatMap(({ name, command, status, reason, durationMs, repairs, findings, output }) => {
    const time = formatSeconds(durationMs) + (repairs > 0 ? `, after ${plural(repairs, 'repair')}` : '');
    const detail = {
      passed: time,
      failed: `${time}: \`${command}\` ${reason}`,
      skipped: `skipped: ${reason}`,
      'not-run': 'not run',
    };
    return [
      printable(`${MARKS[status]} ${name.padEnd(width)}  ${detail[status]}`),
      ...indented(findingLines(findings).join('\n')),
      ...indented(output),
    ];
  });
  const passed = stages.filter(({ status }) => status === 'passed').length;
  const conclusion = ok ? `✓ The gate passed: ${plural(passed, 'stage')}.` : `✗ The gate failed at ${failedStage}.`;
  return `${[...lines, '', printable(conclusion)].join('\n')}\n`;
}
