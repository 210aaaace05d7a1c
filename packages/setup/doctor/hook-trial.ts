import { BASELINE_FILE, git, gitEnvironment, workTreeOf, type Project } from '../../engine/index.js';
import { commitCheckOf } from '../install/commit-hook.js';
import { hasHooksOff, matchesTool, ourHooksIn } from '../install/hook-switches.js';
import { launcherFor } from '../install/launcher.js';
import { LAUNCHER_FILE, type AgentName } from '../install/recognise.js';
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import nodePath from 'node:path';
import { pathToFileURL } from 'node:url';

const TIMEOUT_MS = 60_000;
const NO_BASELINE = 'not a baseline';

/** Each host's event and tool for writing a whole file, and what marks its payload. */
const WRITES: Record<Exclude<AgentName, 'opencode'>, [event: string, tool: string, marks: object]> = {
  claude: ['PreToolUse', 'Write', {}],
  codex: ['PreToolUse', 'Write', { turn_id: 'trial' }],
  cursor: ['preToolUse', 'Write', { cursor_version: 'trial' }],
  gemini: ['BeforeTool', 'write_file', {}],
  copilot: ['preToolUse', 'create', { toolName: 'create' }],
};

/** Where else a host can be told to run no hook. */
const SWITCH_FILES: Partial<Record<AgentName, string>> = {
  claude: '.claude/settings.local.json',
  codex: '.codex/config.toml',
};

/** Stands in for OpenCode, whose plugin is a module. */
const CALL_PLUGIN = `
const [url, directory, args] = process.argv.slice(1);
const source = (await import('node:fs')).readFileSync(new URL(url), 'utf8').replaceAll('import.meta.url', JSON.stringify(url));
const { default: plugin } = await import('data:text/javascript,' + encodeURIComponent(source));
const hooks = await plugin.server({ directory });
await hooks['tool.execute.before']({ tool: 'write' }, { args: JSON.parse(args) }).catch(() => console.log('"deny"'));`;

function run(
  command: string,
  args: readonly string[],
  options: SpawnSyncOptions,
): { status: number | null; said: string } {
  const { status, stdout, stderr, error } = spawnSync(command, args, { ...options, timeout: TIMEOUT_MS });
  return { status, said: error?.message ?? `${String(stdout)}\n${String(stderr)}`.trim() };
}

function reasonIn(said: string): string {
  const lines = said.split('\n').filter((line) => line.trim() !== '');
  const line = lines.find((each) => /^(?:harness-verify|\w*Error)\b/.test(each)) ?? lines[0];
  return line === undefined ? 'it said nothing' : line.slice(0, 300);
}

/**
 * Plays a write that every project refuses, one that ruins its config, through an installed hook. Nothing is written.
 * Returns what went wrong, if the write would have landed.
 */
export function tryAgentHook(project: Project, agent: AgentName, file: string): string | undefined {
  const { root, config } = project;
  const text = project.text(file) ?? '';
  const off = [file, SWITCH_FILES[agent] ?? file].find((each) => hasHooksOff(project.text(each) ?? ''));
  if (off !== undefined) return `does not run, because ${off} switches hooks off`;
  const input = {
    file_path: nodePath.join(root, config.file ?? BASELINE_FILE),
    content: '{',
    harness_verify_trial: true,
  };
  const env = { ...gitEnvironment(), CLAUDE_PROJECT_DIR: root, GEMINI_PROJECT_DIR: root };
  const verdictOn = ({ said }: { said: string }): string | undefined =>
    said.includes('"deny"') ? undefined : `let a bad write through: ${reasonIn(said)}`;
  if (agent === 'opencode') {
    const args = [pathToFileURL(nodePath.join(root, file)).href, root, JSON.stringify(input)];
    return verdictOn(run(process.execPath, ['--input-type=module', '-e', CALL_PLUGIN, ...args], { cwd: root, env }));
  }
  const [event, tool, marks] = WRITES[agent];
  const hook = ourHooksIn(text).find((each) => each.event === event && matchesTool(each.matcher, tool));
  if (!hook) return `has no hook before the tool ${tool}`;
  const payload = { ...marks, hook_event_name: event, cwd: root, tool_name: tool, tool_input: input };
  // Hosts fill in these variables themselves, whatever the shell.
  const command = hook.command
    .replace('${CLAUDE_PROJECT_DIR}', () => root)
    .replace('$GEMINI_PROJECT_DIR', () => `"${root}"`);
  const cwd = agent === 'copilot' ? (workTreeOf(root) ?? root) : root;
  return verdictOn(run(command, [], { cwd, env, shell: true, input: JSON.stringify(payload) }));
}

/** Runs our line of the pre-commit hook on an index of its own, which holds a ruined baseline. */
export function tryCommitHook(project: Project, file: string): string | undefined {
  const { root } = project;
  const launcher = launcherFor(root);
  const text = project.text(file) ?? '';
  const earlier =
    /node "[^"]*" check --staged(?: --root "[^"]*")?|(?:\w+ ){0,2}harness-verify (?:check )?--staged/.exec(text)?.[0];
  const command = text.includes(LAUNCHER_FILE) ? commitCheckOf(launcher).command : earlier;
  if (command === undefined) return 'holds no check that can be tried';
  const folder = fs.mkdtempSync(nodePath.join(os.tmpdir(), 'harness-verify-trial-'));
  try {
    const [index = '', objects = ''] = git(root, ['rev-parse', '--git-path', 'index', '--git-path', 'objects'])
      .split('\n')
      .map((path) => nodePath.resolve(root, path));
    const own = {
      GIT_INDEX_FILE: nodePath.join(folder, 'index'),
      GIT_OBJECT_DIRECTORY: folder,
      GIT_ALTERNATE_OBJECT_DIRECTORIES: objects,
    };
    if (fs.existsSync(index)) fs.copyFileSync(index, own.GIT_INDEX_FILE);
    const blob = git(root, ['hash-object', '-w', '--stdin'], { input: NO_BASELINE, env: own }).trim();
    const top = workTreeOf(root) ?? root;
    git(top, ['update-index', '--add', '--cacheinfo', `100644,${blob},${launcher.prefix}${BASELINE_FILE}`], {
      env: own,
    });
    const env = gitEnvironment(own);
    const PATH = [nodePath.join(top, 'node_modules/.bin'), env.PATH].join(nodePath.delimiter);
    const { status, said } = run(command, [], {
      cwd: top,
      shell: true,
      env: { ...env, PATH, npm_config_yes: 'false' },
    });
    return status !== 0 && said.includes(BASELINE_FILE) ? undefined : `did not judge a bad commit: ${reasonIn(said)}`;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
