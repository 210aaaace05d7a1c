/** What a hook has to say. None of the kinds is "allow", which would skip the user's own approval. */
export type Outcome =
  | { kind: 'silent' }
  /** Stops a write, or keeps the agent working at the end of its turn. */
  | { kind: 'refuse'; text: string }
  /** For the agent. It blocks nothing. */
  | { kind: 'context'; text: string }
  /** For the person. It blocks nothing. */
  | { kind: 'notice'; text: string };

export type Moment = 'write' | 'stop' | 'start';

type Reply = object | undefined;

/** How a host wants each kind of answer. */
interface Host {
  silent: Reply;
  deny(reason: string): Reply;
  keepWorking(reason: string): Reply;
  context(text: string, moment: Moment): Reply;
  notice(text: string, moment: Moment): Reply;
}

function denial(reason: string): object {
  return { permissionDecision: 'deny', permissionDecisionReason: reason };
}

function block(reason: string): object {
  return { decision: 'block', reason };
}

function nestedContext(text: string, moment: Moment): object {
  return {
    hookSpecificOutput: { hookEventName: moment === 'start' ? 'SessionStart' : 'PreToolUse', additionalContext: text },
  };
}

const claude: Host = {
  silent: undefined,
  deny: (reason) => ({ hookSpecificOutput: { hookEventName: 'PreToolUse', ...denial(reason) } }),
  keepWorking: block,
  context: nestedContext,
  notice: (text) => ({ systemMessage: text }),
};

export const HOSTS = {
  claude,
  /** Our own plugin asks, and reads Claude Code's shapes. */
  opencode: claude,
  /** A key that Codex does not expect makes it drop the whole answer. */
  codex: {
    ...claude,
    notice: (text, moment) => (moment === 'stop' ? { systemMessage: text } : nestedContext(text, moment)),
  },
  cursor: {
    silent: {},
    deny: (reason) => ({ permission: 'deny', user_message: reason, agent_message: reason }),
    keepWorking: (reason) => ({ followup_message: reason }),
    context: (text, moment) => (moment === 'start' ? { additional_context: text } : {}),
    notice: (text, moment) => (moment === 'write' ? { user_message: text, agent_message: text } : {}),
  },
  gemini: {
    silent: {},
    deny: (reason) => ({ decision: 'deny', reason }),
    keepWorking: (reason) => ({ decision: 'deny', reason }),
    context: (text, moment) => (moment === 'start' ? nestedContext(text, moment) : { systemMessage: text }),
    notice: claude.notice,
  },
  copilot: {
    silent: undefined,
    deny: denial,
    keepWorking: block,
    context: (text, moment) => (moment === 'start' ? { additionalContext: text } : undefined),
    notice: () => undefined,
  },
  /** Copilot's command line sends the same payload for hooks in Claude's form, and reads its keys at the top. */
  vscode: {
    ...claude,
    deny: (reason) => ({ ...claude.deny(reason), ...denial(reason) }),
    keepWorking: (reason) => ({ ...block(reason), hookSpecificOutput: { hookEventName: 'Stop', ...block(reason) } }),
  },
} satisfies Record<string, Host>;

/** Hosts cut longer text, some of them in the middle. */
const LONGEST_REPLY = 7500;

/** The line for standard output, which may be empty. */
export function replyOf(host: Host, moment: Moment, outcome: Outcome): string {
  const whole = outcome.kind === 'silent' ? '' : outcome.text;
  const text = whole.length > LONGEST_REPLY ? `${whole.slice(0, LONGEST_REPLY)}…` : whole;
  const reply = {
    silent: () => host.silent,
    refuse: () => (moment === 'stop' ? host.keepWorking(text) : host.deny(text)),
    context: () => host.context(text, moment),
    notice: () => host.notice(text, moment),
  }[outcome.kind]();
  return reply === undefined ? '' : `${JSON.stringify(reply)}\n`;
}
