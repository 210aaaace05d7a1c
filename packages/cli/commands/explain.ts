import { openProject } from '../../catalog/index.js';
import { UserError } from '../../engine/index.js';
import { explain, formatExplanation, formatJson } from '../../report/index.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';

export const command: Command = {
  summary: 'Say what a path or a layer may import and why, or show the page of a rule or preset',
  usage: 'explain PATH|LAYER|RULE|PRESET [flags]',
  operands: 1,
  formats: ['text', 'json'],
  examples: ['harness-verify explain src/domains/users/ui/UserPage.tsx', 'harness-verify explain no-cycles'],
  run({ operands: [subject], format, cwd, where }) {
    if (!subject) throw new UserError('Name a path or a rule, as in: harness-verify explain no-cycles');
    const explained = explain(() => openProject(where), subject, cwd);
    writeOut(format === 'json' ? formatJson(explained) : formatExplanation(explained));
    return 0;
  },
};
