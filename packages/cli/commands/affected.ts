import { openProject } from '../../catalog/index.js';
import { printable, shortList, UserError, type Project } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import {
  formatAffected,
  formatArguments,
  formatRun,
  MATCHES_NO_TEST,
  RUNNER_FORMS,
  runnerArguments,
  runSelection,
  selectFor,
  toAffectedReport,
  withUnknownEffects,
  type RunnerForm,
  type Selection,
} from '../../verify/index.js';
import type { Command, ExitCode, Invocation } from '../command.js';
import { writeError, writeOut } from '../output.js';
import { SUPERVISION_FLAGS, supervisionOf } from '../supervision.js';

function ask({ operands, format, cwd, where, has, value }: Invocation): { project: Project; selection: Selection } {
  const project = openProject(where);
  const selection = selectFor(project, { files: operands, changed: value('changed'), staged: has('staged'), cwd });
  project.saveCache();
  // A runner's arguments for an empty selection make it fail, which vouches for nothing.
  const vouches = has('run') || (RUNNER_FORMS.some((form) => form === format) && selection.tests.size > 0);
  return { project, selection: vouches ? withUnknownEffects(project, selection) : selection };
}

function nothingSelected({ changed }: Selection): UserError {
  const cause = changed.length === 0 ? 'no file has changed' : `none reaches ${printable(shortList(changed))}`;
  return new UserError(`No test is selected: ${cause}.`);
}

/** A shell passes on whatever was printed, whatever the exit code, so a failure must print an argument too. */
function printArguments(invocation: Invocation, form: RunnerForm): ExitCode {
  const withNul = invocation.has('null');
  try {
    const { project, selection } = ask(invocation);
    if (selection.tests.size === 0) throw nothingSelected(selection);
    const { unmapped, notes } = toAffectedReport(project, selection);
    const remarks = [...(unmapped.length > 0 ? [`Unmapped: ${shortList(unmapped, 10)}.`] : []), ...notes];
    for (const remark of remarks) writeError(`${printable(remark)}\n`);
    writeOut(formatArguments(runnerArguments(project, selection, form), withNul));
    return 0;
  } catch (error) {
    writeOut(formatArguments([MATCHES_NO_TEST], withNul));
    throw error;
  }
}

export const command: Command = {
  summary: 'Name the surfaces, features and tests that a change can break',
  usage: 'affected [files…] [flags]',
  operands: Infinity,
  formats: ['text', 'json', ...RUNNER_FORMS],
  flags: {
    changed: {
      value: 'REF',
      optionalValue: true,
      help: 'What differs from the merge base with REF (default: from HEAD)',
    },
    staged: { help: 'Only what is staged' },
    null: { help: "End each of a runner's arguments with NUL, for xargs -0" },
    run: { help: "Run the selected tests with the project's runners" },
    ...SUPERVISION_FLAGS,
  },
  examples: [
    'harness-verify affected src/shared/money.ts',
    'harness-verify affected --changed=origin/main --run',
    'harness-verify affected --format vitest --null | xargs -0 npx vitest run',
  ],
  async run(invocation) {
    const { format, has } = invocation;
    const form = RUNNER_FORMS.find((each) => each === format);
    if (form && has('run')) throw new UserError(`--run finds the runner itself, and takes no --format ${form}.`);
    if (form) return printArguments(invocation, form);
    const watch = supervisionOf(invocation);
    const { project, selection } = ask(invocation);
    const report = toAffectedReport(project, selection);
    if (format === 'text') writeOut(formatAffected(report));
    const run = has('run') && selection.tests.size > 0 ? await runSelection(project, selection, watch) : undefined;
    if (format === 'json') writeOut(formatJson({ ...report, run }));
    else if (run) writeOut(formatRun(run));
    if (has('run') && !run) throw nothingSelected(selection);
    return run?.ok === false ? 1 : 0;
  },
};
