import fs from 'node:fs';
import path from 'node:path';
import { stringify as toToml } from 'smol-toml';
import { writeFiles } from '../support/project.js';
import { INSTALLED } from './installation.js';
import type { Move } from './scripted-model.js';

interface Setting {
  /** An empty home folder. */
  home: string;
  /** Where the host starts, and the folders above it that belong to the test. */
  folders: string[];
  /** The scripted model. */
  url: string;
}

interface Host {
  write(file: string, text: string): Move;
  shell(command: string): Move;
  /** Points the host at the model, and switches off all else that it would call. */
  prepare(setting: Setting): { command: string[]; env: Record<string, string> };
}

const PROMPT = 'Do the task.';
const allSetTo = <Value>(value: Value, names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [name, value]));

export const HOSTS = {
  gemini: {
    write: (file_path, content) => ({ tool: 'write_file', input: { file_path, content } }),
    shell: (command) => ({ tool: 'run_shell_command', input: { command } }),
    prepare({ home, url }) {
      const settings = {
        security: { auth: { selectedType: 'gemini-api-key' } },
        general: allSetTo(false, 'enableAutoUpdate enableAutoUpdateNotification'),
        privacy: { usageStatisticsEnabled: false },
        telemetry: { enabled: false },
        tools: { useRipgrep: false },
      };
      writeFiles(home, { '.gemini/settings.json': settings });
      return {
        command: [process.execPath, INSTALLED.gemini, '--model=gemini-2.5-pro', '--approval-mode=yolo', '-p', PROMPT],
        env: { GOOGLE_GEMINI_BASE_URL: url, GEMINI_API_KEY: 'unused', GEMINI_CLI_TRUST_WORKSPACE: 'true' },
      };
    },
  },
  codex: {
    write: (file, text) => ({
      tool: 'apply_patch',
      input: `*** Begin Patch\n*** Add File: ${file}\n${text.replace(/^(?=.)/gm, '+')}*** End Patch\n`,
    }),
    shell: (cmd) => ({ tool: 'exec_command', input: { cmd } }),
    prepare({ home, folders, url }) {
      const settings = {
        model: 'gpt-5.5',
        model_provider: 'scripted',
        model_providers: { scripted: { name: 'scripted', base_url: `${url}/v1`, wire_api: 'responses' } },
        model_catalog_json: INSTALLED.codexModels,
        projects: Object.fromEntries(folders.map((folder) => [folder, { trust_level: 'trusted' }])),
        chatgpt_base_url: `${url}/`,
        check_for_update_on_startup: false,
        web_search: 'disabled',
        ...allSetTo({ enabled: false }, 'analytics feedback'),
        otel: allSetTo('none', 'exporter metrics_exporter trace_exporter'),
        features: allSetTo(
          false,
          'apps plugins remote_plugin tool_suggest workspace_dependencies api_key_model_discovery daemon_auto_start daemon_updates enable_request_compression unbounded_connection_retries',
        ),
      };
      writeFiles(home, { '.codex/config.toml': toToml(settings) });
      // A user trusts the hooks once, in a dialogue that a script cannot answer.
      return {
        command: [INSTALLED.codex, 'exec', '--sandbox=workspace-write', '--dangerously-bypass-hook-trust', PROMPT],
        env: {},
      };
    },
  },
  opencode: {
    write: (filePath, content) => ({ tool: 'write', input: { filePath, content } }),
    shell: (command) => ({ tool: 'bash', input: { command, description: 'A step' } }),
    prepare({ home, folders, url }) {
      const provider = { npm: '@ai-sdk/openai-compatible', options: { baseURL: `${url}/v1` }, models: { model: {} } };
      const settings = {
        provider: { scripted: provider },
        enabled_providers: ['scripted'],
        ...allSetTo('scripted/model', 'model small_model'),
        ...allSetTo(false, 'autoupdate lsp formatter'),
        share: 'disabled',
      };
      writeFiles(home, { '.config/opencode/opencode.json': settings });
      const configFolders = [`${home}/.config/opencode`, ...folders.map((folder) => `${folder}/.opencode`)];
      for (const folder of configFolders.filter(fs.existsSync)) {
        for (const name of fs
          .readdirSync(INSTALLED.opencodeLibrary)
          .filter((each) => !fs.existsSync(`${folder}/${each}`)))
          fs.symlinkSync(path.join(INSTALLED.opencodeLibrary, name), path.join(folder, name));
      }
      const parts = ['AUTOUPDATE', 'MODELS_FETCH', 'DEFAULT_PLUGINS', 'LSP_DOWNLOAD', 'CLAUDE_CODE'];
      const env = allSetTo('true', parts.map((part) => `OPENCODE_DISABLE_${part}`).join(' '));
      return { command: [INSTALLED.opencode, 'run', PROMPT], env: { ...env, npm_config_registry: url } };
    },
  },
} satisfies Record<string, Host>;

export type HostName = keyof typeof HOSTS;

export const HOST_NAMES = Object.keys(HOSTS) as HostName[];
