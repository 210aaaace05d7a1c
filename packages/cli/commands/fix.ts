import { openProject } from '../../catalog/index.js';
import {
  fixProject,
  formatBranches,
  formatFix,
  hasJournal,
  makeBranches,
  readMoves,
  recover,
  type MoveRequest,
} from '../../changes/index.js';
import { locateProject, printable, selectFiles, UserError, type Project } from '../../engine/index.js';
import { formatJson } from '../../report/index.js';
import type { Command, Invocation } from '../command.js';
import { writeError, writeOut } from '../output.js';
import { SUPERVISION_FLAGS, supervisionOf } from '../supervision.js';
import { verifiedFix } from '../verified-fix.js';

const DEFAULT_MAX = 5;

/** The flags that belong to each way of running, beside those that all take. */
const FLAGS_OF = {
  '--move or --rename': ['move', 'rename', 'to', 'names', 'force', 'verify'],
  '--branches': ['branches', 'max', 'output', 'rule'],
  'a plain fix': ['unsafe', 'moves', 'rule', 'verify'],
};

function assertFlagsFit({ has }: Invocation): void {
  const mode = has('move') || has('rename') ? '--move or --rename' : has('branches') ? '--branches' : 'a plain fix';
  for (const [owner, flags] of Object.entries(FLAGS_OF)) {
    const stray = flags.find((flag) => has(flag) && !FLAGS_OF[mode].includes(flag));
    if (stray !== undefined) throw new UserError(`--${stray} goes with ${owner}, not with ${mode}.`);
  }
  if (has('verify') && has('dry-run')) throw new UserError('--verify runs the changed code, so it takes no --dry-run.');
  const timing = Object.keys(SUPERVISION_FLAGS).find((flag) => has(flag) && !has('verify'));
  if (timing !== undefined) throw new UserError(`--${timing} goes with --verify.`);
}

function moveRequests({ operands, has, values }: Invocation): MoveRequest[] {
  const sources = [...values('move'), ...values('rename')];
  const destinations = [...values('to'), ...operands];
  if (sources.length === 0) return [];
  if (has('move') && has('rename')) throw new UserError('Give either --move or --rename.');
  if (destinations.length !== sources.length || (has('to') && operands.length > 0))
    throw new UserError('Each move needs one destination: --move FROM --to TO.');
  const lists = values('names').map((list) => list.split(',').map((name) => name.trim()));
  if (lists.length > sources.length) throw new UserError('Each --names goes with one --move.');
  return sources.map((from, at) => ({
    from,
    to: destinations[at] as string,
    names: lists[at],
    inPlace: has('rename'),
  }));
}

function maxOf({ value }: Invocation): number {
  const written = value('max') ?? String(DEFAULT_MAX);
  if (!/^[1-9]\d*$/.test(written)) throw new UserError(`--max needs a whole number above 0, not "${written}".`);
  return Number(written);
}

function recoverFirst({ where, has }: Invocation): void {
  const { root } = locateProject(where);
  if (has('branches') || !hasJournal(root)) return;
  if (has('dry-run'))
    throw new UserError(
      'An earlier fix was interrupted. Run it again without --dry-run, which first takes its changes back.',
    );
  for (const remark of recover(root)) writeError(`${printable(remark)}\n`);
}

export const command: Command = {
  summary: 'Apply the safe remedies, move code with its importers, or make clean-up branches',
  usage: 'fix [paths…] [flags]',
  operands: Infinity,
  formats: ['text', 'json'],
  flags: {
    'dry-run': { help: 'Show the diff, and write nothing' },
    rule: { value: 'ID', repeatable: true, help: 'Only the findings of this rule; may be repeated' },
    unsafe: { help: 'Also apply the edits that need a review, such as renames and new public exports' },
    moves: { help: 'Also make the moves that the remedies advise' },
    move: { value: 'FROM', repeatable: true, help: 'Move a file or folder and rewrite its importers; may be repeated' },
    rename: { value: 'FROM', repeatable: true, help: 'The same, and a bare new name stays in the folder' },
    to: { value: 'TO', repeatable: true, help: 'Where to move it, once for each --move' },
    names: {
      value: 'A,B',
      repeatable: true,
      help: 'Move only these exports, with what they need; the first list goes with the first --move',
    },
    force: { help: 'Move although it adds an error or may break the program' },
    verify: { help: 'Run the build and the affected tests, and take the change back if they newly fail' },
    ...SUPERVISION_FLAGS,
    branches: { help: 'Make a local branch for each rule and module, and plans for the rest' },
    max: { value: 'N', help: `The most branches, and the most plans (default: ${DEFAULT_MAX})` },
    output: { value: 'DIR', help: 'Where the pull-request texts and plans go (default: .harness-verify/clean-up)' },
  },
  examples: [
    'harness-verify fix --dry-run',
    'harness-verify fix --move src/ui/format.ts --to src/utils/',
    'harness-verify fix --move src/service/user.ts --names User --to src/types/user.ts',
    'harness-verify fix --branches --max 3',
  ],
  async run(invocation) {
    const { operands, format, cwd, where, has, value, list } = invocation;
    assertFlagsFit(invocation);
    const requests = moveRequests(invocation);
    recoverFirst(invocation);
    const project = openProject(where);
    const shared = {
      files: requests.length === 0 && operands.length > 0 ? selectFiles(project, operands, cwd) : undefined,
      rules: list('rule'),
      dryRun: has('dry-run'),
    };
    if (has('branches')) {
      const report = makeBranches(project, { ...shared, max: maxOf(invocation), output: value('output') });
      writeOut(format === 'json' ? formatJson(report) : formatBranches(report));
      return 0;
    }
    const moves = readMoves(project, requests, cwd);
    const options = { ...shared, moves, unsafe: has('unsafe'), advisedMoves: has('moves'), force: has('force') };
    const reopen = (): Project => openProject(where);
    const report = has('verify')
      ? await verifiedFix(project, options, reopen, { ...supervisionOf(invocation), self: process.argv.slice(0, 2) })
      : fixProject(project, options, reopen);
    writeOut(format === 'json' ? formatJson(report) : formatFix(report));
    if (!shared.dryRun) project.saveCache();
    return report.ok ? 0 : 1;
  },
};
