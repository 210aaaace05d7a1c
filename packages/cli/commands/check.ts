import { openProject, openStagedProject } from '../../catalog/index.js';
import {
  checkProject,
  selectFiles,
  toReport,
  UserError,
  writableLocation,
  writeAtomically,
  type CheckOptions,
  type CheckResult,
  type Project,
} from '../../engine/index.js';
import { formatReport, REPORT_FORMATS } from '../../report/index.js';
import type { Command, Invocation } from '../command.js';
import { helperScriptFor } from '../helper-script.js';
import { writeOut } from '../output.js';
import { isTerminal, wantsColour, withProgress } from '../screen.js';

function usesGit({ has }: Invocation): boolean {
  return has('staged') || has('changed');
}

async function runCheck(project: Project, invocation: Invocation): Promise<CheckResult> {
  const { operands, cwd, has, list } = invocation;
  const changes = usesGit(invocation) ? await import('../check-changes.js') : undefined;
  changes?.refuseLooseRef(project, invocation);
  return withProgress((onProgress) => {
    const options: CheckOptions = {
      files: operands.length > 0 ? selectFiles(project, operands, cwd) : undefined,
      rules: list('rule'),
      baseline: !has('no-baseline'),
      onProgress,
      readAhead: has('watch') ? undefined : helperScriptFor,
    };
    return changes ? changes.checkChanges(project, invocation, options) : checkProject(project, options);
  });
}

/** Checks a fresh snapshot. */
async function checkOnce(invocation: Invocation): Promise<{ ok: boolean; text: string }> {
  const { format, where, has, value } = invocation;
  const project = has('staged') ? openStagedProject(where) : openProject(where);
  const look = { colour: wantsColour(), frames: isTerminal(1), all: has('all') };
  const output = value('output');
  const report = toReport(await runCheck(project, invocation));
  if (output !== undefined) {
    const stored = await formatReport(format, report, project, { ...look, colour: false, frames: false });
    writeAtomically(writableLocation(project.root, output), stored);
  }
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
    'allow-loosening': { help: 'With --changed: loosened rules are a warning, for a change that a person approved' },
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
