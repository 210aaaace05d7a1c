import fs from 'node:fs';
import path from 'node:path';
import { formatVerdict, readQuestions, verifyQuestions, withContents, type Action } from '../../actions/index.js';
import { openProject } from '../../catalog/index.js';
import { DiskView, LIMITS, UserError } from '../../engine/index.js';
import { formatJson } from '../../report/text.js';
import type { Command, Invocation } from '../command.js';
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

export const command: Command = {
  summary: 'Judge planned changes before they are made',
  usage: '--action "…" [--action "…"]… [--content FILE] | --plan FILE [flags]',
  formats: ['text', 'json'],
  flags: {
    action: { value: 'TEXT', repeatable: true, help: 'A sentence or JSON; "-" reads standard input' },
    content: { value: 'FILE', repeatable: true, help: 'The planned text of each file to create or modify, or "-"' },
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
  ],
  run(invocation) {
    const { format, cwd, where, values } = invocation;
    if (['action', 'content'].flatMap(values).filter((name) => name === '-').length > 1)
      throw new UserError('Standard input can be read only once: give "-" to one flag.');
    const asked = readQuestions([...sentences(invocation), ...flagActions(invocation)]);
    const contents = values('content').map((name) => readNamed(name, cwd));
    const project = openProject(where);
    const verdict = verifyQuestions(project, withContents(asked, contents), { cwd });
    writeOut(format === 'json' ? formatJson(verdict.report) : formatVerdict(verdict));
    project.saveCache();
    return verdict.report.ok ? 0 : 1;
  },
};
