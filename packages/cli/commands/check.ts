import { openProject, openStagedProject } from '../../catalog/index.js';
import { checkChanged, checkProject, gitStates, selectFiles, toReport, type CheckOptions } from '../../engine/index.js';
import { formatJson, formatText } from '../../report/text.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';

export const command: Command = {
  summary: 'Check the project, or report on some files',
  usage: '[check] [paths…] [flags]',
  operands: Infinity,
  formats: ['text', 'json'],
  flags: {
    changed: {
      value: 'REF',
      optionalValue: true,
      help: 'Only what differs from HEAD, or from the merge base with REF',
    },
    staged: { help: 'Only what is staged, judged as the index holds it' },
    rule: { value: 'ID', repeatable: true, help: 'Only this rule; may be repeated' },
    'no-baseline': { help: 'Report baselined findings too' },
  },
  examples: [
    'harness-verify',
    'harness-verify check src/ui --rule layer-imports',
    'harness-verify check --changed=origin/main --json',
  ],
  run({ operands, format, cwd, where, has, value, values }) {
    const staged = has('staged');
    const project = staged ? openStagedProject(where) : openProject(where);
    const options: CheckOptions = {
      files: operands.length > 0 ? selectFiles(project, operands, cwd) : undefined,
      rules: has('rule') ? values('rule').flatMap((ids) => ids.split(',')) : undefined,
      baseline: !has('no-baseline'),
    };
    const states =
      staged || has('changed') ? gitStates(project, { staged, ref: value('changed') || undefined }) : undefined;
    const report = toReport(states ? checkChanged(states, options) : checkProject(project, options));
    writeOut(format === 'json' ? formatJson(report) : formatText(report));
    project.saveCache();
    return report.ok ? 0 : 1;
  },
};
