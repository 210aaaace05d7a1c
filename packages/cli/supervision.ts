import { LONGEST_TIMEOUT, printable, UserError } from '../engine/index.js';
import { DEFAULT_TIMEOUT, type Supervision } from '../verify/index.js';
import type { Flag, Invocation } from './command.js';
import { writeError } from './output.js';

/** The flags of every command that runs the project's own commands. */
export const SUPERVISION_FLAGS: Record<string, Flag> = {
  timeout: { value: 'SECONDS', help: `The time limit of each command that is run (default: ${DEFAULT_TIMEOUT})` },
  verbose: { help: "Show the commands' output as it comes, on standard error" },
};

export function supervisionOf({ value, has }: Invocation): Supervision {
  const timeout = has('timeout') ? Number(value('timeout')) : undefined;
  if (timeout !== undefined && !(timeout > 0 && timeout <= LONGEST_TIMEOUT))
    throw new UserError(`--timeout takes a number of seconds, above 0 and at most ${LONGEST_TIMEOUT}.`);
  return {
    timeout,
    onProgress: (line) => writeError(`${printable(line)}\n`),
    onOutput: has('verbose') ? writeError : undefined,
  };
}
