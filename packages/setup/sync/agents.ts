import { listIfPossible, suggestion, UserError, type Project } from '../../engine/index.js';

/** An agent that loads instructions by path. */
export interface SliceAgent {
  name: string;
  folder: string;
  extension: string;
  /** Files and folders that show it to be in use. */
  signs: readonly string[];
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
    signs: ['CLAUDE.md', '.claude'],
    scope: (globs) => ({ paths: globs.map((glob) => `\n  - ${JSON.stringify(withLiteralBrackets(glob))}`).join('') }),
  },
  {
    name: 'cursor',
    folder: '.cursor/rules',
    extension: '.mdc',
    signs: ['.cursor', '.cursorrules'],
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
    signs: ['.github/copilot-instructions.md', '.github/instructions', '.github/hooks'],
    scope: (globs) => ({ applyTo: ` ${JSON.stringify(commaSeparated(globs.map(withLiteralBrackets)))}` }),
  },
];

/** Claude Code leaves these in any project that one person opens, and no clone has them. */
const PERSONAL = /\.local\.|^worktrees$|\.lock$/;

function isSign({ view }: Project, path: string): boolean {
  if (view.kind(path) !== 'folder') return view.kind(path) === 'file';
  const names = [...(listIfPossible(view, path)?.keys() ?? [])];
  return names.length === 0 || !names.every((name) => PERSONAL.test(name));
}

/** The agents in use, and the named ones. Slices are a sign too, so an agent has to be named only once. */
export function agentsInUse(project: Project, named: readonly string[]): SliceAgent[] {
  const known = SLICE_AGENTS.map(({ name }) => name);
  const unknown = named.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new UserError(
      `There are no slices for "${unknown}"; other agents read AGENTS.md. ${suggestion(unknown, known)}`,
    );
  }
  return SLICE_AGENTS.filter(({ name, signs }) => named.includes(name) || signs.some((sign) => isSign(project, sign)));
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
