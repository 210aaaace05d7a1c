import { childPath, parseJsonc, toRecord, type Project } from '../../engine/index.js';
import { packageManagerOf } from '../../languages/index.js';

/** The scripts of a package. Throws a `UserError` for a package.json that cannot be read. */
export function scriptsOf({ view }: Project, folder = ''): Map<string, string> {
  const file = childPath(folder, 'package.json');
  const json = parseJsonc(view.read(file) ?? '{}', file);
  const scripts = Object.entries(toRecord(toRecord(json).scripts));
  // What `npm init` writes is no test.
  const isReal = (script: string): boolean => script.trim() !== '' && !script.includes('Error: no test specified');
  return new Map(
    scripts.flatMap(([name, script]) => (typeof script === 'string' && isReal(script) ? [[name, script]] : [])),
  );
}

/** The command that runs a script with the project's own package manager. */
export function scriptCommand(project: Project, name: string, args: readonly string[] = []): string[] {
  const manager = packageManagerOf(project);
  return [manager, 'run', name, ...(manager === 'npm' && args.length > 0 ? ['--'] : []), ...args];
}
