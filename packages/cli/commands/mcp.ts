import { serveMcp } from '../../agents/index.js';
import type { Command, ExitCode } from '../command.js';
import { standardOutput } from '../output.js';

export const command: Command = {
  summary: 'Serve verify_action, explain, check and affected to an agent over MCP',
  usage: 'mcp [flags]',
  examples: ['harness-verify mcp', 'harness-verify mcp --root packages/app'],
  async run({ where }): Promise<ExitCode> {
    serveMcp(where, standardOutput());
    return 0;
  },
};
