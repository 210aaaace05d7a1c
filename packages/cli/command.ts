import type { OpenOptions } from '../engine/index.js';

export interface Flag {
  help: string;
  /** The name of its value in the help text. Without one it is a switch. */
  value?: string;
  /** The value may be left out, and is then "". It must be joined with "=". */
  optionalValue?: boolean;
  repeatable?: boolean;
}

/** One command line, parsed. */
export interface Invocation {
  operands: string[];
  format: string;
  cwd: string;
  /** For `openProject`: --root, --config and --no-cache. */
  where: OpenOptions;
  has(flag: string): boolean;
  value(flag: string): string | undefined;
  values(flag: string): string[];
  /** The values of a flag that may be repeated or hold commas. Undefined when it is not given. */
  list(flag: string): string[] | undefined;
}

/** 0: no error. 1: findings, or an invalid action. 2: could not tell. */
export type ExitCode = 0 | 1 | 2;

/** Each file in commands/ exports one as `command`, and is named for it. */
export interface Command {
  summary: string;
  /** What follows `harness-verify` in the usage line. */
  usage: string;
  /** The most operands that it takes. None by default. */
  operands?: number;
  flags?: Record<string, Flag>;
  /** The default first. With "json" among them, --json is accepted too. */
  formats?: readonly string[];
  /** Whole command lines. */
  examples: readonly string[];
  run(invocation: Invocation): ExitCode | Promise<ExitCode>;
}
