import { openProject, openStagedProject } from '../../catalog/index.js';
import {
  checkChanged,
  checkProject,
  gitStates,
  selectFiles,
  toReport,
  tryGit,
  UserError,
  writableLocation,
  writeAtomically,
  type CheckOptions,
  type CheckResult,
  type Project,
} from '../../engine/index.js';
import { formatReport, REPORT_FORMATS } from '../../report/formats.js';
import type { Command, Invocation } from '../command.js';
import { writeOut } from '../output.js';
import { isTerminal, wantsColour, withProgress } from '../screen.js';

function usesGit({ has }: Invocation): boolean {
  return has('staged') || has('changed');
}

/** `--changed main` would otherwise be told only that there is no file of that name. */
function refuseLooseRef({ root, view }: Project, { operands: [first], value }: Invocation): void {
  if (first === undefined || value('changed') !== '' || view.kind(first)) return;
  if (tryGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${first}^{commit}`]))
    throw new UserError(`A ref is joined with "=": --changed=${first}.`);
}

function runCheck(project: Project, invocation: Invocation, onProgress: CheckOptions['onProgress']): CheckResult {
  const { operands, cwd, has, value, values } = invocation;
  refuseLooseRef(project, invocation);
  const options: CheckOptions = {
    files: operands.length > 0 ? selectFiles(project, operands, cwd) : undefined,
    rules: has('rule') ? values('rule').flatMap((ids) => ids.split(',')) : undefined,
    baseline: !has('no-baseline'),
    onProgress,
  };
  if (!usesGit(invocation)) return checkProject(project, options);
  return checkChanged(gitStates(project, { staged: has('staged'), ref: value('changed') || undefined }), options);
}

/** Checks a fresh snapshot, and gives what belongs on standard output. */
async function checkOnce(invocation: Invocation): Promise<{ ok: boolean; text: string }> {
  const { format, where, has, value } = invocation;
  const project = has('staged') ? openStagedProject(where) : openProject(where);
  const report = toReport(withProgress((onProgress) => runCheck(project, invocation, onProgress)));
  const output = value('output');
  const all = has('all');
  if (output !== undefined) {
    const stored = await formatReport(format, report, project, { colour: false, frames: false, all });
    writeAtomically(writableLocation(project.root, output), stored);
  }
  const look = { colour: wantsColour(), frames: isTerminal(1), all };
  const text = await formatReport(output === undefined ? format : 'text', report, project, look);
  project.saveCache();
  return { ok: report.ok, text };
}

export const command: Command = {
  summary: 'Check the project, or report on some files',
  usage: '[check] [paths…] [flags]',
  operands: Infinity,
  formats: REPORT_FORMATS,
  flags: {
    changed: {
      value: 'REF',
      optionalValue: true,
      help: 'Only what differs from HEAD, or from the merge base with REF',
    },
    staged: { help: 'Only what is staged, judged as the index holds it' },
    rule: { value: 'ID', repeatable: true, help: 'Only this rule; may be repeated' },
    'no-baseline': { help: 'Report baselined findings too' },
    all: { help: 'Show every finding in full, where many would be grouped by cause' },
    watch: { help: 'Check again whenever a file changes' },
    output: { value: 'FILE', help: 'Write the report to this file of the project, and print the text report' },
  },
  examples: [
    'harness-verify',
    'harness-verify check src/ui --rule layer-imports',
    'harness-verify check --changed=origin/main --json',
    'harness-verify check --format sarif --output harness-verify.sarif',
    'harness-verify check --watch',
  ],
  async run(invocation) {
    if (invocation.has('watch')) {
      if (invocation.has('output')) throw new UserError('--watch prints its reports, so it takes no --output.');
      const { watch } = await import('../watch.js');
      return watch(invocation.where, usesGit(invocation), async () => (await checkOnce(invocation)).text);
    }
    const { ok, text } = await checkOnce(invocation);
    writeOut(text);
    return ok ? 0 : 1;
  },
};
