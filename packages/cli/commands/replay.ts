import nodePath from 'node:path';
import { openProject } from '../../catalog/index.js';
import { formatReplay, replayRange } from '../../changes/index.js';
import { CONFIG_PLACES, locateProject, UserError, type OpenOptions } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import type { Command } from '../command.js';
import { writeOut } from '../output.js';
import { withProgress } from '../screen.js';

/** A config on trial may lie anywhere, so only one with a config's own name, in this tree, makes its folder the root. */
function rootFor({ cwd = '', root, config }: OpenOptions): string {
  const here = locateProject({ cwd, root }).root;
  if (config === undefined || !CONFIG_PLACES.includes(nodePath.basename(config))) return here;
  const there = locateProject({ cwd, root, config }).root;
  return there.startsWith(here + nodePath.sep) ? there : here;
}

export const command: Command = {
  summary: "Judge past commits by today's rules",
  usage: 'replay RANGE [flags]',
  operands: 1,
  formats: ['text', 'json'],
  flags: { against: { value: 'FILE', help: 'Show only where this other config judges differently' } },
  examples: [
    'harness-verify replay HEAD~50..HEAD',
    'harness-verify replay v1.0..main --config stricter.json --against harness-verify.config.json',
  ],
  run({ operands: [range], format, where, value }) {
    if (range === undefined) throw new UserError('replay needs a range of commits, such as HEAD~50..HEAD.');
    const options = { ...where, root: rootFor(where) };
    const project = openProject(options);
    const other = value('against');
    const against = other === undefined ? undefined : openProject({ ...options, config: other });
    const report = withProgress((onProgress) => replayRange(project, range, { against, onProgress }), 'commits');
    const own = where.config ?? project.config.file ?? 'The preset';
    writeOut(format === 'json' ? formatJson(report) : formatReplay(report, { own, against: other }));
    return 0;
  },
};
