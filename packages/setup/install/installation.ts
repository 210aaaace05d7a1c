import { openProject } from '../../catalog/index.js';
import { removeEmptyFolders, textStep, writeAll } from '../../changes/index.js';
import {
  DiskView,
  folderOf,
  isOutside,
  realLocation,
  suggestion,
  toProjectPath,
  tryGit,
  unique,
  UserError,
  type Project,
} from '../../engine/index.js';
import { removableWorkflows, workflowTargets } from '../workflows/targets.js';
import { agentHookTarget, strayCopilotTarget } from './agent-hooks.js';
import { AGENT_NAMES, agentsInUse } from './agents-in-use.js';
import { commitHookTargets } from './commit-hook.js';
import { launcherFor, launcherTarget, type Launcher } from './launcher.js';
import { mcpTarget } from './mcp-servers.js';
import { LAUNCHER_FILE, type AgentName } from './recognise.js';
import type { Target } from './target.js';
import fs from 'node:fs';
import nodePath from 'node:path';

export interface InstallOptions {
  /** Names as the user wrote them. With none: the agents in use, or all when uninstalling. */
  agents: readonly string[];
  preCommit: boolean;
  mcp: boolean;
  uninstall: boolean;
  /** Also the reviewer and the skills, which are written from the project that `open` gives. */
  workflows?: boolean;
  open?: () => Project;
}

export interface FileUpdate {
  file: string;
  purpose: string;
  status: 'create' | 'update' | 'delete' | 'unchanged';
  before: string | undefined;
  after: string | undefined;
  executable: boolean;
}

export interface Installation {
  root: string;
  changes: FileUpdate[];
  notes: string[];
}

function chooseAgents(root: string, { agents, uninstall }: InstallOptions): AgentName[] {
  if (agents.length === 0) return uninstall ? AGENT_NAMES : agentsInUse(new DiskView(root));
  const chosen = agents.flatMap((written) => {
    const name = written
      .trim()
      .toLowerCase()
      .replace(/^github-|-(?:code|cli)$/g, '');
    if (name === 'all' || name === 'none') return name === 'all' ? AGENT_NAMES : [];
    const agent = AGENT_NAMES.find((each) => each === name);
    if (!agent) throw new UserError(`There is no agent "${written}". ${suggestion(written, AGENT_NAMES)}`);
    return [agent];
  });
  return unique(chosen);
}

/** Settings that are a link to a shared place belong to more than this project. */
function assertInRepository(root: string, file: string): void {
  const location = realLocation(nodePath.resolve(root, file));
  if (!isOutside(toProjectPath(root, location))) return;
  const folders = tryGit(root, ['rev-parse', '--show-toplevel', '--git-common-dir'])?.split('\n') ?? [];
  if (folders.some((folder) => !isOutside(toProjectPath(realLocation(nodePath.resolve(root, folder)), location))))
    return;
  throw new UserError(`${file} leads out of the project, to ${location}. Nothing was changed.`);
}

function updatesOf(root: string, targets: readonly Target[], uninstall: boolean): FileUpdate[] {
  const view = new DiskView(root);
  const updates = new Map<string, FileUpdate>();
  for (const { file, add, remove, executable = false, ...target } of targets) {
    if (view.kind(file) === 'folder') throw new UserError(`${file} is a folder. Nothing was changed.`);
    const earlier = updates.get(file);
    const before = view.read(file);
    const text = earlier ? earlier.after : before;
    const after = !uninstall ? add(text) : text === undefined ? undefined : remove(text);
    if (uninstall && after === text) continue;
    const status =
      after === before ? 'unchanged' : before === undefined ? 'create' : after === undefined ? 'delete' : 'update';
    if (status !== 'unchanged') assertInRepository(root, file);
    const purpose = earlier ? `${earlier.purpose}, and ${target.purpose}` : target.purpose;
    updates.set(file, { file, purpose, status, before, after, executable });
  }
  return [...updates.values()];
}

