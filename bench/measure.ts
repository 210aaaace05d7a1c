import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

export interface Contender {
  name: string;
  command: readonly string[];
  cwd: string;
  input?: string;
  /** Runs before each measurement, outside the clock. */
  prepare?: () => void;
  /** Exit codes that show it did its job. A crash is often quick, and must not count as a time. */
  exits: readonly number[];
  /** Whether any output shows that it did not. */
  isSilent?: boolean;
  /** Reads the time from the output, in place of the clock. */
  reportedMs?: (stdout: string) => number;
  /** For one that takes many seconds: its number of runs. It gets no warm-up. */
  runs?: number;
}

export interface Measurement {
  medianMs: number;
  /** Undefined where GNU time is missing. */
  peakMb: number | undefined;
}

/** These slow every start of Node, which would flatter a ratio against it. */
const PLAIN_ENVIRONMENT = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };

const GNU_TIME = process.platform === 'linux' && fs.existsSync('/usr/bin/time') ? '/usr/bin/time' : undefined;

export function run(contender: Contender, showsMemory = false): { stdout: string; ms: number; peakMb?: number } {
  const { name, command, cwd, input, exits, isSilent, reportedMs } = contender;
  const timer = showsMemory && GNU_TIME !== undefined ? [GNU_TIME, '-f', '%M'] : [];
  const [program = '', ...args] = [...timer, ...command];
  contender.prepare?.();
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    input,
    env: PLAIN_ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const ms = performance.now() - start;
  const errorLines = stderr?.trimEnd().split('\n') ?? [];
  const peakMb = timer.length > 0 ? Number(errorLines.pop()) / 1024 : undefined;
  if (status === null || !exits.includes(status) || (isSilent && stdout + errorLines.join('') !== ''))
    throw new Error(`${name} exited with ${status}:\n${stderr}${stdout?.slice(0, 2000)}`);
  return { stdout, ms: reportedMs?.(stdout) ?? ms, peakMb };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/** Runs the contenders in turn, round after round, so that a slow spell of the machine hits them all. */
export function measure(contenders: readonly Contender[], rounds: number): Map<Contender, Measurement> {
  const samples = contenders.map((contender) => {
    const { ms, peakMb } = run(contender, true);
    return { contender, peakMb, times: contender.runs === undefined ? [] : [ms] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const { contender, times } of samples)
      if (times.length < Math.min(contender.runs ?? rounds, rounds)) times.push(run(contender).ms);
  }
  return new Map(samples.map(({ contender, peakMb, times }) => [contender, { medianMs: median(times), peakMb }]));
}
