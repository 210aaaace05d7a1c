import fs from 'node:fs';
import nodePath from 'node:path';
import { packageRoot } from '../../catalog/index.js';
import { realLocation, toProjectPath, tryGit, UserError, workTreeOf } from '../../engine/index.js';
import { launcherScript } from './launcher-script.js';
import { LAUNCHER_FILE } from './recognise.js';
import type { Target } from './target.js';

/** How the commands that `install` writes reach the tool: through a committed script, and never through `npx`. */
export interface Launcher {
  /** The project's folder in its repository: "" at the top, else with a trailing slash. */
  prefix: string;
  /** The running copy, when the project has none of its own. */
  fallback: string | undefined;
}

function hasOwnCopy(folder: string): boolean {
  const map = nodePath.join(folder, '.pnp.cjs');
  if (fs.existsSync(nodePath.join(folder, 'node_modules/harness-verify/package.json'))) return true;
  if (fs.existsSync(map) && fs.readFileSync(map, 'utf8').includes('["harness-verify",')) return true;
  return nodePath.dirname(folder) !== folder && hasOwnCopy(nodePath.dirname(folder));
}

export function launcherFor(root: string): Launcher {
  const folder = toProjectPath(workTreeOf(root) ?? root, root);
  const gitFolder = tryGit(root, ['rev-parse', '--git-common-dir']);
  const inMainCheckout = gitFolder === undefined ? root : nodePath.resolve(root, gitFolder, '..', folder);
  const running = nodePath.join(realLocation(packageRoot()), 'dist/cli.cjs');
  return {
    prefix: folder === '' ? '' : `${shellSafe(folder)}/`,
    fallback: hasOwnCopy(root) || hasOwnCopy(inMainCheckout) ? undefined : running,
  };
}

/** Another place for the launcher: a path from the folder that a variable names. */
export interface OtherPlace {
  variable: string;
  path: string;
}

/**
 * Node's arguments that start the launcher from any folder of a working tree. No host names the top in every shell,
 * so the code looks upward. It holds nothing that sh, PowerShell or cmd would expand between double quotes.
 */
export function launcherArguments({ prefix }: Launcher, command: string, other?: OtherPlace): string[] {
  const quoted = (path: string): string => `'${path.replaceAll("'", '\\x27')}'`;
  const upward = `module.paths.map(p=>path.join(p,${quoted(`../${prefix}${LAUNCHER_FILE}`)}))`;
  const places = other
    ? `${upward}.concat(path.resolve(process.env.${other.variable}||'/',${quoted(other.path)}))`
    : upward;
  const words = "'harness-verify: no launcher, so nothing is checked'";
  const complaint =
    command === 'hook' ? `console.log(JSON.stringify({systemMessage:${words}}))` : `console.error(${words})`;
  return ['-e', `const f=${places}.find(fs.existsSync);f?require(f):${complaint}`, 'harness-verify', command];
}

export function launcherCommand(launcher: Launcher, command: string, other?: OtherPlace): string {
  const [flag, code, ...rest] = launcherArguments(launcher, command, other);
  return `node ${flag} "${code}" ${rest.join(' ')}`;
}

export function launcherTarget({ fallback }: Launcher): Target {
  return {
    file: LAUNCHER_FILE,
    purpose: 'the script that finds the tool; commit it',
    add: (text) => (text?.replaceAll('\r\n', '\n') === launcherScript(fallback) ? text : launcherScript(fallback)),
    remove: () => undefined,
  };
}

/** A path that may stand between double quotes in every host's shell. */
function shellSafe(path: string): string {
  if (!/["$`\\%!\p{Cc}]/u.test(path)) return path;
  throw new UserError(
    `The path ${JSON.stringify(path)} has a character that a shell would interpret, so no hook can name it.`,
  );
}

/** Claude Code names the folder that its session started in, which the agent may have left. */
export const FROM_CLAUDE: OtherPlace = { variable: 'CLAUDE_PROJECT_DIR', path: LAUNCHER_FILE };
