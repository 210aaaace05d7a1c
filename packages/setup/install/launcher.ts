import fs from 'node:fs';
import nodePath from 'node:path';
import { packageRoot } from '../../catalog/index.js';
import { isOutside, parseJsonc, realLocation, toProjectPath, UserError } from '../../engine/index.js';

/** The script that hooks run with `node`, which starts several times faster than `npx`. */
export interface Launcher {
  /** From the project root; or absolute, when the project has no copy of its own. */
  script: string;
  isLocal: boolean;
}

function installedPackage(root: string): string | undefined {
  for (let folder = root; ; folder = nodePath.dirname(folder)) {
    const candidate = nodePath.join(folder, 'node_modules', 'harness-verify');
    if (fs.existsSync(nodePath.join(candidate, 'package.json'))) return candidate;
    if (fs.existsSync(nodePath.join(folder, '.git')) || nodePath.dirname(folder) === folder) return undefined;
  }
}

export function launcherFor(root: string): Launcher {
  const installed = installedPackage(root);
  const packageFolder = installed ?? realLocation(packageRoot());
  const manifest = nodePath.join(packageFolder, 'package.json');
  const { bin } = parseJsonc(fs.readFileSync(manifest, 'utf8'), manifest) as { bin: Record<string, string> };
  const location = nodePath.join(packageFolder, bin['harness-verify'] ?? '');
  const fromRoot = toProjectPath(root, location);
  const isLocal = installed !== undefined || !isOutside(fromRoot);
  return { script: shellSafe(isLocal ? fromRoot : location.replaceAll(nodePath.sep, '/')), isLocal };
}

/** A path that may stand between double quotes in every host's shell. */
export function shellSafe(path: string): string {
  if (!/["$`\\%!\p{Cc}]/u.test(path)) return path;
  throw new UserError(
    `The path ${JSON.stringify(path)} has a character that a shell would interpret, so no hook can name it.`,
  );
}
