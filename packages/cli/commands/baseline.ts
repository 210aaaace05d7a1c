import { openProject } from '../../catalog/index.js';
import {
  formatUpdate,
  saveBaseline,
  scopeOf,
  toBaselineReport,
  updateBaseline,
  withMergedBaseline,
} from '../../changes/index.js';
import { formatAssumption, formatJson } from '../../report/index.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';

export const command: Command = {
  summary: "Record today's violations, or drop the mended ones from the record",
  usage: 'baseline [paths…] [flags]',
  operands: Infinity,
  formats: ['text', 'json'],
  flags: {
    grow: { help: 'Also accept violations that are new; without it an existing baseline only shrinks' },
    rule: { value: 'ID', repeatable: true, help: 'Only the entries of this rule; may be repeated' },
    'dry-run': { help: 'Show what would change, and write nothing' },
    yes: { help: 'Ask nothing (it never does); this does not let the baseline grow' },
  },
  examples: [
    'harness-verify baseline',
    'harness-verify baseline src/billing --dry-run',
    'harness-verify baseline --grow --rule max-file-lines',
  ],
  run({ operands, format, cwd, where, has, list }) {
    const dryRun = has('dry-run');
    const project = openProject(where);
    const repaired = withMergedBaseline(project);
    const update = updateBaseline(repaired, {
      grow: has('grow'),
      rules: list('rule'),
      covers: operands.length > 0 ? scopeOf(repaired, operands, cwd) : undefined,
    });
    const report = toBaselineReport(update, !dryRun && saveBaseline(project, update.entries));
    const text = [...formatAssumption(project.config.assumed), formatUpdate(update, { dryRun })].join('\n\n');
    writeOut(format === 'json' ? formatJson(report) : text);
    if (!dryRun) project.saveCache();
    return report.ok ? 0 : 1;
  },
};
