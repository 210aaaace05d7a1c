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
  /** Reads the time from the output, in place of the clock. */
  reportedMs?: (stdout: string) => number;
  /** For one that takes many seconds. */
  mostRuns?: number;
}

export interface Measurement {
  medianMs: number;
  /** Undefined where GNU time is missing. */
  peakMb: number | undefined;
}

/** These slow every start of Node, which would flatter a ratio against it. */
const PLAIN_ENVIRONMENT = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };

const GNU_TIME = process.platform === 'linux' && fs.existsSync('/usr/bin/time') ? '/usr/bin/time' : undefined;

export function run({ name, command: [program = '', ...args], cwd, input, exits }: Contender): {
  stdout: string;
  stderr: string;
} {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    input,
    env: PLAIN_ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status === null || !exits.includes(status))
    throw new Error(`${name} exited with ${status}:\n${stderr}${stdout?.slice(0, 2000)}`);
  return { stdout, stderr };
}

function timeOnce(contender: Contender): number {
  contender.prepare?.();
  const start = performance.now();
  const { stdout } = run(contender);
  return contender.reportedMs?.(stdout) ?? performance.now() - start;
}

/** Also serves as the warm-up. */
function peakMemory(contender: Contender): number | undefined {
  contender.prepare?.();
  if (GNU_TIME === undefined) return void run(contender);
  const { stderr } = run({ ...contender, command: [GNU_TIME, '-f', '%M', ...contender.command] });
  return Number(stderr.trim().split('\n').at(-1)) / 1024;
}

function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/** Runs the contenders in turn, round after round, so that a slow spell of the machine hits them all. */
export function measure(contenders: readonly Contender[], rounds: number): Map<Contender, Measurement> {
  const samples = contenders.map((contender) => ({ contender, peakMb: peakMemory(contender), times: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { contender, times } of samples)
      if (round < (contender.mostRuns ?? rounds)) times.push(timeOnce(contender));
  }
  return new Map(samples.map(({ contender, peakMb, times }) => [contender, { medianMs: median(times), peakMb }]));
}
