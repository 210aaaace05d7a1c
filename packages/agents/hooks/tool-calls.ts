import nodePath from 'node:path';
import { isRecord, parseJsonc, UserError } from '../../engine/index.js';
import { parsePatch, type PatchSection } from './patch.js';
import type { Replacement } from './replacement.js';

/** What a tool is about to do to one file. Paths are as the host wrote them. */
export type Operation =
  | PatchSection
  | ({ kind: 'replace'; path: string } & Replacement)
  | { kind: 'insert'; path: string; line: number; text: string }
  /** New text for a place that the host has yet to choose. */
  | { kind: 'fragment'; path: string; text: string }
  /** A shell command that plainly writes to the file. */
  | { kind: 'shell'; path: string };

type Input = Record<string, unknown>;

const SHELLS =
  /^(?:bash|shell|powershell|pwsh|shell_command|run_shell_command|run_in_terminal|exec_command|local_shell)$/i;
const PATCHERS = /^(?:apply_?patch|patch)$/i;
const DELETERS = /^delete(?:_file)?$/i;
const WRITERS =
  /^(?:write|create|edit|multiedit|replace|str_?replace(?:_editor|_based_edit_tool)?|(?:write|create|edit)_file|(?:multi_)?replace_string_in_file|insert_edit_into_file)$/i;
const SHELL_WRITE =
  /(?:>>?|\btee(?: +-a)?|\b(?:rm|mv|sponge)\b[^|;&\n]{0,200}?|\b(?:sed|perl) +-\w*i[^\n]{0,400}?) *['"]?((?<![\w./-])[\w./-]+\.json)\b/g;

const POWERSHELL_WRITE =
  /\b(?:(?:Set|Add|Clear)-Content|Out-File|Tee-Object|(?:Remove|Move|Rename|New)-Item|del|erase|WriteAllText)\b[^|;&\n]{0,200}?((?<![\w./:-])(?:[a-z]:)?[\w./-]+\.json)\b/gi;

export function isShell(tool: string): boolean {
  return SHELLS.test(tool);
}

function textOf(input: Input, ...keys: readonly string[]): string | undefined {
  return keys.map((key) => input[key]).find((value) => typeof value === 'string');
}

function ofShell(command: string): Operation[] {
  const patch = /(?:^|&&|;|\n)\s*apply_?patch\s/.exec(command.slice(0, 4000));
  if (!patch || !command.includes('*** Begin Patch')) {
    const slashed = command.slice(0, 20_000).replace(/(?<=[\w.:])\\(?=[\w.])/g, '/');
    const written = [SHELL_WRITE, POWERSHELL_WRITE].flatMap((form) => [...slashed.matchAll(form)]);
    return written.map(([, path = '']) => ({ kind: 'shell', path }));
  }
  const folder =
    /\bcd\s+(?:"([^"]*)"|'([^']*)'|([^\s&;]+))/
      .exec(command.slice(0, patch.index + 1))
      ?.slice(1)
      .find(Boolean) ?? '';
  const placed = (path: string): string => (nodePath.isAbsolute(path) ? path : nodePath.join(folder, path));
  return parsePatch(command).map((section) => ({
    ...section,
    path: placed(section.path),
    ...(section.kind === 'patch' && section.moveTo !== undefined ? { moveTo: placed(section.moveTo) } : {}),
  }));
}

function ofEditor(tool: string, input: Input, outerPath?: string): Operation[] {
  const path = textOf(input, 'file_path', 'filePath', 'path', 'target_file') ?? outerPath;
  const edits = input.edits ?? input.replacements;
  if (Array.isArray(edits))
    return edits.filter(isRecord).flatMap((edit) => ofEditor(tool, { ...edit, edits: null, replacements: null }, path));
  if (input.command === 'view') return [];
  if (!path) throw new UserError(`The call of ${tool} names no file.`);
  if (DELETERS.test(tool)) return [{ kind: 'delete', path }];
  const whole = textOf(input, 'content', 'contents', 'file_text');
  if (whole !== undefined) return [{ kind: 'write', path, text: whole }];
  const old = textOf(input, 'old_string', 'old_str', 'oldString');
  const fresh = textOf(input, 'new_string', 'new_str', 'newString', 'insert_text', 'code', 'code_edit');
  const all =
    [input.replace_all, input.replaceAll, input.allow_multiple].includes(true) ||
    Number(input.expected_replacements) > 1;
  if (old !== undefined) return [{ kind: 'replace', path, old, new: fresh ?? '', all }];
  if (fresh === undefined) throw new UserError(`The call of ${tool} on ${path} holds no text in a known field.`);
  const line = input.insert_line;
  return [
    typeof line === 'number' ? { kind: 'insert', path, line, text: fresh } : { kind: 'fragment', path, text: fresh },
  ];
}

/** What a tool call would do to files. Nothing for a tool that writes none. Throws a `UserError` for a garbled one. */
export function operationsOf(tool: string, given: unknown): Operation[] {
  if (!isShell(tool) && !PATCHERS.test(tool) && !WRITERS.test(tool) && !DELETERS.test(tool)) return [];
  const value = typeof given === 'string' && /^\s*[{"]/.test(given) ? parseJsonc(given, `The input of ${tool}`) : given;
  const input = isRecord(value) ? value : { input: value };
  const command = Array.isArray(input.command)
    ? input.command.join('\n')
    : textOf(input, 'command', 'cmd', 'patchText', 'patch', 'input');
  if (isShell(tool)) return ofShell(command ?? '');
  // Copilot passes a patch under the name of Claude's Edit tool.
  if (PATCHERS.test(tool) || command?.includes('*** Begin Patch')) return parsePatch(command ?? '');
  return ofEditor(tool, input);
}
