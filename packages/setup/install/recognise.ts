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

const OUR_HOOK = /harness-verify\S{0,200} hook\b|harnessVerify, 'hook'/g;

/** Whether a command runs our hook, as `install` or a person would write it. */
export function isOurHook(command: string): boolean {
  return command.search(OUR_HOOK) >= 0;
}

/** Whether new text for a file would take one of our hooks out of it, or switch them all off. */
export function removesHook(path: string, oldText: () => string | undefined, text: string): boolean {
  if (![...Object.values(HOOK_FILES), '.claude/settings.local.json'].includes(path)) return false;
  const old = oldText() ?? '';
  const count = (each: string): number => each.match(OUR_HOOK)?.length ?? 0;
  const disables = (each: string): boolean => /"disableAllHooks"\s*:\s*true/.test(each);
  return count(text) < count(old) || (disables(text) && !disables(old));
}
