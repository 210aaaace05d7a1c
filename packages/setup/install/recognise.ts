/** The file in which each agent's hooks are set up. */
export const HOOK_FILES = {
  claude: '.claude/settings.json',
  codex: '.codex/hooks.json',
  cursor: '.cursor/hooks.json',
  gemini: '.gemini/settings.json',
  copilot: '.github/hooks/harness-verify.json',
  opencode: '.opencode/plugins/harness-verify.js',
} as const;

export type AgentName = keyof typeof HOOK_FILES;

/** The committed script that finds the tool for hooks, git and MCP clients. With no extension, linters leave it alone. */
export const LAUNCHER_FILE = '.harness-verify/launcher';

const OUR_HOOK = /harness-verify\S{0,200} hook\b|harnessVerify, 'hook'/;

/** Whether a command runs our hook, as `install` or a person would write it. */
export function isOurHook(command: string): boolean {
  return OUR_HOOK.test(command);
}
