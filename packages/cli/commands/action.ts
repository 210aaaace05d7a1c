import fs from 'node:fs';
import path from 'node:path';
import { openProject } from '../../catalog/index.js';
import {
  formatVerdict,
  readQuestions,
  toActionReport,
  traceVerdict,
  verifyQuestions,
  withContents,
  type Action,
} from '../../changes/index.js';
import { DiskView, LIMITS, unique, UserError } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import type { Command, ExitCode, Invocation } from '../command.js';
import { readInput, writeOut } from '../output.js';

/** The text of a file that the command line names, or of standard input for "-". */
function readNamed(name: string, cwd: string): string {
  if (name === '-') return readInput(LIMITS.fileBytes);
  const location = path.resolve(cwd, name);
  const text = new DiskView(path.dirname(location)).read(path.basename(location));
  if (text === undefined) throw new UserError(`${name} ${fs.existsSync(location) ? 'is no file' : 'does not exist'}.`);
  return text;
}

function pairs({ values }: Invocation, first: string, second: string): [string, string][] {
  const seconds = values(second);
  if (values(first).length !== seconds.length) throw new UserError(`Give one --${second} for each --${first}.`);
  return values(first).map((value, at) => [value, seconds[at] as string]);
}

function flagActions(invocation: Invocation): Action[] {
  return [
    ...(['create', 'modify', 'delete'] as const).flatMap((type) =>
      invocation.values(type).map((path) => ({ type, path })),
    ),
    ...pairs(invocation, 'move', 'to').map(([path, to]) => ({ type: 'move', path, to }) as const),
    ...pairs(invocation, 'import', 'from').map(([target, importer]) => ({ type: 'import', target, importer }) as const),
  ];
}

/** Standard input holds JSON, or one sentence on each line. */
function sentences({ values }: Invocation): string[] {
  return values('action').flatMap((action) => {
    if (action !== '-') return [action];
    const input = readInput(LIMITS.fileBytes);
    return /^\s*[[{]/.test(input) ? [input] : input.split(/\r?\n/).filter((line) => line.trim() !== '');
  });
}

function judgeActions(invocation: Invocation): ExitCode {
  const { format, cwd, where, has, values, operands } = invocation;
  if (operands.length > 0) throw new UserError(`Unexpected "${operands[0]}". Put the whole action in quotes.`);
  if (has('changed')) throw new UserError('--changed compares changes with a plan, so it needs --plan.');
  const inputs = [...sentences(invocation), ...flagActions(invocation)];
  const contents = values('content').map((name) => readNamed(name, cwd));
  const project = openProject(where);
  const verdict = verifyQuestions(project, withContents(readQuestions(project, inputs, cwd), contents), { cwd });
  const report = toActionReport(verdict);
  writeOut(format === 'json' ? formatJson(report) : formatVerdict(report, verdict));
  traceVerdict(project, { source: 'action', violations: verdict.violations });
  project.saveCache();
  return report.ok ? 0 : 1;
}

async function judgePlans(invocation: Invocation): Promise<ExitCode> {
  const { format, cwd, where, has, value, values, operands } = invocation;
  if (has('action') || has('content') || flagActions(invocation).length > 0)
    throw new UserError('A plan is judged on its own. Put the other actions into it, or ask them apart.');
  const { verifyPlans, formatPlans } = await import('../plans.js');
  const project = openProject(where);
  // A shell expands `--plan plans/*.md` into one value and further operands.
  const sources = unique([...values('plan'), ...operands]).map((name) => ({ name, text: readNamed(name, cwd) }));
  const changed = has('changed') ? { ref: value('changed') || undefined } : undefined;
  const { report, verdict } = verifyPlans(project, sources, { cwd, changed });
  writeOut(format === 'json' ? formatJson(report) : formatPlans(report, verdict));
  traceVerdict(project, { source: 'plan', violations: verdict.violations });
  project.saveCache();
  return report.ok ? 0 : report.summary.errors > 0 ? 1 : 2;
}

export const command: Command = {
  summary: 'Judge planned changes before they are made',
  usage: '--action "…" [--action "…"]… [--content FILE] | --plan FILE [flags]',
  operands: Infinity,
  formats: ['text', 'json'],
  flags: {
    action: { value: 'TEXT', repeatable: true, help: 'A sentence or JSON; "-" reads standard input' },
    content: { value: 'FILE', repeatable: true, help: 'The planned text of each file to create or modify, or "-"' },
    plan: { value: 'FILE', repeatable: true, help: 'A Markdown plan; several are checked for shared files' },
    changed: { value: 'REF', optionalValue: true, help: 'With --plan: also list the changes that it does not name' },
    create: { value: 'PATH', repeatable: true, help: 'Create a file' },
    modify: { value: 'PATH', repeatable: true, help: 'Modify a file' },
    delete: { value: 'PATH', repeatable: true, help: 'Delete a file or folder' },
    move: { value: 'PATH', repeatable: true, help: 'Move a file or folder; needs --to' },
    to: { value: 'PATH', repeatable: true, help: 'Where it moves' },
    import: { value: 'TARGET', repeatable: true, help: 'Import a file, folder, layer or package; needs --from' },
    from: { value: 'IMPORTER', repeatable: true, help: 'The file, folder or layer that imports it' },
  },
  examples: [
    'harness-verify --action "create file src/service/billing.ts"',
    'harness-verify --action "import src/repo/users.ts from src/ui/page.tsx"',
    'harness-verify --action "modify src/ui/page.tsx" --content draft.tsx',
    'harness-verify --plan docs/plans/billing.md --changed=origin/main',
  ],
  run(invocation) {
    if (['action', 'content', 'plan'].flatMap(invocation.values).filter((name) => name === '-').length > 1)
      throw new UserError('Standard input can be read only once: give "-" to one flag.');
    return invocation.has('plan') ? judgePlans(invocation) : judgeActions(invocation);
  },
};
