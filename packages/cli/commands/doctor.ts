import { openProject } from '../../catalog/index.js';
import { locateProject } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import { examine, formatDoctor } from '../../setup/index.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';

export const command: Command = {
  summary: 'Say what is wired up and what is not, with the command that mends each',
  usage: 'doctor [flags]',
  formats: ['text', 'json'],
  examples: ['harness-verify doctor'],
  run({ format, where }) {
    const report = examine(locateProject(where).root, () => openProject(where));
    writeOut(format === 'json' ? formatJson(report) : formatDoctor(report));
    return report.ok ? 0 : 1;
  },
};
