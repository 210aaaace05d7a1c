import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isolated } from './isolation.js';

const HOSTS = ['@google/gemini-cli@0.72.0', '@openai/codex@0.177.3', 'opencode-ai@1.19.5'];
/** OpenCode fetches this into each of its config folders, unless it is there. */
const OPENCODE_LIBRARY = '@opencode-ai/plugin@1.19.3';

const FOLDER = path.join(os.tmpdir(), 'harness-verify-test-hosts');
const MODULES = path.join(FOLDER, 'hosts/node_modules');
const CODEX = `${MODULES}/@openai/codex-linux-${process.arch}/vendor/${os.machine()}-unknown-linux-musl`;

export const INSTALLED = {
  gemini: `${MODULES}/@google/gemini-cli/bundle/gemini.js`,
  codex: `${CODEX}/bin/codex`,
  codexModels: path.join(FOLDER, 'codex-models.json'),
  opencode: `${MODULES}/opencode-linux-${process.arch}/bin/opencode`,
  opencodeLibrary: path.join(FOLDER, 'opencode-library'),
  /** OpenCode would download ripgrep, which Codex brings along. */
  ripgrepFolder: `${CODEX}/codex-path`,
};

function npmInstall(folder: string, packages: string[]) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  const flags = ['--prefix', folder, '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];
  execFileSync('npm', ['install', ...flags, ...packages], { stdio: 'inherit' });
}

/** Into a temporary folder that later runs use again. */
export function installHosts() {
  const versions = path.join(FOLDER, 'versions.txt');
  const wanted = [...HOSTS, OPENCODE_LIBRARY].join('\n');
  if (fs.existsSync(versions) && fs.readFileSync(versions, 'utf8') === wanted) return;
  npmInstall(path.dirname(MODULES), HOSTS);
  npmInstall(INSTALLED.opencodeLibrary, [OPENCODE_LIBRARY]);
  const env = { PATH: process.env.PATH, HOME: FOLDER };
  const models = execFileSync(...isolated([INSTALLED.codex, 'debug', 'models', '--bundled']), {
    env,
    maxBuffer: 2 ** 26,
  });
  fs.writeFileSync(INSTALLED.codexModels, models);
  fs.writeFileSync(versions, wanted);
}
