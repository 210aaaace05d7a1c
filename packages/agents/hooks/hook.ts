import { openProject } from '../../catalog/index.js';
import { errorMessage, type OpenOptions } from '../../engine/index.js';
import { HOSTS, replyOf, type Moment, type Outcome } from './hosts.js';
import { readPayload, type Payload } from './payload.js';
import { noteWorkStart } from './session-record.js';
import { beforeWrite } from './write-hook.js';

export const PAYLOAD_BYTES = 32 * 1024 * 1024;

interface HookReply {
  stdout: string;
  stderr: string;
}

const UNCHECKED: Readonly<Record<Moment, string>> = {
  write: 'could not check this change, and let it through',
  stop: 'could not check the changes of this turn',
  start: 'could not read this project',
};

async function outcomeOf(payload: Payload, where: OpenOptions): Promise<Outcome> {
  if (payload.moment === 'write' || payload.moment === 'start') noteWorkStart(payload, where);
  if (payload.moment === 'write') return beforeWrite(payload, where);
  if (payload.moment === 'stop') return (await import('./stop-hook.js')).atStop(payload, where);
  if (payload.moment === undefined) return { kind: 'silent' };
  const { briefing } = await import('../briefing/briefing.js');
  const text = briefing(openProject({ ...where, cwd: payload.cwd }));
  return text === '' ? { kind: 'silent' } : { kind: 'context', text };
}

/** Answers one hook call in its host's protocol. It never throws: a failure is shown, and blocks nothing. */
export async function answerHook(readInput: () => string, where: OpenOptions = {}): Promise<HookReply> {
  let payload: Payload | undefined;
  let outcome: Outcome;
  try {
    payload = readPayload(readInput(), where.cwd ?? process.cwd());
    outcome = await outcomeOf(payload, where);
  } catch (error) {
    outcome = {
      kind: 'notice',
      text: `harness-verify ${UNCHECKED[payload?.moment ?? 'write']}: ${errorMessage(error)}`,
    };
  }
  return {
    stdout: replyOf(HOSTS[payload?.host ?? 'claude'], payload?.moment ?? 'write', outcome),
    stderr: outcome.kind === 'notice' ? `${outcome.text}\n` : '',
  };
}
