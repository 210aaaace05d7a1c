import { openProject } from '../../catalog/index.js';
import { locateProject, once } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import { AGENT_NAMES, applyInstallation, formatInstallation, planInstallation } from '../../setup/index.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';

export const command: Command = {
  summary: 'Set up the hooks of coding agents and a pre-commit check, or remove them',
  usage: 'install [AGENT…] [flags]',
  operands: Infinity,
  formats: ['text', 'json'],
  flags: {
    agent: {
      value: 'NAME',
      repeatable: true,
      help: `${AGENT_NAMES.join(', ')}, all or none (default: those whose files the project has)`,
    },
    'no-pre-commit': { help: 'Leave the git hook alone' },
    mcp: { help: 'Also register the MCP server with those agents' },
    workflows: { help: 'Also write a read-only architecture reviewer and skills for those agents' },
    'dry-run': { help: 'Show the changes and write nothing' },
    uninstall: { help: 'Take out what install has added: for the named agents, or everything' },
    yes: { help: 'Accepted for scripts; install asks nothing' },
  },
  examples: [
    'harness-verify install claude codex',
    'harness-verify install claude --workflows',
    'harness-verify install --dry-run',
    'harness-verify install --uninstall',
  ],
  run({ operands, format, where, has, list }) {
    const installation = planInstallation(locateProject(where).root, {
      agents: [...operands.flatMap((names) => names.split(',')), ...(list('agent') ?? [])],
      preCommit: !has('no-pre-commit'),
      mcp: has('mcp'),
      workflows: has('workflows'),
      open: once(() => openProject(where)),
      uninstall: has('uninstall'),
    });
    const dryRun = has('dry-run');
    if (!dryRun) applyInstallation(installation);
    const changes = installation.changes.map(({ file, status, purpose }) => ({ file, status, purpose }));
    const json = { schemaVersion: 1, dryRun, changes, notes: installation.notes };
    writeOut(format === 'json' ? formatJson(json) : formatInstallation(installation, dryRun));
    return 0;
  },
};
