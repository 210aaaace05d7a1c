import fs from 'node:fs';
import { answerHook, PAYLOAD_BYTES } from '../../agents/index.js';
import { UserError } from '../../engine/index.js';
import type { Command, ExitCode } from '../command.js';
import { readInput, writeError, writeOut } from '../output.js';

export const command: Command = {
  summary: "Answer an agent's hook call on standard input: before a write, at a stop, or at the start",
  usage: 'hook [flags] < payload.json',
  examples: ['harness-verify hook < payload.json'],
  async run({ where }): Promise<ExitCode> {
    // Asking process.stdin costs a stream, so it is asked only where a terminal is possible.
    if (fs.fstatSync(0).isCharacterDevice() && process.stdin.isTTY)
      throw new UserError("hook reads an agent's payload on standard input. `harness-verify install` sets it up.");
    const { stdout, stderr } = await answerHook(() => readInput(PAYLOAD_BYTES), where);
    writeError(stderr);
    writeOut(stdout);
    // Some hosts deny the write on any other code, and others ignore the answer.
    return 0;
  },
};
