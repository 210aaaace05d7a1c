import { isRecord, toArray, tryGit, UserError } from '../../engine/index.js';
import { JsonText } from './json-edit.js';
import { shellSafe, type Launcher } from './launcher.js';
import { opencodePlugin } from './opencode-plugin.js';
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

function hookFile(agent: Exclude<AgentName, 'opencode'>, root: string, { script, isLocal }: Launcher): HookFile {
  const commandFrom = (base: string): string => `node "${isLocal ? base : ''}${script}" hook`;
  const claudeLike = (command: string, matcher: string): HookFile['events'] =>
    grouped(['PreToolUse', 'Stop'], matcher, (timeout) => ({ type: 'command', command, timeout }));
  switch (agent) {
    case 'claude':
      return { events: claudeLike(commandFrom('${CLAUDE_PROJECT_DIR}/'), 'Write|Edit|MultiEdit|Bash') };
    case 'codex': {
      // Codex runs hooks in the session's folder, and names no project folder.
      const prefix = tryGit(root, ['rev-parse', '--show-prefix']);
      const command = commandFrom(prefix === undefined ? '' : `$(git rev-parse --show-toplevel)/${shellSafe(prefix)}`);
      return {
        events: claudeLike(command, '^(apply_patch|Edit|Write|Bash)$'),
        note: 'Codex skips a new hook until you trust it: run /hooks there.',
      };
    }
    case 'gemini': {
      // Gemini CLI quotes this variable itself.
      const command = isLocal ? `node $GEMINI_PROJECT_DIR"/${script}" hook` : commandFrom('');
      const handler = (seconds: number): object => ({
        type: 'command',
        name: 'harness-verify',
        command,
        timeout: seconds * 1000,
      });
      return { events: grouped(['BeforeTool', 'AfterAgent'], '^(write_file|replace|run_shell_command)$', handler) };
    }
    case 'cursor': {
      const command = commandFrom('');
      const events = {
        preToolUse: { command, matcher: 'Write|Delete|Shell', timeout: SECONDS.write },
        stop: { command, timeout: SECONDS.stop },
        sessionStart: { command, timeout: SECONDS.start },
      };
      return { header: { version: 1 }, events };
    }
    case 'copilot': {
      // Copilot denies the call on any other exit code, as when the package is not installed yet.
      const run = commandFrom('');
      const handler = { type: 'command', bash: `${run} || true`, powershell: `${run}; exit 0`, cwd: '.' };
      const events = {
        preToolUse: {
          ...handler,
          matcher: 'create|edit|str_replace_editor|apply_patch|bash',
          timeoutSec: SECONDS.write,
        },
        agentStop: { ...handler, timeoutSec: SECONDS.stop },
        sessionStart: { ...handler, timeoutSec: SECONDS.start },
      };
      return { header: { version: 1 }, events };
    }
  }
}

function commandOf(handler: unknown): string {
  const command = isRecord(handler) ? (handler.command ?? handler.bash) : undefined;
  return typeof command === 'string' ? command : '';
}

function handlersOf(entry: unknown): unknown[] {
  return isRecord(entry) && Array.isArray(entry.hooks) ? entry.hooks : [entry];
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

function jsonTarget(file: string, { header = {}, events, note }: HookFile, script: string): Target {
  const isOurs = (command: string): boolean => isOurHook(command) || command.includes(`${script}" hook`);
  return {
    file,
    purpose: PURPOSE,
    note,
    add(text = '') {
      const json = new JsonText(file, text);
      for (const [key, value] of Object.entries(header)) if (json.get([key]) === undefined) json.add([key], value);
      for (const [event, entry] of Object.entries(events)) {
        // One that an earlier install wrote for another place is replaced. One that a person wrote stays.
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

export function agentHookTarget(agent: AgentName, root: string, launcher: Launcher): Target {
  const file = HOOK_FILES[agent];
  if (agent !== 'opencode') return jsonTarget(file, hookFile(agent, root, launcher), launcher.script);
  const isOurs = (text: string): boolean => text.startsWith('// Written by `harness-verify install`');
  return {
    file,
    purpose: 'a plugin that asks before a write',
    add(text) {
      if (text === undefined || isOurs(text)) return opencodePlugin(launcher.script);
      throw new UserError(`${file} exists and was not written by install. Nothing was changed.`);
    },
    remove: (text) => (isOurs(text) ? undefined : text),
  };
}
