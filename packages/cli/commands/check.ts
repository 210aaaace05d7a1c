import { openProject, openStagedProject } from '../../catalog/index.js';
import {
  plainCheck,
  selectFiles,
  STALE_BASELINE,
  toReport,
  UserError,
  type CheckOptions,
  type CheckResult,
  type Project,
  type Report,
  type Violation,
} from '../../engine/index.js';
import { formatReport, newlyReadHint, REPORT_FORMATS, writeReport } from '../../report/index.js';
import type { Command, Invocation } from '../command.js';
import { helperScriptFor } from '../helper-script.js';
import { writeOut } from '../output.js';
import { isTerminal, wantsColour, withProgress } from '../screen.js';

function usesGit({ has }: Invocation): boolean {
  return has('staged') || has('changed');
}

/** Under `--fail-on-stale`, the warning of stale baseline entries is an error. */
function withStaleAsError(result: CheckResult): CheckResult {
  const notices = result.notices.map((notice): Violation =>
    notice.rule === STALE_BASELINE ? { ...notice, severity: 'error' } : notice,
  );
  return { ...result, notices };
}

async function runCheck(opened: Project, invocation: Invocation): Promise<Report> {
  const { operands, cwd, has, list } = invocation;
  const changes = usesGit(invocation) ? await import('../check-changes.js') : undefined;
  if (has('all-projects') && !changes) throw new UserError('--all-projects needs --changed or --staged.');
  const request = changes?.changeCheckOf(opened, invocation);
  const check = (project: Project, overrides?: CheckOptions): Report => {
    const result = withProgress((onProgress) => {
      const options: CheckOptions = {
        files: operands.length > 0 ? selectFiles(project, operands, cwd) : undefined,
        rules: list('rule'),
        baseline: !has('no-baseline'),
        onProgress,
        readAhead: has('watch') ? undefined : helperScriptFor,
        reuse: true,
        ...overrides,
      };
      return changes && request
        ? changes.checkChanges(project, request, options)
        : plainCheck(project, { ...options, all: has('all') });
    });
    return toReport(has('fail-on-stale') ? withStaleAsError(result) : result);
  };
  return changes && request ? changes.reportOnChanges(opened, request, check) : check(opened);
}

/** Checks a fresh snapshot. */
async function checkOnce(invocation: Invocation): Promise<{ ok: boolean; text: string }> {
  const { format, where, has, value } = invocation;
  const project = has('staged') ? openStagedProject(where) : openProject(where);
  const look = { colour: wantsColour(), frames: isTerminal(1), all: has('all') };
  const output = value('output');
  const report = await runCheck(project, invocation);
  if (output !== undefined) {
    const stored = await formatReport(format, report, project, { ...look, colour: false, frames: false });
    writeReport(project, output, stored);
  }
  const text = await formatReport(output === undefined ? format : 'text', report, project, look);
  const isWhole = invocation.operands.length === 0 && !usesGit(invocation);
  const hint = isWhole && format === 'text' ? newlyReadHint(project, report) : undefined;
  project.saveCache();
  return { ok: report.ok, text: hint === undefined ? text : `${text}${hint}\n` };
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
    'allow-protected': { help: 'With --changed or --staged: an approved change to a protected path is a warning' },
    'all-projects': {
      help: 'With --changed or --staged: every project of the repository, not only those from here down',
    },
    'fail-on-stale': { help: 'A baseline entry whose violation is mended is an error' },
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
