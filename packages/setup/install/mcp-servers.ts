import { JsonText } from './json-edit.js';
import type { Launcher } from './launcher.js';
import { MarkedBlock } from './marked-block.js';
import type { AgentName } from './recognise.js';
import type { Target } from './target.js';

const NAME = 'harness-verify';
const PURPOSE = 'the MCP server';

function jsonTarget(file: string, key: string, entry: object): Target {
  return {
    file,
    purpose: PURPOSE,
    add(text = '') {
      const json = new JsonText(file, text);
      if (json.get([key, NAME]) === undefined) json.add([key, NAME], entry);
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
    add: (text = '') => (/mcp_servers\."?harness-verify/.test(text) ? text : block.insert(text, text.length, lines)),
    remove: (text) => (text === '' ? text : block.remove(text) || undefined),
  };
}

export function mcpTarget(agent: AgentName, { script, isLocal }: Launcher): Target {
  const argsFrom = (base: string): string[] => [isLocal ? base + script : script, 'mcp'];
  switch (agent) {
    case 'claude':
      return jsonTarget('.mcp.json', 'mcpServers', { command: 'node', args: argsFrom('${CLAUDE_PROJECT_DIR:-.}/') });
    case 'codex':
      return codexTarget(argsFrom(''));
    case 'cursor':
      return jsonTarget('.cursor/mcp.json', 'mcpServers', { command: 'node', args: argsFrom('${workspaceFolder}/') });
    case 'gemini':
      return jsonTarget('.gemini/settings.json', 'mcpServers', { command: 'node', args: argsFrom('') });
    case 'copilot':
      return jsonTarget('.vscode/mcp.json', 'servers', {
        type: 'stdio',
        command: 'node',
        args: argsFrom('${workspaceFolder}/'),
      });
    case 'opencode':
      return jsonTarget('opencode.json', 'mcp', { type: 'local', command: ['node', ...argsFrom('')] });
  }
}
