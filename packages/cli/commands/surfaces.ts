import { openProject } from '../../catalog/index.js';
import { formatJson } from '../../report/index.js';
import { formatProposal, isEmptyProposal, proposeMap, writeProposal } from '../../verify/index.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';

export const command: Command = {
  summary: "Propose the surfaces map, or its missing entries, from the tests' imports",
  usage: 'surfaces [flags]',
  formats: ['text', 'json'],
  flags: { write: { help: 'Add the proposal to the map' } },
  examples: ['harness-verify surfaces', 'harness-verify surfaces --write'],
  run({ where, format, has }) {
    const project = openProject(where);
    const proposal = proposeMap(project);
    const written = has('write') && !isEmptyProposal(proposal) ? writeProposal(project, proposal) : null;
    writeOut(format === 'json' ? formatJson({ ...proposal, written }) : formatProposal(proposal, written));
    project.saveCache();
    return 0;
  },
};
