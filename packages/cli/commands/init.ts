import { openProject } from '../../catalog/index.js';
import { projectPathOf, UserError } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import {
  destinationOf,
  formatFindings,
  formatNextSteps,
  planInit,
  refuseToOverwrite,
  toInitReport,
  writePlan,
} from '../../setup/index.js';
import type { Command, ExitCode } from '../command.js';
import { writeOut } from '../output.js';
import { isTerminal } from '../screen.js';
import { createInterface } from 'node:readline/promises';

/** An empty answer is a yes. Closing the input is a no. */
async function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('no')));
  const answer = await Promise.race([terminal.question(`${question} [Y/n] `).catch(() => 'no'), closed]);
  terminal.close();
  return /^(?:y|yes|)$/i.test(answer.trim());
}

export const command: Command = {
  summary: 'Write a config and a baseline that fit the project',
  usage: 'init [flags]',
  formats: ['text', 'json'],
  flags: {
    yes: { help: 'Ask nothing (nor does it without a terminal)' },
    'dry-run': { help: 'Show the config, and write nothing' },
    preset: { value: 'ID', help: 'Use this layout preset' },
    infer: { help: 'Infer layers from the imports even where a preset fits' },
    from: { value: 'FILE', help: 'Convert a dependency-cruiser config; a JavaScript one is run' },
  },
  examples: [
    'harness-verify init',
    'harness-verify init --dry-run --infer',
    'harness-verify init --yes --from .dependency-cruiser.js',
  ],
  async run({ format, cwd, where, has, value }): Promise<ExitCode> {
    const ways = ['preset', 'infer', 'from'].filter(has);
    if (ways.length > 1) throw new UserError(`--${ways.join(' and --')} contradict each other. Choose one.`);
    const dryRun = has('dry-run');
    const destination = destinationOf(where);
    if (!dryRun) refuseToOverwrite(destination);
    const project = openProject({ root: destination.root, settings: {}, cache: false });
    const from = value('from');
    const plan = planInit(project, {
      file: destination.file,
      preset: value('preset'),
      infer: has('infer'),
      from: from === undefined ? undefined : projectPathOf(project, from, cwd),
    });
    if (format === 'json') {
      if (!dryRun) writePlan(plan);
      writeOut(formatJson(toInitReport(plan, !dryRun)));
      return 0;
    }
    const asks = !dryRun && !has('yes') && process.stdin.isTTY && isTerminal(1) && !process.env.CI;
    writeOut(`${formatFindings(plan)}\n${dryRun || asks ? `${plan.text}\n` : ''}`);
    if (dryRun || (asks && !(await confirm(`Write this to ${plan.file}?`)))) {
      writeOut('Nothing was written.\n');
      return 0;
    }
    writePlan(plan);
    writeOut(formatNextSteps(plan));
    return 0;
  },
};
