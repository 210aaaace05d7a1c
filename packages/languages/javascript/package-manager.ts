import { childPath, type Project } from '../../engine/index.js';

const LOCK_FILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };
const ADD = { npm: 'install -D', pnpm: 'add -D', yarn: 'add -D', bun: 'add -d' };

export type PackageManager = keyof typeof ADD;

/** By the nearest package.json that declares one or has a lock file beside it, also above the project. */
export function packageManagerOf({ view, resolver }: Project): PackageManager {
  for (const folder of ['', ...resolver.manifests.above('').map((manifest) => manifest.folder)]) {
    const declared = /^(npm|pnpm|yarn|bun)@/.exec(String(resolver.manifests.at(folder)?.json.packageManager))?.[1];
    const byLock = Object.entries(LOCK_FILES).find(([file]) => view.kind(childPath(folder, file)))?.[1];
    const manager = declared ?? (view.kind(childPath(folder, 'package-lock.json')) ? 'npm' : byLock);
    if (manager !== undefined) return manager as PackageManager;
  }
  return 'npm';
}

/** The command that adds development dependencies with the project's own package manager. */
export function installCommand(project: Project, ...packages: string[]): string {
  const manager = packageManagerOf(project);
  return [manager, ADD[manager], ...packages].join(' ');
}
