import { errorMessage, isRecord, UserError, withNativeDrive } from '../../engine/index.js';
import type { HOSTS, Moment } from './hosts.js';
import nodePath from 'node:path';

/** A hook call, in the same terms for every host. */
export interface Payload {
  host: keyof typeof HOSTS;
  /** Undefined for an event that needs no answer. */
  moment: Moment | undefined;
  cwd: string;
  tool: string;
  input: unknown;
  session: string | undefined;
  call: string | undefined;
  /** At a stop: whether a hook has prolonged this turn already. Undefined when the host does not say. */
  isRepeat: boolean | undefined;
  /** At a stop: the user broke the turn off, so it is not ours to prolong. */
  isInterrupted: boolean;
  /** `doctor` is trying the hook, which leaves no trace. */
  isTrial: boolean;
}

type Fields = Record<string, unknown>;

const MOMENTS: Readonly<Record<string, Moment>> = {
  pretooluse: 'write',
  beforetool: 'write',
  stop: 'stop',
  agentstop: 'stop',
  afteragent: 'stop',
  sessionstart: 'start',
};
const VSCODE_TOOLS = /^(?:create_file|(?:multi_)?replace_string_in_file|insert_edit_into_file)$/;

function text(...values: readonly unknown[]): string | undefined {
  return values.find((value): value is string => typeof value === 'string' && value !== '');
}

/** Hosts also run each other's hook files, so only the payload tells who is asking. */
function hostOf(fields: Fields, event: string | undefined): Payload['host'] {
  if (fields.host === 'opencode') return 'opencode';
  const isCursorEvent = event === 'preToolUse' && 'tool_name' in fields;
  if ('cursor_version' in fields || 'conversation_id' in fields || 'workspace_roots' in fields || isCursorEvent)
    return 'cursor';
  if (event === undefined || 'toolName' in fields) return 'copilot';
  if (/^(?:Before|After)/.test(event) || (event === 'SessionStart' && 'timestamp' in fields)) return 'gemini';
  if ('turn_id' in fields) return 'codex';
  const isCodexPatch =
    fields.tool_name === 'apply_patch' && isRecord(fields.tool_input) && 'command' in fields.tool_input;
  if (isCodexPatch) return 'codex';
  return 'timestamp' in fields || VSCODE_TOOLS.test(text(fields.tool_name) ?? '') ? 'vscode' : 'claude';
}

/** Copilot's own payloads do not name their event. */
function unnamedMoment(fields: Fields): Moment | undefined {
  if ('toolName' in fields) return 'toolResult' in fields ? undefined : 'write';
  if ('stop_hook_active' in fields || 'stopReason' in fields) return 'stop';
  if ('source' in fields) return 'start';
  if ('sessionId' in fields || 'timestamp' in fields) return undefined;
  throw new UserError('The payload is from no known agent: it names no event and no tool.');
}

function isRepeat({ stop_hook_active: active, loop_count: loops }: Fields): boolean | undefined {
  if (active === true || (typeof loops === 'number' && loops > 0)) return true;
  return active === false || loops === 0 ? false : undefined;
}

function parse(input: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(input);
  } catch (error) {
    throw new UserError(
      input.trim() === '' ? 'Standard input is empty.' : `The payload is not JSON: ${errorMessage(error)}`,
    );
  }
  if (isRecord(value)) return value;
  throw new UserError('The payload is not a JSON object.');
}

export function readPayload(input: string, cwd: string): Payload {
  const fields = parse(input.replace(/^\uFEFF/, ''));
  const event = text(fields.hook_event_name, fields.hookEventName);
  const roots: unknown[] = Array.isArray(fields.workspace_roots) ? fields.workspace_roots : [];
  const folder = withNativeDrive(text(fields.cwd, roots[0]) ?? '');
  const name = event?.toLowerCase();
  return {
    host: hostOf(fields, event),
    moment: name === undefined ? unnamedMoment(fields) : Object.hasOwn(MOMENTS, name) ? MOMENTS[name] : undefined,
    cwd: nodePath.resolve(cwd, folder),
    tool: text(fields.tool_name, fields.toolName) ?? '',
    input: fields.tool_input ?? fields.toolArgs,
    session: text(fields.session_id, fields.sessionId, fields.conversation_id),
    call: text(fields.tool_use_id),
    isRepeat: isRepeat(fields),
    isInterrupted: (text(fields.status) ?? 'completed') !== 'completed',
    isTrial: isRecord(fields.tool_input) && fields.tool_input.harness_verify_trial === true,
  };
}
