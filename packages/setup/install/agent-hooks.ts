import { toArray, UserError } from '../../engine/index.js';
import { commandOf, handlersOf } from './hook-switches.js';
import { JsonText } from './json-edit.js';
import { FROM_CLAUDE, launcherCommand, type Launcher } from './launcher.js';
import { OPENCODE_PLUGIN } from './opencode-plugin.js';
import { HOOK_FILES, isOurHook, type AgentName } from './recognise.js';
import type { Target } from './target.js';

const PURPOSE = 'hooks before a write, at a stop and at the start';
const SECONDS = { write: 30, stop: 120, start: 30 };

interface HookFile {
  /** Keys that the file needs at its top. */
  header?: Record<string, unknown>;
  /** Our entry for each event. */
  events: Record<string, object>;
  note?: string;
}

/** Claude Code, Codex and Gemini CLI nest their handlers in groups. */
function grouped(
  names: readonly [string, string],
  matcher: string,
  handler: (seconds: number) => object,
): HookFile['events'] {
  return {
    [names[0]]: { matcher, hooks: [handler(SECONDS.write)] },
    [names[1]]: { hooks: [handler(SECONDS.stop)] },
    SessionStart: { hooks: [handler(SECONDS.start)] },
  };
}

function hookFile(agent: Exclude<AgentName, 'opencode'>, launcher: Launcher): HookFile {
  const command = launcherCommand(launcher, 'hook', agent === 'claude' ? FROM_CLAUDE : undefined);
  const claudeLike = (matcher: string): HookFile['events'] =>
    grouped(['PreToolUse', 'Stop'], matcher, (timeout) => ({ type: 'command', command, timeout }));
  switch (agent) {
    case 'claude':
      return { events: claudeLike('Write|Edit|MultiEdit|Bash|PowerShell') };
    case 'codex':
      return {
        events: claudeLike('^(apply_patch|Edit|Write|Bash)$'),
        note: 'Codex skips a new or changed hook until you trust it: run /hooks there.',
      };
    case 'gemini': {
      const handler = (seconds: number): object => ({
        type: 'command',
        name: 'harness-verify',
        command,
        timeout: seconds * 1000,
      });
      return { events: grouped(['BeforeTool', 'AfterAgent'], '^(write_file|replace|run_shell_command)$', handler) };
    }
    case 'cursor': {
      const events = {
        preToolUse: { command, matcher: 'Write|Delete|Shell', timeout: SECONDS.write },
        stop: { command, timeout: SECONDS.stop },
        sessionStart: { command, timeout: SECONDS.start },
      };
      return { header: { version: 1 }, events };
    }
    case 'copilot': {
      // Copilot denies the call on any other exit code, as when Node is missing.
      const handler = { type: 'command', bash: `${command} || true`, powershell: `${command}; exit 0`, cwd: '.' };
      const events = {
        preToolUse: {
          ...handler,
          matcher: 'create|edit|str_replace_editor|apply_patch|bash|powershell',
          timeoutSec: SECONDS.write,
        },
        agentStop: { ...handler, timeoutSec: SECONDS.stop },
        sessionStart: { ...handler, timeoutSec: SECONDS.start },
      };
      return { header: { version: 1 }, events };
    }
  }
}

/** Removes the handlers that a test picks. A group goes with its last handler. */
function removeHandlers(json: JsonText, event: string, picks: (command: string) => boolean): void {
  const entries = json.get(['hooks', event]);
  for (const [at, entry] of [...(Array.isArray(entries) ? entries : []).entries()].reverse()) {
    const picked = handlersOf(entry).flatMap((handler, index) => (picks(commandOf(handler)) ? [index] : []));
    if (picked.length > 0 && picked.length === handlersOf(entry).length) json.remove(['hooks', event, at]);
    else for (const index of picked.reverse()) json.remove(['hooks', event, at, 'hooks', index]);
  }
}

function jsonTarget(file: string, { header = {}, events, note }: HookFile): Target {
  // A copy of the tool may lie in a folder of any name.
  const isOurs = (command: string): boolean => isOurHook(command) || command.includes('/dist/cli.cjs" hook');
  return {
    file,
    purpose: PURPOSE,
    note,
    add(text = '') {
      const json = new JsonText(file, text);
      for (const [key, value] of Object.entries(header)) if (json.get([key]) === undefined) json.add([key], value);
      for (const [event, entry] of Object.entries(events)) {
        // One that an earlier install wrote is replaced. One that a person wrote stays.
        const wanted = commandOf(handlersOf(entry)[0]);
        removeHandlers(json, event, (command) => isOurs(command) && command.startsWith('node ') && command !== wanted);
        const present = toArray(json.get(['hooks', event]))
          .flatMap(handlersOf)
          .map(commandOf);
        if (!present.some(isOurs)) json.push(['hooks', event], entry);
      }
      return json.text;
    },
    remove(text) {
      const json = new JsonText(file, text);
      const { text: untouched } = json;
      for (const event of Object.keys(json.get(['hooks']) ?? {})) removeHandlers(json, event, isOurs);
      if (json.text === untouched) return text;
      return ['{}', JSON.stringify(header)].includes(json.text.replace(/\s/g, '')) ? undefined : json.text;
    },
  };
}

/** Copilot reads hooks only at the top of a repository, where each project gets a file of its own. */
function copilotFile({ prefix }: Launcher): string {
  const folders = prefix.split('/').filter(Boolean);
  return (
    '../'.repeat(folders.length) +
    HOOK_FILES.copilot.replace(/(?=\.json$)/, () => folders.map((name) => `-${name}`).join(''))
  );
}

/** The file that the first release wrote for Copilot in a project below the top, where it is never read. */
export function strayCopilotTarget(launcher: Launcher): Target {
  return {
    ...jsonTarget(HOOK_FILES.copilot, hookFile('copilot', launcher)),
    purpose: 'hooks that Copilot does not read there',
  };
}

export function agentHookTarget(agent: AgentName, launcher: Launcher): Target {
  const file = agent === 'copilot' ? copilotFile(launcher) : HOOK_FILES[agent];
  if (agent !== 'opencode') return jsonTarget(file, hookFile(agent, launcher));
  const isOurs = (text: string): boolean => text.startsWith('// Written by `harness-verify install`');
  return {
    file,
    purpose: 'a plugin that asks before a write',
    add(text) {
      if (text === undefined || isOurs(text)) return OPENCODE_PLUGIN;
      throw new UserError(`${file} exists and was not written by install. Nothing was changed.`);
    },
    remove: (text) => (isOurs(text) ? undefined : text),
  };
}
