import { openProject } from '../../catalog/index.js';
import { printable, projectPathOf, UserError } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import {
  destinationOf,
  formatFindings,
  formatNextSteps,
  formatScaffold,
  planInit,
  refuseToOverwrite,
  scaffoldProject,
  toInitReport,
  writePlan,
} from '../../setup/index.js';
import type { Command, ExitCode } from '../command.js';
import { writeOut } from '../output.js';
import { isTerminal } from '../screen.js';
import { createInterface } from 'node:readline/promises';

/** Undefined after Ctrl-C or Ctrl-D. */
async function confirm(question: string, byDefault: boolean): Promise<boolean | undefined> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<undefined>((resolve) => terminal.once('close', () => resolve(undefined)));
  const answer = await Promise.race([
    terminal.question(`${question} [${byDefault ? 'Y/n' : 'y/N'}] `).catch(() => undefined),
    closed,
  ]);
  terminal.close();
  if (answer === undefined) return undefined;
  return answer.trim() === '' ? byDefault : /^y(?:es)?$/i.test(answer.trim());
}

export const command: Command = {
  summary: 'Write a config from your own rules and what the code shows, and a baseline',
  usage: 'init [flags]',
  formats: ['text', 'json'],
  flags: {
    yes: { help: 'Ask nothing (nor does it without a terminal)' },
    'dry-run': { help: 'Show the config, and write nothing' },
    preset: { value: 'ID', help: 'Use this layout preset' },
    scaffold: { help: 'For a new project: also write a working example, its tests, docs and CI job' },
    infer: { help: 'Write the layers out even where a preset fits' },
    from: { value: 'FILE', help: 'Convert only the rules in this file of another tool' },
  },
  examples: [
    'harness-verify init',
    'harness-verify init --preset six-layers --scaffold',
    'harness-verify init --dry-run --infer',
    'harness-verify init --yes --from .dependency-cruiser.js',
  ],
  async run({ format, cwd, where, has, value }): Promise<ExitCode> {
    const ways = ['preset', 'infer', 'from'].filter(has);
    if (ways.length > 1) throw new UserError(`--${ways.join(' and --')} contradict each other. Choose one.`);
    const dryRun = has('dry-run');
    const destination = destinationOf(where);
    if (has('scaffold')) {
      if (has('infer') || has('from'))
        throw new UserError('--scaffold brings its own config, so it takes only --preset.');
      const report = scaffoldProject(destination, value('preset'), dryRun);
      writeOut(format === 'json' ? formatJson(report) : formatScaffold(report));
      return 0;
    }
    if (!dryRun) refuseToOverwrite(destination);
    const project = openProject({ root: destination.root, settings: {}, cache: false });
    const from = value('from');
    const options = {
      file: destination.file,
      preset: value('preset'),
      infer: has('infer'),
      from: from === undefined ? undefined : projectPathOf(project, from, cwd),
    };
    let plan = planInit(project, options);
    if (format === 'json') {
      if (!dryRun) writePlan(plan);
      writeOut(formatJson(toInitReport(plan, !dryRun)));
      return 0;
    }
    const asks = !dryRun && !has('yes') && process.stdin.isTTY && isTerminal(1) && !process.env.CI;
    const accepted: string[] = [];
    for (const { reason } of (asks && plan.proposed.offers) || []) {
      const isAccepted = await confirm(`${printable(reason)}\nEnforce it?`, false);
      if (isAccepted === undefined) {
        writeOut('\nNothing was written.\n');
        return 0;
      }
      if (isAccepted) accepted.push(reason);
    }
    if (accepted.length > 0) plan = planInit(project, { ...options, accepted });
    writeOut(`${formatFindings(plan)}\n${dryRun || asks ? `${plan.text}\n` : ''}`);
    if (dryRun || (asks && !(await confirm(`Write this to ${plan.file}?`, true)))) {
      writeOut('Nothing was written.\n');
      return 0;
    }
    writePlan(plan);
    writeOut(formatNextSteps(plan));
    return 0;
  },
};
