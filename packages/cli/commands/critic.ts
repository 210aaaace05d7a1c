import { openProject } from '../../catalog/index.js';
import { formatJson } from '../../report/index.js';
import { critique, formatCritique } from '../../setup/index.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';

export const command: Command = {
  summary: 'Find the refusals that repeat, and propose what would end them',
  usage: 'critic [flags]',
  formats: ['text', 'json'],
  flags: { apply: { help: 'Make the proposals that loosen nothing, in the config' } },
  examples: ['harness-verify critic', 'harness-verify critic --apply'],
  run({ format, where, has }) {
    const project = openProject(where);
    const report = critique(project, { apply: has('apply') });
    writeOut(format === 'json' ? formatJson(report) : formatCritique(report));
    project.saveCache();
    return 0;
  },
};
