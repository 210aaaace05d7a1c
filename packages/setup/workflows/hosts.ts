import type { AgentName } from '../install/recognise.js';
import { REVIEWER } from './reviewer.js';

interface WorkflowHost {
  reviewer: string;
  /** The host's own settings that keep the reviewer from writing, as they follow each key. */
  readOnly: Record<string, string>;
  skills: string;
  note?: string;
}

/** Every host but Claude Code reads this folder. */
const SHARED_SKILLS = '.agents/skills';

export const WORKFLOW_HOSTS: Readonly<Record<AgentName, WorkflowHost>> = {
  claude: {
    reviewer: `.claude/agents/${REVIEWER}.md`,
    readOnly: { tools: ' Read, Grep, Glob' },
    skills: '.claude/skills',
  },
  codex: {
    reviewer: `.codex/agents/${REVIEWER}.toml`,
    readOnly: { sandbox_mode: ' "read-only"' },
    skills: SHARED_SKILLS,
    note: "Codex gives the reviewer its session's sandbox, so only its instructions keep it from writing.",
  },
  cursor: { reviewer: `.cursor/agents/${REVIEWER}.md`, readOnly: { readonly: ' true' }, skills: SHARED_SKILLS },
  gemini: {
    reviewer: `.gemini/agents/${REVIEWER}.md`,
    readOnly: { tools: ' [read_file, list_directory, glob, grep_search]' },
    note: 'Gemini CLI asks each user to enable the reviewer, and again whenever its file changes.',
    skills: SHARED_SKILLS,
  },
  copilot: {
    reviewer: `.github/agents/${REVIEWER}.agent.md`,
    readOnly: { tools: ' [read, search]' },
    skills: SHARED_SKILLS,
  },
  opencode: {
    reviewer: `.opencode/agents/${REVIEWER}.md`,
    readOnly: {
      mode: ' subagent',
      permission: "\n  '*': deny\n  read: allow\n  grep: allow\n  glob: allow\n  list: allow",
    },
    skills: SHARED_SKILLS,
  },
};
