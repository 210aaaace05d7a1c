import { isRecord } from '../../engine/index.js';
import { JsonText } from './json-edit.js';
import { FROM_CLAUDE, launcherArguments, type Launcher } from './launcher.js';
import { MarkedBlock } from './marked-block.js';
import { LAUNCHER_FILE, type AgentName } from './recognise.js';
import type { Target } from './target.js';

const NAME = 'harness-verify';
const PURPOSE = 'the MCP server';
const WRITTEN_BY_INSTALL = /dist\/cli\.cjs","mcp"\]|\.harness-verify\/launcher/;

function jsonTarget(file: string, key: string, entry: object): Target {
  return {
    file,
    purpose: PURPOSE,
    add(text = '') {
      const json = new JsonText(file, text);
      const present = json.get([key, NAME]);
      if (present === undefined) json.add([key, NAME], entry);
      // One that an earlier install wrote gets today's command, and keeps what a person has added.
      else if (isRecord(present) && WRITTEN_BY_INSTALL.test(JSON.stringify(present)))
        for (const [name, value] of Object.entries(entry))
          if (JSON.stringify(present[name]) !== JSON.stringify(value)) json.add([key, NAME, name], value);
      return json.text;
    },
    remove(text) {
      if (!text.includes(NAME)) return text;
      const json = new JsonText(file, text);
      json.remove([key, NAME]);
      return json.text.trim() === '{}' ? undefined : json.text;
    },
  };
}

function codexTarget(args: readonly string[]): Target {
  const block = new MarkedBlock();
  const lines = [`[mcp_servers.${NAME}]`, 'command = "node"', `args = ${JSON.stringify(args)}`];
  return {
    file: '.codex/config.toml',
    purpose: PURPOSE,
    add(text = '') {
      const bare = block.remove(text);
      if (/mcp_servers\."?harness-verify/.test(bare) || lines.every((line) => text.includes(line))) return text;
      return block.insert(bare, bare.length, lines);
    },
    remove: (text) => (text === '' ? text : block.remove(text) || undefined),
  };
}

export function mcpTarget(agent: AgentName, launcher: Launcher): Target {
  const args = launcherArguments(launcher, 'mcp', agent === 'claude' ? FROM_CLAUDE : undefined);
  // An editor may start its servers in any folder.
  const inEditor = ['-e', 'require(process.argv[1])', `\${workspaceFolder}/${LAUNCHER_FILE}`, 'mcp'];
  switch (agent) {
    case 'claude':
      return jsonTarget('.mcp.json', 'mcpServers', { command: 'node', args });
    case 'codex':
      return codexTarget(args);
    case 'cursor':
      return jsonTarget('.cursor/mcp.json', 'mcpServers', { command: 'node', args: inEditor });
    case 'gemini':
      return jsonTarget('.gemini/settings.json', 'mcpServers', { command: 'node', args });
    case 'copilot':
      return jsonTarget('.vscode/mcp.json', 'servers', {
        type: 'stdio',
        command: 'node',
        args: inEditor,
      });
    case 'opencode':
      return jsonTarget('opencode.json', 'mcp', { type: 'local', command: ['node', ...args] });
  }
}
