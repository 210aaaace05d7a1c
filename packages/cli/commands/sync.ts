import { openProject } from '../../catalog/index.js';
import { formatJson } from '../../report/index.js';
import { changesOf, formatSync, planSync, toSyncReport, writeUpdates } from '../../setup/index.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';

export const command: Command = {
  summary: "Write the rules into AGENTS.md, ARCHITECTURE.md and the agents' path-scoped files",
  usage: 'sync [flags]',
  formats: ['text', 'json'],
  flags: {
    check: { help: 'Write nothing, and exit 1 if a file is out of step' },
    agent: {
      value: 'NAME',
      repeatable: true,
      help: 'Also write slices for claude, cursor or copilot; may be repeated',
    },
  },
  examples: ['harness-verify sync', 'harness-verify sync --agent claude --agent cursor', 'harness-verify sync --check'],
  run({ format, where, has, list }) {
    const check = has('check');
    const project = openProject(where);
    const plan = planSync(project, { check, agents: list('agent') ?? [] });
    if (!check) writeUpdates(project.root, changesOf(plan));
    const report = toSyncReport(plan, check);
    writeOut(format === 'json' ? formatJson(report) : formatSync(report, check));
    return report.ok ? 0 : 1;
  },
};
