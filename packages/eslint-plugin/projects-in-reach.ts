import fs from 'node:fs';
import nodePath from 'node:path';
import { fileURLToPath } from 'node:url';
import { configuredProjectAt, configuredProjectsAround } from '../catalog/index.js';
import type { Project } from '../engine/index.js';

const ESLINT_CONFIG = /^eslint\.config\.[cm]?[jt]s$/;
const FRAME_OF_ESLINT_CONFIG = /(?:\(|at (?:async )?(?=file:|\/|\w:\\))(.*[/\\]eslint\.config\.[cm]?[jt]s)[?:]/;

function holdsEslintConfig(folder: string): boolean {
  try {
    return fs.readdirSync(folder).some((name) => ESLINT_CONFIG.test(name));
  } catch {
    return false;
  }
}

/** ESLint does not tell a plugin which config is being loaded, and an editor's working folder may be anywhere. */
function folderOfCallingConfig(): string | undefined {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 50;
  const file = FRAME_OF_ESLINT_CONFIG.exec(String(new Error().stack))?.[1];
  Error.stackTraceLimit = stackTraceLimit;
  return file && nodePath.dirname(file.startsWith('file:') ? fileURLToPath(file) : file);
}

function folderOfNearestConfig(folder: string): string | undefined {
  if (holdsEslintConfig(folder)) return folder;
  return nodePath.dirname(folder) === folder ? undefined : folderOfNearestConfig(nodePath.dirname(folder));
}

/** Call it while the ESLint config loads. Its result lists the projects that the config can apply to, outermost first. */
export function projectsInReach(): () => Project[] {
  const cwd = process.cwd();
  const configFolder = folderOfCallingConfig() ?? folderOfNearestConfig(cwd);
  return () => {
    const projects = configFolder === undefined ? [] : configuredProjectsAround(configFolder);
    return projects.length > 0 ? projects : configuredProjectAt(cwd);
  };
}
