import { suggestion, UserError, type Project } from '../../engine/index.js';
import { agentsInUse } from '../install/agents-in-use.js';

/** An agent that loads instructions by path. */
export interface SliceAgent {
  name: string;
  folder: string;
  extension: string;
  /** The lines of front matter that scope a slice, by key. */
  scope(globs: readonly string[], title: string): Record<string, string>;
}

/** These hosts split one string at commas. */
function commaSeparated(globs: readonly string[]): string {
  return globs.map((glob) => glob.replace(/[,\p{Cc}]/gu, '?')).join(',');
}

/** A route folder such as `[id]` is a name to us, and a character class to the agents. */
function withLiteralBrackets(glob: string): string {
  return glob.replace(/(?<=^|\/)\[{1,2}[\w.]+\]{1,2}(?=[\w.]*(?:\/|$))/g, (name) => name.replace(/[[\]]/g, '?'));
}

const SLICE_AGENTS: readonly SliceAgent[] = [
  {
    name: 'claude',
    folder: '.claude/rules',
    extension: '.md',
    scope: (globs) => ({ paths: globs.map((glob) => `\n  - ${JSON.stringify(withLiteralBrackets(glob))}`).join('') }),
  },
  {
    name: 'cursor',
    folder: '.cursor/rules',
    extension: '.mdc',
    scope: (globs, title) => ({
      description: ` ${JSON.stringify(title)}`,
      globs: ` ${commaSeparated(globs.map(withLiteralBrackets))}`,
      alwaysApply: ' false',
    }),
  },
  {
    name: 'copilot',
    folder: '.github/instructions',
    extension: '.instructions.md',
    scope: (globs) => ({ applyTo: ` ${JSON.stringify(commaSeparated(globs.map(withLiteralBrackets)))}` }),
  },
];

/** The agents in use, and the named ones. Slices are a sign too, so an agent has to be named only once. */
export function agentsWithSlices(project: Project, named: readonly string[]): SliceAgent[] {
  const known = SLICE_AGENTS.map(({ name }) => name);
  const unknown = named.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new UserError(
      `There are no slices for "${unknown}"; other agents read AGENTS.md. ${suggestion(unknown, known)}`,
    );
  }
  const wanted = [...named, ...agentsInUse(project.view)];
  return SLICE_AGENTS.filter(({ name }) => wanted.includes(name));
}

/** Claude Code passes over AGENTS.md when a CLAUDE.md exists, unless that imports it or is the same file. */
export function claudeMissesMap(project: Project, agentsPage: string): boolean {
  const { view } = project;
  const pages = ['CLAUDE.md', '.claude/CLAUDE.md'].filter((page) => view.kind(page) === 'file');
  const loadsMap = (page: string): boolean =>
    view.realPath(page) === view.realPath(agentsPage) ||
    /(?:^|\s)@(?:\.{1,2}\/)?AGENTS\.md\b/.test(project.text(page) ?? '');
  return pages.length > 0 && !pages.some(loadsMap);
}
