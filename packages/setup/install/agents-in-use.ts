import { entryNames, type FileView } from '../../engine/index.js';
import { HOOK_FILES, type AgentName } from './recognise.js';

export const AGENT_NAMES = Object.keys(HOOK_FILES) as AgentName[];

/** Files that show that an agent is used in a project. */
const SIGNS: Readonly<Record<AgentName, readonly string[]>> = {
  claude: ['.claude', 'CLAUDE.md'],
  codex: ['.codex'],
  cursor: ['.cursor', '.cursorrules'],
  gemini: ['.gemini', 'GEMINI.md'],
  copilot: ['.github/copilot-instructions.md', '.github/hooks', '.github/instructions'],
  opencode: ['.opencode', 'opencode.json', 'opencode.jsonc'],
};

/** Claude Code leaves these in any project that one person opens, and no clone has them. */
const PERSONAL = /\.local\.|^worktrees$|\.lock$/;

function isSign(view: FileView, path: string): boolean {
  if (view.kind(path) !== 'folder') return view.kind(path) === 'file';
  const names = entryNames(view, path);
  return names.length === 0 || !names.every((name) => PERSONAL.test(name));
}

export function agentsInUse(view: FileView): AgentName[] {
  return AGENT_NAMES.filter((agent) => SIGNS[agent].some((path) => isSign(view, path)));
}
