import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { REPOSITORY, type Files } from './project.js';

/** Links that make this package, as built, and some of its tools resolvable from a project. */
export function installed(...tools: string[]): Files {
  return {
    'node_modules/harness-verify': { link: REPOSITORY },
    ...Object.fromEntries(tools.map((name) => [`node_modules/${name}`, { link: toolPath(name) }])),
  };
}

export function toolPath(file: string) {
  return path.join(REPOSITORY, 'node_modules', file);
}

/** The environment without what the outer vitest sets. */
export function toolEnvironment() {
  const kept = Object.entries(process.env).filter(([name]) => !/^(?:VITEST|GITHUB_ACTIONS|FORCE_COLOR)/.test(name));
  return { ...Object.fromEntries(kept), NO_COLOR: '1' };
}

/** Runs a script of an installed tool, such as "eslint/bin/eslint.js". */
export function runTool(cwd: string, script: string, args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [toolPath(script), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 110_000,
    env: toolEnvironment(),
  });
  return { status, stdout, stderr };
}
