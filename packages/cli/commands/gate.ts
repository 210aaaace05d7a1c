import { openProject } from '../../catalog/index.js';
import { toAbsolutePath } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import { formatGate, runGate } from '../../verify/index.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';
import { SUPERVISION_FLAGS, supervisionOf } from '../supervision.js';

export const command: Command = {
  summary: 'Run the stages in order (build, architecture, test, verify) and stop at the first failure',
  usage: 'gate [flags]',
  formats: ['text', 'json'],
  flags: {
    stage: { value: 'NAME', repeatable: true, help: 'Only this stage; may be repeated' },
    changed: {
      value: 'REF',
      optionalValue: true,
      help: 'Review and affected stages compare with the merge base with REF',
    },
    'no-repair': { help: 'Run no repair command' },
    ...SUPERVISION_FLAGS,
  },
  examples: [
    'harness-verify gate',
    'harness-verify gate --changed=origin/main --json',
    'harness-verify gate --stage test',
  ],
  async run(invocation) {
    const { where, format, has, value, values } = invocation;
    const project = openProject(where);
    const { root, config } = project;
    const configFlag = config.file === undefined ? [] : [`--config=${toAbsolutePath(root, config.file)}`];
    const report = await runGate(project, {
      ...supervisionOf(invocation),
      self: [...process.argv.slice(0, 2), `--root=${root}`, ...configFlag],
      only: has('stage') ? values('stage') : undefined,
      changed: value('changed'),
      repair: !has('no-repair'),
    });
    writeOut(format === 'json' ? formatJson(report) : formatGate(report));
    return report.ok ? 0 : 1;
  },
};
