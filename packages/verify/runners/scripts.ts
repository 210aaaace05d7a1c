import { childPath, isRecord, parseJsonc, type Project } from '../../engine/index.js';

const LOCK_FILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };

/** The scripts of a package. Throws a `UserError` for a package.json that cannot be read. */
export function scriptsOf({ view }: Project, folder = ''): Map<string, string> {
  const file = childPath(folder, 'package.json');
  const json = parseJsonc(view.read(file) ?? '{}', file);
  const scripts = Object.entries(isRecord(json) && isRecord(json.scripts) ? json.scripts : {});
  // What `npm init` writes is no test.
  const isReal = (script: string): boolean => script.trim() !== '' && !script.includes('Error: no test specified');
  return new Map(
    scripts.flatMap(([name, script]) => (typeof script === 'string' && isReal(script) ? [[name, script]] : [])),
  );
}

function packageManagerOf({ view, resolver }: Project): string {
  for (const { folder, json } of resolver.manifests.above('')) {
    const declared = /^(npm|pnpm|yarn|bun)@/.exec(String(json.packageManager))?.[1];
    const byLock = Object.entries(LOCK_FILES).find(([file]) => view.kind(childPath(folder, file)))?.[1];
    const manager = declared ?? (view.kind(childPath(folder, 'package-lock.json')) ? 'npm' : byLock);
    if (manager !== undefined) return manager;
  }
  return 'npm';
}

/** The command that runs a script with the project's own package manager. */
export function scriptCommand(project: Project, name: string, args: readonly string[] = []): string[] {
  const manager = packageManagerOf(project);
  return [manager, 'run', name, ...(manager === 'npm' && args.length > 0 ? ['--'] : []), ...args];
}