function launcherNotes(root: string, { prefix, fallback }: Launcher, agents: readonly AgentName[]): string[] {
  const isIgnored = tryGit(root, ['check-ignore', LAUNCHER_FILE]) !== undefined;
  const startsHere = prefix !== '' && agents.some((agent) => agent !== 'copilot');
  return [
    fallback !== undefined &&
      `harness-verify is not installed in this project, so ${LAUNCHER_FILE} names a path on this machine. Elsewhere it looks on the PATH. Add it as a dev dependency and run install again before you commit.`,
    isIgnored &&
      `Git ignores ${LAUNCHER_FILE}, so no clone or worktree would have it: \`git add --force ${LAUNCHER_FILE}\`.`,
    startsHere &&
      `These settings hold for an agent that starts in ${prefix}. For one that starts at the repository's root, run install there too.`,
  ].filter((note) => note !== false);
}

/** Works out every change and writes nothing, so that a file that cannot be merged stops them all. */
export function planInstallation(root: string, options: InstallOptions): Installation {
  const { uninstall, preCommit, mcp, workflows, open = (): Project => openProject({ root }) } = options;
  const agents = chooseAgents(root, options);
  const launcher = launcherFor(root);
  const keepsCommitHook = !preCommit || (uninstall && agents.length > 0 && agents.length < AGENT_NAMES.length);
  const commitHooks = keepsCommitHook ? [] : commitHookTargets(root, launcher);
  const targets = [
    ...agents.map((agent) => agentHookTarget(agent, launcher)),
    ...(mcp || uninstall ? agents.map((agent) => mcpTarget(agent, launcher)) : []),
    ...(uninstall
      ? removableWorkflows(new DiskView(root), agents, open)
      : workflows
        ? workflowTargets(agents, open)
        : []),
    ...(typeof commitHooks === 'string' ? [] : commitHooks.slice(0, uninstall ? undefined : 1)),
  ];
  const keepsLauncher = uninstall ? keepsCommitHook || agents.length < AGENT_NAMES.length : targets.length === 0;
  const strays = agents.includes('copilot') && launcher.prefix !== '' ? [strayCopilotTarget(launcher)] : [];
  const changes = [
    ...updatesOf(root, [...targets, ...(keepsLauncher ? [] : [launcherTarget(launcher)])], uninstall),
    ...updatesOf(root, strays, true),
  ];
  if (uninstall) return { root, changes, notes: [] };
  const isChanged = ({ file }: Target): boolean =>
    changes.some((each) => each.file === file && each.status !== 'unchanged');
  const notes = [
    ...targets.filter(isChanged).flatMap(({ note }) => note ?? []),
    ...targets.flatMap(({ isLive, activation }) =>
      isLive === false ? [`Git does not run the check in this clone yet: run \`${activation}\`.`] : [],
    ),
    ...(typeof commitHooks === 'string' ? [commitHooks] : []),
    ...(agents.length + options.agents.length === 0
      ? [`No agent's files were found. Name yours: harness-verify install ${AGENT_NAMES.join('|')}`]
      : []),
    ...(targets.length === 0 ? [] : launcherNotes(root, launcher, agents)),
  ];
  return { root, changes, notes };
}

export function applyInstallation({ root, changes }: Installation): void {
  const due = changes.filter(({ status }) => status !== 'unchanged');
  writeAll(
    root,
    due.map(({ file, before, after }) => textStep(file, before, after)),
    { mayLeaveRoot: true },
  );
  for (const { file, status, executable } of due) {
    const location = nodePath.resolve(root, file);
    if (status === 'delete') {
      if (!/^\.(?:\.|git|husky)\//.test(file)) removeEmptyFolders(root, folderOf(file));
    } else if (executable) fs.chmodSync(location, fs.statSync(location).mode | 0o111);
  }
}
