import { lineEndOf, readIfPossible, unique, UserError, type FileView, type Project } from '../../engine/index.js';
import { AGENT_NAMES } from '../install/agents-in-use.js';
import { MarkedBlock } from '../install/marked-block.js';
import type { AgentName } from '../install/recognise.js';
import type { Target } from '../install/target.js';
import { renderSlice, retireSlice } from '../sync/slice-files.js';
import type { FileUpdate } from '../sync/updates.js';
import { WORKFLOW_HOSTS } from './hosts.js';
import { REVIEWER, REVIEWER_DESCRIPTION, reviewerPrompt } from './reviewer.js';
import { SKILLS, skillText } from './skills.js';

const TOML_BLOCK = new MarkedBlock();

function isOurs(text: string | undefined): text is string {
  return text !== undefined && (text.includes('<!-- harness-verify:begin ') || TOML_BLOCK.remove(text) !== text);
}

function markdownTarget(
  file: string,
  purpose: string,
  frontMatter: Record<string, string>,
  body: () => string,
): Target {
  return {
    file,
    purpose,
    add: (text) => renderSlice({ path: file, scope: frontMatter, body: body() }, text),
    remove: (text) => (isOurs(text) ? (retireSlice(file, text) ?? undefined) : text),
  };
}

function tomlTarget(file: string, purpose: string, keys: Record<string, string>, body: () => string): Target {
  return {
    file,
    purpose,
    add(text) {
      if (text !== undefined && !isOurs(text))
        throw new UserError(`${file} was not written by install, so it is someone's own. Give it another name.`);
      const prompt = body().replaceAll('\\', '\\\\').replaceAll('"""', '""\\"');
      const lines = [
        ...Object.entries(keys).map(([key, value]) => `${key} =${value}`),
        'developer_instructions = """',
        ...prompt.split('\n'),
        '"""',
      ];
      // Keys of the top level must come before any table of the user's.
      return TOML_BLOCK.insert('', 0, lines).replaceAll('\n', lineEndOf(text ?? '')) + TOML_BLOCK.remove(text ?? '');
    },
    remove: (text) => (isOurs(text) ? TOML_BLOCK.remove(text).trim() && TOML_BLOCK.remove(text) : text) || undefined,
  };
}

function reviewerTarget(agent: AgentName, open: () => Project): Target {
  const { reviewer, readOnly, note } = WORKFLOW_HOSTS[agent];
  const isToml = reviewer.endsWith('.toml');
  const spell = (text: string): string => ` ${isToml ? JSON.stringify(text) : text}`;
  const keys = { name: spell(REVIEWER), description: spell(REVIEWER_DESCRIPTION), ...readOnly };
  return {
    ...(isToml ? tomlTarget : markdownTarget)(reviewer, 'the architecture reviewer', keys, () =>
      reviewerPrompt(open()),
    ),
    note,
  };
}

function skillTargets(folder: string, open: () => Project): Target[] {
  return SKILLS.map((skill) => {
    const keys = { name: ` ${skill.name}`, description: ` ${skill.description}` };
    return markdownTarget(`${folder}/${skill.name}/SKILL.md`, 'a skill', keys, () => skillText(skill, open()));
  });
}

/** The reviewers and skills of some agents. The project is opened only to write one, so a broken config stops no removal. */
export function workflowTargets(agents: readonly AgentName[], open: () => Project): Target[] {
  const folders = unique(agents.map((agent) => WORKFLOW_HOSTS[agent].skills));
  return [
    ...agents.map((agent) => reviewerTarget(agent, open)),
    ...folders.flatMap((folder) => skillTargets(folder, open)),
  ];
}

/** The same, but for the skills that another agent with a reviewer still reads. */
export function removableWorkflows(view: FileView, agents: readonly AgentName[], open: () => Project): Target[] {
  const staying = AGENT_NAMES.filter(
    (agent) => !agents.includes(agent) && isOurs(readIfPossible(view, WORKFLOW_HOSTS[agent].reviewer)),
  );
  const needed = new Set(workflowTargets(staying, open).map(({ file }) => file));
  return workflowTargets(agents, open).filter(({ file }) => !needed.has(file) && isOurs(readIfPossible(view, file)));
}

/** What `sync` makes of those that are installed. One that somebody has deleted stays deleted. */
export function workflowUpdates(project: Project): FileUpdate[] {
  return workflowTargets(AGENT_NAMES, () => project).flatMap(({ file: path, add }) => {
    // With one skills folder linked to the other, each file is written once.
    const before = project.view.realPath(path) === path ? project.text(path) : undefined;
    return isOurs(before) ? [{ path, before, after: add(before) }] : [];
  });
}
