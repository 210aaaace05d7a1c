import type * as Yaml from 'yaml';
import { extensionOf, loadLibrary, UserError } from '../../engine/index.js';
import { JsonText } from './json-edit.js';
import type { MarkedBlock } from './marked-block.js';
import type { Target } from './target.js';

/** The pre-commit check of one project. */
export interface CommitCheck {
  /** Runs at the top of the repository. */
  command: string;
  /** The project's folder, from the top. */
  root: string;
  /** Unique within the repository. */
  name: string;
  block: MarkedBlock;
}

type Edit = (text: string) => string;

export function byHand(file: string, reason: string, { root }: CommitCheck): UserError {
  const command = `npx harness-verify check --staged${root === '' ? '' : ` --root "${root}"`}`;
  return new UserError(
    `${file} ${reason}. Nothing was changed. Add this to it by hand, and install with --no-pre-commit: ${command}`,
  );
}

/** Edits with a marked block, unless a person has added the check already. */
export function blockTarget(
  file: string,
  purpose: string,
  { block, command, root }: CommitCheck,
  insert: Edit,
): Target {
  const spellings = [command, yamlText(command), JSON.stringify(command)];
  return {
    file,
    purpose,
    add(text = '') {
      const bare = block.remove(text);
      const isByHand = root === '' && /^[^#\n]*harness-verify (?:check )?--staged/m.test(bare);
      return isByHand || (bare !== text && spellings.some((each) => text.includes(each))) ? text : insert(bare);
    },
    remove(text) {
      const rest = block.remove(text);
      return rest !== text && /^(?:#!\/bin\/sh\r?\n)?$/.test(rest) ? undefined : rest;
    },
  };
}

/** Puts lines before the first item of the first block collection that exists among some, or else at the end. */
function yamlEdit(file: string, check: CommitCheck, places: readonly [path: string[], lines: string[]][]): Edit {
  return (text) => {
    const { parseDocument, isCollection } = loadLibrary<typeof Yaml>('yaml');
    const document = parseDocument(text);
    if (document.errors.length > 0) throw byHand(file, 'is not valid YAML', check);
    const [path = [], lines = []] = places.find(([keys]) => keys.length === 0 || document.hasIn(keys)) ?? [];
    const node = document.getIn(path, true);
    const start = path.length > 0 && isCollection(node) && !node.flow ? node.range?.[0] : undefined;
    if (path.length > 0 && start === undefined)
      throw byHand(file, `does not hold "${path.join('.')}" as an indented block`, check);
    const lineStart = start === undefined ? text.length : text.lastIndexOf('\n', start) + 1;
    const edited = check.block.insert(text, lineStart, lines, (start ?? lineStart) - lineStart);
    if (parseDocument(edited).errors.length > 0) throw byHand(file, 'has a form that cannot be added to safely', check);
    return edited;
  };
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function yamlText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function preCommitTarget(file: string, check: CommitCheck): Target {
  const { name, command } = check;
  const hook = [
    `name: ${name}`,
    `entry: ${yamlText(command)}`,
    'language: system',
    'pass_filenames: false',
    'always_run: true',
  ];
  const repo = ['- repo: local', '  hooks:', `    - id: ${name}`, ...indented(indented(indented(hook)))];
  const insert = yamlEdit(file, check, [
    [['repos'], repo],
    [[], ['repos:', ...indented(repo)]],
  ]);
  return blockTarget(file, 'a check before each commit, through pre-commit', check, insert);
}

export function lefthookTarget(file: string, check: CommitCheck): Target {
  const { name, command, block } = check;
  const purpose = 'a check before each commit, through lefthook';
  if (extensionOf(file).startsWith('.json')) {
    const path = ['pre-commit', 'commands', name];
    const edited = (text: string, edit: (json: JsonText) => void): string => {
      const json = new JsonText(file, text);
      edit(json);
      return json.text;
    };
    return {
      file,
      purpose,
      add: (text = '') =>
        edited(text, (json) => json.get([...path, 'run']) === command || json.add([...path, 'run'], command)),
      remove: (text) => edited(text, (json) => json.remove(path)),
    };
  }
  const entry = [`${name}:`, `  run: ${yamlText(command)}`];
  const insert: Edit =
    extensionOf(file) === '.toml'
      ? (text) => block.insert(text, text.length, [`[pre-commit.commands.${name}]`, `run = ${JSON.stringify(command)}`])
      : yamlEdit(file, check, [
          [
            ['pre-commit', 'jobs'],
            [`- name: ${name}`, `  run: ${yamlText(command)}`],
          ],
          [['pre-commit', 'commands'], entry],
          [['pre-commit'], ['commands:', ...indented(entry)]],
          [[], ['pre-commit:', '  commands:', ...indented(indented(entry))]],
        ]);
  return blockTarget(file, purpose, check, insert);
}
